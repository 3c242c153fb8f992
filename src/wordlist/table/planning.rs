//! Makes the plan for a table, and says what it takes for what.

use ahash::AHashSet;

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::grid::{Grid, is_numeric};
use crate::wordlist::detect::numbers;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::syntax::count::BadCount;
use crate::wordlist::syntax::names::{Numbers, Role};
use crate::wordlist::syntax::{count, names};
use crate::wordlist::table::columns::EXAMINED_COLUMNS;
use crate::wordlist::table::rows::Table;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

pub(crate) fn plan(file: &File<'_>, grid: &Grid<'_>) -> Result<Plan, Error> {
    let options = file.options;
    let columns @ [word, frequency, payload] = grid.assign(options)?;
    let word = word.unwrap_or(0);
    let mut warnings = Warnings::default();
    let last_used = columns.into_iter().flatten().max().unwrap_or(0);
    let table = Table {
        word,
        frequency,
        payload,
        width: grid.width().max(last_used + 1),
        counts_may_split: grid.dialect.delimiter == b','
            && grid.header.is_none()
            && options.payload_column.is_none()
            && payload == frequency.map(|column| column + 1)
            && grid.share(|row| row.cells.len() <= last_used) > 0.0,
        dots_group: frequency.is_some_and(|column| dots_group(grid, column, &mut warnings)),
        expects_columns: grid.split_share() > 0.5,
        ..Table::new(grid.dialect)
    };
    let mut summary = summary(grid, columns);
    warn_of_first_rows(grid, options, &mut warnings);
    if options.word_column.is_none() {
        warn_of_repeats(grid, word, &mut warnings);
    }
    if options.frequency_column.is_none() {
        match frequency.filter(|&column| is_numeric(grid.rows(), column)) {
            Some(column) => say_what_is_assumed(grid, column, options, &mut summary, &mut warnings),
            None => warn_of_unused_numbers(grid, word, &mut warnings),
        }
    }
    Ok(Plan {
        skip: grid.head_length(),
        warnings,
        is_table: true,
        ..Plan::by_line(file, table, &summary)
    })
}

/// Whether `1.234` is 1234 in this column.
fn dots_group(grid: &Grid<'_>, column: usize, warnings: &mut Warnings) -> bool {
    let counts = || grid.column(column);
    if counts().any(count::shows_grouping_dots) {
        return true;
    }
    // Semicolons are the mark of a locale whose decimal sign is the comma.
    if grid.dialect.delimiter == b';'
        && !counts().any(|text| count::parse(text, true) == Err(BadCount::Fraction))
        && let Some(text) = counts().find(|t| count::parse(t, false) == Err(BadCount::DotUnclear))
    {
        let text = excerpt(text);
        warnings.push(format!(
            "the dot in counts such as {text} separates thousands"
        ));
        return true;
    }
    false
}

fn label(grid: &Grid<'_>, column: usize) -> String {
    match grid.headings().map(|headings| headings.cell(column)) {
        Some(heading) if !heading.is_empty() => excerpt(heading),
        _ => (column + 1).to_string(),
    }
}

fn summary(grid: &Grid<'_>, columns: [Option<usize>; 3]) -> String {
    let mut summary = match grid.dialect.delimiter {
        b'\t' => "TSV",
        b',' => "CSV",
        b';' => "CSV with semicolons",
        b':' => "CSV with colons",
        b' ' => "columns between spaces",
        _ => "CSV with bars",
    }
    .to_owned();
    for (role, column) in [": words", ", frequencies", ", payloads"]
        .into_iter()
        .zip(columns)
    {
        if let Some(column) = column.filter(|&c| grid.share(|row| row.cells.len() > c) > 0.0) {
            summary += &format!("{role} in column {}", label(grid, column));
        }
    }
    let ignored = (0..grid.width()).filter(|&column| !columns.contains(&Some(column)));
    let ignored: Vec<_> = ignored
        .take(EXAMINED_COLUMNS)
        .map(|it| label(grid, it))
        .collect();
    if !ignored.is_empty() {
        summary += &format!("; not read: column {}", ignored.join(", "));
    }
    if let Some(headings) = grid.headings() {
        summary += &format!("; header on line {}", grid.sample.line_at(headings.offset));
    }
    if grid.header.unwrap_or(grid.body) > 0 {
        summary += &format!("; title {} skipped", excerpt(grid.records[0].cell(0)));
    }
    summary
}

