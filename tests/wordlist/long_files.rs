//! Files whose end is unlike the sample from which their form was decided.

use std::io::{self, Read};

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};
use nearword::wordlist::{ErrorKind::*, ReadOptions};

use crate::{Outcome, read};

/// More rows than any sample holds.
const ROWS: u64 = 60_000;

/// Reads many rows made from `pattern`, whose `*` differs in each, between `start` and `end`.
fn read_long(start: &[u8], pattern: &str, end: &[u8]) -> Outcome {
    let rows: String = (0..ROWS)
        .map(|n| pattern.replace('*', &format!("w{n:x}-long-enough-word")))
        .collect();
    read([start, rows.as_bytes(), end].concat())
}

#[test]
fn the_encoding_is_decided_where_ascii_ends() {
    for end in [
        "Zürich\nétude\n".as_bytes(),
        &WINDOWS_1252.encode("Zürich\nétude\n").0,
    ] {
        assert_eq!(
            read_long(b"", "*\n", end).clean()[ROWS as usize..],
            ["Zürich=1", "étude=1"]
        );
    }
}

#[test]
fn a_late_change_of_encoding_is_an_error() {
    let last = Some(ROWS + 2);
    assert_eq!(
        read_long("café\n".as_bytes(), "*\n", b"Z\xfcrich").faults(),
        [(Encoding, last)]
    );
    assert_eq!(
        read_long(b"caf\xe9\n", "*\n", "Zürich".as_bytes()).faults(),
        [(Encoding, last)]
    );

    let polish = "źdźbło\nksiążka\nświęty\nłąka\n".repeat(20);
    let outcome = read_long(b"caf\xe9\n", "*\n", &WINDOWS_1250.encode(&polish).0);
    assert_eq!(outcome.faults(), [(Ambiguous, None)]);
    assert!(outcome.errors[0].to_string().contains("windows-1250"));
}

#[test]
fn a_late_change_of_form_is_an_error_or_a_warning() {
    for (pattern, end, kind) in [
        ("10 *\n", "Aachen", InvalidCount),
        ("* 10\n", "Aachen", InvalidCount),
        ("* 10\n", "Route 66 100", Ambiguous),
        ("* 1 000\n", "zoo 1000", Ambiguous),
        ("*\n", "zoo\t5", MalformedRow),
        ("*\n", "{\"word\":\"zoo\"}", MalformedRow),
        ("*\t1\n", "5\tzoo", InvalidCount),
        ("*,1\n", "zoo,1,234", Ambiguous),
    ] {
        assert_eq!(
            read_long(b"", pattern, end.as_bytes()).faults(),
            [(kind, Some(ROWS + 1))],
            "{end}"
        );
    }
    assert!(
        read_long(b"", "*\n", "zoo 5\n".repeat(50).as_bytes())
            .warnings
            .contains("zoo 5")
    );
}

#[test]
fn late_payloads_and_quotes_are_read() {
    let rows = read_long(b"", "*\t1\n", b"\"x, y\"\t2\t$'\\t'\n").clean();
    assert_eq!(rows.last().unwrap(), "x, y=2+\t");
}

#[test]
fn rows_and_line_numbers_survive_every_buffer_boundary() {
    let outcome = read_long(b"", "é*,1,\"x\r\ny\"\r\n", b"end,x");
    assert_eq!(outcome.faults(), [(InvalidCount, Some(2 * ROWS + 1))]);
    assert_eq!(outcome.rows.len() as u64, ROWS);
    assert!(
        outcome
            .rows
            .iter()
            .all(|row| row.starts_with("éw") && row.ends_with("word=1+x\r\ny"))
    );
}

#[test]
fn an_endless_list_streams() {
    struct Endless;
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            b"a\n".as_slice().read(buffer)
        }
    }
    let mut reader = ReadOptions::new().read("-", Endless).unwrap();
    assert_eq!(reader.next_row().unwrap().unwrap().word(), "a");
}

#[test]
fn the_fast_path_agrees_with_the_full_parsers() {
    #[rustfmt::skip]
    let pieces = [
        "word", "ż", "ą", "語", "7", "234", "18446744073709551615", " ", " ", "\t", "\t", "\t5", " 5",
        "\"", "$'a'", "\u{a0}", "\u{3000}", "\u{205f}", "\u{feff}", "\u{1}", "hidden", ",", "#", "/!",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    let lines: Vec<String> = (0..30_000)
        .map(|_| {
            (0..rng.usize(1..6))
                .map(|_| rng.choice(pieces).unwrap())
                .collect()
        })
        .collect();
    for pattern in ["*\n", "* 5\n", "* 5000\n", "* 5 000\n", "*\t5\n"] {
        // Only the full parsers take a row with a space after it.
        let [fast, full] = ["\r\n", " \n"].map(|end| {
            let lines = lines
                .iter()
                .filter(|line| line.matches('"').count() == 0 || !pattern.contains('\t'));
            read_long(
                b"",
                pattern,
                lines
                    .flat_map(|line| [line, end])
                    .collect::<String>()
                    .as_bytes(),
            )
        });
        assert!(fast.rows.len() as u64 > ROWS + 1000);
        assert!(
            fast.rows == full.rows && fast.faults() == full.faults(),
            "{pattern:?}"
        );
    }
}
