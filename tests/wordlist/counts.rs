//! The ways in which a count can be written.

use nearword::wordlist::{Column, ErrorKind::*, ReadOptions};

use crate::{assert_faults, assert_rows, read, read_with};

#[test]
fn formatted_counts_are_exact() {
    for (text, count) in [
        ("0", 0),
        ("+7", 7),
        ("-0", 0),
        ("１２３４", 1234),
        ("1,234", 1234),
        ("1 234", 1234),
        ("1\u{a0}234\u{a0}567", 1_234_567),
        ("1\u{202f}234", 1234),
        ("1'234", 1234),
        ("12,34,567", 1_234_567),
        ("1.234.567", 1_234_567),
        ("1,234.00", 1234),
        ("1.234,00", 1234),
        ("12.0", 12),
        ("1.2E+5", 120_000),
        ("1,2E+05", 120_000),
        ("1.234e3", 1234),
        ("1200e-2", 12),
        ("9.007199254740993E+15", 9_007_199_254_740_993),
        ("18,446,744,073,709,551,615", u64::MAX),
    ] {
        assert_eq!(
            read(format!("a\t1\nb\t{text}")).clean()[1],
            format!("b={count}"),
            "{text}"
        );
    }
}

#[test]
fn other_numbers_are_refused() {
    for text in [
        "-1",
        "0.5",
        "1,5",
        "1.25e1",
        "18446744073709551616",
        "1e20",
        "1e999",
        "1,23,4",
        "12x",
        "NaN",
        "1e",
    ] {
        assert_faults(&[(&format!("a\t1\nb\t{text}"), InvalidCount, 2)]);
    }
}

#[test]
fn a_dot_separates_thousands_only_if_the_file_shows_it() {
    assert_faults(&[
        ("a\t1\nb\t1.234", Ambiguous, 2),
        ("a 1\nb 1.000", Ambiguous, 2),
    ]);
    assert_rows(&[
        ("a\t1.234\nb\t1.234.567", "a=1234 | b=1234567"),
        ("a;1.234\nb;5", "a=1234 | b=5"),
    ]);
}

#[test]
fn any_space_may_stand_between_word_and_count() {
    for space in ["\u{3000}", "\u{a0}", "\u{2003}", "\u{202f}", " \u{3000}"] {
        for list in [
            "東京_100\n大阪_2000\n",
            "100_東京\n2000_大阪\n",
            "東京_100\n大阪_2 000\n",
            "東京_100\n大阪_2\u{a0}000\n",
        ] {
            assert_rows(&[(&list.replace('_', space), "東京=100 | 大阪=2000")]);
        }
    }
    assert_rows(&[("山田\u{3000}太郎\n", "山田\u{3000}太郎=1")]);
}

#[test]
fn counts_that_are_refused_can_be_ignored() {
    let options = ReadOptions::new().frequency_column(Column::None);
    for list in [
        "the 0.05\nof 3e-4\n",
        "0.05 the\n0.03 of\n",
        "the -1.5\nof -2\n",
        "the 1.234\nof 2\n",
        "the\t0.05\nof\t0.03\n",
        "the,0.05\nof,0.03\n",
        "word,freq\nthe,0.05\nof,0.03\n",
    ] {
        let refusal = read(list).errors[0].to_string();
        assert!(refusal.contains("`frequency_column: none`"), "{refusal}");
        let rows = read_with(&options, "list", list.as_bytes()).clean();
        assert_eq!(rows, ["the=1", "of=1"], "{list}");
    }
}
