//! The directives about compounds.

use crate::wordlist::hunspell::parse::affixes::split_flags;
use crate::wordlist::hunspell::parse::lines::Line;
use crate::wordlist::hunspell::parse::notation::{FlagKind, Notation};
use crate::wordlist::hunspell::rules::compounding::{Compounding, JointSide, RulePart};
use crate::wordlist::types::error::Error;

const WITH_FLAG: [&str; 9] = [
    "COMPOUNDFLAG",
    "COMPOUNDBEGIN",
    "COMPOUNDMIDDLE",
    "COMPOUNDEND",
    "COMPOUNDPERMITFLAG",
    "COMPOUNDFORBIDFLAG",
    "COMPOUNDROOT",
    "FORCEUCASE",
    "KEEPCASE",
];
const WITH_NUMBER: [&str; 2] = ["COMPOUNDMIN", "COMPOUNDWORDMAX"];
const SWITCHES: [&str; 5] = [
    "CHECKCOMPOUNDCASE",
    "CHECKCOMPOUNDDUP",
    "CHECKCOMPOUNDREP",
    "CHECKCOMPOUNDTRIPLE",
    "SIMPLIFIEDTRIPLE",
];

/// Reads `line` and its rows in `rest`, if it is such a directive. Returns whether it is.
pub(super) fn read<'a>(
    line: &Line<'a>,
    rest: &mut &[Line<'a>],
    notation: &Notation,
    into: &mut Compounding,
) -> Result<bool, Error> {
    let among = |names: &[&'static str]| names.iter().copied().find(|&it| it == line.name());
    if let Some(name) = among(&WITH_FLAG) {
        let flag = notation.flag(line, line.field(1, "a flag")?)?;
        into.flags.push((name, flag));
    } else if let Some(name) = among(&WITH_NUMBER) {
        into.numbers.push((name, line.number(1, "a number")?));
    } else if let Some(name) = among(&SWITCHES) {
        into.switches.push(name);
    } else if line.name() == "COMPOUNDRULE" {
        for row in line.rows(1, 1, rest)? {
            into.rules.push(rule(row, notation)?);
        }
    } else if line.name() == "CHECKCOMPOUNDPATTERN" {
        for row in line.rows(1, 1, rest)? {
            let [end, start] = [1, 2].map(|position| joint_side(row, position, notation));
            into.forbidden_joints.push([end?, start?]);
        }
    } else if line.name() == "BREAK" {
        let rows = line.rows(1, 1, rest)?;
        into.keeps_hyphenated_whole = !rows.iter().any(|row| row.get(1) == Some(b"-"));
    } else if line.name() == "REP" {
        // Few dictionaries need this table for more than suggestions, so its faults are let pass.
        let text = |position| Some(notation.decode(line.get(position)?)?.into_owned());
        into.mistakes.extend(text(1).zip(text(2)));
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Reads `n*1t`, or `(N1)(n2)?` where a flag is longer than a character.
fn rule(row: &Line<'_>, notation: &Notation) -> Result<Vec<RulePart>, Error> {
    let pattern = row.field(1, "a pattern")?;
    let malformed = || row.unexpected(pattern, "a pattern of flags");
    let has_long_flags = matches!(notation.flag_kind, FlagKind::TwoBytes | FlagKind::Number);
    let mut parts: Vec<RulePart> = Vec::new();
    let mut rest = pattern;
    while let Some(&first) = rest.first() {
        let closing = memchr::memchr(b')', rest).filter(|_| first == b'(');
        let (flags, length) = match (first, closing) {
            (b'*' | b'?', _) => {
                parts.last_mut().ok_or_else(malformed)?.repetition = Some(first.into());
                (&[][..], 1)
            }
            (_, Some(closing)) => (&rest[1..closing], closing + 1),
            (b'(', None) if has_long_flags => return Err(malformed()),
            // Hunspell passes over the rest of a rule that has parentheses, as in the Mongolian
            // `(nn)*[a0,a1]`.
            _ if has_long_flags && pattern.contains(&b'(') => (&[][..], 1),
            _ => {
                let plain = rest[1..].iter().take_while(|it| !b"*?(".contains(it));
                let length = 1 + plain.count();
                (&rest[..length], length)
            }
        };
        let (flags, None) = notation.spelt_out(flags) else {
            return Err(malformed());
        };
        parts.extend(flags.into_iter().map(|flag| RulePart {
            flag,
            repetition: None,
        }));
        rest = &rest[length..];
    }
    Ok(parts)
}

fn joint_side(row: &Line<'_>, position: usize, notation: &Notation) -> Result<JointSide, Error> {
    let (text, flag) = split_flags(row.field(position, "the two sides of a joint")?);
    let flag = (!flag.is_empty()).then(|| notation.flag(row, flag));
    Ok(JointSide {
        text: notation.text(row, text)?,
        flag: flag.transpose()?,
    })
}
