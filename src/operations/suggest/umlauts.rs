//! Umlauts that are spelt out, as in `koeln` for `Köln`: two edits each, but one slip.

use super::cost;
use super::weights::{Weight, Weights};
use crate::logic::distance::banded;
use crate::logic::distance::bit_parallel::Pattern;
use crate::logic::distance::metric::Metric;
use crate::logic::distance::table::Table;
use crate::logic::limits::{MAX_DISTANCE, MAX_WORD_CHARS};
use crate::logic::text::folding::Folding;
use crate::types::error::Result;
use crate::types::matches::{Hit, Matches};
use crate::types::query::Query;

/// The German letters, and the Nordic and French ones that are spelt out in the same way.
const SPELLINGS: [(char, &str); 14] = [
    ('ä', "ae"),
    ('ö', "oe"),
    ('ü', "ue"),
    ('Ä', "Ae"),
    ('Ö', "Oe"),
    ('Ü', "Ue"),
    ('æ', "ae"),
    ('ø', "oe"),
    ('å', "aa"),
    ('Æ', "Ae"),
    ('Ø', "Oe"),
    ('Å', "Aa"),
    ('œ', "oe"),
    ('Œ', "Oe"),
];

fn spelling(c: char) -> Option<&'static str> {
    let found = SPELLINGS.iter().find(|(umlaut, _)| *umlaut == c);
    found.map(|(_, letters)| *letters)
}

#[inline]
pub(super) fn count(text: &str) -> usize {
    // In UTF-8 they all start with one of these bytes.
    match text.bytes().any(|byte| matches!(byte, 0xC3 | 0xC5)) {
        true => text.chars().filter_map(spelling).count(),
        false => 0,
    }
}

/// Whether `text` has two letters that may stand for an umlaut.
#[inline]
pub(super) fn may_be_spelt_out(text: &str) -> bool {
    let mut pairs = text.as_bytes().windows(2);
    pairs.any(|pair| {
        matches!(
            [pair[0] | 0x20, pair[1] | 0x20],
            [b'a' | b'o' | b'u', b'e'] | [b'a', b'a']
        )
    })
}

fn key_chars(folding: Folding, text: &str) -> Vec<char> {
    let mut key = String::new();
    folding.append_key(text, &mut key);
    key.chars().collect()
}

/// A query and a word with all their umlauts spelt out.
pub(super) struct SpeltOut {
    typed: Vec<char>,
    meant: Vec<char>,
    /// How many only one of them had.
    umlauts: usize,
    /// How many are left between them.
    edits: u8,
}

impl SpeltOut {
    /// There is none unless spelling out leaves at most `edits`.
    pub fn new(folding: Folding, typed: &str, meant: &str, edits: u8) -> Option<Self> {
        let umlauts = count(typed).abs_diff(count(meant));
        if umlauts == 0 {
            return None;
        }
        let [typed, meant] = [typed, meant].map(|text| {
            let mut letters = String::with_capacity(text.len());
            for c in text.chars() {
                letters.push_str(spelling(c).unwrap_or(c.encode_utf8(&mut [0; 4])));
            }
            key_chars(folding, &letters)
        });
        let edits = banded::distance(&typed, &meant, edits.min(MAX_DISTANCE), Metric::Osa)?;
        Some(Self {
            typed,
            meant,
            umlauts,
            edits,
        })
    }

    pub fn cost(&self, weights: &Weights) -> i32 {
        self.umlauts as i32 * i32::from(weights.get(Weight::SpeltOutUmlaut))
            + cost::of_edits(weights, &self.typed, &self.meant, self.edits)
    }
}

/// The letters that one language spells out, and those after which its `ue` is taken as it stands.
/// That of `Bauer`, `Feuer` and `Quelle` is no umlaut, but that of `Gebaeudeuebergang` is.
const LANGUAGES: [(&str, &str); 5] = [
    ("äöüÄÖÜ", "aeqä"),
    ("äöüÄÖÜ", "qä"),
    ("äöåÄÖÅ", ""),
    ("æøåÆØÅ", ""),
    ("œŒ", ""),
];

/// `text` with those of a language's letters that it seems to spell out.
fn contract(text: &str, (letters, before_plain_ue): (&str, &str)) -> String {
    let mut contracted = String::with_capacity(text.len());
    for c in text.chars() {
        let mut last = contracted.chars().rev();
        let (vowel, before) = (last.next(), last.next().map(|c| c.to_ascii_lowercase()));
        let is_plain =
            matches!(vowel, Some('u' | 'U')) && before.is_some_and(|c| before_plain_ue.contains(c));
        let umlaut = SPELLINGS.iter().find(|&&(umlaut, spelling)| {
            vowel.is_some_and(|vowel| spelling.starts_with(vowel))
                && spelling.ends_with(c.to_ascii_lowercase())
                && letters.contains(umlaut)
                && !is_plain
        });
        if umlaut.is_some() {
            contracted.pop();
        }
        contracted.push(umlaut.map_or(c, |(umlaut, _)| *umlaut));
    }
    contracted
}

/// Adds to the matches of `query` the words that it missed only for their umlauts, and one other
/// edit at most. `Muehlhaeuser` is four edits from `Mühlhäuser`.
pub(super) fn add_distant_words(
    matches: &mut Matches,
    query: &Query<'_>,
    foldings: &[Folding],
    search: &dyn Fn(Query<'_>) -> Result<Matches>,
) -> Result<()> {
    // A text that is longer than any word may be huge, and is not worth copying.
    if query.text.len() > 4 * MAX_WORD_CHARS {
        return Ok(());
    }
    let mut readings = LANGUAGES
        .map(|language| contract(query.text, language))
        .to_vec();
    readings.dedup();
    for reading in readings.iter().filter(|&reading| reading != query.text) {
        let mut second = query.clone().distance_by_length(&[0]);
        second.text = reading;
        add_new_words(matches, search(second)?, query.text, foldings);
    }
    Ok(())
}

/// Adds those of `more` that are new, and within one edit of `typed` once umlauts are spelt out.
fn add_new_words(matches: &mut Matches, more: Matches, typed: &str, foldings: &[Folding]) {
    for hit in &more.hits {
        let word = more.text.get(hit.span()).unwrap_or_default();
        let folding = foldings[hit.layer as usize];
        let is_known = |known: &Hit| (known.layer, known.id) == (hit.layer, hit.id);
        if SpeltOut::new(folding, typed, word, 1).is_some() && !matches.hits.iter().any(is_known) {
            matches.hits.push(Hit {
                start: matches.text.len(),
                distance: distance(folding, typed, word),
                ..*hit
            });
            matches.text.push_str(word);
        }
    }
    if matches.payload_sources.is_empty() {
        matches.payload_sources = more.payload_sources;
    }
}

fn distance(folding: Folding, typed: &str, word: &str) -> u32 {
    let (typed, meant) = (key_chars(folding, typed), key_chars(folding, word));
    let mut pattern = Pattern::default();
    pattern.set(&typed, false);
    let mut table = Table::new(&typed, &pattern, Metric::Osa);
    let distance = table.distance(
        String::from_iter(&meant).as_bytes(),
        meant.len(),
        usize::MAX,
    );
    distance.map_or(u32::MAX, |distance| distance as u32)
}
