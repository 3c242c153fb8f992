//! The lines of an `.aff` file, and the tables that they form.

use std::str::{self, FromStr};

use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::printable::excerpt;

/// Lines with their numbers, whichever way they end.
pub(super) fn numbered(text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    let end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = text.split(move |&byte| byte == end);
    (1..).zip(lines.map(<[u8]>::trim_ascii_end))
}

pub(super) fn quoted(field: &[u8]) -> String {
    excerpt(&String::from_utf8_lossy(field))
}

pub(super) fn number<N: FromStr>(field: &[u8]) -> Option<N> {
    str::from_utf8(field).ok()?.parse().ok()
}

/// A line that is neither empty nor a comment. Fields that its directive does not need are ignored,
/// which is how comments at the end of a line work.
pub(super) struct Line<'a> {
    number: u64,
    fields: Vec<&'a [u8]>,
}

pub(super) fn directives(text: &[u8]) -> Vec<Line<'_>> {
    let lines = numbered(text).filter_map(|(number, line)| {
        let fields = line.split(u8::is_ascii_whitespace);
        let fields = Vec::from_iter(fields.filter(|field| !field.is_empty()));
        (!fields.first()?.starts_with(b"#")).then_some(Line { number, fields })
    });
    lines.collect()
}

impl<'a> Line<'a> {
    /// The directive, such as `SFX`.
    pub(super) fn name(&self) -> &'a str {
        str::from_utf8(self.fields[0]).unwrap_or_default()
    }

    pub(super) fn get(&self, position: usize) -> Option<&'a [u8]> {
        self.fields.get(position).copied()
    }

    /// A field that must be there. `what` names it for the error.
    pub(super) fn field(&self, position: usize, what: &str) -> Result<&'a [u8], Error> {
        let lacking = || self.error(format!("{} lacks {what}", self.name()));
        self.get(position).ok_or_else(lacking)
    }

    pub(super) fn number<N: FromStr>(&self, position: usize, what: &str) -> Result<N, Error> {
        let field = self.field(position, what)?;
        number(field).ok_or_else(|| self.unexpected(field, what))
    }

    pub(super) fn unexpected(&self, field: &[u8], expected: &str) -> Error {
        let (name, field) = (self.name(), quoted(field));
        self.error(format!("{name} has {field} in place of {expected}"))
    }

    pub(super) fn error(&self, cause: String) -> Error {
        Error::new(ErrorKind::InvalidAffixes, cause).at_line(self.number)
    }

    /// Takes from `rest` the rows of the table that this line heads. Its field at `position`
    /// counts them, and the fields before `key_fields` are repeated on each.
    pub(super) fn rows<'r>(
        &self,
        position: usize,
        key_fields: usize,
        rest: &mut &'r [Line<'a>],
    ) -> Result<&'r [Line<'a>], Error> {
        let announced: usize = self.number(position, "the number of its rows")?;
        let key = &self.fields[..key_fields];
        let has_key = |line: &&Line<'_>| line.fields.starts_with(key);
        let found = rest.iter().take(announced).take_while(has_key).count();
        if found < announced {
            let end = match rest.get(found) {
                Some(other) => format!("line {} is not one of them", other.number),
                None => "the file ends".to_owned(),
            };
            return Err(self.error(format!(
                "{} announces {announced} as the number of its rows, but after {found} {end}",
                quoted(&key.join(&b' '))
            )));
        }
        let rows;
        (rows, *rest) = rest.split_at(announced);
        Ok(rows)
    }
}
