//! The order in which the forms are tried. Those that mark themselves come first.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::marked::ASPELL_HEADER;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::detect::spaced::Fit;
use crate::wordlist::forms::form::Form;
use crate::wordlist::forms::plain::Plain;
use crate::wordlist::input::lines::Sample;
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::options::ReadOptions;

pub(crate) fn plan(sample: Sample<'_>, name: &str, options: &ReadOptions) -> Result<Plan, Error> {
    let name = name.to_ascii_lowercase();
    let extension = name
        .trim_end_matches(".gz")
        .rsplit_once('.')
        .map_or("", |(_, end)| end);
    let file = File {
        sample,
        lines: sample.lines(),
        extension,
        options,
    };
    let has_columns = [Format::Auto, Format::Tsv, Format::Csv, Format::JsonLines];
    if options.word_column == Some(Column::None) {
        return Err(Error::new(
            ErrorKind::InvalidOption,
            "the word column cannot be none",
        ));
    }
    if options.picks_columns() && !has_columns.contains(&options.format) {
        let cause = format!(
            "the format {} has no columns to choose from",
            options.format
        );
        return Err(Error::new(ErrorKind::InvalidOption, cause));
    }
    let plan = match options.format {
        Format::Text => Ok(Plan::new(Form::Text(Default::default()), "running text")),
        _ if file.lines.is_empty() => {
            Ok(Plan::new(Form::Plain(Plain::new(false)), "an empty list"))
        }
        Format::Auto => file.detect(),
        Format::Plain => Ok(file.plain_list(false)),
        Format::WordCount => Ok(file.counted(false)),
        Format::CountWord => Ok(file.counted(true)),
        Format::Tsv => file.export().map_or_else(|| file.tsv(), Ok),
        Format::Csv => file.best_csv().with_lone_header(options).plan(options),
        Format::JsonLines => file.json_lines(),
        Format::Aspell => Ok(file.aspell()),
        Format::Hunspell => Ok(file.hunspell()),
    }?;
    if options.header == Some(true) && matches!(plan.form, Form::JsonLines(_) | Form::Text(_)) {
        let cause = format!("{} has no header", plan.summary);
        return Err(Error::new(ErrorKind::InvalidOption, cause));
    }
    Ok(plan)
}

impl File<'_> {
    fn detect(&self) -> Result<Plan, Error> {
        // An export's words can imitate every other form, so it goes first.
        if let Some(plan) = self.export() {
            return Ok(plan);
        }
        let top = self.first();
        let is_object = |line: &str| {
            line.strip_prefix('{')
                .is_some_and(|rest| rest.trim_start().starts_with('"'))
        };
        if is_object(top) || self.share(is_object) >= 0.5 {
            return self.json_lines();
        }
        self.refuse_documents()?;
        if top.starts_with(ASPELL_HEADER) {
            return Ok(self.aspell());
        }
        if self.is_hunspell() {
            return Ok(self.hunspell());
        }
        let csv = self.best_csv();
        let tabbed = self.share(|line| line.contains('\t'));
        let has_declared_columns = self.options.header == Some(true)
            && csv.headings().is_some_and(|headings| headings.filled() > 1)
            && csv.split_share() > 0.5;
        if tabbed <= 0.5 && (csv.has_named_header() || has_declared_columns) {
            return csv.plan(self.options);
        }
        let rows = &self.lines[self.preamble_of_counted()..];
        let (last, first) = (Fit::new(rows, false), Fit::new(rows, true));
        let is_table = self.extension == "csv" || self.options.picks_columns();
        // The comma in `the 1,234` splits nothing, but those in `Rome,5,IT 7` do.
        let spaced = match (is_table, last.has_delimited_words()) {
            (true, _) => 0.0,
            (false, true) => first.share,
            (false, false) => first.share.max(last.share),
        };
        if tabbed <= 0.5 && csv.counted_share() > spaced.max(0.5) {
            return csv.plan(self.options);
        }
        if tabbed > 0.0 && (is_table || self.tabs_are_columns(rows)?) {
            return self.tsv();
        }
        // A file's name counts only if its rows do not say otherwise.
        let is_one_column = spaced <= 0.5 && last.share < 1.0;
        let is_csv = self.extension == "csv"
            && (csv.counted_share() > 0.0
                || csv.split_share() > 0.5
                || (csv.split_share() == 0.0 && is_one_column));
        if is_csv || self.options.picks_columns() || csv.is_one_dressed_column() {
            return csv.with_lone_header(self.options).plan(self.options);
        }
        if self.extension == "tsv" && is_one_column {
            return self.tsv();
        }
        self.counted_or_plain(rows, &last, &first, &csv)
    }
}
