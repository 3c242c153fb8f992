//! Going through a text run by run, keeping count of lines and columns.

use std::collections::VecDeque;
use std::ops::Range;

use super::context::{CONTEXT_BYTES, Surroundings};
use super::markup::Markup;
use super::unknown::Unknown;
use crate::Result;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::segment::lattice::Lattice;
use crate::speller::text::chars::{is_apostrophe, is_hyphen, is_unspaced};
use crate::speller::text::runs::{self, Content, MAX_RUN_BYTES};

/// A position in a text, of which only a part need be at hand.
#[derive(Default)]
pub struct Scan {
    /// How many bytes of the text came before the part at hand.
    pub dropped: usize,
    /// Where the next run is looked for, in that part.
    pub at: usize,
    is_in_url: bool,
    apostrophe: Option<char>,
    place: Place,
    found: VecDeque<Unknown>,
    parts: Vec<Range<usize>>,
}

/// The line and the column of a byte, both from 0, and the markup that is open there.
#[derive(Default)]
struct Place {
    byte: usize,
    line: u64,
    column: u64,
    markup: Markup,
}

impl Scan {
    /// Up to where runs can be judged in a part of a text that goes on.
    pub fn settled_end(text: &str) -> usize {
        let far_from_end = text.len().saturating_sub(MAX_RUN_BYTES + 2 * CONTEXT_BYTES);
        // Nothing looks past the end of a line, unless a word is broken there.
        let last_line = text
            .rfind('\n')
            .filter(|&at| !text[..at].trim_end().ends_with(is_hyphen));
        let end = last_line.map_or(0, |at| at + 1).max(far_from_end);
        (0..=end)
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0)
    }

    /// The next unknown word in the runs that start before `end`.
    pub fn next(
        &mut self,
        lexicon: &mut Lexicon,
        text: &str,
        end: usize,
    ) -> Result<Option<Unknown>> {
        while self.found.is_empty() && self.at < end {
            if self.is_in_url {
                let (rest, goes_on) = runs::leading(&text[self.at..], runs::is_in_url);
                (self.at, self.is_in_url) = (self.at + rest.len(), goes_on);
                continue;
            }
            let Some(gap) = text[self.at..end].find(runs::is_in_run) else {
                self.at = end;
                break;
            };
            let start = self.at + gap;
            let (run, is_cut_short) = runs::leading(&text[start..], runs::is_in_run);
            self.at = start + run.len();
            match runs::content_of(run) {
                Content::Words => self.check_words(lexicon, text, start)?,
                Content::Address => self.is_in_url = is_cut_short,
                Content::Url => self.is_in_url = true,
            }
        }
        Ok(self.found.pop_front())
    }

    /// Checks the run from `from` to the scan's position.
    #[inline]
    fn check_words(&mut self, lexicon: &mut Lexicon, text: &str, mut from: usize) -> Result<()> {
        while let Some(range) = runs::first_word(&text[from..self.at]) {
            let (start, word) = (from + range.start, &text[from..][range]);
            from = start + word.len();
            self.apostrophe = word.chars().find(|&c| is_apostrophe(c)).or(self.apostrophe);
            self.parts.clear();
            if !word.starts_with(is_unspaced) {
                lexicon.add_unknown_parts(word, &mut self.parts)?;
            } else if lexicon.has_script_of(word)? {
                let mut lattice = Lattice::default();
                lattice.cut(lexicon, word)?;
                let unknown = lattice.pieces.into_iter().filter(|piece| !piece.is_known);
                self.parts.extend(unknown.map(|piece| piece.range));
            }
            for index in 0..self.parts.len() {
                let part = &self.parts[index];
                self.report(lexicon, text, start + part.start..start + part.end)?;
            }
        }
        Ok(())
    }

    fn report(&mut self, lexicon: &mut Lexicon, text: &str, word: Range<usize>) -> Result<()> {
        let surroundings = Surroundings::new(text, word.clone());
        if !surroundings.is_part_of_entry(lexicon)? {
            self.count_up_to(text, word.start);
            self.found.push_back(Unknown {
                start: self.dropped.saturating_add(word.start),
                word: text[word].to_owned(),
                line: self.place.line + 1,
                column: self.place.column + 1,
                context: surroundings.context(self.apostrophe, self.place.markup),
            });
        }
        Ok(())
    }

    fn count_up_to(&mut self, text: &str, end: usize) {
        let (place, bytes) = (&mut self.place, text.as_bytes());
        if self.dropped == 0 && place.byte == 0 && end > 0 && text.starts_with('\u{FEFF}') {
            place.byte = '\u{FEFF}'.len_utf8();
        }
        for at in place.byte..end {
            place.markup.read(bytes[at]);
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => (place.line, place.column) = (place.line + 1, 0),
                // Each character has one byte that does not continue another.
                byte => place.column += u64::from(byte & 0xC0 != 0x80),
            }
        }
        place.byte = end;
    }

    /// Drops the start of `text` that has been scanned, and that is no longer any word's context.
    pub fn drop_scanned(&mut self, text: &mut String) {
        let needless = self.at.saturating_sub(2 * CONTEXT_BYTES);
        let cut = (0..=needless)
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0);
        self.count_up_to(text, cut.max(self.place.byte));
        text.drain(..cut);
        self.at -= cut;
        self.place.byte -= cut;
        self.dropped = self.dropped.saturating_add(cut);
    }
}
