//! The dumps of GeoNames, which have no header: places in 19 columns, and postal codes in 12.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::grid::{Grid, is_numeric};
use crate::wordlist::detect::numbers;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::syntax::cells::Quotes;
use crate::wordlist::table::layout::Layout;

const PLACES: &str = "geonameid name asciiname alternatenames latitude longitude feature_class \
    feature_code country_code cc2 admin1_code admin2_code admin3_code admin4_code population \
    elevation dem timezone modification_date";
const POSTAL_CODES: &str = "country_code postal_code name admin1_name admin1_code admin2_name \
    admin2_code admin3_name admin3_code latitude longitude accuracy";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    // A spreadsheet may have saved it with another delimiter.
    let is_wide = |line: &str| line.matches('\t').count() >= 10;
    let grid = match file.texts().take(8).any(is_wide) {
        true => &file.grid(b'\t'),
        false => file.csv(),
    };
    let columns = match grid.width() {
        _ if grid.header.is_some() => return Ok(None),
        19 if has_places(grid) => PLACES,
        11 | 12 if has_postal_codes(grid) => POSTAL_CODES,
        _ => return Ok(None),
    };
    let names: Vec<_> = columns.split(' ').collect();
    let layout = Layout::new(&names, "name", Some("population"), file.options)?;
    let mut dialect = grid.dialect;
    if dialect.quotes == Quotes::WhereNeeded && !file.sample.text.contains('"') {
        dialect.quotes = Quotes::Literal;
    }
    let table = layout.table(dialect, names.len());
    let mut plan = Plan::by_line(file, table, &layout.summary("a GeoNames dump"));
    plan.skip = grid.head_length();
    Ok(Some(plan))
}

fn has_places(grid: &Grid<'_>) -> bool {
    [0, 4, 5, 14]
        .into_iter()
        .all(|column| is_numeric(grid.rows(), column))
        && !is_numeric(grid.rows(), 1)
        && grid.column(6).all(|class| class.len() <= 1)
}

fn has_postal_codes(grid: &Grid<'_>) -> bool {
    let is_country = |code: &str| code.len() == 2 && code.bytes().all(|it| it.is_ascii_uppercase());
    grid.column(0).all(is_country)
        && [9, 10]
            .into_iter()
            .all(|it| numbers::may_be_degrees(grid.column(it)))
}
