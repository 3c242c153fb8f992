//! The `.aff` file.

use encoding_rs::Encoding;

use crate::wordlist::hunspell::parse::lines::{self, Line};
use crate::wordlist::hunspell::parse::notation::Notation;
use crate::wordlist::hunspell::parse::unused::Unused;
use crate::wordlist::hunspell::parse::{affixes, compounds};
use crate::wordlist::hunspell::rules::affix::{Affix, Classes, Side};
use crate::wordlist::hunspell::rules::compounding::Compounding;
use crate::wordlist::hunspell::rules::conversion::Conversion;
use crate::wordlist::hunspell::rules::dictionary::Rules;
use crate::wordlist::hunspell::rules::flags::TraitFlags;
use crate::wordlist::hunspell::rules::spelling::Spelling;
use crate::wordlist::types::error::Error;

/// The most that one side of a conversion may have. Real ones have a few letters, and without a
/// bound a small file could make every form huge.
const MAX_CONVERSION_BYTES: usize = 64;

/// The rules, how the `.dic` file is to be read, and what was passed over.
pub(crate) fn parse(
    text: &[u8],
    encoding: &'static Encoding,
) -> Result<(Rules, Notation, Unused), Error> {
    let lines = lines::directives(text);
    let notation = Notation::read(&lines, encoding)?;
    let mut draft = Draft::default();
    let mut rest = &lines[..];
    while let Some(line) = rest.split_off_first() {
        draft.read(line, &mut rest, &notation)?;
    }
    let (rules, unused) = draft.finish(&notation);
    Ok((rules, notation, unused))
}

#[derive(Default)]
struct Draft {
    affixes: Vec<Affix>,
    has_complex_prefixes: bool,
    may_strip_all: bool,
    trait_flags: TraitFlags,
    input: Vec<(String, String)>,
    output: Vec<(String, String)>,
    is_turkic: bool,
    has_sharp_s: bool,
    compounding: Compounding,
    unused: Unused,
}

impl Draft {
    /// Reads one directive, and takes its rows from `rest` if it heads a table.
    fn read<'a>(
        &mut self,
        line: &Line<'a>,
        rest: &mut &[Line<'a>],
        notation: &Notation,
    ) -> Result<(), Error> {
        let flag = || notation.flag(line, line.field(1, "a flag")?).map(Some);
        let traits = &mut self.trait_flags;
        match line.name() {
            "SET" | "FLAG" | "AF" | "IGNORE" => {}
            "PFX" => {
                (self.affixes).extend(affixes::read_table(line, rest, Side::Prefix, notation)?)
            }
            "SFX" => {
                (self.affixes).extend(affixes::read_table(line, rest, Side::Suffix, notation)?)
            }
            "COMPLEXPREFIXES" => self.has_complex_prefixes = true,
            "FULLSTRIP" => self.may_strip_all = true,
            "NEEDAFFIX" | "PSEUDOROOT" => traits.needs_affix = flag()?,
            "CIRCUMFIX" => traits.circumfix = flag()?,
            "ONLYINCOMPOUND" => traits.only_in_compound = flag()?,
            "FORBIDDENWORD" => traits.forbidden = flag()?,
            "NOSUGGEST" => traits.no_suggest = flag()?,
            "WARN" => traits.warn = flag()?,
            "FORBIDWARN" => traits.forbids_warned = true,
            "ICONV" => self.input.extend(conversions(line, rest, notation)?),
            "OCONV" => self.output.extend(conversions(line, rest, notation)?),
            "CHECKSHARPS" => self.has_sharp_s = true,
            "LANG" => {
                let language = line
                    .get(1)
                    .and_then(|it| it.split(|it| b"_-".contains(it)).next());
                self.is_turkic = matches!(language, Some(b"tr" | b"az" | b"crh"));
            }
            name => {
                let names = match compounds::read(line, rest, notation, &mut self.compounding)? {
                    true => &mut self.unused.but_for_judging,
                    false => &mut self.unused.always,
                };
                names.insert(name.to_owned());
            }
        }
        Ok(())
    }

    fn finish(mut self, notation: &Notation) -> (Rules, Unused) {
        if self.trait_flags.warn.is_some() && !self.trait_flags.forbids_warned {
            self.unused.always.insert("WARN".to_owned());
        }
        if !self.compounding.has("CHECKCOMPOUNDREP") {
            self.compounding.mistakes.clear();
            (self.unused.always).extend(self.unused.but_for_judging.take("REP"));
        }
        let [mut prefixes, mut suffixes] = [Side::Prefix, Side::Suffix].map(Classes::new);
        for mut affix in self.affixes {
            affix.traits = self.trait_flags.traits_of(&affix.continuation);
            match affix.side {
                Side::Prefix => prefixes.push(affix),
                Side::Suffix => suffixes.push(affix),
            }
        }
        let rules = Rules {
            prefixes,
            suffixes,
            has_complex_prefixes: self.has_complex_prefixes,
            may_strip_all: self.may_strip_all,
            trait_flags: self.trait_flags,
            spelling: Spelling {
                input: Conversion::new(&self.input),
                output: Conversion::new(&self.output),
                ignored: notation.ignored.clone(),
                is_turkic: self.is_turkic,
                has_sharp_s: self.has_sharp_s,
            },
            compounding: self.compounding,
        };
        (rules, self.unused)
    }
}

fn conversions<'a>(
    heading: &Line<'a>,
    rest: &mut &[Line<'a>],
    notation: &Notation,
) -> Result<Vec<(String, String)>, Error> {
    let side = |row: &Line<'_>, position, what| match row.field(position, what)? {
        field if field.len() <= MAX_CONVERSION_BYTES => notation.text(row, field),
        field => Err(row.unexpected(field, &format!("at most {MAX_CONVERSION_BYTES} bytes"))),
    };
    let rows = heading.rows(1, 1, rest)?.iter();
    rows.map(|row| Ok((side(row, 1, "a pattern")?, side(row, 2, "a replacement")?)))
        .collect()
}
