//! Finds the title and the header of a table.

use crate::wordlist::detect::grid::{Grid, Record, is_count_like, is_numeric};
use crate::wordlist::syntax::names::{self, Role};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::options::ReadOptions;

/// A header is looked for among this many rows.
const HEADER_ROWS: usize = 12;

pub(super) fn find<'a>(mut grid: Grid<'a>, options: &ReadOptions) -> Grid<'a> {
    let title = title_of(&grid, options);
    let is_rule = |record: &Record<'_>| {
        let source = grid.source(record);
        source.contains("--") && source.trim_matches(['-', ':', '|', '+', ' ']).is_empty()
    };
    // Markdown and psql draw a rule under the header.
    if grid.dialect.delimiter == b'|'
        && options.header != Some(false)
        && grid.records.get(title).is_some_and(|it| it.filled() > 1)
        && grid.records.get(title + 1).is_some_and(is_rule)
    {
        (grid.header, grid.body) = (Some(title), title + 2);
        return grid;
    }
    grid.header = header_of(&grid, title, options);
    grid.body = grid.header.map_or(title, |header| header + 1);
    grid
}

/// Once the file is known to be a table, one recognised name shows that its first row is a
/// header. In a table of one column, it has to be a name for words.
pub(super) fn find_lone<'a>(mut grid: Grid<'a>, options: &ReadOptions) -> Grid<'a> {
    let is_header = |first: &Record<'_>| match first.filled() {
        1 => grid.width() == 1 && grid.body == 0 && names::has_role(first.cell(0), Role::Word),
        _ => !first.has_number() && first.texts().any(|text| names::role_of(text).is_some()),
    };
    if grid.header.is_none()
        && options.header.is_none()
        && grid.rows().first().is_some_and(is_header)
    {
        (grid.header, grid.body) = (Some(grid.body), grid.body + 1);
    }
    grid
}

/// Whether this is a spreadsheet's note of the delimiter.
fn is_note(record: &Record<'_>) -> bool {
    record.cells.len() == 1 && record.cell(0) == "sep="
}

/// How many records are a title: lines of prose that a blank line sets off from a table.
fn title_of(grid: &Grid<'_>, options: &ReadOptions) -> usize {
    let records = &grid.records[..];
    let notes = records.iter().take_while(|it| is_note(it)).count();
    // `Exported March 3, 2024` is prose, as a program puts no space after its commas.
    let is_prose = |record: &&Record<'_>| {
        let source = grid.source(record).trim_end_matches(',');
        record.filled() == 1
            || grid.dialect.delimiter == b','
                && source.split(',').skip(1).all(|it| it.starts_with(' '))
    };
    let prose = records
        .iter()
        .take(HEADER_ROWS)
        .take_while(is_prose)
        .count();
    let rows = &records[prose..];
    let wide = rows.iter().filter(|row| !is_prose(row)).count();
    if options.header == Some(false) || prose == HEADER_ROWS || wide * 10 <= rows.len() * 7 {
        return notes;
    }
    let line = |offset| grid.sample.line_at(offset);
    let follows_blank = |&at: &usize| line(records[at].offset) > line(records[at - 1].end) + 1;
    let is_remark = |record: &&Record<'_>| record.cell(0).starts_with('#');
    match options.header {
        Some(true) if records[..prose].iter().all(|it| it.filled() == 1) => prose,
        _ => (1..=prose)
            .rfind(follows_blank)
            .unwrap_or_else(|| notes + records[notes..prose].iter().take_while(is_remark).count()),
    }
}

fn header_of(grid: &Grid<'_>, title: usize, options: &ReadOptions) -> Option<usize> {
    if options.header == Some(false) {
        return None;
    }
    let top = &grid.records[..grid.records.len().min(HEADER_ROWS)];
    let is_chosen = |text: &str| {
        let mut choices = options.columns().into_iter().flatten();
        choices.any(|choice| matches!(choice, Column::Name(name) if names::are_equal(name, text)))
    };
    if let Some(header) = top.iter().position(|record| record.texts().any(is_chosen)) {
        return Some(header);
    }
    if options.header == Some(true) {
        // The caller may mean the title, which leaves the first row with a count an entry.
        let first = grid.records.get(title)?;
        let is_entry = grid.records[..title].iter().any(|it| !is_note(it)) && first.has_number();
        return (!is_entry).then_some(title);
    }
    let known = |record: &Record<'_>| record.texts().filter_map(names::role_of).count();
    let first_data = top
        .iter()
        .enumerate()
        .position(|(at, record)| at >= title && record.filled() > 1 && record.has_number());
    let is_year = |text: &str| matches!(text.parse(), Ok(1900..=2100_u16));
    let is_named = |(at, record): (usize, &Record<'_>)| {
        // A row with a number is no title, unless it has another width or the number is a year.
        let mut above = top[title.min(at)..at]
            .iter()
            .filter(|r| r.filled() > 1 && r.has_number());
        known(record) >= 2
            && !record.has_number()
            && above
                .all(|title| title.cells.len() != record.cells.len() || title.texts().any(is_year))
    };
    if let Some(header) = top.iter().enumerate().position(is_named) {
        return Some(header);
    }
    let has_yearly_columns = |record: &Record<'_>| {
        names::has_role(record.cell(0), Role::Word)
            && record.cells.len() > 2
            && record.texts().skip(1).all(is_year)
    };
    if top.get(title).is_some_and(has_yearly_columns) {
        return Some(title);
    }
    // Other headings show only by standing over a column of numbers.
    let Some(first_data) = first_data else {
        let first = top.get(title).filter(|first| first.filled() > 1)?;
        let is_heading = |text| names::role_of(text).is_some_and(|(_, rank)| rank < 3);
        return first.texts().any(is_heading).then_some(title);
    };
    // The first rows may lack their numbers.
    let names_words = |&at: &usize| {
        at < first_data
            && top[at].cells.len() >= top[first_data].cells.len()
            && top[at]
                .texts()
                .any(|text| names::has_role(text, Role::Word))
    };
    let header = first_data.checked_sub(1).filter(|&at| at >= title)?;
    let (record, data) = (&top[header], &top[first_data]);
    let heads_numbers = (0..data.cells.len()).any(|column| {
        is_count_like(data.cell(column))
            && (known(record) > 0 || could_head_counts(record.cell(column)))
            && !record.cell(column).is_empty()
            && is_numeric(&grid.records[first_data..], column)
    });
    let has_only_titles_above = top[title..header]
        .iter()
        .all(|r| r.filled() < record.filled());
    (record.filled() > 1 && heads_numbers && (has_only_titles_above || known(record) > 0))
        .then_some(header)
        .or(Some(title).filter(names_words))
}

/// Whether text is more like a heading than like a bad count in the first row.
fn could_head_counts(text: &str) -> bool {
    let placeholders = [
        "nan", "inf", "infinity", "na", "n/a", "null", "none", "unknown",
    ];
    text.starts_with(char::is_alphabetic)
        && !text.contains(char::is_numeric)
        && !placeholders.iter().any(|name| names::are_equal(name, text))
}
