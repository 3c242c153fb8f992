//! Any bytes give rows or errors, never a panic, and no message holds a control code.

use nearword::wordlist::{Column, Format, ReadOptions};

use crate::read_with;

#[rustfmt::skip]
const PIECES: &[&[u8]] = &[
    b"\n", b"\n", b"\r", b"\r\n", b"\t", b"\t", b",", b",", b";", b"|", b" ", b" ", b"   ", b"\"",
    b"\"\"", b"word", b"Count", b"id", b"x", b"Route", b"hidden", b"1", b"234", b"000", b".", b"e-",
    b"E+9", b"/", b"\\", b"# ", b"sep=", b"$'", b"'", b"\\xff", b"{\"word\":", b"}", b"\x1b", b"\0",
    b"\xc3\xa9", b"\xc2\xa0", b"\xe9", b"\x8e", b"\xef\xbb\xbf", b"\xff\xfe", b"personal_ws-1.1 ",
    b"[", b"]", b"{", b"\"words\":", b":", b"//", b"/*", b"*/", b"#", b" n", b" NN", b" AH0", b"/!", b"- ",
    b"<words>", b"<w>", b"</w>", b"<w f=\"", b">", b"&", b"name:\n...\n", b"OOoUserDict1\n", b"=", b"---",
    b" word=", b",f=", b"\xe6\x9e\xab", b"\x1b$B", b"nosuggest",
];

#[test]
fn scrambled_lists_are_read_or_refused() {
    let formats = [
        Format::WordCount,
        Format::CountWord,
        Format::Tsv,
        Format::Csv,
        Format::JsonLines,
        Format::Hunspell,
        Format::Text,
        Format::Columns,
        Format::Cspell,
        Format::Vim,
    ];
    let columns = [
        Column::Number(1),
        Column::Number(3),
        Column::Name("x".into()),
        Column::None,
    ];
    for seed in 0..50_000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        // A small alphabet for each list makes its rows alike, as real ones are.
        let mut pieces = rng.choose_multiple(PIECES.iter().copied(), 9);
        pieces.push(b"\n");
        let list: Vec<u8> = (0..rng.usize(..40))
            .flat_map(|_| *rng.choice(&pieces).unwrap())
            .copied()
            .collect();
        let column = rng.choice(&columns).unwrap().clone();
        let options = match rng.u8(..10) {
            0 => ReadOptions::new().word_column(column),
            1 => ReadOptions::new().frequency_column(column),
            2 => ReadOptions::new().payload_column(column),
            3 | 4 => ReadOptions::new().format(rng.choice(formats).unwrap()),
            5 => ReadOptions::new().header(rng.bool()),
            _ => ReadOptions::new(),
        };
        let name = rng.choice(["-", "a.csv", "a.tsv", "a.dic"]).unwrap();
        let outcome = read_with(&options, name, &list[..]);
        let mut messages = outcome.description + &outcome.warnings.replace('\n', " ");
        messages.extend(outcome.errors.iter().map(ToString::to_string));
        assert!(
            !messages.contains(char::is_control),
            "seed {seed}: {messages:?}"
        );
    }
}
