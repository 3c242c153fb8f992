//! Which encoding the two files are in.

use std::str;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::wordlist::hunspell::parse::lines::{self, quoted};
use crate::wordlist::input::{codepage, sniff};
use crate::wordlist::types::error::Error;

/// The bytes of a file without its byte-order mark. UTF-16 becomes UTF-8.
pub(crate) fn text(mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    sniff::refuse_known_binary(&bytes)?;
    match Encoding::for_bom(&bytes) {
        Some((encoding, length)) if encoding == UTF_8 => drop(bytes.drain(..length)),
        Some((utf16, _)) => bytes = utf16.decode(&bytes).0.into_owned().into_bytes(),
        None => {}
    }
    sniff::refuse_binary(&bytes[..bytes.len().min(1 << 16)])?;
    Ok(bytes)
}

/// The encoding that the `SET` line names.
pub(crate) fn declared(aff: &[u8]) -> Result<Option<&'static Encoding>, Error> {
    let lines = lines::directives(aff);
    let Some(line) = lines.iter().find(|line| line.name() == "SET") else {
        return Ok(None);
    };
    let label = line.field(1, "an encoding")?;
    let known = codepage::by_label(&String::from_utf8_lossy(label)).ok();
    match known.filter(|encoding| encoding.is_ascii_compatible()) {
        Some(encoding) => Ok(Some(encoding)),
        None => Err(line.error(format!(
            "SET names the encoding {}, which cannot be read; convert both files to UTF-8",
            quoted(label)
        ))),
    }
}

/// Hunspell takes Latin-1 where nothing is declared. But files get converted to UTF-8 with their
/// `SET` line left as it was, and legacy text is not valid UTF-8 by chance.
pub(crate) fn actual(
    declared: Option<&'static Encoding>,
    dic: &[u8],
    aff: &[u8],
) -> &'static Encoding {
    let is_utf8 = |file: &[u8]| str::from_utf8(file).is_ok();
    if dic.is_ascii() {
        declared.unwrap_or(if is_utf8(aff) { UTF_8 } else { WINDOWS_1252 })
    } else if is_utf8(dic) && is_utf8(aff) {
        UTF_8
    } else {
        declared.unwrap_or(WINDOWS_1252)
    }
}
