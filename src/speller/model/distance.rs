//! Plain edit distance.

/// The number of edits between two texts, where a swap of neighbours is one.
pub fn distance<T: Eq>(a: &[T], b: &[T]) -> usize {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = (a.iter().rev().zip(b.iter().rev()))
        .take_while(|(a, b)| a == b)
        .count();
    let (a, b) = (&a[..a.len() - end], &b[..b.len() - end]);
    if a.len().min(b.len()) == 0 || a.len().max(b.len()) == 1 {
        return a.len().max(b.len());
    }
    // Each cell has its column of the last three rows.
    let (mut short, mut long) = ([[0; 3]; 12], Vec::new());
    let cells = short.get_mut(..=b.len()).unwrap_or_else(|| {
        long.resize(b.len() + 1, [0; 3]);
        &mut long
    });
    for (column, cell) in cells.iter_mut().enumerate() {
        *cell = [column; 3];
    }
    for (row, letter) in a.iter().enumerate() {
        let [before, above, here] = [row + 2, row, row + 1].map(|row| row % 3);
        cells[0][here] = row + 1;
        for (column, other) in b.iter().enumerate() {
            let mut least = cells[column][above] + usize::from(letter != other);
            least = least.min(cells[column][here].min(cells[column + 1][above]) + 1);
            if row > 0 && column > 0 && *letter == b[column - 1] && *other == a[row - 1] {
                least = least.min(cells[column - 1][before] + 1);
            }
            cells[column + 1][here] = least;
        }
    }
    cells[b.len()][a.len() % 3]
}
