//! Columns separated by commas, semicolons or bars.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::table::planning;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let csv = file.csv();
    let has_declared_columns = file.options.header == Some(true)
        && csv.headings().is_some_and(|headings| headings.filled() > 1)
        && csv.split_share() > 0.5;
    let is_evident = csv.has_named_header()
        || has_declared_columns
        || csv.counted_share() > file.spaced_share().max(0.5);
    if is_evident && file.tabbed_share() <= 0.5 {
        return planning::plan(file, csv).map(Some);
    }
    // A file's name counts only if its rows do not say otherwise.
    let fits_name = || {
        csv.counted_share() > 0.0
            || csv.split_share() > 0.5
            || (csv.split_share() == 0.0 && file.may_be_one_column())
    };
    let is_csv = file.tabbed_share() == 0.0
        && (file.extension() == "csv" && fits_name()
            || file.options.picks_columns()
            || csv.is_one_dressed_column());
    is_csv.then(|| plan(file)).transpose()
}

pub(super) fn plan(file: &File<'_>) -> Result<Plan, Error> {
    planning::plan(file, &file.as_table(file.csv().clone()))
}
