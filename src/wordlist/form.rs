//! The forms that a file can be found to have, and the parsers of the simple ones.

use super::{
    Error, ErrorKind,
    counted::{Counted, is_space},
    error::excerpt,
    json::JsonLines,
    lines::trim,
    running_text::WordCounter,
    table::Table,
};

/// The latest row. Its buffers are reused, so that a row costs no allocation.
#[derive(Default)]
pub(super) struct Fields {
    pub(super) word: String,
    pub(super) frequency: u64,
    pub(super) is_hidden: bool,
    payload: Vec<u8>,
    has_payload: bool,
}

impl Fields {
    /// Starts a new row.
    #[inline]
    pub(super) fn set(&mut self, word: &str, frequency: u64) {
        self.word.clear();
        self.word.push_str(word);
        (self.frequency, self.is_hidden, self.has_payload) = (frequency, false, false);
    }

    #[inline]
    pub(super) fn set_payload(&mut self, payload: &[u8]) {
        self.payload.clear();
        self.payload.extend_from_slice(payload);
        self.has_payload = true;
    }

    #[inline]
    pub(super) fn payload(&self) -> Option<&[u8]> {
        self.has_payload.then_some(&self.payload)
    }
}

pub(super) enum Form {
    Plain(Plain),
    Counted(Counted),
    Table(Table),
    JsonLines(JsonLines),
    Hunspell,
    Text(WordCounter),
}

/// How a file will be read.
pub(super) struct Plan {
    pub(super) form: Form,
    /// What is read as what, for people.
    pub(super) summary: String,
    /// The bytes of the sample that title and header take.
    pub(super) skip: usize,
    pub(super) warnings: Vec<String>,
}

impl Plan {
    pub(super) fn new(form: Form, summary: &str) -> Self {
        Self {
            form,
            summary: summary.to_owned(),
            skip: 0,
            warnings: Vec::new(),
        }
    }
}

/// One word a line. Any line fits that, so a guess watches for signs of another form.
pub(super) struct Plain {
    is_guess: bool,
    /// How many rows in succession have ended as if with a count.
    numbered_run: u32,
}

impl Plain {
    const SUSPICIOUS_RUN: u32 = 20;

    pub(super) fn new(is_guess: bool) -> Self {
        Self {
            is_guess,
            numbered_run: 0,
        }
    }

    /// Takes note of a row for the fast path, unless it has to be watched.
    #[inline]
    pub(super) fn admits_bare(&mut self, line: &str) -> bool {
        if !self.is_guess || self.numbered_run == Self::SUSPICIOUS_RUN {
            return true;
        }
        let is_unnumbered = !is_numbered(line);
        if is_unnumbered {
            self.numbered_run = 0;
        }
        is_unnumbered
    }

    pub(super) fn parse(
        &mut self,
        line: &str,
        fields: &mut Fields,
        warnings: &mut Vec<String>,
    ) -> Result<(), Error> {
        if memchr::memchr(b'\t', line.as_bytes()).is_some() {
            return Err(unlike_plain(
                line,
                "has a tab; if the list has columns, pass --format tsv",
            ));
        }
        if self.is_guess && line.starts_with("{\"word\":") {
            return Err(unlike_plain(line, "is JSON, unlike the start of the file"));
        }
        if self.is_guess && self.numbered_run < Self::SUSPICIOUS_RUN {
            self.numbered_run = if is_numbered(line) {
                self.numbered_run + 1
            } else {
                0
            };
            if self.numbered_run == Self::SUSPICIOUS_RUN {
                warnings.push(format!(
                    "many rows such as {} end in a number, which is read as part of the word",
                    excerpt(line)
                ));
            }
        }
        fields.set(line, 1);
        Ok(())
    }
}

#[inline]
fn is_numbered(line: &str) -> bool {
    let digits = line.bytes().rev().take_while(u8::is_ascii_digit).count();
    digits > 0 && line[..line.len() - digits].ends_with(|c| is_space(c) || matches!(c, ',' | ';'))
}

#[cold]
fn unlike_plain(line: &str, cause: &str) -> Error {
    Error::new(
        ErrorKind::MalformedRow,
        format!("{} {cause}", excerpt(line)),
    )
}

/// Reads `word/FLAGS po:noun`. Returns false for a comment, which starts with a tab or `# `.
pub(super) fn parse_hunspell(line: &str, fields: &mut Fields) -> bool {
    if line.starts_with('\t') || line.starts_with("# ") || line.starts_with("##") || line == "#" {
        return false;
    }
    let line = trim(line);
    let bytes = line.as_bytes();
    let ends_word = |at: usize| match bytes[at..] {
        [b'/', ..] => bytes[at - 1] != b'\\',
        [b'\t', ..] | [b' ', b'a'..=b'z', b'a'..=b'z', b':', ..] | [b' ', b'#', b' ', ..] => true,
        _ => false,
    };
    let word = trim(
        &line[..(1..bytes.len())
            .find(|&at| ends_word(at))
            .unwrap_or(bytes.len())],
    );
    if word.contains('\\') {
        fields.set(&word.replace("\\/", "/"), 1);
    } else {
        fields.set(word, 1);
    }
    true
}
