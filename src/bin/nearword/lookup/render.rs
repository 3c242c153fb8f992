//! Matches as rows for a pipe, JSON for a program, or a table for a terminal.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use base64::prelude::{BASE64_STANDARD, Engine};
use nearword::wordlist::printable;
use nearword::{Error, SearchStats};
use unicode_width::UnicodeWidthStr;

use crate::lookup::row::Row;
use crate::output::text::{
    count, end_json_line, grouped, push_json_string, push_number, shortened,
};
use crate::session::failure::{Failure, Result};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
/// Longer queries and payloads are cut short in a table, and longer words do not widen it.
const CELL_CHARS: usize = 48;
/// Each unprintable character that a stored word may hold starts with this byte.
const SUSPECT_BYTE: u8 = 0xe2;

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Rows,
    Json,
    Table,
}

impl Layout {
    pub fn choose(json: bool) -> Self {
        match (json, io::stdout().is_terminal()) {
            (true, _) => Self::Json,
            (_, true) => Self::Table,
            _ => Self::Rows,
        }
    }
}

pub struct Printer {
    layout: Layout,
    layer_names: Vec<String>,
    with_stats: bool,
    /// Whether JSON and tables say which part of each word matched.
    pub shows_matched_parts: bool,
}

impl Printer {
    pub fn new(layout: Layout, layers: &[PathBuf], with_stats: bool) -> Self {
        let name = |path: &PathBuf| printable(&path.to_string_lossy()).into_owned();
        Self {
            layout,
            layer_names: layers.iter().map(name).collect(),
            with_stats,
            shows_matched_parts: false,
        }
    }

    /// Sends finished answers to standard output at once.
    pub fn write(&self, answers: &[u8]) -> Result {
        let send = |out: &mut dyn Write| out.write_all(answers).and_then(|()| out.flush());
        match self.layout {
            // This stream drops the colours where they are not wanted.
            Layout::Table => send(&mut anstream::stdout().lock()),
            Layout::Rows | Layout::Json => send(&mut io::stdout().lock()),
        }
        .map_err(Failure::output)
    }

    pub fn matches<'a>(
        &self,
        out: &mut Vec<u8>,
        query: &str,
        matches: impl Iterator<Item: Row<'a>> + Clone,
        stats: SearchStats,
    ) -> Result<(), Error> {
        match self.layout {
            Layout::Rows => rows(out, query, matches),
            Layout::Json => self.json(out, query, matches, stats)?,
            Layout::Table => out.extend_from_slice(self.table(query, matches)?.as_bytes()),
        }
        Ok(())
    }

    /// Answers a line that is not UTF-8, so that JSON keeps to one object a line of input.
    pub fn unreadable(&self, out: &mut Vec<u8>, line: &[u8]) {
        if self.layout == Layout::Json {
            let start = out.len();
            out.extend_from_slice(b"{\"query\":");
            push_json_string(out, &String::from_utf8_lossy(line));
            out.extend_from_slice(b",\"matches\":[],\"error\":\"the query is not UTF-8\"}");
            end_json_line(out, start);
        }
    }

    fn json<'a>(
        &self,
        out: &mut Vec<u8>,
        query: &str,
        matches: impl Iterator<Item: Row<'a>>,
        stats: SearchStats,
    ) -> Result<(), Error> {
        let start = out.len();
        out.extend_from_slice(b"{\"query\":");
        push_json_string(out, query);
        out.extend_from_slice(b",\"matches\":[");
        for (position, found) in matches.enumerate() {
            if position > 0 {
                out.push(b',');
            }
            out.extend_from_slice(b"{\"word\":");
            push_json_string(out, found.word());
            push_number(out, ",\"distance\":", found.distance());
            push_number(out, ",\"frequency\":", found.frequency());
            if self.shows_matched_parts {
                let [before, part, _] = parts(found).map(|part| part.chars().count());
                push_number(out, ",\"matched\":[", before);
                push_number(out, ",", before + part);
                out.push(b']');
            }
            if self.layer_names.len() > 1 {
                push_number(out, ",\"layer\":", found.layer());
            }
            if let Some(payload) = found.payload()? {
                match str::from_utf8(&payload) {
                    Ok(text) => {
                        out.extend_from_slice(b",\"payload\":");
                        push_json_string(out, text);
                    }
                    Err(_) => {
                        out.extend_from_slice(b",\"payload_base64\":");
                        push_json_string(out, &BASE64_STANDARD.encode(&payload));
                    }
                }
            }
            out.push(b'}');
        }
        out.push(b']');
        if self.with_stats {
            push_number(out, ",\"stats\":{\"probes\":", stats.probes());
            push_number(out, ",\"postings\":", stats.postings());
            push_number(out, ",\"candidates\":", stats.candidates());
            out.push(b'}');
        }
        out.push(b'}');
        end_json_line(out, start);
        Ok(())
    }

    fn table<'a>(
        &self,
        query: &str,
        matches: impl Iterator<Item: Row<'a>> + Clone,
    ) -> Result<String, Error> {
        let query = shortened(query, CELL_CHARS);
        let query = printable(&query);
        if matches.clone().next().is_none() {
            return Ok(format!("{BOLD}{query}{BOLD:#}  {DIM}no match{DIM:#}\n"));
        }
        let words = matches
            .clone()
            .map(|found| printable(found.word()).width() + 2);
        let word_width = words.fold(query.width(), usize::max).min(CELL_CHARS);
        let frequencies = matches
            .clone()
            .map(|found| grouped(found.frequency()).len());
        let frequency_width = frequencies.fold("frequency".len(), usize::max);
        let layer_width = self.layer_names.iter().map(|name| name.width()).max();

        let mut table = format!(
            "{BOLD}{}{BOLD:#}  {DIM}distance  {:>frequency_width$}{DIM:#}\n",
            padded(&query, word_width),
            "frequency"
        );
        for found in matches {
            let colour = match found.distance() {
                0 => AnsiColor::Green,
                1 => AnsiColor::Cyan,
                _ => AnsiColor::Yellow,
            }
            .on_default();
            let mut word = printable(found.word()).into_owned();
            let padding = " ".repeat((word_width - 2).saturating_sub(word.width()));
            if self.shows_matched_parts {
                let [before, part, after] = parts(found).map(printable);
                word = format!("{before}{BOLD}{part}{BOLD:#}{colour}{after}");
            }
            table += &format!(
                "  {colour}{word}{padding}  {:>8}{colour:#}  {:>frequency_width$}",
                found.distance(),
                grouped(found.frequency())
            );
            let mut notes = String::new();
            if let (2.., Some(name)) = (self.layer_names.len(), self.layer_names.get(found.layer()))
            {
                notes += &format!("  {}", padded(name, layer_width.unwrap_or(0)));
            }
            if let Some(payload) = found.payload()? {
                notes += &format!("  {}", payload_cell(&payload));
            }
            table += &format!("{DIM}{}{DIM:#}\n", notes.trim_end());
        }
        Ok(table)
    }
}

