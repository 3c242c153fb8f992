//! The reference kernel: the diagonals of the distance table that a close word can use.

use super::metric::Metric;
use crate::logic::limits::MAX_DISTANCE;

/// The widest band, and a border cell at each side.
const CELLS: usize = 2 * MAX_DISTANCE as usize + 3;

/// The distance between texts of any length, if it is at most `limit` (itself at most 4).
pub(crate) fn distance(a: &[char], b: &[char], limit: u8, metric: Metric) -> Option<u8> {
    let reach = usize::from(limit);
    if a.len().abs_diff(b.len()) > reach {
        return None;
    }
    let too_far = limit + 1;
    // In row i, cell c is for `a[..i]` and `b[..i + c - centre]`.
    let centre = reach + 1;
    let mut two_above = [too_far; CELLS];
    let mut above = two_above;
    for edits in 0..=limit {
        above[centre + usize::from(edits)] = edits;
    }
    for i in 1..=a.len() {
        let mut row = [too_far; CELLS];
        for cell in centre.saturating_sub(i).max(1)..=(centre + reach).min(centre + b.len() - i) {
            let j = i + cell - centre;
            let mut best = above[cell + 1].min(row[cell - 1]) + 1;
            if j > 0 {
                best = best.min(above[cell] + u8::from(a[i - 1] != b[j - 1]));
            }
            if metric == Metric::Osa
                && i > 1
                && j > 1
                && a[i - 1] == b[j - 2]
                && a[i - 2] == b[j - 1]
            {
                best = best.min(two_above[cell] + 1);
            }
            row[cell] = best.min(too_far);
        }
        if row.iter().all(|&edits| edits == too_far) {
            return None;
        }
        (two_above, above) = (above, row);
    }
    Some(above[centre + b.len() - a.len()]).filter(|&edits| edits <= limit)
}
