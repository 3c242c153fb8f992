//! `check`: a row for each unknown word.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use nearword::speller::{Suggestion, Unknown};
use nearword::wordlist::{self, printable};

use super::job::{Job, STANDARD_INPUT, send, warn_of};
use crate::args::hints::flag_for;
use crate::args::texts::Check;
use crate::output::messages;
use crate::output::text::{end_json_line, push_json_string, push_number};
use crate::session::context::Session;
use crate::session::failure::{Failure, Result};
use crate::session::status::{ERROR, UNKNOWN_WORDS};

struct Report {
    job: &'static Job,
    limit: usize,
    is_json: bool,
    has_unknown: bool,
}

pub fn check(session: &Session, mut args: Check) -> Result<ExitCode> {
    let mut report = Report {
        job: Job::open(session, &args.index, &args.flags)?,
        limit: args.limit,
        is_json: session.json(),
        has_unknown: false,
    };
    if args.files.is_empty() {
        args.files.push(PathBuf::from(STANDARD_INPUT));
    }
    let mut has_failed = false;
    for file in &args.files {
        match report.on_file(file) {
            Ok(None) => {}
            Ok(Some(unreadable)) => {
                messages::error(&unreadable.worded(flag_for));
                has_failed = true;
            }
            // Something was printed, so the text did not pass.
            Err(Failure::ClosedPipe) => break,
            Err(failure) => return Err(failure),
        }
    }
    Ok(match (has_failed, report.has_unknown) {
        (true, _) => ExitCode::from(ERROR),
        (_, true) => ExitCode::from(UNKNOWN_WORDS),
        _ => ExitCode::SUCCESS,
    })
}

impl Report {
    /// Returns why the file could not be read to its end, which does not stop the other files.
    fn on_file(&mut self, file: &Path) -> Result<Option<wordlist::Error>> {
        let (job, name) = (self.job, file.to_string_lossy());
        let mut reader = match job.reader(file) {
            Ok(reader) => reader,
            Err(error) => return Ok(Some(error)),
        };
        let mut checker = job.speller.checker();
        loop {
            match reader.next_piece() {
                Ok(Some(piece)) => self.print(&name, job.spelt(checker.push(piece))?)?,
                Ok(None) => break,
                Err(error) => return Ok(Some(error)),
            }
        }
        self.print(&name, job.spelt(checker.finish())?)?;
        warn_of(&reader);
        Ok(None)
    }

    fn print(&mut self, file: &str, unknown: Vec<Unknown>) -> Result {
        let (job, mut out) = (self.job, Vec::new());
        for unknown in &unknown {
            self.has_unknown = true;
            let suggestions = job.spelt(job.speller.suggest_for(unknown, self.limit))?;
            let push = if self.is_json { push_json } else { push_row };
            push(&mut out, file, unknown, &suggestions);
        }
        send(&mut out)
    }
}

fn push_row(out: &mut Vec<u8>, file: &str, unknown: &Unknown, suggestions: &[Suggestion]) {
    out.extend_from_slice(printable(file).as_bytes());
    push_number(out, ":", unknown.line());
    push_number(out, ":", unknown.column());
    for word in [unknown.word()]
        .into_iter()
        .chain(suggestions.iter().map(Suggestion::word))
    {
        out.push(b'\t');
        out.extend_from_slice(printable(word).as_bytes());
    }
    out.push(b'\n');
}

fn push_json(out: &mut Vec<u8>, file: &str, unknown: &Unknown, suggestions: &[Suggestion]) {
    let start = out.len();
    out.extend_from_slice(b"{\"file\":");
    push_json_string(out, file);
    push_number(out, ",\"line\":", unknown.line());
    push_number(out, ",\"column\":", unknown.column());
    push_number(out, ",\"start\":", unknown.range().start);
    push_number(out, ",\"end\":", unknown.range().end);
    out.extend_from_slice(b",\"word\":");
    push_json_string(out, unknown.word());
    out.extend_from_slice(b",\"suggestions\":[");
    for (position, suggestion) in suggestions.iter().enumerate() {
        out.extend_from_slice(if position == 0 {
            b"{\"word\":"
        } else {
            b",{\"word\":"
        });
        push_json_string(out, suggestion.word());
        push_number(out, ",\"distance\":", suggestion.distance());
        push_number(out, ",\"frequency\":", suggestion.frequency());
        push_number(out, ",\"start\":", suggestion.range().start);
        push_number(out, ",\"end\":", suggestion.range().end);
        out.push(b'}');
    }
    out.extend_from_slice(b"]}");
    end_json_line(out, start);
}
