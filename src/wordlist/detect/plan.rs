//! The outcome of detection.

use crate::wordlist::detect::file::File;
use crate::wordlist::parse::form::{ByLine, Form, LineForm};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};

/// A form's answer on seeing a file: a plan, `None` if the file is not its own, or a refusal.
pub(crate) type Verdict = Result<Option<Plan>, Error>;

/// How a file will be read.
pub(crate) struct Plan {
    pub(crate) form: Box<dyn Form>,
    /// What is read as what, for people.
    pub(crate) summary: String,
    /// The bytes of the sample that title and header take.
    pub(crate) skip: usize,
    pub(crate) warnings: Warnings,
    /// Whether a spreadsheet may have made it, and added a row of totals.
    pub(crate) is_table: bool,
}

impl Plan {
    pub(crate) fn new(form: impl Form + 'static, summary: &str) -> Self {
        Self {
            form: Box::new(form),
            summary: summary.to_owned(),
            skip: 0,
            warnings: Warnings::default(),
            is_table: false,
        }
    }

    pub(crate) fn by_line(file: &File<'_>, form: impl LineForm + 'static, summary: &str) -> Self {
        Self::new(ByLine::new(form, file.comments), summary)
    }

    /// For a form that says for itself how many lines its header has, whatever the caller says.
    pub(crate) fn with_own_header(mut self, file: &File<'_>, lines: usize) -> Self {
        self.skip = file.length_of(lines);
        if let Some(given) = file.options.header {
            self.ignore(OptionHint::Header(given), "marks its own header");
        }
        self
    }

    pub(crate) fn without_columns(mut self, file: &File<'_>) -> Self {
        let column_options = [
            OptionHint::WordColumn,
            OptionHint::FrequencyColumn(None),
            OptionHint::PayloadColumn(None),
        ];
        for (option, choice) in column_options.into_iter().zip(file.options.columns()) {
            if choice.is_some_and(|column| *column != Column::None) {
                self.ignore(option, "has no columns");
            }
        }
        self
    }

    fn ignore(&mut self, option: OptionHint, reason: &str) {
        let warning = Message::from(format!("{} {reason}, so ", self.summary));
        self.warnings
            .push(warning.option(option).then(" is ignored"));
    }
}