/// Warns where it is a guess whether the table starts with a title, a header or an entry.
fn warn_of_first_rows(grid: &Grid<'_>, options: &ReadOptions, warnings: &mut Warnings) {
    if options.header.is_some() {
        return;
    }
    let has_numbers =
        (0..grid.width().min(EXAMINED_COLUMNS)).any(|column| is_numeric(grid.rows(), column));
    let mut warn =
        |text, header| warnings.push(Message::from(text).option(OptionHint::Header(header)));
    let title = &grid.records[..grid.body];
    let may_be_word = |line| !grid.source(line).contains([' ', '=', '#']);
    if grid.header.is_none() && !title.is_empty() && title.iter().all(may_be_word) {
        let text = excerpt(title[0].cell(0));
        warn(
            format!("{text} is taken for a title; if it is an entry, pass "),
            false,
        );
    }
    if let Some(headings) = grid.headings() {
        let is_named = |choice: &Option<&Column>| matches!(choice, Some(Column::Name(_)));
        let is_guess = match headings.texts().filter_map(names::role_of).count() {
            0 => !options.picks_columns(),
            1 => headings.filled() > 1 && !has_numbers && !options.columns().iter().any(is_named),
            _ => false,
        };
        if is_guess {
            let line = grid.sample.line_at(headings.offset);
            let text = excerpt(grid.source(headings));
            warn(
                format!(
                    "line {line}, {text}, has no count and is taken for a header; if it is an entry, pass "
                ),
                false,
            );
        }
    } else if let [first, _, ..] = grid.rows()
        && grid.width() > 1
        && first.filled() > 1
        && !has_numbers
    {
        let text = excerpt(grid.source(first));
        warn(
            format!("the first row, {text}, is read as an entry; if it is a header, pass "),
            true,
        );
    }
}

/// Warns if the words were taken from a column of categories, as in `DE,Ulm` and `DE,Bonn`.
fn warn_of_repeats(grid: &Grid<'_>, word: usize, warnings: &mut Warnings) {
    if grid
        .headings()
        .is_some_and(|it| names::has_role(it.cell(word), Role::Word))
    {
        return;
    }
    let rows = grid.rows().len().min(200);
    let distinct = |column| {
        grid.column(column)
            .take(rows)
            .collect::<AHashSet<_>>()
            .len()
    };
    let has_words =
        |&column: &usize| distinct(column) * 2 > rows && !is_numeric(grid.rows(), column);
    if distinct(word) * 4 <= rows
        && let Some(other) = (0..grid.width().min(EXAMINED_COLUMNS)).find(has_words)
    {
        let (word, other) = (label(grid, word), label(grid, other));
        let warning = format!(
            "the words of column {word} repeat, unlike those of column {other}; choose with "
        );
        warnings.push(Message::from(warning).option(OptionHint::WordColumn));
    }
}

/// Says that `column` is taken for counts, unless its heading does. It is a warning if there is a
/// reason for doubt.
fn say_what_is_assumed(
    grid: &Grid<'_>,
    column: usize,
    options: &ReadOptions,
    summary: &mut String,
    warnings: &mut Warnings,
) {
    let heading = grid.headings().map(|headings| headings.cell(column));
    if heading.is_some_and(|heading| names::has_role(heading, Role::Frequency))
        || grid.numbers_by_heading(column) == Some(Numbers::Counts)
    {
        return;
    }
    let assumed = format!("column {} is assumed to hold counts", label(grid, column));
    let doubt = match numbers::doubt_about(grid.column(column)) {
        Some(look) => format!(", though its numbers look like {look}"),
        None if heading.is_some() && options.header.is_none() => {
            ", though its heading does not say so".to_owned()
        }
        None if heading.is_none() && grid.width() > 3 && grid.dialect.delimiter != b' ' => {
            String::new()
        }
        None => return summary.extend(["; ", &assumed]),
    };
    let warning = Message::from(format!("{assumed}{doubt}; if it does not, pass "));
    warnings.push(warning.option(OptionHint::FrequencyColumn(Some(Column::None))));
}

/// Warns of a column that would have given the frequencies, had its values looked like counts.
fn warn_of_unused_numbers(grid: &Grid<'_>, word: usize, warnings: &mut Warnings) {
    let is_named = |column| {
        let heading = grid.headings().map_or("", |headings| headings.cell(column));
        grid.numbers_by_heading(column).is_some() || names::role_of(heading).is_some()
    };
    let unused = (0..grid.width().min(EXAMINED_COLUMNS))
        .filter(|&column| column != word && !is_named(column) && is_numeric(grid.rows(), column))
        .find_map(|column| Some((column, grid.other_by_values(column, word)?)));
    if let Some((column, look)) = unused {
        let warning = format!(
            "column {} is assumed to hold {look} and gives no frequencies; if it holds counts, pass ",
            label(grid, column)
        );
        let choice = OptionHint::FrequencyColumn(Some(Column::Number(column + 1)));
        warnings.push(Message::from(warning).option(choice));
    }
}
