//! Reading the word lists of `import` and `remove --from`.

use std::io;
use std::path::{Path, PathBuf};

use nearword::wordlist::{self, Row};

use crate::args::lists::ListFlags;
use crate::output::messages;
use crate::output::text::{count, printable};
use crate::session::context::Session;
use crate::session::failure::{Failure, Result};

/// Skipped rows beyond this many are counted but not shown.
const SKIPS_SHOWN: u64 = 10;
const ROWS_PER_UPDATE: u64 = 1 << 14;

#[derive(Default)]
pub struct RowCounts {
    pub read: u64,
    pub skipped: u64,
    pub has_payloads: bool,
    /// Whether one of the lists has entries, but none with a frequency other than 1.
    pub lacks_frequencies: bool,
    /// Whether one of the lists has entries, but none with a payload.
    pub lacks_payloads: bool,
}

/// What the rows of one list have held so far.
#[derive(Default)]
struct Contents {
    entries: bool,
    frequencies: bool,
    payloads: bool,
}

/// Passes every row of `files` to `take`, and says on standard error what was read as what.
/// `may_skip` says whether the command accepts `--skip-invalid`.
pub fn read(
    session: &Session,
    files: &[PathBuf],
    flags: &ListFlags,
    may_skip: bool,
    mut take: impl FnMut(&Row<'_>) -> Result<(), wordlist::Error>,
) -> Result<RowCounts> {
    let options = flags.read_options();
    let failure = |error| failure(error, may_skip);
    let mut rows = RowCounts::default();
    for file in files {
        let name = if is_stdin(file) {
            "standard input".into()
        } else {
            file.to_string_lossy()
        };
        let mut reader = match is_stdin(file) {
            true => options.read(&name, io::stdin()),
            false => options.open(file),
        }
        .map_err(failure)?;
        let mut has = Contents::default();
        let outcome = loop {
            let taken = match reader.next_row() {
                Ok(None) => break Ok(()),
                Ok(Some(row)) => take(&row).inspect(|()| {
                    if !row.is_hidden() {
                        has.entries = true;
                        has.frequencies |= row.frequency() != 1;
                        has.payloads |= row.payload().is_some();
                    }
                }),
                Err(error) => Err(error),
            };
            match taken {
                Ok(()) => rows.read += 1,
                Err(error) if flags.skip_invalid && error.is_row_error() => {
                    rows.skipped += 1;
                    if rows.skipped <= SKIPS_SHOWN {
                        messages::warning(&format!("skipped {error}"));
                    }
                }
                Err(error) => break Err(failure(error)),
            }
            if (rows.read + rows.skipped).is_multiple_of(ROWS_PER_UPDATE) {
                session.progress(
                    || format!("reading {}, row", printable(&name)),
                    rows.read,
                    0,
                );
            }
        };
        // Only now is the encoding certain. After a bad row, a wrong guess may be the cause.
        session.note(&format!("Read {name} as {}.", reader.description()));
        for warning in reader.warnings() {
            messages::warning(&format!("{name}: {warning}"));
        }
        outcome?;
        rows.has_payloads |= has.payloads;
        rows.lacks_frequencies |= has.entries && !has.frequencies;
        rows.lacks_payloads |= has.entries && !has.payloads;
    }
    if rows.skipped > 0 {
        messages::warning(&format!(
            "skipped {} in all",
            count(rows.skipped, "invalid row")
        ));
    }
    Ok(rows)
}

pub fn is_stdin(file: &Path) -> bool {
    file == Path::new("-")
}

fn failure(error: wordlist::Error, may_skip: bool) -> Failure {
    if error.is_row_error() {
        let hint = if may_skip {
            "nothing was changed; correct the row, name the list's form with --format, \
             or leave out bad rows with --skip-invalid"
        } else {
            "nothing was changed; correct the row, or name the list's form with --format"
        };
        return Failure::with_hint(error, hint);
    }
    Failure::new(error)
}
