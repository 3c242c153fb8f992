//! What the writer writes, a reader with no options reads back.

use nearword::wordlist::{ReadOptions, Writer};

/// A word with its frequency and payload, or a hidden word.
type Entry = (String, Option<(u64, Option<Vec<u8>>)>);

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "é", "word", "Count", "frequency", "hidden", "1", "66", "1,234", "1.2E+5", " ", "\u{a0}",
    "\u{feff}", "\u{200b}", "\u{2028}",  "\"", "\"\"", "'", ",", ";", "|", "#", "# ", "/", "/S", "\\",
    "\\t", "\\x41", "$'", "$'a'", "$base64'YQ=='", "{\"word\":\"x\"}", "{", "[\"", "sep=", "<?xml",
    "%PDF-", "personal_ws-1.1 en 0 utf-16", "#LID 1033", "Ã©", "\u{fffd}", "\u{202e}", "\u{2066}",
];
const CONTROLS: &[&[u8]] = &[
    b"\t",
    b"\n",
    b"\r\n",
    b"\0",
    b"\x1b[2J",
    b"\x7f",
    b"\xc2\x9b",
    b"\x1a",
    b"\xff",
    b"\xc3",
];

fn write(entries: &[Entry], as_json: bool) -> String {
    let mut bytes = Vec::new();
    let mut writer = if as_json {
        Writer::json_lines(&mut bytes)
    } else {
        Writer::tsv(&mut bytes)
    };
    for (word, value) in entries {
        match value {
            Some((frequency, payload)) => writer.entry(word, *frequency, payload.as_deref()),
            None => writer.hidden(word),
        }
        .unwrap();
    }
    writer.finish().unwrap();
    String::from_utf8(bytes).unwrap()
}

fn assert_round_trip(entries: &[Entry], name: &str) {
    for as_json in [false, true] {
        let text = write(entries, as_json);
        assert_eq!(text.lines().count(), entries.len());
        assert!(!text.contains(|c: char| c.is_control() && c != '\t' && c != '\n'));
        assert!(!text.contains(['\u{2028}', '\u{202e}', '\u{2066}']));
        for (line, (_, value)) in text.lines().zip(entries) {
            let has_payload = matches!(value, Some((_, Some(_))));
            let tabs = if as_json {
                0
            } else {
                1 + usize::from(has_payload)
            };
            assert_eq!(line.matches('\t').count(), tabs);
        }
        let mut reader = ReadOptions::new().read(name, text.as_bytes()).unwrap();
        let mut back = Vec::new();
        while let Some(row) = reader.next_row().unwrap() {
            let value = (row.frequency(), row.payload().map(<[u8]>::to_vec));
            back.push((row.word().to_owned(), (!row.is_hidden()).then_some(value)));
        }
        assert!(back == entries, "{text:.2000}");
        assert_eq!(reader.warnings(), [""; 0]);
    }
}

fn random_entry(rng: &mut fastrand::Rng) -> Entry {
    let word = (0..rng.usize(1..4))
        .map(|_| *rng.choice(PIECES).unwrap())
        .collect();
    let payload = rng.bool().then(|| {
        let piece = |rng: &mut fastrand::Rng| match rng.u8(..4) {
            0 => *rng.choice(CONTROLS).unwrap(),
            _ => rng.choice(PIECES).unwrap().as_bytes(),
        };
        (0..rng.usize(..4))
            .flat_map(|_| piece(rng))
            .copied()
            .collect()
    });
    let frequency = rng.choice([0, 1, 234, 1 << 53 | 1, u64::MAX]).unwrap();
    (word, (rng.u8(..5) > 0).then_some((frequency, payload)))
}

#[test]
fn any_dictionary_comes_back() {
    for seed in 0..10_000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let length = if seed == 0 { 30_000 } else { rng.usize(..5) };
        let entries: Vec<_> = (0..length).map(|_| random_entry(&mut rng)).collect();
        assert_round_trip(
            &entries,
            rng.choice(["-", "a.csv", "a.tsv", "a.dic"]).unwrap(),
        );
    }
}

#[test]
fn the_largest_payloads_fit_on_a_line() {
    for byte in [0, 0xff, b'\\', b'"', b'\n', b'a'] {
        let entry = ("w".repeat(1024), Some((1, Some(vec![byte; 1 << 20]))));
        assert_round_trip(&[entry], "-");
    }
}

#[test]
fn ordinary_entries_are_written_plainly() {
    let entry = |word: &str, payload: &[u8]| (word.to_owned(), Some((2, Some(payload.to_vec()))));
    let entries = [
        ("Route 66".to_owned(), Some((1, None))),
        ("teh".to_owned(), None),
        entry("'s \"x\"", br"C:\new"),
        entry(" a", b"\xff\t"),
    ];
    assert_eq!(
        write(&entries, false),
        "Route 66\t1\nteh\thidden\n's \"x\"\t2\tC:\\new\n$' a'\t2\t$'\\xff\\t'\n"
    );
    assert_eq!(
        write(&entries, true),
        r#"{"word":"Route 66","frequency":1}
{"word":"teh","hidden":true}
{"word":"'s \"x\"","frequency":2,"payload":"C:\\new"}
{"word":" a","frequency":2,"payload_base64":"/wk="}
"#
    );
}

#[test]
fn the_mark_of_a_word_that_is_never_suggested_comes_back() {
    for seed in 0..2000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let length = if seed == 0 { 20_000 } else { rng.usize(1..5) };
        let (mut text, mut written) = (Vec::new(), Vec::new());
        let mut writer = match seed % 2 {
            0 => Writer::tsv(&mut text),
            _ => Writer::json_lines(&mut text),
        };
        for _ in 0..length {
            let (word, value) = random_entry(&mut rng);
            let (frequency, payload) = value.unwrap_or((1, Some(b"nosuggest".to_vec())));
            let is_suggestible = rng.bool();
            match is_suggestible {
                true => writer.entry(&word, frequency, payload.as_deref()),
                false => writer.unsuggestible_entry(&word, frequency, payload.as_deref()),
            }
            .unwrap();
            written.push((word, frequency, payload, is_suggestible));
        }
        writer.finish().unwrap();
        let mut reader = ReadOptions::new().read("-", &text[..]).unwrap();
        for entry in written {
            let row = reader.next_row().unwrap().unwrap();
            let payload = row.payload().map(<[u8]>::to_vec);
            assert_eq!(
                (
                    row.word().to_owned(),
                    row.frequency(),
                    payload,
                    row.is_suggestible()
                ),
                entry
            );
        }
        assert!(reader.next_row().unwrap().is_none());
    }
}
