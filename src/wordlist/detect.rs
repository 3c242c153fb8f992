//! Decides a file's form from its sample. The forms that mark themselves are tried first.

use ahash::AHashSet;

use super::{
    Column, Error, ErrorKind, Format, ReadOptions,
    cells::{Dialect, Quotes},
    columns::Grid,
    count,
    counted::{Counted, split_first, split_last},
    error::excerpt,
    form::{Form, Plain, Plan},
    json::JsonLines,
    lines::{Sample, SampleLine, trim},
    names::{self, Role},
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
    match options.format {
        Format::Text => Ok(Plan::new(Form::Text(Default::default()), "running text")),
        _ if file.lines.is_empty() => {
            Ok(Plan::new(Form::Plain(Plain::new(false)), "an empty list"))
        }
        Format::Auto => file.detect(),
        Format::Plain => Ok(Plan::new(Form::Plain(Plain::new(false)), "a plain list")),
        Format::WordCount => Ok(file.counted(false)),
        Format::CountWord => Ok(file.counted(true)),
        Format::Tsv => file.export().map_or_else(|| file.tsv(), Ok),
        Format::Csv => file.best_csv().with_lone_header().plan(options),
        Format::JsonLines => file.json_lines(),
        Format::Aspell => Ok(file.aspell()),
        Format::Hunspell => Ok(file.hunspell()),
    }
}

struct File<'a> {
    sample: Sample<'a>,
    lines: Vec<SampleLine<'a>>,
    extension: &'a str,
    options: &'a ReadOptions,
}

/// How well the rows fit a word with a count on one side.
struct Fit<'a> {
    share: f64,
    pairs: Vec<(&'a str, &'a str)>,
    misfit: Option<SampleLine<'a>>,
}

