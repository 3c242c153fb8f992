//! Reads any bytes as a word list, and checks that what was read survives an export.
#![no_main]

use libfuzzer_sys::fuzz_target;
use nearword::wordlist::{Column, Format, ReadOptions, Writer, printable};

/// A word with its frequency and payload, or a hidden word.
type Entry = (String, Option<(u64, Option<Vec<u8>>)>);

const FORMATS: [Format; 9] = [
    Format::Plain,
    Format::WordCount,
    Format::CountWord,
    Format::Tsv,
    Format::Csv,
    Format::JsonLines,
    Format::Aspell,
    Format::Hunspell,
    Format::Text,
];

fuzz_target!(|data: &[u8]| {
    let [form, column, file, list @ ..] = data else {
        return;
    };
    let format = FORMATS.get(usize::from(form % 32)).copied();
    let mut options = ReadOptions::new().format(format.unwrap_or_default());
    if let Some(label) = ["utf-16be", "shift_jis", "iso-2022-jp"].get(usize::from(form / 32)) {
        options = options.encoding(label);
    }
    let choice = match column % 8 {
        6 => Column::None,
        7 => Column::Name("x".to_owned()),
        number => Column::Number(number.into()),
    };
    options = match column / 8 {
        0 => options.word_column(choice),
        1 => options.frequency_column(choice),
        2 => options.payload_column(choice),
        _ => options,
    };
    let name = ["-", "a.csv", "a.tsv", "a.dic"][usize::from(file % 4)];

    // Now and then, blank space pushes the list across the edge of the reader's buffer.
    let padding = if *file == 0xff {
        (64 << 10) - list.len().min(4096) / 2
    } else {
        0
    };
    let (mut entries, _) = read(&options, name, &[&vec![b' '; padding], list].concat());

    let (word, payload) = list.split_at(list.len().min(usize::from(file / 4)));
    if !word.is_empty() {
        let word = String::from_utf8_lossy(word).into_owned();
        entries.insert(0, (word, Some((1, Some(payload.to_vec())))));
    }
    let text = export(&entries, file % 8 < 2);
    assert!(text.split(['\t', '\n']).all(is_printable));
    assert_eq!(
        read(&ReadOptions::new(), name, text.as_bytes()),
        (entries, 0)
    );
});

fn is_printable(text: &str) -> bool {
    printable(text) == text
}

/// The rows of a list, and the number of errors.
fn read(options: &ReadOptions, name: &str, list: &[u8]) -> (Vec<Entry>, usize) {
    let (mut entries, mut messages) = (Vec::new(), Vec::new());
    match options.read(name, list) {
        Err(error) => messages.push(error.to_string()),
        Ok(mut reader) => {
            while let Some(row) = reader.next_row().transpose() {
                match row {
                    Ok(row) => {
                        assert!((1..=list.len() as u64).contains(&row.line()));
                        let value = (row.frequency(), row.payload().map(<[u8]>::to_vec));
                        entries.push((row.word().to_owned(), (!row.is_hidden()).then_some(value)));
                    }
                    Err(error) => messages.push(error.to_string()),
                }
            }
            let notes = format!("{}{}", reader.description(), reader.warnings().concat());
            assert!(is_printable(&notes));
        }
    }
    assert!(is_printable(&messages.concat()));
    (entries, messages.len())
}

fn export(entries: &[Entry], as_json: bool) -> String {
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
