//! Copying a text with its corrections, whole or in pieces.

use std::fmt;

use ahash::AHashMap;

use super::confidence::{is_clear, is_spared};
use super::correction::{Correction, Edit};
use crate::Result;
use crate::speller::check::context::CONTEXT_BYTES;
use crate::speller::check::scan::Scan;
use crate::speller::check::unknown::Unknown;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::lexicon::pool::Pool;
use crate::speller::suggest::candidate::{Candidate, Source, rank};
use crate::speller::suggest::offer::{add_from_context, candidates, in_place_of};
use crate::speller::suggest::suggestion::Suggestion;

/// A text repeats its names, so the candidates of this many words are kept.
const MAX_REMEMBERED: usize = 2048;
/// Later candidates are too unlikely to cast doubt on the first.
const RIVALS: usize = 6;
const MAX_WORD_BYTES: usize = 128;

#[derive(Default)]
struct Progress {
    scan: Scan,
    /// How many bytes of the text have been copied or replaced, and how many that made.
    read: usize,
    written: usize,
    remembered: AHashMap<String, Vec<Candidate>>,
}

pub fn correct_whole(lexicon: &mut Lexicon, text: &str) -> Result<Correction> {
    Progress::default().advance(lexicon, text, true)
}

impl Progress {
    fn advance(&mut self, lexicon: &mut Lexicon, text: &str, is_last: bool) -> Result<Correction> {
        let end = if is_last {
            text.len()
        } else {
            Scan::settled_end(text)
        };
        // On 32 bits, the ranges of a stream run out at 4 GiB.
        if self
            .scan
            .dropped
            .max(self.written)
            .checked_add(text.len())
            .is_none()
        {
            return Err(crate::Error::Io(std::io::ErrorKind::FileTooLarge.into()));
        }
        let mut out = Correction::default();
        while let Some(unknown) = self.scan.next(lexicon, text, end)? {
            let Some(chosen) = self.choose(lexicon, &unknown)? else {
                continue;
            };
            let range = chosen.range();
            self.copy_up_to(text, range.start - self.scan.dropped, &mut out);
            out.text.push_str(chosen.word());
            out.edits.push(Edit {
                original: text[range.start - self.scan.dropped..][..range.len()].to_owned(),
                replacement: chosen.word().to_owned(),
                start: range.start,
                corrected_start: self.written,
            });
            self.read = range.end;
            self.written = self.written.saturating_add(chosen.word().len());
        }
        // The last word of an unfinished line may yet be joined to the next.
        let scanned = &text[..self.scan.at];
        let held_back = if is_last || scanned.ends_with('\n') {
            0
        } else {
            CONTEXT_BYTES
        };
        let settled =
            (0..=scanned.len().saturating_sub(held_back)).rfind(|&at| text.is_char_boundary(at));
        self.copy_up_to(text, settled.unwrap_or(0), &mut out);
        Ok(out)
    }

    fn copy_up_to(&mut self, text: &str, end: usize, out: &mut Correction) {
        let unchanged = text
            .get(self.read - self.scan.dropped..end)
            .unwrap_or_default();
        out.text.push_str(unchanged);
        self.read = self.read.saturating_add(unchanged.len());
        self.written = self.written.saturating_add(unchanged.len());
    }

    fn choose(&mut self, lexicon: &mut Lexicon, unknown: &Unknown) -> Result<Option<Suggestion>> {
        let word = unknown.word();
        if unknown.start < self.read || word.len() > MAX_WORD_BYTES || is_spared(unknown) {
            return Ok(None);
        }
        let mut all = match self.remembered.get(word) {
            Some(all) => all.clone(),
            None => {
                let mut all = candidates(lexicon, word, RIVALS)?;
                rank(&mut all);
                all.truncate(RIVALS);
                if self.remembered.len() == MAX_REMEMBERED {
                    self.remembered.clear();
                }
                self.remembered.insert(word.to_owned(), all.clone());
                all
            }
        };
        add_from_context(lexicon, unknown, &mut all)?;
        let before = unknown.context.before.as_ref().map_or(0, |it| it.len() + 1);
        if unknown.start - before < self.read {
            all.retain(|it| it.source != Source::JoinBefore);
        }
        let is_clear = is_clear(lexicon, unknown, &all)?;
        let best = all.into_iter().next().filter(|_| is_clear);
        Ok(best.map(|best| in_place_of(lexicon, unknown, best)))
    }
}

/// Corrects a text that comes in pieces, in bounded memory.
///
/// Each [`Correction`] that it returns has the next part of the corrected text. The ranges of the
/// edits count from the start of the whole text, as given and as corrected, so that together they
/// are what [`Speller::correct`](crate::speller::Speller::correct) gives.
pub struct Corrector {
    pool: Pool,
    held: String,
    progress: Progress,
}

impl Corrector {
    pub(crate) fn new(pool: Pool) -> Self {
        Self {
            pool,
            held: String::new(),
            progress: Progress::default(),
        }
    }

    /// Takes the next piece, which may end anywhere, and returns the part that is now settled.
    /// After an error the text is incomplete.
    pub fn push(&mut self, piece: &str) -> Result<Correction> {
        self.held.push_str(piece);
        let settled = self.advance(false)?;
        self.progress.scan.drop_scanned(&mut self.held);
        Ok(settled)
    }

    /// Ends the text, and returns the rest of it.
    pub fn finish(mut self) -> Result<Correction> {
        self.advance(true)
    }

    fn advance(&mut self, is_last: bool) -> Result<Correction> {
        (self.pool).with(|lexicon| self.progress.advance(lexicon, &self.held, is_last))
    }
}

impl fmt::Debug for Corrector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Corrector").finish_non_exhaustive()
    }
}
