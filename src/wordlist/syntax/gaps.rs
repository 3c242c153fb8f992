//! Splits a line at the space between its word and its count.

use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::syntax::comments::split_remark;
use crate::wordlist::syntax::count;

/// What people put between a word and its count or its meaning.
pub(crate) const SPACED_SIGNS: [&str; 6] = [" - ", " – ", " — ", " -> ", " => ", " → "];

/// The spaces of any script in `line`, each with the text before and after it. A no-break or thin
/// space between digits is not one, because it separates thousands.
#[inline]
fn gaps(line: &str) -> impl DoubleEndedIterator<Item = (&str, &str, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    line.match_indices(is_space)
        .map(|(at, gap)| (&line[..at], gap, &line[at + gap.len()..]))
        .filter(move |&(before, gap, after)| {
            !(matches!(gap, "\u{a0}" | "\u{2009}" | "\u{202f}")
                && before.ends_with(is_digit)
                && after.starts_with(is_digit))
        })
}

/// Splits a trimmed line into all before its last space, and all after.
#[inline]
pub(crate) fn split_last(line: &str) -> Option<(&str, &str)> {
    let (word, _, count) = gaps(line).next_back()?;
    Some((trim(word), count))
}

/// Splits a trimmed line into all after its first space, and all before.
#[inline]
pub(crate) fn split_first(line: &str) -> Option<(&str, &str)> {
    let (count, _, word) = gaps(line).next()?;
    Some((trim(word), count))
}

/// Splits `the 1 234 567` into its word and its count, if the count has spaces in it.
pub(crate) fn split_spaced(line: &str) -> Option<(&str, &str)> {
    let mut found = None;
    let (mut rest, mut group) = line.rsplit_once(' ')?;
    while group.len() == 3 && count::is_digits(group) {
        let Some((before, gap, after)) = gaps(rest).next_back() else {
            break;
        };
        (rest, group) = (before, after);
        if group.len() <= 3 && count::is_digits(group) && !group.starts_with('0') {
            found = Some((trim(rest), &line[rest.len() + gap.len()..]));
        }
        if gap != " " {
            break;
        }
    }
    found
}

/// `maple 52 # a tree` without its remark. The phrase `number # of 52` has none, as no count
/// comes before it.
pub(crate) fn without_remark(line: &str) -> &str {
    let is_counted = |entry: &&str| split_last(entry).is_some_and(|(_, end)| count::is_number(end));
    (split_remark(line)
        .map(|(entry, _)| entry)
        .filter(is_counted))
    .unwrap_or(line)
}
