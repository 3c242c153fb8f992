//! Finds the delimiter of a table, and knows an export at sight.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::grid::Grid;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::forms::form::Form;
use crate::wordlist::forms::table::Table;
use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::cells::{Dialect, Quotes};
use crate::wordlist::syntax::count;
use crate::wordlist::syntax::count::HIDDEN;
use crate::wordlist::types::error::Error;

impl<'a> File<'a> {
    /// `word<TAB>frequency[<TAB>payload]` on every line, with nothing left to decide.
    pub(super) fn export(&self) -> Option<Plan> {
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

    pub(super) fn tsv(&self) -> Result<Plan, Error> {
        Grid::new(self.sample, b'\t', self.options)
            .with_lone_header(self.options)
            .plan(self.options)
    }

    /// The sample split at the delimiter that makes the most sense of it.
    pub(super) fn best_csv(&self) -> Grid<'a> {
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
}
