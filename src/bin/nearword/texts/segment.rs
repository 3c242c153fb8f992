//! `segment`: a line for each text.

use std::path::Path;

use nearword::speller::Segmenter;

use super::job::{Job, STANDARD_INPUT, send, text_failure, warn_of};
use crate::args::texts::Segment;
use crate::output::text::push_json_characters;
use crate::session::context::Session;
use crate::session::failure::Result;

/// Prints one text after another, each of which may come in parts.
struct Lines {
    job: &'static Job,
    is_json: bool,
    /// There is none between texts.
    segmenter: Option<Segmenter>,
    out: Vec<u8>,
}

pub fn segment(session: &Session, args: &Segment) -> Result {
    let mut lines = Lines {
        job: Job::open(session, &args.index, &args.flags)?,
        is_json: session.json(),
        segmenter: None,
        out: Vec::new(),
    };
    for text in &args.texts {
        lines.push(text)?;
        lines.end_text()?;
    }
    if args.texts.is_empty() {
        lines.read_standard_input()?;
    }
    send(&mut lines.out)
}

impl Lines {
    fn read_standard_input(&mut self) -> Result {
        let mut reader = self
            .job
            .reader(Path::new(STANDARD_INPUT))
            .map_err(text_failure)?;
        let (mut is_first, mut follows_return) = (true, false);
        while let Some(mut piece) = reader.next_piece().map_err(text_failure)? {
            if std::mem::take(&mut is_first) {
                piece = piece.strip_prefix('\u{FEFF}').unwrap_or(piece);
            }
            for part in piece.split_inclusive(['\r', '\n']) {
                if !(follows_return && part == "\n") {
                    let line = part.strip_suffix(['\r', '\n']);
                    self.push(line.unwrap_or(part))?;
                    if line.is_some() {
                        self.end_text()?;
                    }
                }
                follows_return = part.ends_with('\r');
            }
            send(&mut self.out)?;
        }
        warn_of(&reader);
        self.end_text()
    }

    fn push(&mut self, part: &str) -> Result {
        if self.is_json && self.segmenter.is_none() {
            self.out.extend_from_slice(b"{\"text\":\"");
        }
        let segmenter = self
            .segmenter
            .get_or_insert_with(|| self.job.speller.segmenter());
        let settled = self.job.spelt(segmenter.push(part))?;
        self.append(&settled);
        Ok(())
    }

    fn end_text(&mut self) -> Result {
        if let Some(segmenter) = self.segmenter.take() {
            self.append(&self.job.spelt(segmenter.finish())?);
            self.out
                .extend_from_slice(if self.is_json { b"\"}\n" } else { b"\n" });
        }
        Ok(())
    }

    fn append(&mut self, text: &str) {
        match self.is_json {
            true => push_json_characters(&mut self.out, text),
            false => self.out.extend_from_slice(text.as_bytes()),
        }
    }
}
