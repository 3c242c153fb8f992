//! Tags, pronunciations and further numbers between spaces.

use crate::{assert_rows, assert_sure, read};

#[test]
fn tags_are_no_part_of_the_word() {
    let rows = "maple=5200 | climb=44 | red=310";
    assert_sure(&[
        ("maple 5200 n\nclimb 44 v\nred 310 a", rows),
        (
            "maple  5200  NOUN\nclimb    44  VERB\nred     310  ADJ",
            rows,
        ),
        ("maple NN 5200\nclimb VB 44\nred JJ 310", rows),
        ("maple/NN 5200\nclimb_VERB 44\nred/JJ 310", rows),
        ("maple n 5200\nclimb v 44\nred a 310", rows),
        ("5200 maple nn1\n44 climb vvb\n310 red aj0", rows),
        ("   5200 maple NN\n     44 climb VB\n    310 red JJ", rows),
        ("1 5200 maple n\n2 44 climb v\n3 310 red a", rows),
        ("1 maple 5200\n2 climb 44\n3 red 310", rows),
        (
            "word pos freq\nmaple x1 5200\nclimb x2 44\nred x3 310",
            rows,
        ),
        ("word count tag\nmaple 5200 n\nclimb 44 v\nred 310 a", rows),
        ("Tagged words\n\nmaple 5200 n\nclimb 44 v\nred 310 a", rows),
        (
            "maple NN 52\nred oak NN 7\nclimb VB 44",
            "maple=52 | red oak=7 | climb=44",
        ),
        (
            "云计算 5\n李小福 2 nr\n创新办 3 i\n台中\n凱特琳 nz\nEdu Trust 2000",
            "云计算=5 | 李小福=2 | 创新办=3 | 台中=1 | 凱特琳=1 | Edu Trust=2000",
        ),
    ]);
    assert_rows(&[("maple NN\nclimb VB NN\nred JJ", "maple=1 | climb=1 | red=1")]);
}

#[test]
fn nor_are_pronunciations() {
    assert_sure(&[
        ("maple /ˈmeɪpəl/\nred oak /ɹɛd oʊk/", "maple=1 | red oak=1"),
        ("maple\t/ˈmeɪpəl/, /ˈmeɪpl/\nelm\t/ɛlm/", "maple=1 | elm=1"),
        ("maple m eɪ p ə l\nelm ɛ l m", "maple=1 | elm=1"),
        (
            "maple 52 M EY1 P AH0 L\nelm 12 EH1 L M",
            "maple=52 | elm=12",
        ),
    ]);
    assert_rows(&[
        ("枫树 feng shu 52\n榆树 yu'shu 12", "枫树=52 | 榆树=12"),
        ("'feng'shu 枫树\n'yu'shu 榆树", "枫树=1 | 榆树=1"),
    ]);
}

#[test]
fn phrases_with_counts_are_no_columns() {
    assert_sure(&[
        (
            "of the 5000\nin a 400\nto be 30",
            "of the=5000 | in a=400 | to be=30",
        ),
        (
            "vitamin a 50\nvitamin c 40\nvitamin d 3",
            "vitamin a=50 | vitamin c=40 | vitamin d=3",
        ),
    ]);
}

#[test]
fn a_tagged_row_without_its_count_is_named() {
    let outcome = read("maple 52 n\nelm 12 n\nclimb 4 v\nred 3 a\nstray note");
    assert!(outcome.warnings.contains("line 5, \"stray note\""));
}
