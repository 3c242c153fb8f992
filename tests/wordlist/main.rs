//! Reading and writing word lists.

mod advice;
mod comments;
mod counts;
mod encodings;
mod forms;
mod json_documents;
mod json_numbers;
mod long_files;
mod mangled;
mod messages;
mod other_numbers;
mod programs;
mod round_trip;
mod signs;
mod spaced_columns;
mod tables;
mod transfer;

use nearword::wordlist::{Error, ErrorKind, ReadOptions};

/// What reading a whole list gave.
#[derive(Debug, Default)]
struct Outcome {
    /// Each row as `word=frequency`, then `+payload` if it has one, and `!` if it is hidden or `?`
    /// if it is never suggested.
    rows: Vec<String>,
    errors: Vec<Error>,
    description: String,
    warnings: String,
}

impl Outcome {
    #[track_caller]
    fn clean(self) -> Vec<String> {
        assert!(self.errors.is_empty(), "{:?}", self.errors);
        self.rows
    }

    fn faults(&self) -> Vec<(ErrorKind, Option<u64>)> {
        self.errors
            .iter()
            .map(|error| (error.kind(), error.line()))
            .collect()
    }
}

fn read_with(options: &ReadOptions, name: &str, input: impl std::io::Read) -> Outcome {
    let mut outcome = Outcome::default();
    let mut reader = match options.read(name, input) {
        Ok(reader) => reader,
        Err(error) => {
            return Outcome {
                errors: vec![error],
                ..outcome
            };
        }
    };
    loop {
        match reader.next_row() {
            Ok(None) => break,
            Ok(Some(row)) => {
                let payload = row
                    .payload()
                    .map(|bytes| format!("+{}", String::from_utf8_lossy(bytes)));
                let mark = match (row.is_hidden(), row.is_suggestible()) {
                    (true, _) => "!",
                    (_, false) => "?",
                    _ => "",
                };
                outcome.rows.push(format!(
                    "{}={}{}{mark}",
                    row.word(),
                    row.frequency(),
                    payload.unwrap_or_default()
                ));
            }
            Err(error) => outcome.errors.push(error),
        }
    }
    outcome.description = reader.description().to_string();
    outcome.warnings = reader.warnings().join("\n");
    outcome
}

fn read_named(name: &str, bytes: impl AsRef<[u8]>) -> Outcome {
    read_with(&ReadOptions::new(), name, bytes.as_ref())
}

fn read(bytes: impl AsRef<[u8]>) -> Outcome {
    read_named("list", bytes)
}

fn read_as(format: &str, text: &str) -> Outcome {
    read_with(
        &ReadOptions::new().format(format.parse().unwrap()),
        "list",
        text.as_bytes(),
    )
}

/// Checks that each text reads, with no option and no error, as the rows joined by ` | `.
#[track_caller]
fn assert_rows(cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|(text, expected)| (text, expected, read(text)))
        .filter(|(_, expected, got)| got.rows.join(" | ") != **expected || !got.errors.is_empty())
        .map(|case| format!("{case:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Checks that each text has one fault, of this kind and on this line.
#[track_caller]
fn assert_faults(cases: &[(&str, ErrorKind, u64)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|(text, kind, line)| (text, [(*kind, Some(*line))], read(text)))
        .filter(|(_, expected, got)| got.faults() != expected)
        .map(|case| format!("{case:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// As [`assert_rows`], and with no warning either.
#[track_caller]
fn assert_sure(cases: &[(&str, &str)]) {
    assert_rows(cases);
    let doubts = cases.iter().map(|(text, _)| (text, read(text).warnings));
    let doubts: Vec<_> = doubts
        .filter(|(_, warnings)| !warnings.is_empty())
        .collect();
    assert!(doubts.is_empty(), "{doubts:#?}");
}
