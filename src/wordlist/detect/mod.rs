//! Decides a file's form from its sample. The forms that mark themselves are tried first.

mod columns;
mod grid;
mod spaced;

use self::{grid::Grid, spaced::Fit};
use super::{
    Column, Error, ErrorKind, Format, ReadOptions,
    cells::{Dialect, Quotes},
    count,
    error::excerpt,
    form::{Form, Plain, Plan},
    json::JsonLines,
    lines::{Sample, SampleLine, trim},
    table::Table,
    writer::HIDDEN,
};

const ASPELL_HEADER: &str = "personal_ws-";

pub(super) fn plan(sample: Sample<'_>, name: &str, options: &ReadOptions) -> Result<Plan, Error> {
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

struct File<'a> {
    sample: Sample<'a>,
    lines: Vec<SampleLine<'a>>,
    extension: &'a str,
    options: &'a ReadOptions,
}

impl<'a> File<'a> {
    fn first(&self) -> &'a str {
        self.lines.first().map_or("", |line| trim(line.text))
    }

    /// The bytes of the sample that its first `count` lines take.
    fn length_of(&self, count: usize) -> usize {
        self.lines[..count]
            .last()
            .map_or(0, |line| line.offset + line.text.len())
    }

    fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        let passed = self
            .lines
            .iter()
            .filter(|line| test(trim(line.text)))
            .count();
        passed as f64 / self.lines.len().max(1) as f64
    }

    fn ambiguous(&self, line: &SampleLine<'_>, cause: &str) -> Error {
        Error::new(
            ErrorKind::Ambiguous,
            format!("{} {cause}", excerpt(trim(line.text))),
        )
        .at_line(self.sample.line_at(line.offset))
    }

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

    /// `word<TAB>frequency[<TAB>payload]` on every line, with nothing left to decide.
    fn export(&self) -> Option<Plan> {
        let is_exported = |line: &SampleLine<'_>| {
            let is_bare =
                |cell: &str| !cell.is_empty() && trim(cell) == cell && !cell.starts_with('"');
            let mut cells = line.text.split('\t');
            cells.next().is_some_and(is_bare)
                && cells
                    .next()
                    .is_some_and(|cell| cell == HIDDEN || count::is_digits(cell))
                && cells.next().is_none_or(is_bare)
                && cells.next().is_none()
        };
        if self.options.columns() != [None; 3]
            || self.options.header == Some(true)
            || !self.lines.iter().all(is_exported)
        {
            return None;
        }
        let has_quotes = self.sample.text.contains('"');
        let quotes = if has_quotes {
            Quotes::Literal
        } else {
            Quotes::WhereNeeded
        };
        let table = Table::new(Dialect {
            delimiter: b'\t',
            quotes,
        });
        let mut plan = Plan::new(
            Form::Table(table),
            "TSV: words in column 1, frequencies in column 2",
        );
        if self.share(|line| line.split('\t').count() == 3) > 0.0 {
            plan.summary += ", payloads in column 3";
        }
        Some(plan)
    }

    fn plain_list(&self, is_guess: bool) -> Plan {
        let mut plan = Plan::new(Form::Plain(Plain::new(is_guess)), "a plain list");
        if self.options.header == Some(true) {
            self.skip_header(&mut plan);
        }
        plan
    }

    fn skip_header(&self, plan: &mut Plan) {
        plan.skip = self.length_of(1);
        plan.summary += &format!("; header {} skipped", excerpt(self.first()));
    }

    fn tsv(&self) -> Result<Plan, Error> {
        Grid::new(self.sample, b'\t', self.options)
            .with_lone_header(self.options)
            .plan(self.options)
    }

    /// The sample split at the delimiter that makes the most sense of it.
    fn best_csv(&self) -> Grid<'a> {
        let grid = |delimiter| Grid::new(self.sample, delimiter, self.options);
        let merit = |g: &Grid<'_>| (g.has_named_header(), g.counted_share(), g.split_share());
        let is_present = |&delimiter: &u8| self.sample.text.contains(char::from(delimiter));
        // A tie goes to the earlier, because commas also occur in numbers and names.
        let grids = [b';', b'|', b','].into_iter().filter(is_present).map(grid);
        let best = grids.reduce(|best, next| {
            if merit(&next) > merit(&best) {
                next
            } else {
                best
            }
        });
        best.unwrap_or_else(|| grid(b','))
    }

    fn json_lines(&self) -> Result<Plan, Error> {
        self.refuse_documents()?;
        let lines = self.lines.iter().map(|line| trim(line.text));
        Ok(Plan::new(
            Form::JsonLines(JsonLines::new(self.options, lines)?),
            "JSON Lines",
        ))
    }

    /// Refuses text whose lines would pass for words but are markup.
    fn refuse_documents(&self) -> Result<(), Error> {
        let first = self.first();
        let start: String = self
            .sample
            .text
            .chars()
            .filter(|c| !c.is_whitespace())
            .take(16)
            .collect();
        let starts = |marks: &[&str]| {
            marks
                .iter()
                .any(|m| start.to_ascii_lowercase().starts_with(m))
        };
        let cause = if starts(&["[{\"", "[\"", "[[\""]) || (first == "{" && starts(&["{\""])) {
            "this is one JSON document; JSON Lines, with one object a line, is needed"
        } else if starts(&["<?xml", "<!doctype", "<html", "{\\rtf", "%pdf-", "```"]) {
            "this is a formatted document, not a word list; save it as plain text"
        } else if first.starts_with("personal_repl-") {
            "this is aspell's list of replacements; its word list ends in .pws"
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::NotAWordList, cause))
    }

    fn aspell(&self) -> Plan {
        let skip = self.length_of(self.first().starts_with(ASPELL_HEADER).into());
        Plan {
            skip,
            ..Plan::new(Form::Plain(Plain::new(false)), "an aspell personal list")
        }
    }

    /// The number of words that a Hunspell dictionary announces on its first line.
    fn announced_words(&self) -> Option<usize> {
        self.first().split(['\t', '#']).next()?.trim().parse().ok()
    }

    /// A plain list can start with a number too, so the rest of the file has to agree.
    fn is_hunspell(&self) -> bool {
        let Some(announced) = self.announced_words() else {
            return false;
        };
        let words = self.lines.len() - 1;
        let is_about_right =
            announced >= words / 2 && (!self.sample.is_whole_file || announced / 2 <= words);
        let flagged = self.share(|line| {
            let entry = line.split('\t').next().unwrap_or_default();
            entry.contains('/') && !entry.contains("//")
        });
        if self.extension == "dic" {
            is_about_right || flagged > 0.1
        } else {
            let is_alone = !self.first().contains('\t');
            is_alone
                && (flagged > 0.4
                    || flagged > 0.1 && is_about_right
                    || flagged > 0.0 && announced == words)
        }
    }

    fn hunspell(&self) -> Plan {
        let mut plan = Plan::new(Form::Hunspell, "a Hunspell dictionary");
        plan.skip = self.length_of(self.announced_words().is_some().into());
        let warning = "flags are stripped and affixes are not expanded, so only stems are read; \
                       Hunspell's unmunch lists every form";
        plan.warnings.push(warning.to_owned());
        plan
    }
}
