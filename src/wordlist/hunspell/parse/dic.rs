//! The `.dic` file.

use crate::check_word;
use crate::wordlist::hunspell::parse::lines::{number, numbered, quoted};
use crate::wordlist::hunspell::parse::notation::Notation;
use crate::wordlist::hunspell::rules::dictionary::Stem;
use crate::wordlist::hunspell::rules::flags::TraitFlags;
use crate::wordlist::hunspell::rules::spelling::without;
use crate::wordlist::types::error::{Error, ErrorKind};

#[derive(Default)]
pub(crate) struct Stems {
    pub(crate) stems: Vec<Stem>,
    /// How many stems have a flag that cannot be read. Hunspell passes over those, and real
    /// dictionaries have some.
    pub(crate) with_bad_flags: u64,
    /// The line of the first, and what is wrong there.
    pub(crate) first_bad_flag: Option<(u64, String)>,
}

/// `bad_row` gets the error for a line that gives no word, and decides whether to go on.
pub(crate) fn parse(
    text: &[u8],
    notation: &Notation,
    trait_flags: &TraitFlags,
    mut bad_row: impl FnMut(Error) -> Result<(), Error>,
) -> Result<Stems, Error> {
    let mut found = Stems::default();
    let mut entries = numbered(text)
        .filter(|(_, line)| !is_comment(line))
        .peekable();
    entries.next_if(|(_, line)| is_count(line));
    for (line, entry) in entries {
        let (word, flags) = split(entry.trim_ascii_start());
        let Some(word) = notation.decode(word) else {
            let cause = format!("{} is not valid {}", quoted(word), notation.encoding.name());
            bad_row(Error::new(ErrorKind::Encoding, cause).in_row(line))?;
            continue;
        };
        let word = match word.contains('\\') {
            true => without(&word.replace("\\/", "/"), &notation.ignored),
            false => without(&word, &notation.ignored),
        };
        if word.is_empty() {
            continue;
        }
        if let Err(error) = check_word(&word) {
            bad_row(Error::caused_by(ErrorKind::InvalidEntry, error).in_row(line))?;
            continue;
        }
        let (flags, fault) = notation.flags(flags);
        if let Some(fault) = fault {
            found.with_bad_flags += 1;
            found.first_bad_flag.get_or_insert((line, fault));
        }
        found.stems.push(Stem {
            word,
            traits: trait_flags.traits_of(&flags),
            flags,
            line,
        });
    }
    Ok(found)
}

/// The format has no comments. These are the lines that real dictionaries use as such.
fn is_comment(line: &[u8]) -> bool {
    matches!(
        line,
        [] | [b'\t', ..] | [b'#'] | [b'#', b' ' | b'\t' | b'#', ..] | [b'/', b' ' | b'\t', ..]
    )
}

/// The first line should give the number of stems, and may go on with a comment.
fn is_count(line: &[u8]) -> bool {
    let mut fields = (line.trim_ascii_start()).split(|it| it.is_ascii_whitespace() || *it == b'#');
    fields.next().and_then(number::<u64>).is_some()
}

/// The word and the flags of `drink/RQ po:verb`. A word may have spaces, and `\/` for a slash.
fn split(entry: &[u8]) -> (&[u8], &[u8]) {
    for at in 1..entry.len() {
        match entry[at..] {
            [b'/', ref after @ ..] if entry[at - 1] != b'\\' => {
                let flags = after.split(u8::is_ascii_whitespace).next();
                return (entry[..at].trim_ascii_end(), flags.unwrap_or_default());
            }
            [b'\t', ..] | [b' ', _, _, b':', ..] | [b' ', b'#', b' ', ..] => {
                return (entry[..at].trim_ascii_end(), &[]);
            }
            _ => {}
        }
    }
    (entry, &[])
}
