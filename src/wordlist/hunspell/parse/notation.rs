//! How the two files write words and flags: `SET`, `FLAG`, `AF` and `IGNORE`.

use std::borrow::Cow;
use std::str;

use encoding_rs::Encoding;

use crate::wordlist::hunspell::parse::lines::{Line, number, quoted};
use crate::wordlist::hunspell::rules::flags::{Flag, Flags};
use crate::wordlist::types::error::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FlagKind {
    Byte,
    /// `FLAG long`.
    TwoBytes,
    /// `FLAG num`, with commas between them.
    Number,
    /// `FLAG UTF-8`.
    Character,
}

pub(crate) struct Notation {
    pub(super) encoding: &'static Encoding,
    pub(super) flag_kind: FlagKind,
    aliases: Vec<Flags>,
    pub(super) ignored: Vec<char>,
}

impl Notation {
    /// These directives hold for the whole file, wherever they stand.
    pub(super) fn read(lines: &[Line<'_>], encoding: &'static Encoding) -> Result<Self, Error> {
        let mut notation = Self {
            encoding,
            flag_kind: FlagKind::Byte,
            aliases: Vec::new(),
            ignored: Vec::new(),
        };
        for line in lines {
            match line.name() {
                "FLAG" => notation.flag_kind = flag_kind(line)?,
                "IGNORE" => {
                    let characters = notation.text(line, line.field(1, "its characters")?)?;
                    notation.ignored.extend(characters.chars());
                }
                _ => {}
            }
        }
        let mut rest = lines;
        while let Some(line) = rest.split_off_first() {
            if line.name() == "AF" {
                for row in line.rows(1, 1, &mut rest)? {
                    let (flags, fault) = notation.spelt_out(row.get(1).unwrap_or_default());
                    fault.map_or(Ok(()), |cause| Err(row.error(cause)))?;
                    notation.aliases.push(Flags::new(flags));
                }
            }
        }
        Ok(notation)
    }

    pub(super) fn decode<'a>(&self, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
        (self.encoding).decode_without_bom_handling_and_without_replacement(bytes)
    }

    /// Decodes a field of `line`.
    pub(super) fn text(&self, line: &Line<'_>, field: &[u8]) -> Result<String, Error> {
        self.decode(field).map(Cow::into_owned).ok_or_else(|| {
            let (field, encoding) = (quoted(field), self.encoding.name());
            line.error(format!("{field} is not valid {encoding}"))
        })
    }

    /// The flag in a field of `line`. Of several, Hunspell takes the first.
    pub(super) fn flag(&self, line: &Line<'_>, field: &[u8]) -> Result<Flag, Error> {
        match self.spelt_out(field) {
            (flags, _) if !flags.is_empty() => Ok(flags[0]),
            (_, Some(cause)) => Err(line.error(cause)),
            (_, None) => Err(line.unexpected(field, "a flag")),
        }
    }

    /// What follows the slash of a stem or an affix: the flags that can be read, and what is wrong
    /// with any others.
    pub(super) fn flags(&self, field: &[u8]) -> (Flags, Option<String>) {
        if self.aliases.is_empty() || field.is_empty() {
            let (flags, fault) = self.spelt_out(field);
            return (Flags::new(flags), fault);
        }
        let place = number::<usize>(field).and_then(|alias| alias.checked_sub(1));
        match place.and_then(|place| self.aliases.get(place)) {
            Some(flags) => (flags.clone(), None),
            None => {
                let (field, last) = (quoted(field), self.aliases.len());
                let fault = format!("{field} is not the number of an AF row, from 1 to {last}");
                (Flags::default(), Some(fault))
            }
        }
    }

    pub(super) fn spelt_out(&self, field: &[u8]) -> (Vec<Flag>, Option<String>) {
        let mut fault = None;
        let flags = match (self.flag_kind, str::from_utf8(field)) {
            (FlagKind::Character, Ok(text)) => text.encode_utf16().collect(),
            (FlagKind::Byte | FlagKind::Character, _) => {
                field.iter().copied().map(Flag::from).collect()
            }
            (FlagKind::TwoBytes, _) => {
                let (pairs, odd) = field.as_chunks();
                if !odd.is_empty() {
                    let field = quoted(field);
                    fault = Some(format!("{field} is not in pairs, as FLAG long demands"));
                }
                pairs.iter().copied().map(Flag::from_be_bytes).collect()
            }
            (FlagKind::Number, _) => {
                let parts = field.split(|&byte| byte == b',');
                let flags = parts.filter(|part| !part.is_empty()).filter_map(|part| {
                    // Hunspell reads the digits, and stops at whatever follows them.
                    let digits = part.iter().take_while(|it| it.is_ascii_digit()).count();
                    let flag = number(&part[..digits]);
                    if flag.is_none() {
                        let part = quoted(part);
                        let cause = "is not a number up to 65535, as FLAG num demands";
                        fault = Some(format!("the flag {part} {cause}"));
                    }
                    flag
                });
                flags.collect()
            }
        };
        (flags, fault)
    }
}

fn flag_kind(line: &Line<'_>) -> Result<FlagKind, Error> {
    const KINDS: &str = "long, num or UTF-8";
    let field = line.field(1, KINDS)?;
    match &field.to_ascii_lowercase()[..] {
        b"char" => Ok(FlagKind::Byte),
        b"long" => Ok(FlagKind::TwoBytes),
        b"num" => Ok(FlagKind::Number),
        b"utf-8" => Ok(FlagKind::Character),
        _ => Err(line.unexpected(field, KINDS)),
    }
}
