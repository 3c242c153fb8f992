//! Where the later words of a phrase start.

/// The byte offsets in `key` that follow a space or a hyphen, and are no space themselves.
/// Stored labels depend on these, so the hyphens are listed and not taken from Unicode's tables.
pub(crate) fn offsets(key: &str) -> impl Iterator<Item = usize> {
    let parts_words = |c: char| c.is_whitespace() || matches!(c, '-' | '‐'..='―' | '\u{5BE}');
    let pairs = key.chars().zip(key.char_indices().skip(1));
    pairs.filter_map(move |(before, (offset, c))| {
        (parts_words(before) && !c.is_whitespace()).then_some(offset)
    })
}
