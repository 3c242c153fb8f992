//! The tables of `PFX` and `SFX`.

use crate::wordlist::hunspell::parse::lines::{Line, quoted};
use crate::wordlist::hunspell::parse::notation::Notation;
use crate::wordlist::hunspell::rules::affix::{Affix, Side};
use crate::wordlist::hunspell::rules::condition::Condition;
use crate::wordlist::hunspell::rules::flags::Traits;
use crate::wordlist::hunspell::rules::spelling::without;
use crate::wordlist::types::error::Error;

/// Splits `able/PS` at its slash.
pub(super) fn split_flags(field: &[u8]) -> (&[u8], &[u8]) {
    match memchr::memchr(b'/', field) {
        Some(slash) => (&field[..slash], &field[slash + 1..]),
        None => (field, &[]),
    }
}

/// Reads the table under a heading such as `SFX D Y 4`, and takes its rows from `rest`. The traits
/// are left for later, since their flags may be named further down.
pub(super) fn read_table<'a>(
    heading: &Line<'a>,
    rest: &mut &[Line<'a>],
    side: Side,
    notation: &Notation,
) -> Result<Vec<Affix>, Error> {
    let flag = notation.flag(heading, heading.field(1, "a flag")?)?;
    let crosses = match heading.field(2, "Y or N")? {
        b"Y" => true,
        b"N" => false,
        _ if heading.get(4).is_some() => {
            let cause = "this rule has no heading, or its heading announces too few rows";
            return Err(heading.error(cause.to_owned()));
        }
        other => return Err(heading.unexpected(other, "Y or N")),
    };
    let read_row = |row: &Line<'_>| {
        let text = |field: &[u8]| match field {
            b"0" => Ok(String::new()),
            _ => notation.text(row, field),
        };
        let strip = text(row.field(2, "the text to strip")?)?;
        let (add, continuation) = split_flags(row.field(3, "the text to add")?);
        let (continuation, fault) = notation.flags(continuation);
        fault.map_or(Ok(()), |cause| Err(row.error(cause)))?;
        let pattern = row.get(4).unwrap_or_default();
        let condition = Condition::parse(&notation.text(row, pattern)?)
            .map_err(|fault| row.error(format!("the condition {} {fault}", quoted(pattern))))?;
        Ok(Affix {
            side,
            flag,
            crosses,
            strip,
            add: without(&text(add)?, &notation.ignored),
            condition,
            continuation,
            traits: Traits::default(),
        })
    };
    heading.rows(3, 2, rest)?.iter().map(read_row).collect()
}
