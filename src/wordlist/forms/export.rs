//! What the writer writes as TSV: a word and a frequency on every line, and perhaps a payload and a
//! mark. Nothing is left to decide.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::numbers;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::cells::{Dialect, Quotes};
use crate::wordlist::syntax::count::{self, HIDDEN, NO_SUGGEST};
use crate::wordlist::table::rows::Table;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if file.options.columns() != [None; 3]
        || file.options.header == Some(true)
        || !file.lines.iter().all(|line| is_exported(line.text))
    {
        return Ok(None);
    }
    let quotes = match file.sample.text.contains('"') {
        true => Quotes::Literal,
        false => Quotes::WhereNeeded,
    };
    let table = Table::new(Dialect {
        delimiter: b'\t',
        quotes,
    });
    let mut plan = Plan::by_line(
        file,
        table,
        "TSV: words in column 1, frequencies in column 2",
    );
    plan.is_table = true;
    let column = |at| {
        file.texts()
            .filter_map(move |line| line.split('\t').nth(at))
    };
    if column(2).any(|payload| !payload.is_empty()) {
        plan.summary += ", payloads in column 3";
    }
    // An export has to come back as it was, so such numbers are counts here all the same.
    if let Some(look) = numbers::doubt_about(column(1)) {
        let warning = format!(
            "column 2 is assumed to hold counts, though its numbers look like {look}; if it does not, pass "
        );
        let no_counts = OptionHint::FrequencyColumn(Some(Column::None));
        plan.warnings.push(Message::from(warning).option(no_counts));
    }
    Ok(Some(plan))
}

fn is_exported(line: &str) -> bool {
    let is_bare = |cell: &str| !cell.is_empty() && trim(cell) == cell && !cell.starts_with('"');
    let is_count = |cell: &str| count::is_digits(cell) && (cell == "0" || !cell.starts_with('0'));
    let mut cells = line.split('\t');
    cells.next().is_some_and(is_bare)
        && (cells.next()).is_some_and(|cell| cell == HIDDEN || is_count(cell))
        && match (cells.next(), cells.next()) {
            (payload, None) => payload.is_none_or(is_bare),
            (payload, Some(mark)) => {
                mark == NO_SUGGEST && payload.is_some_and(|it| it.is_empty() || is_bare(it))
            }
        }
        && cells.next().is_none()
}
