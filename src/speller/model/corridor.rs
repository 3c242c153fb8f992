//! The places that a cheap alignment can pass, found by counting plain edits.
//!
//! A place is so many typed letters against so many meant ones. For `fonetik` and `phonetic` the
//! fewest edits are three. `fo` against `pho` takes two, and the rests `netik` and `netic` one, so
//! that place lies on a shortest way. `fon` against `pho` takes three and its rests two, which is a
//! detour of two. Counting is many times quicker than pricing, so only short detours are priced.

use super::letters::Letter;

/// How far an alignment may stray beyond what the difference in length needs.
const BAND: usize = 2;
const FAR: u16 = u16::MAX / 4;

#[derive(Default)]
pub struct Corridor {
    /// The edits before each place, row by row, and those after it, from the last place back.
    before: Vec<u16>,
    after: Vec<u16>,
    most: u16,
}

impl Corridor {
    pub fn find(&mut self, typed: &[Letter], meant: &[Letter]) {
        count_edits(typed.iter(), meant.iter(), &mut self.before);
        count_edits(typed.iter().rev(), meant.iter().rev(), &mut self.after);
        // Sounds take several edits at the price of one, so words that differ more get more room.
        let fewest = self.before.last().copied().unwrap_or(0);
        self.most = fewest + 1 + u16::from(fewest > 3);
    }

    /// The places in order, each as its typed letters times the row's width, plus its meant ones.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        let edits = self.before.iter().zip(self.after.iter().rev());
        let is_near = |(place, (before, after))| (before + after <= self.most).then_some(place);
        edits.map(|(&a, &b)| (a, b)).enumerate().filter_map(is_near)
    }
}

/// Fills `table` with the Levenshtein distance of each two beginnings.
#[inline(always)]
fn count_edits<'a>(
    typed: impl ExactSizeIterator<Item = &'a Letter>,
    meant: impl ExactSizeIterator<Item = &'a Letter> + Clone,
    table: &mut Vec<u16>,
) {
    let (rows, columns) = (typed.len(), meant.len());
    let (behind, ahead) = (rows.saturating_sub(columns), columns.saturating_sub(rows));
    table.clear();
    table.extend((0..=columns).map(|edits| edits as u16));
    table.resize((rows + 1) * (columns + 1), FAR);
    let (mut above, mut rest) = table.split_at_mut(columns + 1);
    for (letter, t) in typed.zip(1usize..) {
        let row;
        (row, rest) = rest.split_at_mut(columns + 1);
        row[0] = t as u16;
        let (first, last) = (
            t.saturating_sub(behind + BAND + 1),
            columns.min(t + ahead + BAND),
        );
        let (mut left, mut diagonal) = (row[first], above[first]);
        let cells = row[first + 1..=last].iter_mut().zip(&above[first + 1..]);
        for ((cell, &up), other) in cells.zip(meant.clone().skip(first)) {
            left = (diagonal + u16::from(letter.value != other.value)).min(up.min(left) + 1);
            (*cell, diagonal) = (left, up);
        }
        above = row;
    }
}
