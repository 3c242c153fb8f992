//! The word lists of `import` and `remove --from`, with their notices and errors in our words.

use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use nearword::wordlist::{self, Lists, printable};

use crate::args::hints::flag_for;
use crate::args::lists::ListFlags;
use crate::output::messages;
use crate::session::context::Session;
use crate::session::failure::Failure;

pub fn of<'a>(session: &'a Session, files: &[PathBuf], flags: &ListFlags) -> Lists<'a> {
    let lists = Lists::new(flags.read_options())
        .skip_invalid(flags.skip_invalid)
        .on_notice(|notice| match notice.is_warning() {
            true => messages::warning(&notice.worded(flag_for)),
            false => session.note(&notice.worded(flag_for)),
        })
        .on_progress(|name, rows| {
            session.progress(|| format!("reading {}, row", printable(name)), rows, 0);
            ControlFlow::Continue(())
        });
    files
        .iter()
        .fold(lists, |lists, file| match file == Path::new("-") {
            true => lists.stream("standard input", io::stdin()),
            false => lists.file(file),
        })
}

/// `may_skip` says whether the command accepts `--skip-invalid`.
pub fn failure(error: &wordlist::Error, may_skip: bool) -> Failure {
    let message = error.worded(flag_for);
    let hint = match (error.is_row_error(), may_skip) {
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
