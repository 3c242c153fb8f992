//! The escaped cell of TSV, `$'a\tb'` as in a shell: both its writing and its reading.
//!
//! Each cell says for itself that it is escaped. So ordinary rows stay plain, the writer need not
//! look ahead, and a backslash in anyone else's TSV is just a backslash.

use base64::{Engine, prelude::BASE64_STANDARD};

use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::limits::MAX_ESCAPED_BYTES;
use crate::wordlist::types::printable::{has_unprintable, is_unprintable};

const OPEN: &str = "$'";
const OPEN_BASE64: &str = "$base64'";

/// Appends a cell that reads back as exactly `bytes`.
pub(crate) fn write_cell(bytes: &[u8], out: &mut String) {
    if let Ok(text) = std::str::from_utf8(bytes)
        && reads_as_itself(text)
    {
        return out.push_str(text);
    }
    let start = out.len();
    out.push_str(OPEN);
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\t' | '\n' | '\r' | '\\' | '\'' => out.extend(character.escape_default()),
                _ if is_unprintable(character) || character == '\u{feff}' => {
                    write_hex(character.encode_utf8(&mut [0; 4]).as_bytes(), out);
                }
                _ => out.push(character),
            }
        }
        write_hex(chunk.invalid(), out);
    }
    if out.len() - start > MAX_ESCAPED_BYTES {
        out.truncate(start);
        out.push_str(OPEN_BASE64);
        BASE64_STANDARD.encode_string(bytes, out);
    }
    out.push('\'');
}

fn reads_as_itself(text: &str) -> bool {
    !text.is_empty()
        && trim(text).len() == text.len()
        && !["\"", OPEN, OPEN_BASE64]
            .iter()
            .any(|start| text.starts_with(start))
        && !has_unprintable(text)
}

fn write_hex(bytes: &[u8], out: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    for &byte in bytes {
        out.push_str("\\x");
        out.extend([byte >> 4, byte & 15].map(|digit| char::from(DIGITS[usize::from(digit)])));
    }
}

/// The bytes of a well-formed escaped cell. Any other cell stands for itself.
#[inline]
pub(crate) fn read_cell(cell: &str) -> Option<Vec<u8>> {
    let unclosed = cell.strip_suffix('\'')?;
    if let Some(encoded) = unclosed.strip_prefix(OPEN_BASE64) {
        return BASE64_STANDARD.decode(encoded).ok();
    }
    let mut rest = unclosed.strip_prefix(OPEN)?.bytes();
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(byte) = rest.next() {
        bytes.push(match byte {
            b'\'' => return None,
            b'\\' => match rest.next()? {
                b't' => b'\t',
                b'n' => b'\n',
                b'r' => b'\r',
                same @ (b'\\' | b'\'') => same,
                b'x' => {
                    let mut digit = || char::from(rest.next()?).to_digit(16);
                    u8::try_from(digit()? * 16 + digit()?).ok()?
                }
                _ => return None,
            },
            _ => byte,
        });
    }
    Some(bytes)
}
