//! A word and its pronunciation, and perhaps a count: CMUdict's `MAPLE  M EY1 P AH0 L`,
//! `maple /ˈmeɪpəl/`, or an input method's `枫树 feng shu 52`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::file::share_of;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::syntax::comments::split_remark;
use crate::wordlist::syntax::gaps::split_last;
use crate::wordlist::syntax::{count, tags};
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

const VOWELS: &str = "AA AE AH AO AW AX AY EH ER EY IH IY OW OY UH UW";
const CONSONANTS: &str = "B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let top = file.top();
    // A table has more to go by, such as its header.
    let is_table = file.tabbed_share() > 0.5
        && (file.options.picks_columns() || top.iter().any(|it| it.matches('\t').count() > 1));
    if is_table || file.options.header == Some(true) {
        return Ok(None);
    }
    let fits = |&notation: &Notation| {
        let fits = |line| Parts::of(line, notation).is_some();
        let shows = |line| Parts::of(line, notation).is_some_and(|it| notation.shows_in(it.sounds));
        fits(file.first())
            && share_of(top.iter().copied(), fits) >= 0.9
            && share_of(top.iter().copied(), shows) >= 0.5
    };
    let all = [
        Notation::Arpabet,
        Notation::Enclosed,
        Notation::Ipa,
        Notation::Romanised,
    ];
    let Some(notation) = all.into_iter().find(fits) else {
        return Ok(None);
    };
    let names = ["word", "pronunciation", "count"];
    let pronounced = Pronounced {
        notation,
        layout: Layout::new(&names, "word", Some("count"), file.options)?,
        previous: String::new(),
    };
    let mut plan = Plan::by_line(
        file,
        pronounced,
        "a word and its pronunciation on each line",
    );
    // Brackets may hold anything, and Latin letters may be part of a name.
    let has_ipa = || top.iter().any(|line| line.contains(is_ipa));
    if let Some(parts) = Parts::of(file.first(), notation)
        && notation != Notation::Arpabet
        && !has_ipa()
    {
        let warning = format!(
            "{} is read as the pronunciation of {}; if it is part of the word, pass ",
            excerpt(parts.sounds),
            excerpt(parts.word)
        );
        let format = parts.count.map_or(Format::Plain, |_| Format::WordCount);
        plan.warnings.push(Message::from(warning).format(format));
    }
    Ok(Some(plan))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    /// `M EY1 P AH0 L`.
    Arpabet,
    /// Between slashes or brackets.
    Enclosed,
    /// `m eɪ p ə l`.
    Ipa,
    /// Latin letters after a word that has none.
    Romanised,
}

impl Notation {
    fn fits(self, word: &str, sounds: &str) -> bool {
        match self {
            Self::Arpabet => (sounds.split_whitespace())
                .all(|it| is_among(it, VOWELS) || is_among(it, CONSONANTS)),
            Self::Enclosed => sounds.starts_with(['/', '[']) && sounds.ends_with(['/', ']']),
            // Some languages are spelt with these letters, but then the words have them too.
            Self::Ipa => !word.contains(is_ipa) && !sounds.contains(char::is_uppercase),
            Self::Romanised => {
                let is_latin = |c: char| c < '\u{250}' && !c.is_uppercase();
                tags::is_unspaced_script(word)
                    && sounds.chars().all(is_latin)
                    && sounds.starts_with(char::is_alphabetic)
            }
        }
    }

    /// Whether `sounds` could hardly be anything else. `B` fits ARPAbet, as in `VITAMIN B`.
    fn shows_in(self, sounds: &str) -> bool {
        match self {
            Self::Arpabet => sounds.len() > 2 && sounds.split(' ').any(|it| is_among(it, VOWELS)),
            Self::Enclosed => sounds.starts_with('/') || !sounds.is_ascii(),
            Self::Ipa => sounds.contains(is_ipa),
            Self::Romanised => !tags::is_tag(sounds),
        }
    }
}

fn is_among(sound: &str, known: &str) -> bool {
    let sound = sound.trim_end_matches(['0', '1', '2']);
    known.split(' ').any(|it| it.eq_ignore_ascii_case(sound))
}

fn is_ipa(character: char) -> bool {
    matches!(character, '\u{250}'..='\u{2af}' | 'ˈ' | 'ˌ' | 'ː')
}

struct Parts<'a> {
    word: &'a str,
    sounds: &'a str,
    count: Option<&'a str>,
}

impl<'a> Parts<'a> {
    fn of(line: &'a str, notation: Notation) -> Option<Self> {
        let line = split_remark(line).map_or(line, |(entry, _)| entry);
        let split_count = |text| split_last(text).filter(|(_, end)| count::is_number(end));
        let (rest, last) = split_count(line).map_or((line, None), |(rest, it)| (rest, Some(it)));
        // Sogou's lists have the sounds first: `'feng'shu 枫树`.
        if let Some((sounds, word)) = split_last(rest)
            && notation == Notation::Romanised
            && notation.fits(word, sounds.trim_start_matches('\''))
        {
            return Some(Self {
                word,
                sounds,
                count: last,
            });
        }
        // The word ends at a tab, or else at the first space after which the rest fits.
        let has_tab = rest.contains('\t');
        let gaps = rest.match_indices(|c| if has_tab { c == '\t' } else { is_space(c) });
        gaps.take(8).find_map(|(at, _)| {
            let (word, sounds) = (trim(&rest[..at]), trim(&rest[at..]));
            let (count, sounds) = match sounds.split_once(is_space) {
                Some((first, sounds)) if count::is_number(first) => (Some(first), trim(sounds)),
                _ => (last, sounds),
            };
            notation.fits(word, sounds).then_some(Self {
                word,
                sounds,
                count,
            })
        })
    }
}

struct Pronounced {
    notation: Notation,
    layout: Layout,
    previous: String,
}

impl LineForm for Pronounced {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let parts = Parts::of(line.text, self.notation);
        // A sound or a letter that the notation lacks does not hide where the word ends.
        let parts = parts.or_else(|| {
            let (word, sounds) = line
                .text
                .split_once('\t')
                .or_else(|| line.text.split_once("  "))?;
            Some(Parts {
                word,
                sounds,
                count: None,
            })
        });
        let Some(Parts {
            word,
            sounds,
            count,
        }) = parts
        else {
            let cause = format!(
                "{} has no pronunciation, unlike the other rows",
                excerpt(line.text)
            );
            return Err(Error::new(ErrorKind::MalformedRow, cause));
        };
        // `READ(2)` is another way to say `READ`, and must not add to its frequency.
        let variant = (word.strip_suffix(')').and_then(|it| it.rsplit_once('(')))
            .filter(|(word, number)| !word.is_empty() && count::is_digits(number));
        let word = variant.map_or(word, |(word, _)| word);
        if word == self.previous && count.is_none() {
            return Ok(false);
        }
        word.clone_into(&mut self.previous);
        let count = count.or(variant.map(|_| "0"));
        self.layout.read(
            line.text,
            |at| [Some(word), Some(sounds), count][at],
            fields,
        )
    }
}
