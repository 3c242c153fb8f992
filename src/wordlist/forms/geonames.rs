//! A dump of GeoNames: 19 columns between tabs, with no header.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::syntax::count;
use crate::wordlist::table::layout::Layout;

const COLUMNS: &str = "geonameid name asciiname alternatenames latitude longitude feature_class \
    feature_code country_code cc2 admin1_code admin2_code admin3_code admin4_code population \
    elevation dem timezone modification_date";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if !is_place(file.first()) || share_of(file.top(), is_place) < 0.9 {
        return Ok(None);
    }
    let names: Vec<_> = COLUMNS.split(' ').collect();
    let layout = Layout::new(&names, "name", Some("population"), file.options)?;
    let summary = layout.summary("a GeoNames dump");
    Ok(Some(
        Plan::by_line(file, layout, &summary).with_own_header(file, 0),
    ))
}

fn is_place(line: &str) -> bool {
    let cells: Vec<_> = line.split('\t').collect();
    cells.len() == 19
        && count::is_digits(cells[0])
        && cells[4..6].iter().all(|it| count::is_number(it))
        && cells[6].len() <= 1
        && (cells[14].is_empty() || count::is_number(cells[14]))
}
