//! Columns separated by tabs.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::fit::Fit;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::table::planning;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Message;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_tsv = file.tabbed_share() > 0.0 && (file.is_declared_table() || tabs_are_columns(file)?)
        || file.extension() == "tsv" && file.may_be_one_column();
    is_tsv.then(|| plan(file)).transpose()
}

pub(super) fn plan(file: &File<'_>) -> Result<Plan, Error> {
    planning::plan(file, &file.as_table(file.grid(b'\t')))
}

/// False if the rows without a tab have counts too, so that a tab is just another space.
fn tabs_are_columns(file: &File<'_>) -> Result<bool, Error> {
    let rows = &file.lines[file.preamble_of_counted()..];
    let is_tabbed = |row: &SampleLine<'_>| trim(row.text).contains('\t');
    let untabbed: Vec<_> = rows.iter().copied().filter(|row| !is_tabbed(row)).collect();
    let is_counted = |&count_is_first: &bool| {
        Fit::new(&untabbed, count_is_first).share > 0.5
            && file.fits()[usize::from(count_is_first)].share > 0.5
    };
    let Some(count_is_first) = [false, true].into_iter().find(is_counted) else {
        return Ok(true);
    };
    let grid = file.grid(b'\t');
    if grid
        .headings()
        .map_or(grid.body > 0, |headings| headings.filled() > 1)
    {
        return Ok(true);
    }
    match &untabbed[..] {
        _ if !Fit::new(&untabbed, count_is_first).has_names() => Ok(false),
        [top, ..] if untabbed.len() * 2 > rows.len() => {
            let cause = Message::from("has no tab, but other rows do; pass ")
                .format(Format::WordCount)
                .then(" or tsv");
            Err(file.ambiguous(top, cause))
        }
        _ => Ok(true),
    }
}
