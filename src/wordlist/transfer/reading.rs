//! The reading of lists as their caller follows it: notices, progress, and rows left out.

use std::ops::ControlFlow;

use crate::wordlist::rows::reader::Reader;
use crate::wordlist::rows::row::Row;
use crate::wordlist::transfer::notice::{Notice, NoticeKind, counted};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::Message;

/// Skipped rows beyond this many are counted but not named.
const SKIPS_NAMED: u64 = 10;
const ROWS_PER_REPORT: u64 = 1 << 14;

type OnProgress<'a> = dyn FnMut(&str, u64) -> ControlFlow<()> + 'a;

pub(super) struct Reading<'a> {
    pub(super) skips_invalid: bool,
    pub(super) on_notice: Box<dyn FnMut(&Notice) + 'a>,
    pub(super) on_progress: Box<OnProgress<'a>>,
    pub(super) rows_read: u64,
    pub(super) rows_skipped: u64,
}

impl Reading<'_> {
    pub(super) fn new() -> Self {
        Self {
            skips_invalid: false,
            on_notice: Box::new(|_| {}),
            on_progress: Box::new(|_, _| ControlFlow::Continue(())),
            rows_read: 0,
            rows_skipped: 0,
        }
    }

    pub(super) fn notify(&mut self, kind: NoticeKind, message: impl Into<Message>) {
        (self.on_notice)(&Notice::new(kind, message));
    }

    /// Passes each row of one list to `take`, and says what the list was read as.
    pub(super) fn read_list(
        &mut self,
        mut reader: Reader<'_>,
        take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let outcome = self.read_rows(&mut reader, take);
        // Only now is the encoding certain. After a bad row, a wrong guess may be the cause.
        let (name, form) = (reader.name(), reader.description());
        self.notify(NoticeKind::ListRead, format!("Read {name} as {form}."));
        for warning in reader.warning_messages() {
            let message = Message::from(format!("{name}: ")).then(warning.clone());
            self.notify(NoticeKind::Doubt, message);
        }
        outcome
    }

    /// As `read_list`, for rows that do not count as rows of the import.
    #[cfg(feature = "hunspell")]
    pub(super) fn read_aside(
        &mut self,
        reader: Reader<'_>,
        mut take: impl FnMut(&Row<'_>),
    ) -> Result<(), Error> {
        let rows_before = self.rows_read;
        self.read_list(reader, |row| {
            take(row);
            Ok(())
        })?;
        self.rows_read = rows_before;
        Ok(())
    }

    pub(super) fn finish(&mut self) {
        if self.rows_skipped > 0 {
            let rows = counted(self.rows_skipped, "invalid row");
            self.notify(NoticeKind::SkippedTotal, format!("skipped {rows} in all"));
        }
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
            self.count(taken, reader.name())?;
        }
    }

    /// Counts a row of the list `name` as taken, or as skipped.
    #[inline]
    pub(super) fn count(&mut self, taken: Result<(), Error>, name: &str) -> Result<(), Error> {
        match taken {
            Ok(()) => self.rows_read += 1,
            Err(error) => self.skip(error)?,
        }
        match (self.rows_read + self.rows_skipped).is_multiple_of(ROWS_PER_REPORT) {
            true => self.report(name),
            false => Ok(()),
        }
    }

    /// Gives `error` back, unless it is about a row that may be left out.
    #[cold]
    pub(super) fn skip(&mut self, error: Error) -> Result<(), Error> {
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

    pub(super) fn report(&mut self, name: &str) -> Result<(), Error> {
        match (self.on_progress)(name, self.rows_read) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => {
                Err(Error::new(ErrorKind::Cancelled, "reading was cancelled").in_file(name))
            }
        }
    }
}
