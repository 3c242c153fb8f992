//! Lists in which signs, and not only spaces, set the word off.

use nearword::wordlist::ErrorKind::{InvalidCount, NotAWordList};
use nearword::wordlist::{Column, ReadOptions};

use crate::{assert_faults, assert_rows, assert_sure, read, read_with};

#[test]
fn a_sign_beside_the_count_is_no_part_of_the_word() {
    for list in [
        "maple - 52\nt-bar - 7",
        "maple – 52\nt-bar – 7",
        "maple -> 52\nt-bar -> 7",
        "maple => 52\nt-bar => 7",
        "Word - Count\nmaple - 52\nt-bar - 7",
        "52 - maple\n7 - t-bar",
        "52: maple\n7: t-bar",
        "\"maple\" 52\n\"t-bar\" 7",
        "\"maple\": 52,\n\"t-bar\": 7,",
        "('maple', 52)\n('t-bar', 7)",
        "('maple', 52),\n(\"t-bar\", 7)",
        "| word | count |\n|:--|--:|\n| maple | 52 |\n| t-bar | 7 |",
        " word  | count\n-------+------\n maple |    52\n t-bar |     7",
    ] {
        assert_sure(&[(list, "maple=52 | t-bar=7")]);
    }
    assert_rows(&[("maple (52)\nt-bar (7)", "maple=52 | t-bar=7")]);
    let late = format!("{}oak", "maple - 52\n".repeat(10));
    assert_faults(&[(&late, InvalidCount, 11)]);
}

#[test]
fn options_that_agree_with_the_rows_keep_the_counts() {
    for sign in [": ", "=", " - "] {
        let rows = format!("maple{sign}52\nelm{sign}7\noak{sign}30");
        for (options, head) in [
            (ReadOptions::new().word_column(Column::Number(1)), ""),
            (ReadOptions::new().header(true), "Trees\n"),
        ] {
            let outcome = read_with(&options, "list", [head, &rows].concat().as_bytes());
            assert_eq!(outcome.clean(), ["maple=52", "elm=7", "oak=30"], "{rows}");
        }
    }
}

#[test]
fn phrases_keep_their_signs() {
    #[rustfmt::skip]
    assert_sure(&[
        ("Alien (1979)\nVertigo (1958)", "Alien (1979)=1 | Vertigo (1958)=1"),
        ("Roe v. Wade\nKatz v. US\nMapp v. Ohio", "Roe v. Wade=1 | Katz v. US=1 | Mapp v. Ohio=1"),
        ("Alien: Romulus\nE=mc2\nelm", "Alien: Romulus=1 | E=mc2=1 | elm=1"),
    ]);
}

#[test]
fn postcodes_and_row_numbers_give_no_frequencies() {
    for list in [
        "01067 Dresden\n80331 München\n10115 Berlin",
        "Dresden 01067\nMünchen 80331\nBerlin 10115",
        "01067 - Dresden\n80331 - München\n10115 - Berlin",
        "1: Dresden\n2: München\n3: Berlin",
    ] {
        assert!(read(list).warnings.contains("no frequencies"), "{list}");
        assert_rows(&[(list, "Dresden=1 | München=1 | Berlin=1")]);
    }
}

#[test]
fn a_printed_entry_ends_at_its_part_of_speech() {
    for list in [
        "about prep., adv. A1\nice cream n. A2\nrun v., n. B1",
        "about prep.关于\nice cream n.冰淇淋\nrun vi.跑",
    ] {
        assert_rows(&[(list, "about=1 | ice cream=1 | run=1")]);
    }
}

#[test]
fn rime_s_settings_and_statistics_are_no_words() {
    let head = "# Rime\n#@/db_name\tluna\n#@/tick\t12\n";
    let learnt = "ni hao \t你好\tc=5 d=0.1 t=10\nshi \t式\tc=-1 d=0 t=3\nshu \t树\tc=2 d=1 t=11";
    assert_sure(&[(&format!("{head}{learnt}"), "你好=5 | 树=2")]);
    assert_rows(&[
        (
            &format!("{head}你好\tnh\t5\n树\ts\t2"),
            "你好=5+nh | 树=2+s",
        ),
        ("#@/tick\t12\nelm\t5", "#@/tick=12 | elm=5"),
    ]);
}

#[test]
fn cspell_s_cure_is_no_part_of_a_forbidden_word() {
    let settings = r#"{"words":["elm"],"flagWords":["teh->the","hte: the"]}"#;
    assert_rows(&[(settings, "elm=1 | teh=1! | hte=1!")]);
}

#[test]
fn the_items_of_a_list_in_a_program_are_refused() {
    assert_eq!(
        read("'maple',\n'elm',\n'oak'").errors[0].kind(),
        NotAWordList
    );
}
