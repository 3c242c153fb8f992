//! The word lists of `import` and `remove --from`, with their notices and errors in our words.

use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use nearword::wordlist::{self, ErrorKind, Lists, printable};

use crate::args::hints::flag_for;
use crate::args::lists::ListFlags;
use crate::output::messages;
use crate::session::context::Session;
use crate::session::failure::Failure;

const STANDARD_INPUT: &str = "standard input";

pub fn of<'a>(session: &'a Session, files: &[PathBuf], flags: &ListFlags) -> Lists<'a> {
    let mut lists = Lists::new(flags.read_options())
        .skip_invalid(flags.skip_invalid)
        .stems(flags.stems)
        .max_forms(flags.max_forms)
        .on_notice(|notice| match notice.is_warning() {
            true => messages::warning(&notice.worded(flag_for)),
            false => session.note(&notice.worded(flag_for)),
        })
        .on_progress(|name, rows| {
            session.progress(|| format!("reading {}, row", printable(name)), rows, 0);
            ControlFlow::Continue(())
        });
    for file in &flags.frequencies {
        lists = match is_standard_input(file) {
            true => lists.frequencies_stream(STANDARD_INPUT, io::stdin()),
            false => lists.frequencies(file),
        };
    }
    for file in files {
        lists = match is_standard_input(file) {
            true => lists.stream(STANDARD_INPUT, io::stdin()),
            false => lists.file_with_affixes(file),
        };
    }
    lists
}

fn is_standard_input(file: &Path) -> bool {
    file == Path::new("-")
}

/// `may_skip` says whether the command accepts `--skip-invalid`.
pub fn failure(error: &wordlist::Error, may_skip: bool) -> Failure {
    let message = error.worded(flag_for);
    let hint = match (error.is_row_error(), may_skip) {
        _ if error.kind() == ErrorKind::InvalidAffixes => {
            "nothing was changed; correct the .aff file, or do without it with --stems"
        }
        (false, _) => return Failure::new(message),
        (true, true) => {
            "nothing was changed; correct the row, name the list's form with --format, \
             or leave out bad rows with --skip-invalid"
        }
        (true, false) => {
            "nothing was changed; correct the row, or name the list's form with --format"
        }
    };
    Failure::with_hint(message, hint)
}
