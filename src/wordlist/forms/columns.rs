//! Three or more columns between spaces, of which some hold numbers: `maple NN 5200`,
//! `1 5200 maple n`, or `maple 5200 310` under the header `word count texts`.

use ahash::AHashSet;

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::fit;
use crate::wordlist::detect::numbers::{self, Look};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::syntax::{count, names, tags};
use crate::wordlist::table::planning;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

type Row<'a> = Vec<&'a str>;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if file.has_delimiters() || fit::is_uniq(&file.lines) && !has_tags_last(file) {
        return Ok(None);
    }
    let top = file.top().into_iter();
    let all: Vec<Row<'_>> = top.map(|line| line.split_whitespace().collect()).collect();
    let mut widths: Vec<_> = all.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let width = widths[widths.len() / 2];
    let rows: Vec<_> = all.iter().filter(|row| row.len() == width).collect();
    let wide_enough = widths.iter().filter(|&&it| it >= width).count();
    if width < 3 || wide_enough + 2 < all.len() * 9 / 10 {
        return Ok(None);
    }
    let has_number = |row: &&Row<'_>| row.iter().any(|cell| count::is_number(cell));
    let (header, rows) =
        rows.split_at(rows.iter().take(2).take_while(|it| !has_number(it)).count());
    let is_named = |row: &&Row<'_>| row.iter().filter_map(|it| names::role_of(it)).count() >= 2;
    let evidence = match header.last() {
        _ if rows.is_empty() || share_of(rows, has_number) < 0.9 => return Ok(None),
        Some(header) if is_named(header) => Evidence::Sure,
        _ if file.options.picks_columns() => Evidence::Sure,
        _ => weigh(rows),
    };
    let mut plan = match evidence {
        Evidence::None => return Ok(None),
        _ => plan(file)?,
    };
    if let Evidence::Unless(format) = evidence {
        let row = excerpt(&rows[0].join(" "));
        let warning = format!("{row} is read as columns; if it is one entry, pass ");
        plan.warnings.push(Message::from(warning).format(format));
    }
    Ok(Some(plan))
}

pub(super) fn plan(file: &File<'_>) -> Result<Plan, Error> {
    planning::plan(file, &file.as_table(file.grid(b' ')))
}

/// Whether rows are like `   5200 maple NN`, which `uniq -c` makes of tagged text.
fn has_tags_last(file: &File<'_>) -> bool {
    let last = |line: &str| line.rsplit(' ').next().is_some_and(tags::is_tag);
    share_of(file.top(), last) >= 0.8
}

#[derive(Clone, Copy)]
enum Evidence {
    None,
    /// The rows could also be phrases, in a list of this form.
    Unless(Format),
    Sure,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Numbers,
    Tags,
    /// A few short values over many rows, which are no tags that we know.
    Labels,
    Text,
}

fn weigh(rows: &[&Row<'_>]) -> Evidence {
    let cells = |column: usize| rows.iter().map(move |row| row[column]);
    let width = rows[0].len();
    let is_numeric = |column| share_of(cells(column), count::is_number) >= 0.9;
    let Some(word) = (0..width).find(|&column| !is_numeric(column)) else {
        return Evidence::None;
    };
    let holds = |column| match is_numeric(column) {
        true => Holds::Numbers,
        false => kind_of_text(
            &cells(word).collect::<Row<'_>>(),
            &cells(column).collect::<Row<'_>>(),
        ),
    };
    let after: Vec<_> = (word + 1..width).map(holds).collect();
    let has_names = share_of(cells(word), |it| it.starts_with(char::is_uppercase)) > 0.5;
    // Another form reads the last number as the count, or the first, and the rest as a phrase.
    let other_form = match (after.last(), word) {
        (Some(Holds::Numbers), _) => Format::WordCount,
        (_, 0) => Format::Plain,
        _ => Format::CountWord,
    };
    let is_ranked = word > 0 && numbers::look_of(cells(0)) == Some(Look::RowNumbers);
    // The last cells of `the 1 234` are the thousands of one count.
    let has_spaced_counts = cells(width - 1).all(|it| it.len() == 3 && count::is_digits(it));
    let is_degrees = |column| numbers::may_be_degrees(cells(column));
    let has_place = (word + 2..width).any(|column| is_degrees(column - 1) && is_degrees(column));
    match after[..] {
        _ if has_place => Evidence::Sure,
        [Holds::Text, ..] => Evidence::None,
        _ if after.contains(&Holds::Tags) && !after.contains(&Holds::Text) => Evidence::Sure,
        [] | [Holds::Numbers] if is_ranked => Evidence::Sure,
        [] | [Holds::Numbers] => Evidence::None,
        [Holds::Numbers, .., Holds::Numbers] if has_spaced_counts => Evidence::None,
        _ if rows.len() < 3 || has_names && rows.len() < 50 => Evidence::None,
        [Holds::Labels, ..] if has_names => Evidence::None,
        _ => Evidence::Unless(other_form),
    }
}

/// What a column of text holds, beside these words.
fn kind_of_text(words: &[&str], cells: &[&str]) -> Holds {
    let distinct = |cells: &[&str]| cells.iter().collect::<AHashSet<_>>().len();
    let has_own_words = distinct(words) * 2 > words.len();
    // `vitamin c` and `plan b` end in tags too, but no list of tagged words lacks nouns and verbs.
    let are_tags = share_of(cells, |it| tags::is_tag(it)) >= 0.8
        && (share_of(cells, |it| tags::is_plain_tag(it)) >= 0.5
            || has_own_words && cells.iter().any(|it| it.starts_with(['n', 'N', 'v']))
            || words.iter().any(|it| tags::is_unspaced_script(it)));
    if are_tags {
        Holds::Tags
    } else if has_own_words
        && distinct(cells) * 10 <= cells.len()
        && cells.iter().all(|it| it.len() <= 12)
    {
        Holds::Labels
    } else {
        Holds::Text
    }
}
