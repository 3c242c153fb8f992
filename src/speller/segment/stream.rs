//! Segmenting a text run by run, and a long run through a window.

use std::fmt;

use super::lattice::Lattice;
use crate::Result;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::lexicon::pool::Pool;
use crate::speller::text::chars::{is_hyphen, is_in_word, is_inside_word};

const WINDOW_BYTES: usize = 4096;
/// The cuts this near the end of a window wait for the next, which sees what follows them.
const UNSETTLED_BYTES: usize = 512;

/// Appends the segmented `text` to `out`, and returns how many of its bytes that took. Unless it
/// `is_last`, a run that may go on is left.
pub fn segment_some(
    lexicon: &mut Lexicon,
    text: &str,
    is_last: bool,
    out: &mut String,
) -> Result<usize> {
    let (mut lattice, mut rest) = (Lattice::default(), text);
    loop {
        let gap = rest.find(is_in_word).unwrap_or(rest.len());
        out.push_str(&rest[..gap]);
        rest = &rest[gap..];
        let ends_run = |c| !is_in_word(c) && (!is_inside_word(c) || is_hyphen(c));
        let stop = (rest.char_indices()).find(|&(at, c)| at >= WINDOW_BYTES || ends_run(c));
        if rest.is_empty() || stop.is_none() && !is_last {
            return Ok(text.len() - rest.len());
        }
        let is_cut_short = stop.is_some_and(|(_, c)| !ends_run(c));
        let run = rest[..stop.map_or(rest.len(), |(at, _)| at)].trim_end_matches(is_inside_word);
        lattice.cut(lexicon, run)?;
        let mut used = 0;
        for piece in &lattice.pieces {
            if used > 0 {
                out.push(' ');
                if is_cut_short && piece.range.end + UNSETTLED_BYTES > run.len() {
                    break;
                }
            }
            out.push_str(&run[piece.range.clone()]);
            used = piece.range.end;
        }
        rest = &rest[used..];
    }
}

/// Segments a text that comes in pieces, in bounded memory. What it returns, put together, is what
/// [`Speller::segment`](crate::speller::Speller::segment) gives for the whole text.
pub struct Segmenter {
    pool: Pool,
    held: String,
}

impl Segmenter {
    pub(crate) fn new(pool: Pool) -> Self {
        let held = String::new();
        Self { pool, held }
    }

    /// Takes the next piece, which may end anywhere, and returns the text that is now settled.
    pub fn push(&mut self, piece: &str) -> Result<String> {
        self.held.push_str(piece);
        self.advance(false)
    }

    /// Ends the text, and returns the rest of it.
    pub fn finish(mut self) -> Result<String> {
        self.advance(true)
    }

    fn advance(&mut self, is_last: bool) -> Result<String> {
        let mut out = String::new();
        let used =
            (self.pool).with(|lexicon| segment_some(lexicon, &self.held, is_last, &mut out))?;
        self.held.drain(..used);
        Ok(out)
    }
}

impl fmt::Debug for Segmenter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Segmenter").finish_non_exhaustive()
    }
}