/// What of a word comes before the part that matched, that part, and the rest.
fn parts<'a>(found: impl Row<'a>) -> [&'a str; 3] {
    let (word, matched) = (found.word(), found.matched_range());
    [
        &word[..matched.start],
        &word[matched.clone()],
        &word[matched.end..],
    ]
}

fn rows<'a>(out: &mut Vec<u8>, query: &str, matches: impl Iterator<Item: Row<'a>> + Clone) {
    let (query, start) = (printable(query), out.len());
    // One look at all the rows is much faster than one at each word, and seldom finds anything.
    push_rows(out, &query, matches.clone(), |word| word.into());
    if out[start..].contains(&SUSPECT_BYTE) {
        out.truncate(start);
        push_rows(out, &query, matches, printable);
    }
}

fn push_rows<'a>(
    out: &mut Vec<u8>,
    query: &str,
    matches: impl Iterator<Item: Row<'a>>,
    show: impl Fn(&str) -> Cow<'_, str>,
) {
    for found in matches {
        out.extend_from_slice(query.as_bytes());
        out.push(b'\t');
        out.extend_from_slice(show(found.word()).as_bytes());
        push_number(out, "\t", found.distance());
        push_number(out, "\t", found.frequency());
        out.push(b'\n');
    }
}

/// Pads by columns on the screen, which `format!` does not: a Chinese character takes two.
fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

fn payload_cell(payload: &[u8]) -> String {
    match str::from_utf8(payload) {
        Ok(text) => printable(&shortened(text, CELL_CHARS)).into_owned(),
        Err(_) => format!("({})", count(payload.len() as u64, "byte")),
    }
}

#[cfg(test)]
mod tests {
    use nearword::check_word;
    use nearword::wordlist::printable;

    use super::SUSPECT_BYTE;

    #[test]
    fn the_suspect_byte_gives_away_every_word_that_needs_escaping() {
        for word in (char::MIN..=char::MAX).map(String::from) {
            if printable(&word) != word && check_word(&word).is_ok() {
                assert_eq!(word.as_bytes()[0], SUSPECT_BYTE, "{word:?}");
            }
        }
    }
}
