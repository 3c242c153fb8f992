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

const STANDARD_INPUT: &str = "standard input";

pub fn of<'a>(session: &'a Session, files: &[PathBuf], flags: &ListFlags) -> Lists<'a> {
    let mut lists = Lists::new(flags.read_options())
        .skip_invalid(flags.skip_invalid)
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
        lists = match flags.hunspell(file) {
            _ if is_standard_input(file) => lists.stream(STANDARD_INPUT, io::stdin()),
            // `de_DE.*` names both files of one dictionary.
            _ if is_affix_file(file, files) => lists,
            Some(dictionary) => lists.hunspell(dictionary),
            None => lists.file(file),
        };
    }
    lists
}

fn is_standard_input(file: &Path) -> bool {
    file == Path::new("-")
}

/// Whether `file` is the `.aff` file of a `.dic` file among `files`.
fn is_affix_file(file: &Path, files: &[PathBuf]) -> bool {
    let ends_in =
        |file: &Path, end| (file.extension()).is_some_and(|it| it.eq_ignore_ascii_case(end));
    let is_its_dic =
        |it: &PathBuf| ends_in(it, "dic") && it.with_extension("") == file.with_extension("");
    ends_in(file, "aff") && files.iter().any(is_its_dic)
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
