//! The fast path: rows with nothing to trim, unquote or doubt are read in place, in one scan.
//!
//! Whatever is declined here goes to the form's own parser, which gives the same for these rows.

use std::ops::Range;

use crate::wordlist::syntax::blanks::trim;

/// A row at the start of some text.
pub(crate) struct BareRow {
    pub(crate) word_length: usize,
    pub(crate) frequency: u64,
    pub(crate) payload: Option<Range<usize>>,
    /// The row's length, without its line end.
    pub(crate) length: usize,
}

/// A line that is one word.
#[inline(always)]
pub(crate) fn word(text: &str) -> Option<BareRow> {
    let length = first_stop(text.as_bytes())?;
    let row = BareRow {
        word_length: length,
        frequency: 1,
        payload: None,
        length,
    };
    checked(row, text)
}

/// A word, a space and a count.
#[inline(always)]
pub(crate) fn word_and_count(text: &str) -> Option<BareRow> {
    let bytes = text.as_bytes();
    let length = first_stop(bytes)?;
    let (frequency, digits) = trailing_count(&bytes[..length])?;
    let gap = Some(length - digits - 1).filter(|&gap| bytes[gap] == b' ')?;
    let row = BareRow {
        word_length: gap,
        frequency,
        payload: None,
        length,
    };
    checked(row, text)
}

/// A word, a tab and a count, and perhaps a tab and a payload.
#[inline(always)]
pub(crate) fn cells(text: &str, takes_payload: bool) -> Option<BareRow> {
    let bytes = text.as_bytes();
    let word_length = first_stop(bytes).filter(|&end| bytes[end] == b'\t')?;
    let (frequency, digits) = leading_count(&bytes[word_length + 1..])?;
    let mut row = BareRow {
        word_length,
        frequency,
        payload: None,
        length: word_length + 1 + digits,
    };
    if bytes.get(row.length) == Some(&b'\t') && takes_payload {
        let start = row.length + 1;
        row.length = start + first_stop(&bytes[start..])?;
        row.payload = Some(is_bare(&text[start..row.length]).then_some(start..row.length)?);
    }
    checked(row, text)
}

#[inline(always)]
fn checked(row: BareRow, text: &str) -> Option<BareRow> {
    let ends_line = matches!(text.as_bytes().get(row.length), Some(b'\n' | b'\r'));
    (ends_line && is_bare(&text[..row.word_length])).then_some(row)
}

/// Whether a cell has nothing to trim, and starts like no quote, escape, object or comment.
#[inline(always)]
fn is_bare(cell: &str) -> bool {
    let is_marked = |first| matches!(first, b'"' | b'$' | b'{' | b'/' | b';' | b'%' | b'-' | b'!');
    cell.bytes().next().is_some_and(|first| !is_marked(first)) && trim(cell).len() == cell.len()
}

/// The first byte that is below a space, or is the `#` of a possible comment. Cells are so short
/// that a call to `memchr` would cost more.
#[inline(always)]
fn first_stop(bytes: &[u8]) -> Option<usize> {
    const EACH_BYTE: u128 = u128::MAX / 0xff;
    let below = |chunk: u128, limit: u128| chunk.wrapping_sub(EACH_BYTE * limit) & !chunk;
    let (chunks, _) = bytes.as_chunks::<16>();
    chunks.iter().enumerate().find_map(|(index, &chunk)| {
        let chunk = u128::from_le_bytes(chunk);
        let hashes_as_zeros = chunk ^ (EACH_BYTE * u128::from(b'#'));
        let stops = (below(chunk, 0x20) | below(hashes_as_zeros, 1)) & (EACH_BYTE * 0x80);
        (stops != 0).then(|| index * 16 + stops.trailing_zeros() as usize / 8)
    })
}

/// As [`leading_count`], for the number that `bytes` end with, after something else.
#[inline(always)]
fn trailing_count(bytes: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut place) = (0_u64, 1_u64);
    for (digits, &byte) in bytes.iter().rev().take(20).enumerate() {
        if !byte.is_ascii_digit() {
            return (digits > 0).then_some((value, digits));
        }
        value = value.wrapping_add(place.wrapping_mul(u64::from(byte - b'0')));
        place = place.wrapping_mul(10);
    }
    None
}

/// The number that `bytes` start with, and how many digits it has. Up to 19 cannot overflow.
#[inline(always)]
fn leading_count(bytes: &[u8]) -> Option<(u64, usize)> {
    let mut value = 0_u64;
    for (digits, &byte) in bytes.iter().take(20).enumerate() {
        if !byte.is_ascii_digit() {
            return (digits > 0).then_some((value, digits));
        }
        value = value.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'));
    }
    None
}
