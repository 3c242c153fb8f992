//! Writes a dictionary anew, for spellbook to read.
//!
//! It wants UTF-8 and is stricter than Hunspell, so it never sees the files. It gets what we made
//! of them, in one plain dialect with numbers for flags, and only what bears on a verdict.

use std::fmt::{self, Write};

use crate::wordlist::hunspell::rules::affix::{Affix, Side};
use crate::wordlist::hunspell::rules::compounding::{Compounding, JointSide};
use crate::wordlist::hunspell::rules::dictionary::{Rules, Stem};
use crate::wordlist::hunspell::rules::flags::{Flag, Flags};

/// The most flags that fit a line which spellbook will read.
const MAX_FLAGS: usize = 10_000;

/// Turkish uses the flag 0, which spellbook refuses. Hunspell allows none this high.
fn nonzero(flag: Flag) -> Flag {
    if flag == 0 { Flag::MAX - 1 } else { flag }
}

/// Whether text can stand in a field. No word with such characters is put to the judge.
pub(super) fn is_plain(text: &str) -> bool {
    !text.contains(|it: char| it.is_whitespace() || matches!(it, '/' | '\\'))
}

pub(super) fn dic<'a>(stems: impl Iterator<Item = &'a Stem>) -> Result<String, fmt::Error> {
    let stems = Vec::from_iter(stems.filter(|stem| is_plain(&stem.word)));
    let mut text = format!("{}\n", stems.len());
    for stem in stems {
        text.push_str(&stem.word);
        write_flags(&mut text, &stem.flags)?;
        text.push('\n');
    }
    Ok(text)
}

/// `tail_of` gives text to put after what an affix adds, or `None` to leave the affix out.
pub(super) fn aff(
    rules: &Rules,
    tail_of: impl Fn(&Affix) -> Option<&'static str>,
) -> Result<String, fmt::Error> {
    // Hyphenated words are taken apart by our own code, which knows the capitals of the parts.
    let mut text = String::from("FLAG num\nBREAK 0\n");
    let traits = &rules.trait_flags;
    let switches = [
        ("COMPLEXPREFIXES", rules.has_complex_prefixes),
        ("FULLSTRIP", rules.may_strip_all),
        ("FORBIDWARN", traits.forbids_warned),
        ("CHECKSHARPS", rules.spelling.has_sharp_s),
        ("LANG tr", rules.spelling.is_turkic),
    ];
    for (name, _) in switches.iter().filter(|(_, is_on)| *is_on) {
        writeln!(text, "{name}")?;
    }
    let trait_flags = [
        ("NEEDAFFIX", traits.needs_affix),
        ("CIRCUMFIX", traits.circumfix),
        ("ONLYINCOMPOUND", traits.only_in_compound),
        ("FORBIDDENWORD", traits.forbidden),
        ("WARN", traits.warn),
    ];
    let named = (trait_flags.into_iter()).filter_map(|(name, flag)| Some((name, flag?)));
    for (name, flag) in named.chain(rules.compounding.flags.iter().copied()) {
        writeln!(text, "{name} {}", nonzero(flag))?;
    }
    write_compounding(&mut text, &rules.compounding)?;
    for affix in rules.prefixes.affixes().chain(rules.suffixes.affixes()) {
        if let Some(tail) = tail_of(affix).filter(|_| !affix.traits.forbidden) {
            write_affix(&mut text, affix, tail)?;
        }
    }
    Ok(text)
}

fn write_flags(text: &mut String, flags: &Flags) -> fmt::Result {
    for (place, flag) in flags.iter().take(MAX_FLAGS).enumerate() {
        let separator = if place == 0 { '/' } else { ',' };
        write!(text, "{separator}{}", nonzero(flag))?;
    }
    Ok(())
}

/// Each rule is a table of its own.
fn write_affix(text: &mut String, affix: &Affix, tail: &str) -> fmt::Result {
    let condition = affix.condition.to_string();
    let is_writable = is_plain(&affix.strip)
        && is_plain(&affix.add)
        && !condition.contains(char::is_whitespace)
        && !affix.condition.is_impossible();
    if !is_writable {
        return Ok(());
    }
    let name = match affix.side {
        Side::Prefix => "PFX",
        Side::Suffix => "SFX",
    };
    let (flag, crosses) = (nonzero(affix.flag), if affix.crosses { 'Y' } else { 'N' });
    let add = affix.add.clone() + tail;
    let [strip, add] = [&affix.strip, &add].map(|it| if it.is_empty() { "0" } else { it });
    write!(
        text,
        "{name} {flag} {crosses} 1\n{name} {flag} {strip} {add}"
    )?;
    write_flags(text, &affix.continuation)?;
    writeln!(text, " {condition}")
}

fn write_compounding(text: &mut String, compounding: &Compounding) -> fmt::Result {
    for (name, number) in &compounding.numbers {
        writeln!(text, "{name} {number}")?;
    }
    // With SIMPLIFIEDTRIPLE, spellbook lets any two parts share a letter, and can recurse without
    // end. So the judge applies both rules on triple letters itself.
    let has_own_triples = compounding.has("SIMPLIFIEDTRIPLE");
    for name in &compounding.switches {
        if !(has_own_triples && name.ends_with("TRIPLE")) {
            writeln!(text, "{name}")?;
        }
    }
    for rule in compounding.rules.iter().filter(|rule| !rule.is_empty()) {
        text.push_str("COMPOUNDRULE 1\nCOMPOUNDRULE ");
        for part in rule {
            write!(text, "({})", nonzero(part.flag))?;
            text.extend(part.repetition);
        }
        text.push('\n');
    }
    for joint in &compounding.forbidden_joints {
        if joint.iter().all(|side| is_plain(&side.text)) {
            let [end, start] = joint.each_ref().map(|JointSide { text, flag }| match flag {
                Some(flag) => format!("{text}/{}", nonzero(*flag)),
                None => format!("{text}/"),
            });
            writeln!(
                text,
                "CHECKCOMPOUNDPATTERN 1\nCHECKCOMPOUNDPATTERN {end} {start}"
            )?;
        }
    }
    for (mistake, right) in &compounding.mistakes {
        if is_plain(mistake) && is_plain(right) {
            writeln!(text, "REP 1\nREP {mistake} {right}")?;
        }
    }
    Ok(())
}
