//! Reads any bytes as a word list, and checks that what was read survives an export.
#![no_main]

use libfuzzer_sys::fuzz_target;
use nearword::wordlist::{Column, Format, ReadOptions, Writer, printable};

/// A word with its frequency, its payload and whether it may be suggested, or a hidden word.
type Entry = (String, Option<(u64, Option<Vec<u8>>, bool)>);

const FORMATS: [Format; 12] = [
    Format::Plain,
    Format::WordCount,
    Format::CountWord,
    Format::Tsv,
    Format::Csv,
    Format::JsonLines,
    Format::Aspell,
    Format::Hunspell,
    Format::Text,
    Format::Columns,
    Format::Cspell,
    Format::Vim,
];

const NAMES: [&str; 8] = [
    "-",
    "a.csv",
    "a.tsv",
    "a.dic",
    "a.add",
    "cspell.txt",
    "default.exc",
    ".hunspell_en",
];

/// The starts of the forms that mark themselves, which chance would take long to find.
const HEADS: [&str; 18] = [
    "[\"maple\",",
    "[{\"word\":\"maple\",\"count\":5},",
    "{\"maple\":5,",
    "{\"version\":\"1\", // a note\n\"words\":[",
    "{\"trees\":[[\"maple\",5],",
    "<words><w>maple</w>",
    "OOoUserDict1\ntype: negative\n---\n",
    "#LID 1033\n",
    "checksum_v1 = 0f\n",
    "dictionary=main,locale=en\n word=maple,f=5\n word=",
    "# Gboard Dictionary version:1\n\tmaple\ten\n",
    "---\nname: trees\ncolumns: [weight, text]\n...\n",
    "words:\n  - maple\n  - ",
    "!Microsoft IME Dictionary Tool\n",
    ";;; sounds\nMAPLE  M EY1 P AH0 L\n",
    "楓 枫 [feng1] /maple/\n",
    "maple 5200 n\nclimb 4400 v\n",
    "1\tA\tA\t\t1.5\t2.5\tP\t\t\t\t\t\t\t\t5\t\t\tUTC\t",
];

fuzz_target!(|data: &[u8]| {
    let [form, column, file, head, list @ ..] = data else {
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
        3 => options.header(column % 2 == 0),
        _ => options,
    };
    let name = NAMES[usize::from(file % 8)];
    let head = HEADS.get(usize::from(head % 32)).unwrap_or(&"").as_bytes();

    // Now and then, blank space pushes the list across the edge of the reader's buffer.
    let padding = if *file == 0xff {
        (64 << 10) - list.len().min(4096) / 2
    } else {
        0
    };
    let (mut entries, _) = read(&options, name, &[&vec![b' '; padding], head, list].concat());

    let (word, payload) = list.split_at(list.len().min(usize::from(file / 4)));
    if !word.is_empty() {
        let word = String::from_utf8_lossy(word).into_owned();
        entries.insert(0, (word, Some((1, Some(payload.to_vec()), form % 2 == 0))));
    }
    let text = export(&entries, file % 16 < 8);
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
                        let value = (
                            row.frequency(),
                            row.payload().map(<[u8]>::to_vec),
                            row.is_suggestible(),
                        );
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
            Some((frequency, payload, true)) => writer.entry(word, *frequency, payload.as_deref()),
            Some((frequency, payload, false)) => {
                writer.unsuggestible_entry(word, *frequency, payload.as_deref())
            }
            None => writer.hidden(word),
        }
        .unwrap();
    }
    writer.finish().unwrap();
    String::from_utf8(bytes).unwrap()
}
