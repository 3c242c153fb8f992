//! `correct`: the text again, in its own encoding or as JSON.

use std::path::Path;

use nearword::speller::Correction;
use nearword::wordlist::TextReader;

use super::job::{Job, STANDARD_INPUT, send, text_failure, warn_of};
use crate::args::texts::Correct;
use crate::output::text::{push_json_characters, push_number};
use crate::session::context::Session;
use crate::session::failure::Result;

struct Output {
    bytes: Vec<u8>,
    /// For JSON, the edits so far, which follow the text.
    edits: Option<Vec<u8>>,
}

pub fn correct(session: &Session, args: &Correct) -> Result {
    let job = Job::open(session, &args.index, &args.flags)?;
    let file = args.file.as_deref().unwrap_or(Path::new(STANDARD_INPUT));
    let mut reader = job.reader(file).map_err(text_failure)?;
    let mut output = Output {
        bytes: if session.json() {
            b"{\"text\":\"".to_vec()
        } else {
            Vec::new()
        },
        edits: session.json().then(Vec::new),
    };
    let mut corrector = job.speller.corrector();
    while let Some(piece) = reader.next_piece().map_err(text_failure)? {
        output.print(&job.spelt(corrector.push(piece))?, &mut reader)?;
    }
    output.print(&job.spelt(corrector.finish())?, &mut reader)?;
    warn_of(&reader);
    match output.edits {
        Some(edits) => send(&mut [b"\",\"edits\":[", &edits[..], b"]}\n"].concat()),
        None => reader.check_round_trip().map_err(text_failure),
    }
}

impl Output {
    fn print(&mut self, part: &Correction, reader: &mut TextReader<'_>) -> Result {
        let Some(edits) = &mut self.edits else {
            reader
                .encode(part.text(), &mut self.bytes)
                .map_err(text_failure)?;
            return send(&mut self.bytes);
        };
        for edit in part.edits() {
            edits.extend((!edits.is_empty()).then_some(b','));
            edits.extend_from_slice(b"{\"original\":\"");
            push_json_characters(edits, edit.original());
            edits.extend_from_slice(b"\",\"replacement\":\"");
            push_json_characters(edits, edit.replacement());
            push_number(edits, "\",\"start\":", edit.range().start);
            push_number(edits, ",\"end\":", edit.range().end);
            push_number(edits, ",\"corrected_start\":", edit.corrected_range().start);
            push_number(edits, ",\"corrected_end\":", edit.corrected_range().end);
            edits.push(b'}');
        }
        push_json_characters(&mut self.bytes, part.text());
        send(&mut self.bytes)
    }
}
