//! What the text around a word says of it.

use std::ops::Range;

use super::markup::Markup;
use crate::Result;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::text::capitals::{Capitals, starts_with_capital};
use crate::speller::text::chars::{is_apostrophe, is_hyphen, is_in_word, is_inside_word};

/// How far to either side of a word anything is read, so that a stream need keep no more.
pub const CONTEXT_BYTES: usize = 128;
const STOPS: [char; 6] = ['.', ',', ';', ':', '!', '?'];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// The words that are one space away.
    pub before: Option<Box<str>>,
    pub after: Option<Box<str>>,
    pub starts_sentence: bool,
    /// Whether a full stop, a comma or the like stands before it, and after it.
    pub follows_stop: bool,
    pub precedes_stop: bool,
    /// It is marked as code, or touches something that makes it likely to be code or a piece of
    /// something longer.
    pub is_attached: bool,
    pub is_hyphenated: bool,
    /// The kind that the text last had inside a word.
    pub apostrophe: Option<char>,
}

pub struct Surroundings<'a> {
    before: &'a str,
    word: &'a str,
    after: &'a str,
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_in_word).len()..]
}

fn first_word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_in_word).len()]
}

impl<'a> Surroundings<'a> {
    pub fn new(text: &'a str, word: Range<usize>) -> Self {
        let earliest = word.start.saturating_sub(CONTEXT_BYTES);
        let latest = text.len().min(word.end + CONTEXT_BYTES);
        let start = (earliest..word.start).find(|&at| text.is_char_boundary(at));
        let end = (word.end..=latest).rfind(|&at| text.is_char_boundary(at));
        Self {
            before: &text[start.unwrap_or(word.start)..word.start],
            after: &text[word.end..end.unwrap_or(word.end)],
            word: &text[word],
        }
    }

    /// Whether it is right with what stands beside it: `etc.`, `'tis`, `ad hoc`, or a word that is
    /// broken at the end of a line.
    pub fn is_part_of_entry(&self, lexicon: &mut Lexicon) -> Result<bool> {
        let Self {
            before,
            word,
            after,
        } = *self;
        let mut wholes = Vec::new();
        if let Some(mark) = after
            .chars()
            .next()
            .filter(|&c| c == '.' || is_inside_word(c))
        {
            wholes.push(format!("{word}{mark}"));
        }
        if before.ends_with(is_apostrophe) {
            wholes.push(format!("'{word}"));
        }
        let [start, end] = self.across_lines();
        wholes.extend(start.map(|start| [start, word].concat()));
        wholes.extend(end.map(|end| [word, end].concat()));
        for whole in wholes {
            if lexicon.verdict_on(&whole)? == Some(true) {
                return Ok(!lexicon.layers.is_hidden(word)?);
            }
        }
        let [previous, next] = self.neighbours();
        let phrases = [previous.map(|it| [it, word]), next.map(|it| [word, it])];
        for phrase in phrases.into_iter().flatten() {
            if lexicon.starts_phrase(phrase[0])?
                && lexicon.verdict_on(&phrase.join(" "))? == Some(true)
            {
                return Ok(!lexicon.layers.is_hidden(word)?);
            }
        }
        Ok(false)
    }

    /// The other halves of it, if it is broken by a hyphen at the end of a line.
    fn across_lines(&self) -> [Option<&'a str>; 2] {
        let is_line_end = |c| matches!(c, '\n' | '\r');
        let line_before = (self.before.trim_end_matches([' ', '\t'])).strip_suffix(is_line_end);
        let start = line_before.and_then(|it| it.trim_end().strip_suffix(is_hyphen));
        let end = (self.after.strip_prefix(is_hyphen)).filter(|it| it.starts_with(is_line_end));
        [
            start.map(last_word),
            end.map(|it| first_word(it.trim_start())),
        ]
        .map(|half| half.filter(|it| !it.is_empty()))
    }

    /// The whole words before and after it, if just a space lies between.
    fn neighbours(&self) -> [Option<&'a str>; 2] {
        let is_tie = |c| is_inside_word(c) || "/\\@_.:#".contains(c);
        let previous = self.before.strip_suffix(' ').and_then(|text| {
            let word = last_word(text);
            let rest = &text[..text.len() - word.len()];
            (!rest.ends_with(is_tie)).then_some(word)
        });
        let next = self.after.strip_prefix(' ').and_then(|text| {
            let word = first_word(text);
            let rest = text[word.len()..].strip_prefix(is_tie);
            (!rest.is_some_and(|it| it.starts_with(|c| is_in_word(c) || c == '/'))).then_some(word)
        });
        let is_word = |it: &&str| {
            (1..CONTEXT_BYTES / 2).contains(&it.len()) && !it.contains(char::is_numeric)
        };
        [previous.filter(is_word), next.filter(is_word)]
    }

    pub fn context(&self, apostrophe: Option<char>, markup: Markup) -> Context {
        let [before, after] = self.neighbours().map(|word| word.map(Box::from));
        let is_code = |c| is_in_word(c) || "/=<>`{}$%&|^\u{FFFD}".contains(c);
        Context {
            before,
            after,
            starts_sentence: self.starts_sentence(),
            follows_stop: self.before.trim_end().ends_with(STOPS),
            precedes_stop: self.after.trim_start_matches(' ').starts_with(STOPS),
            is_attached: self.before.ends_with(is_code)
                || self.after.starts_with(is_code)
                || self.after.starts_with('(')
                || self.after.starts_with(" = ")
                || ["](", "=\"", "='"]
                    .iter()
                    .any(|it| self.before.ends_with(it))
                || self.across_lines() != [None; 2]
                || markup.is_code(self.after),
            is_hyphenated: self.before.ends_with(is_hyphen) || self.after.starts_with(is_hyphen),
            apostrophe,
        }
    }

    fn starts_sentence(&self) -> bool {
        let is_stop = |c| matches!(c, '.' | '!' | '?' | '…' | '\n' | '\r');
        let before = (self.before).trim_end_matches(|c| !is_in_word(c) && !is_stop(c) && c != ',');
        // The stop of `Mr.` or of an initial ends no sentence.
        let is_title = before.strip_suffix('.').map(last_word).is_some_and(|word| {
            word.len() <= 3 && starts_with_capital(word) && Capitals::of(word) != Capitals::All
        });
        before.is_empty() || before.ends_with(is_stop) && !is_title
    }
}
