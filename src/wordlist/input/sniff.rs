//! What the first bytes of a file say: UTF-16 without a mark, or no text at all.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::wordlist::types::error::{Error, ErrorKind};

pub(crate) const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

const UNPACK: &str = "unpack it first, as only gzip is read directly";
const SAVE_AS_TEXT: &str = "save it as CSV or plain text";
const SIGNATURES: [(&[u8], &str, &str); 7] = [
    (
        b"PK\x03\x04",
        "a zip archive or an office document",
        "unpack it, or save it as CSV",
    ),
    (b"\xd0\xcf\x11\xe0", "an office document", SAVE_AS_TEXT),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a zstd archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
];

/// Refuses the kinds of file that no text begins like.
pub(crate) fn refuse_known_binary(start: &[u8]) -> Result<(), Error> {
    match SIGNATURES
        .iter()
        .find(|(magic, ..)| start.starts_with(magic))
    {
        Some((_, what, advice)) => Err(Error::new(
            ErrorKind::NotAWordList,
            format!("this is {what}, which cannot be read as a word list; {advice}"),
        )),
        None => Ok(()),
    }
}

/// Refuses bytes that are dense with control codes. A stray one spoils only its own row.
pub(crate) fn refuse_binary(start: &[u8]) -> Result<(), Error> {
    let zeros = start.iter().filter(|&&byte| byte == 0).count();
    let controls = start.iter().filter(|&&byte| is_binary(byte.into())).count();
    if (zeros >= 2 && zeros * 500 > start.len()) || (controls >= 8 && controls * 16 > start.len()) {
        let cause = "this is a binary file, not a word list";
        return Err(Error::new(ErrorKind::NotAWordList, cause));
    }
    Ok(())
}

/// Recognises UTF-16 by its line ends or its ASCII, either of which has a zero byte in each unit.
pub(crate) fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    memchr::memchr(0, start)?;
    let (pairs, _) = start.as_chunks::<2>();
    let score = |unit_of: fn([u8; 2]) -> u16| {
        let count = |test: fn(u16) -> bool| pairs.iter().filter(|&&p| test(unit_of(p))).count();
        let (ascii, ends) = (
            count(|unit| unit < 0x80),
            count(|unit| matches!(unit, 10 | 13)),
        );
        // In UTF-8 with a stray zero, most line ends are half of some other unit.
        let end_bytes = start.iter().filter(|byte| matches!(byte, 10 | 13)).count();
        let has_lines = ends >= 2 && ends * 2 > end_bytes;
        let is_text = count(is_binary) == 0 && (ascii * 2 > pairs.len() || has_lines);
        if is_text { ascii } else { 0 }
    };
    match (score(u16::from_le_bytes), score(u16::from_be_bytes)) {
        (0, 0) => None,
        (little, big) if little >= big => Some(UTF_16LE),
        _ => Some(UTF_16BE),
    }
}

/// Control codes other than spacing, the DOS end of file and the escape of coloured text.
fn is_binary(unit: u16) -> bool {
    matches!(unit, 0..=8 | 0x0e..=0x19 | 0x1c..=0x1f)
}
