//! A word, a sign and more text: `maple - a tree`, `maple=Ahorn` or `teh->the`. Such lines may be
//! phrases, so they are split only once an option picks a column.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::gaps::SPACED_SIGNS;
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if !file.options.picks_columns() || file.options.header == Some(true) {
        return Ok(None);
    }
    let Some(sign) = shared_sign(&file.top()).filter(|_| !file.has_delimiters()) else {
        return Ok(None);
    };
    // Colons may separate more than two columns.
    if file.csv().dialect.delimiter == b':' && sign == ": " {
        return Ok(None);
    }
    // The commas of `maple,tree - tall` separate columns, and those of `maple - a tall, red tree` do not.
    if file.share(|line| (line.split(sign).next()).is_some_and(|it| it.contains([',', ';', '|'])))
        > 0.5
    {
        return Ok(None);
    }
    let layout = Layout::new(&["word", "gloss"], "word", None, file.options)?;
    let summary = layout.summary(&format!("two columns around \"{}\"", sign.trim()));
    Ok(Some(Plan::by_line(
        file,
        Glossary { sign, layout },
        &summary,
    )))
}

/// The sign that nearly all of several lines have between two texts.
pub(super) fn shared_sign(lines: &[&str]) -> Option<&'static str> {
    let splits = |line: &str, sign| {
        (line.split_once(sign)).is_some_and(|(word, gloss)| !word.is_empty() && !gloss.is_empty())
    };
    let mut signs = SPACED_SIGNS.into_iter().chain(["->", "=>", "=", ": "]);
    signs.find(|&sign| {
        lines.len() >= 3
            && lines.iter().take(20).any(|line| splits(line, sign))
            && share_of(lines, |line| splits(line, sign)) >= 0.9
    })
}

struct Glossary {
    sign: &'static str,
    layout: Layout,
}

impl LineForm for Glossary {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let cell = |at| line.text.splitn(2, self.sign).nth(at);
        self.layout.read(line.text, cell, fields)
    }
}