impl<'a> Fit<'a> {
    fn new(rows: &[SampleLine<'a>], count_is_first: bool) -> Self {
        let split = if count_is_first {
            split_first
        } else {
            split_last
        };
        let (mut pairs, mut misfit, mut blanks) = (Vec::new(), None, 0);
        for row in rows {
            let line = trim(row.text);
            // `Agent 007` has no count, but `the 1 007` may.
            let is_count = |&(word, count): &(&str, &str)| {
                let is_padded =
                    count.starts_with('0') && count.len() > 1 && count::is_digits(count);
                count::is_number(count)
                    && (!is_padded || word.ends_with(|c: char| c.is_ascii_digit()))
            };
            match split(line).filter(is_count) {
                Some(pair) => pairs.push(pair),
                None if count_is_first && row.text.starts_with(' ') && count::is_digits(line) => {
                    blanks += 1;
                }
                None => misfit = misfit.or(Some(*row)),
            }
        }
        Self {
            share: pairs.len() as f64 / (rows.len() - blanks).max(1) as f64,
            pairs,
            misfit,
        }
    }

    /// Whether most words are capitalised, as those of `Route 66` and `10 Downing Street` are.
    fn has_names(&self) -> bool {
        let names = self
            .pairs
            .iter()
            .filter(|(word, _)| word.starts_with(char::is_uppercase));
        names.count() * 2 > self.pairs.len()
    }

    /// Whether a few words recur with ever new numbers: `Room 1`, `Room 2` and so on.
    fn is_series(&self) -> bool {
        let words: AHashSet<_> = self.pairs.iter().map(|(word, _)| word).collect();
        let pairs: AHashSet<_> = self.pairs.iter().collect();
        self.pairs.len() >= 8 && words.len() * 4 <= pairs.len() && pairs.len() == self.pairs.len()
    }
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
        let first = self.first();
        let is_object = |line: &str| {
            line.strip_prefix('{')
                .is_some_and(|rest| rest.trim_start().starts_with('"'))
        };
        if is_object(first) || self.share(is_object) >= 0.5 {
            return self.json_lines();
        }
        self.refuse_documents()?;
        if first.starts_with(ASPELL_HEADER) {
            return Ok(self.aspell());
        }
        if self.is_hunspell() {
            return Ok(self.hunspell());
        }
        let csv = self.best_csv();
        let tabbed = self.share(|line| line.contains('\t'));
        if tabbed <= 0.5 && csv.has_named_header() {
            return csv.plan(self.options);
        }
        let rows = &self.lines[self.preamble_of_counted()..];
        let (last, first) = (Fit::new(rows, false), Fit::new(rows, true));
        let is_spreadsheet = self.extension == "csv" || self.options.picks_columns();
        // In `the 1,234` the comma splits nothing, but in `the, 1234` it does.
        let is_comma_spaced = last
            .pairs
            .iter()
            .all(|(word, _)| word.ends_with([',', ';', '|']));
        let spaced = if is_spreadsheet || is_comma_spaced {
            0.0
        } else {
            last.share
        };
        let spaced = if is_spreadsheet {
            spaced
        } else {
            spaced.max(first.share)
        };
        if tabbed <= 0.5 && csv.counted_share() > spaced.max(0.5) {
            return csv.plan(self.options);
        }
        let mixes_gaps = tabbed < 1.0 && last.share == 1.0 && !is_spreadsheet;
        if tabbed > 0.5 && !mixes_gaps
            || tabbed > 0.0 && spaced <= 0.5
            || self.extension == "tsv" && spaced <= 0.5 && csv.split_share() < 1.0
        {
            return self.tsv();
        }
        if self.options.picks_columns()
            || csv.is_one_dressed_column()
            || self.extension == "csv"
                && (csv.split_share() == 0.0 && last.share < 1.0
                    || csv.counted_share() > 0.0
                    || csv.split_share() > 0.5)
        {
            return csv.with_lone_header().plan(self.options);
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
        if self.options.columns() != [None; 3] || !self.lines.iter().all(is_exported) {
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

    fn tsv(&self) -> Result<Plan, Error> {
        Grid::new(self.sample, b'\t', self.options)
            .with_lone_header()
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
        } else if starts(&["<?xml", "<!doctype", "<html", "{\\rtf", "%pdf-"]) {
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

    /// How many lines precede the rows of a counted list: up to a header, or else comments.
    fn preamble_of_counted(&self) -> usize {
        let has_count = |line: &SampleLine<'_>| {
            let line = trim(line.text);
            [split_last(line), split_first(line)]
                .iter()
                .flatten()
                .any(|(_, c)| count::is_number(c))
        };
        let is_header = |line: &SampleLine<'_>| {
            split_last(trim(line.text)).is_some_and(|(left, right)| {
                [(left, right), (right, left)].iter().any(|(word, count)| {
                    names::has_role(word, Role::Word) && names::has_role(count, Role::Frequency)
                })
            })
        };
        match self.lines.iter().take(4).position(is_header) {
            Some(header) if !self.lines[..header].iter().skip(1).any(has_count) => header + 1,
            _ => self
                .lines
                .iter()
                .take_while(|l| l.text.starts_with("# ") && !has_count(l))
                .count(),
        }
    }

    fn counted(&self, count_is_first: bool) -> Plan {
        let preamble = self.preamble_of_counted();
        let rows = &self.lines[preamble..];
        let mut warnings = Vec::new();
        let (counted, mut summary) = if count_is_first {
            (
                Counted::count_first(rows),
                "a count and a word on each line".to_owned(),
            )
        } else {
            let is_chosen = self.options.format == Format::WordCount;
            let counted = Counted::count_last(rows, is_chosen, &mut warnings);
            (counted, "a word and a count on each line".to_owned())
        };
        let skip = self.length_of(preamble);
        if preamble > 0 {
            summary += &format!("; header up to line {}", self.sample.line_at(skip));
        }
        Plan {
            form: Form::Counted(counted),
            summary,
            skip,
            warnings,
        }
    }

    fn counted_or_plain(
        &self,
        rows: &[SampleLine<'a>],
        last: &Fit<'_>,
        first: &Fit<'_>,
        csv: &Grid<'_>,
    ) -> Result<Plan, Error> {
        // `uniq -c` aligns its counts on the right, in 7 columns or, on BSD, in 4.
        let is_aligned = |row: &SampleLine<'_>| {
            let indent = row.text.len() - row.text.trim_start_matches(' ').len();
            let digits = row.text[indent..]
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count();
            digits > 0 && (digits > 4 || matches!(indent + digits, 4 | 7))
        };
        let is_uniq =
            rows.iter().any(|row| row.text.starts_with(' ')) && rows.iter().all(is_aligned);
        let count_is_first = first.share > last.share || (is_uniq && first.share == last.share);
        let (fit, format) = if count_is_first {
            (first, "count-word")
        } else {
            (last, "word-count")
        };
        let Some(top) = rows.first().filter(|_| fit.share > 0.5) else {
            return self.plain(fit, csv);
        };
        if count_is_first && is_uniq {
            return Ok(self.counted(true));
        }
        let choose = format!("pass --format {format} if they are counts, or else --format plain");
        if first.share == last.share && !last.pairs.iter().any(|(word, _)| count::is_number(word)) {
            let cause = "has a number at each end, like the other rows; \
                         choose with --format word-count, count-word or plain";
            return Err(self.ambiguous(top, cause));
        }
        if let Some(misfit) = fit.misfit.filter(|_| fit.share < 0.9 && fit.has_names()) {
            return Err(self.ambiguous(
                &misfit,
                &format!("has no number, but most rows do; {choose}"),
            ));
        }
        if fit.is_series() {
            return Err(self.ambiguous(top, &format!("recurs with other numbers; {choose}")));
        }
        let mut plan = self.counted(count_is_first);
        if let Some((word, count)) = fit.pairs.first()
            && fit.has_names()
            && fit.pairs.iter().all(|(_, count)| count.len() <= 4)
        {
            plan.warnings.push(format!(
                "{count} is read as the count of {}; if it is part of the name, pass --format plain",
                excerpt(word)
            ));
        }
        Ok(plan)
    }

    fn plain(&self, fit: &Fit<'_>, csv: &Grid<'_>) -> Result<Plan, Error> {
        // People put a space after a comma, and programs do not.
        let is_tight = |line: &str| {
            line.match_indices([',', ';'])
                .any(|(at, _)| line[at + 1..].starts_with(char::is_alphabetic))
        };
        if let [top, _, ..] = &self.lines[..]
            && csv.split_share() == 1.0
            && self.share(is_tight) == 1.0
        {
            let cause =
                "may be one phrase or several columns; pass --format plain or --word-column";
            return Err(self.ambiguous(top, cause));
        }
        let mut plan = Plan::new(Form::Plain(Plain::new(true)), "a plain list");
        let first = self.first();
        if first.strip_prefix("#LID ").is_some_and(count::is_digits) {
            plan.skip = self.length_of(1);
            plan.summary += "; Word's language line skipped";
        } else if first.starts_with("# ")
            || ["word", "words"].iter().any(|w| names::are_equal(w, first))
        {
            plan.warnings.push(format!(
                "the first line, {}, is read as a word",
                excerpt(first)
            ));
        }
        if fit.share.max(csv.counted_share()) >= 0.4 {
            let warning = "only some rows have a number, so it is read as part of the word";
            plan.warnings.push(warning.to_owned());
        }
        Ok(plan)
    }
}
