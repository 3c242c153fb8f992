//! The fast path: rows with nothing to trim, unquote or doubt are read in place, in one scan.
//!
//! Whatever is declined here goes to the form's own parser, which gives the same for these rows.

use std::ops::Range;

use crate::wordlist::forms::form::Form;
use crate::wordlist::syntax::blanks::trim;

/// A row at the start of some text.
pub(crate) struct BareRow {
    pub(crate) word_length: usize,
    pub(crate) frequency: u64,
    pub(crate) payload: Option<Range<usize>>,
    /// The row's length, without its line end.
    pub(crate) length: usize,
}

#[inline]
pub(crate) fn parse(form: &mut Form, text: &str) -> Option<BareRow> {
    let bytes = text.as_bytes();
    let ends_line = |at: usize| matches!(bytes.get(at), Some(b'\n' | b'\r'));
    let end = first_control(bytes)?;
    let mut row = BareRow {
        word_length: end,
        frequency: 1,
        payload: None,
        length: end,
    };
    match form {
        Form::Plain(plain) if ends_line(end) && is_bare(&text[..end]) => {
            return plain.admits_bare(&text[..end]).then_some(row);
        }
        Form::Counted(counted) => {
            let gap = bytes[..end]
                .iter()
                .rposition(|byte| !byte.is_ascii_digit())?;
            if bytes[gap] != b' ' || !counted.admits_bare(&text[..gap], end - gap - 1) {
                return None;
            }
            (row.word_length, row.frequency) = (gap, leading_count(&bytes[gap + 1..])?.0);
        }
        Form::Table(table) if bytes[end] == b'\t' && table.admits_bare() => {
            let (frequency, digits) = leading_count(&bytes[end + 1..])?;
            (row.frequency, row.length) = (frequency, end + 1 + digits);
            if bytes.get(row.length) == Some(&b'\t') && table.payload == Some(2) {
                let start = row.length + 1;
                row.length = start + first_control(&bytes[start..])?;
                row.payload = Some(is_bare(&text[start..row.length]).then_some(start..row.length)?);
            }
        }
        _ => return None,
    }
    (ends_line(row.length) && is_bare(&text[..row.word_length])).then_some(row)
}

#[inline(always)]
fn is_bare(cell: &str) -> bool {
    !matches!(cell.as_bytes(), [] | [b'"' | b'$' | b'{', ..]) && trim(cell).len() == cell.len()
}

/// The first byte below a space. Cells are so short that a call to `memchr` would cost more.
#[inline(always)]
fn first_control(bytes: &[u8]) -> Option<usize> {
    const EACH_BYTE: u128 = u128::MAX / 0xff;
    let (chunks, _) = bytes.as_chunks::<16>();
    chunks.iter().enumerate().find_map(|(index, &chunk)| {
        let chunk = u128::from_le_bytes(chunk);
        let controls = chunk.wrapping_sub(EACH_BYTE * 0x20) & !chunk & (EACH_BYTE * 0x80);
        (controls != 0).then(|| index * 16 + controls.trailing_zeros() as usize / 8)
    })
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
