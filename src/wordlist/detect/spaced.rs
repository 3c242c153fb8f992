//! Tells a list with a space between word and count from a plain list of phrases.

use ahash::AHashSet;

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::grid::Grid;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::forms::counted::{Counted, split_first, split_last};
use crate::wordlist::forms::form::Form;
use crate::wordlist::forms::plain::Plain;
use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, names};
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

/// How well the rows fit a word with a count on one side.
pub(super) struct Fit<'a> {
    pub(super) share: f64,
    pairs: Vec<(&'a str, &'a str)>,
    misfit: Option<SampleLine<'a>>,
}

impl<'a> Fit<'a> {
    pub(super) fn new(rows: &[SampleLine<'a>], count_is_first: bool) -> Self {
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

    /// Whether most words hold a delimiter of CSV.
    pub(super) fn has_delimited_words(&self) -> bool {
        let delimited = self
            .pairs
            .iter()
            .filter(|(word, _)| word.contains([',', ';', '|']));
        delimited.count() * 2 > self.pairs.len()
    }

    fn repeated_word(&self) -> Option<&'a str> {
        let mut seen = AHashSet::new();
        self.pairs
            .iter()
            .map(|&(word, _)| word)
            .find(|&word| !seen.insert(word))
    }

    /// Whether a few words recur with ever new numbers: `Room 1`, `Room 2` and so on.
    fn is_series(&self) -> bool {
        let words: AHashSet<_> = self.pairs.iter().map(|(word, _)| word).collect();
        let pairs: AHashSet<_> = self.pairs.iter().collect();
        self.pairs.len() >= 8 && words.len() * 4 <= pairs.len() && pairs.len() == self.pairs.len()
    }
}

impl<'a> File<'a> {
    /// False if the rows without a tab have counts too, so that a tab is just another space.
    pub(super) fn tabs_are_columns(&self, rows: &[SampleLine<'a>]) -> Result<bool, Error> {
        let is_tabbed = |row: &SampleLine<'_>| trim(row.text).contains('\t');
        let untabbed: Vec<_> = rows.iter().copied().filter(|row| !is_tabbed(row)).collect();
        let is_counted = |&count_is_first: &bool| {
            Fit::new(&untabbed, count_is_first).share > 0.5
                && Fit::new(rows, count_is_first).share > 0.5
        };
        let Some(count_is_first) = [false, true].into_iter().find(is_counted) else {
            return Ok(true);
        };
        let grid = Grid::new(self.sample, b'\t', self.options);
        if grid
            .headings()
            .is_some_and(|headings| headings.filled() > 1)
        {
            return Ok(true);
        }
        match &untabbed[..] {
            _ if !Fit::new(&untabbed, count_is_first).has_names() => Ok(false),
            [top, ..] if untabbed.len() * 2 > rows.len() => {
                let cause = Message::from("has no tab, but other rows do; pass ")
                    .format(Format::WordCount)
                    .then(" or tsv");
                Err(self.ambiguous(top, cause))
            }
            _ => Ok(true),
        }
    }

    /// How many lines precede the rows of a counted list: up to a header, or else comments.
    pub(super) fn preamble_of_counted(&self) -> usize {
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
        let header = self.lines.iter().take(4).position(is_header);
        match header.filter(|_| self.options.header.is_none()) {
            _ if self.options.header == Some(true) => 1,
            Some(header) if !self.lines[..header].iter().skip(1).any(has_count) => header + 1,
            _ => self
                .lines
                .iter()
                .take_while(|l| l.text.starts_with("# ") && !has_count(l))
                .count(),
        }
    }

    pub(super) fn counted(&self, count_is_first: bool) -> Plan {
        let preamble = self.preamble_of_counted();
        let rows = &self.lines[preamble..];
        let mut warnings = Warnings::default();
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
            form: Form::Counted(counted.ignoring_counts(self.options.ignores_counts())),
            summary,
            skip,
            warnings,
        }
    }

    pub(super) fn counted_or_plain(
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
            (first, Format::CountWord)
        } else {
            (last, Format::WordCount)
        };
        let Some(top) = rows.first().filter(|_| fit.share > 0.5) else {
            return self.plain(fit, csv);
        };
        if count_is_first && is_uniq {
            return Ok(self.counted(true));
        }
        let undecided = |line, doubt: &str| {
            let cause = Message::from(format!("{doubt}; pass "))
                .format(format)
                .then(" if they are counts, or else ")
                .format(Format::Plain);
            Err(self.ambiguous(line, cause))
        };
        if first.share == last.share && !last.pairs.iter().any(|(word, _)| count::is_number(word)) {
            let cause =
                Message::from("has a number at each end, like the other rows; choose with ")
                    .format(Format::WordCount)
                    .then(", count-word or plain");
            return Err(self.ambiguous(top, cause));
        }
        let has_small_numbers = fit.pairs.iter().all(|(_, count)| count.len() <= 4);
        let misfits = rows.len() - fit.pairs.len();
        if fit.share < 0.75 && misfits > 1 && has_small_numbers && fit.has_names() {
            return self.plain(fit, csv);
        }
        if let Some(misfit) = fit.misfit.filter(|_| fit.share < 0.9 && fit.has_names()) {
            return undecided(&misfit, "has no number, but most rows do");
        }
        if fit.is_series() {
            return undecided(top, "recurs with other numbers");
        }
        let mut plan = self.counted(count_is_first);
        if let Some(word) = fit.repeated_word() {
            let warning = format!(
                "{} is on several rows, whose numbers are added up as counts; \
                 if they are part of the words, pass ",
                excerpt(word)
            );
            plan.warnings
                .push(Message::from(warning).format(Format::Plain));
        }
        if let Some((word, count)) = fit.pairs.first()
            && fit.has_names()
            && plan.warnings.is_empty()
            && (has_small_numbers || csv.counted_share() == 1.0)
        {
            let warning = format!(
                "{count} is read as the count of {}; if it is not one, pass ",
                excerpt(word)
            );
            plan.warnings
                .push(Message::from(warning).format(Format::Plain).then(" or csv"));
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
            let cause = Message::from("may be one phrase or several columns; pass ")
                .format(Format::Plain)
                .then(", ")
                .option(OptionHint::WordColumn)
                .then(", or ")
                .option(OptionHint::Header(true))
                .then(" if it names the columns");
            return Err(self.ambiguous(top, cause));
        }
        let mut plan = self.plain_list(true);
        let seeks_header = self.options.header.is_none();
        let first = self.first();
        if first.strip_prefix("#LID ").is_some_and(count::is_digits) {
            plan.skip = self.length_of(1);
            plan.summary += "; Word's language line skipped";
        } else if seeks_header && self.extension == "csv" && names::has_role(first, Role::Word) {
            self.skip_header(&mut plan);
        } else if seeks_header
            && (first.starts_with("# ")
                || ["word", "words"].iter().any(|w| names::are_equal(w, first)))
        {
            let warning = format!(
                "the first line, {}, is read as a word; if it is a header, pass ",
                excerpt(first)
            );
            plan.warnings
                .push(Message::from(warning).option(OptionHint::Header(true)));
        }
        if fit.share.max(csv.counted_share()) >= 0.4 {
            let warning = "only some rows have a number, so it is read as part of the word";
            plan.warnings.push(warning);
        }
        Ok(plan)
    }

    pub(super) fn plain_list(&self, is_guess: bool) -> Plan {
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
}
