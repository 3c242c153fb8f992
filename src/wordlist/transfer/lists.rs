//! Several lists read as one, with bad rows left out on request.

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::PathBuf;

use crate::wordlist::rows::reader::Reader;
use crate::wordlist::rows::row::Row;
use crate::wordlist::transfer::notice::{Notice, NoticeKind, counted};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;

/// Skipped rows beyond this many are counted but not named.
const SKIPS_NAMED: u64 = 10;
const ROWS_PER_REPORT: u64 = 1 << 14;

enum Source<'a> {
    File(PathBuf),
    Stream(String, Box<dyn Read + 'a>),
}

type OnProgress<'a> = dyn FnMut(&str, u64) -> ControlFlow<()> + 'a;

/// The word lists for an [`Import`](crate::wordlist::Import) or a
/// [`Removal`](crate::wordlist::Removal), which read them in the order given.
#[must_use]
pub struct Lists<'a> {
    options: ReadOptions,
    sources: Vec<Source<'a>>,
    pub(super) skips_invalid: bool,
    on_notice: Box<dyn FnMut(&Notice) + 'a>,
    on_progress: Box<OnProgress<'a>>,
    pub(super) rows_read: u64,
    pub(super) rows_skipped: u64,
}

impl<'a> Lists<'a> {
    /// No list yet. The `options` will hold for each.
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            sources: Vec::new(),
            skips_invalid: false,
            on_notice: Box::new(|_| {}),
            on_progress: Box::new(|_, _| ControlFlow::Continue(())),
            rows_read: 0,
            rows_skipped: 0,
        }
    }

    /// Adds a file, to be read as by [`ReadOptions::open`].
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.push(Source::File(path.into()));
        self
    }

    /// Adds a stream, to be read as by [`ReadOptions::read`].
    pub fn stream(mut self, name: &str, input: impl Read + 'a) -> Self {
        self.sources
            .push(Source::Stream(name.to_owned(), Box::new(input)));
        self
    }

    /// Sets whether a [bad row](Error::is_row_error) is left out, with a notice. By default it is
    /// an error.
    pub fn skip_invalid(mut self, skip_invalid: bool) -> Self {
        self.skips_invalid = skip_invalid;
        self
    }

    /// Gives `callback` each note and warning as it arises, in reading and in loading.
    pub fn on_notice(mut self, callback: impl FnMut(&Notice) + 'a) -> Self {
        self.on_notice = Box::new(callback);
        self
    }

    /// Now and then gives `callback` the name of the list being read, and the rows that all lists
    /// have given so far. If it returns `Break`, reading ends with [`ErrorKind::Cancelled`].
    ///
    /// Loading reports to [`OpenOptions::on_progress`](crate::OpenOptions::on_progress) instead.
    pub fn on_progress(mut self, callback: impl FnMut(&str, u64) -> ControlFlow<()> + 'a) -> Self {
        self.on_progress = Box::new(callback);
        self
    }

    pub(super) fn len(&self) -> usize {
        self.sources.len()
    }

    pub(super) fn notify(&mut self, kind: NoticeKind, message: impl Into<Message>) {
        (self.on_notice)(&Notice::new(kind, message));
    }

    /// Passes each row to `take`, with the position of its list.
    pub(super) fn read(
        &mut self,
        mut take: impl FnMut(usize, &Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for (position, source) in std::mem::take(&mut self.sources).into_iter().enumerate() {
            let mut reader = match source {
                Source::File(path) => self.options.open(path),
                Source::Stream(name, input) => self.options.read(&name, input),
            }?;
            let outcome = self.read_rows(&mut reader, |row| take(position, row));
            // Only now is the encoding certain. After a bad row, a wrong guess may be the cause.
            let (name, form) = (reader.name(), reader.description());
            self.notify(NoticeKind::ListRead, format!("Read {name} as {form}."));
            for warning in reader.warning_messages() {
                let message = Message::from(format!("{name}: ")).then(warning.clone());
                self.notify(NoticeKind::Doubt, message);
            }
            outcome?;
        }
        if self.rows_skipped > 0 {
            let rows = counted(self.rows_skipped, "invalid row");
            self.notify(NoticeKind::SkippedTotal, format!("skipped {rows} in all"));
        }
        Ok(())
    }

    fn read_rows(
        &mut self,
        reader: &mut Reader<'_>,
        mut take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        // Running text gives no row before all of it is counted, which may take long.
        loop {
            match reader.count_some_text() {
                Ok(false) => break,
                Ok(true) => {}
                Err(error) => self.skip(error)?,
            }
            self.report(reader.name())?;
        }
        loop {
            let taken = match reader.next_row() {
                Ok(None) => return Ok(()),
                Ok(Some(row)) => take(&row),
                Err(error) => Err(error),
            };
            match taken {
                Ok(()) => self.rows_read += 1,
                Err(error) => self.skip(error)?,
            }
            if (self.rows_read + self.rows_skipped).is_multiple_of(ROWS_PER_REPORT) {
                self.report(reader.name())?;
            }
        }
    }

    /// Gives `error` back, unless it is about a row that may be left out.
    #[cold]
    fn skip(&mut self, error: Error) -> Result<(), Error> {
        if !self.skips_invalid || !error.is_row_error() {
            return Err(error);
        }
        self.rows_skipped += 1;
        if self.rows_skipped <= SKIPS_NAMED {
            self.notify(
                NoticeKind::RowSkipped,
                Message::from("skipped ").then(error.message()),
            );
        }
        Ok(())
    }

    fn report(&mut self, name: &str) -> Result<(), Error> {
        match (self.on_progress)(name, self.rows_read) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => {
                Err(Error::new(ErrorKind::Cancelled, "reading was cancelled").in_file(name))
            }
        }
    }
}

impl fmt::Debug for Lists<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lists")
            .field("options", &self.options)
            .field("skip_invalid", &self.skips_invalid)
            .finish_non_exhaustive()
    }
}
