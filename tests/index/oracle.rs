//! A dictionary that answers by reading every word, with distances from `strsim`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use nearword::{Batch, Index, LoadMode, Matches, Metric, Query, Settings, Snapshot};
use unicode_normalization::UnicodeNormalization;

pub const METRICS: [Metric; 2] = [Metric::Levenshtein, Metric::Osa];

/// A match. The derived order is that of `search`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hit {
    pub distance: u8,
    pub frequency: Reverse<u64>,
    pub word: String,
}

pub fn hits(matches: &Matches) -> Vec<Hit> {
    matches
        .iter()
        .map(|found| Hit {
            distance: found.distance(),
            frequency: Reverse(found.frequency()),
            word: found.word().to_owned(),
        })
        .collect()
}

pub fn words(matches: &Matches) -> Vec<&str> {
    matches.iter().map(|found| found.word()).collect()
}

/// The leading part of sorted `hits` that is within `distance`.
pub fn within(hits: &[Hit], distance: u8) -> &[Hit] {
    &hits[..hits.partition_point(|hit| hit.distance <= distance)]
}

pub fn closest(hits: &[Hit]) -> &[Hit] {
    within(hits, hits.first().map_or(0, |hit| hit.distance))
}

pub fn best(hits: &[Hit], limit: usize) -> &[Hit] {
    &hits[..limit.min(hits.len())]
}

/// The key of Latin, Greek, Cyrillic or caseless text, with the typography that the tests use.
pub fn key(settings: Settings, text: &str) -> String {
    let letters = letters(settings, text);
    if !settings.ignore_typography() && !settings.ignore_punctuation() {
        return letters;
    }
    let mut spaced = String::new();
    // What came since the last space or punctuation, other than apostrophes.
    let mut piece = Vec::<char>::new();
    for c in letters.chars() {
        let is_mark = settings.ignore_punctuation() && "-–.,!()".contains(c);
        if settings.ignore_punctuation() && "'’".contains(c) {
            continue;
        }
        let ends_initial = c == '.' && matches!(piece[..], [only] if only.is_alphabetic());
        match (is_mark, ends_initial) {
            (true, true) => {}
            (true, false) => spaced.push(' '),
            (false, _) => spaced.push(c),
        }
        piece.push(c);
        if is_mark || c.is_whitespace() {
            piece.clear();
        }
    }
    Vec::from_iter(spaced.split_whitespace()).join(" ")
}

/// The key of text that is to be completed. It keeps a space that was typed after the last word.
pub fn typed_key(settings: Settings, text: &str) -> String {
    let whole = key(settings, text);
    let has_final_space = text.char_indices().any(|(at, c)| {
        c.is_whitespace() && key(settings, &text[..at]) == whole && !whole.is_empty()
    });
    whole + if has_final_space { " " } else { "" }
}

fn swap(letters: &mut [char], from: &str, to: &str) {
    for letter in letters {
        let mut pairs = from.chars().zip(to.chars());
        *letter = pairs
            .find(|(from, _)| from == letter)
            .map_or(*letter, |(_, to)| to);
    }
}

/// For the tests' scripts, Unicode's full folding is a trip through the capitals, from which only
/// the dotless i does not return.
fn letters(settings: Settings, text: &str) -> String {
    let mut letters: Vec<char> = text.nfc().collect();
    let (typography, folds_case) = (settings.ignore_typography(), !settings.case_sensitive());
    if typography {
        letters.retain(|&c| !"\u{AD}\u{200B}ـ".contains(c));
        swap(&mut letters, "\u{A0}–’Ａ", " -'A");
        letters = String::from_iter(letters)
            .replace('ﬁ', "fi")
            .chars()
            .collect();
    }
    if folds_case && typography {
        swap(&mut letters, "İカ", "iか");
    }
    if folds_case && settings.turkic_case() {
        swap(&mut letters, "İI", "iı");
    }
    letters = letters.into_iter().nfd().collect();
    if !settings.case_sensitive() {
        let fold = |c: char| match c {
            'ı' => vec![c],
            _ => c
                .to_lowercase()
                .flat_map(char::to_uppercase)
                .flat_map(char::to_lowercase)
                .collect(),
        };
        letters = letters.into_iter().flat_map(fold).collect();
    }
    if settings.ignore_accents() {
        letters.retain(|c| !('\u{300}'..'\u{370}').contains(c));
        swap(&mut letters, "łŁøØı", "lLoOi");
        if typography {
            let spelt_out = [("æ", "ae"), ("ß", "ss"), ("ẞ", "SS")].iter();
            let text = spelt_out.fold(String::from_iter(letters), |text, (from, to)| {
                text.replace(from, to)
            });
            letters = text.chars().collect();
        }
    }
    letters.into_iter().nfc().collect()
}

pub fn distance(a: &str, b: &str, metric: Metric) -> usize {
    if metric == Metric::Osa {
        strsim::osa_distance(a, b)
    } else {
        strsim::levenshtein(a, b)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stored {
    pub key: String,
    pub frequency: u64,
    pub payload: Option<Vec<u8>>,
}

#[derive(Clone, Debug)]
pub struct Oracle {
    pub settings: Settings,
    pub entries: BTreeMap<String, Stored>,
    pub hidden: BTreeSet<String>,
}

impl Oracle {
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            entries: BTreeMap::new(),
            hidden: BTreeSet::new(),
        }
    }

    /// Frequencies are few, so that many matches tie.
    pub fn of_words(settings: Settings, words: &[impl AsRef<str>]) -> Self {
        let mut rng = fastrand::Rng::with_seed(words.len() as u64);
        let mut oracle = Self::new(settings);
        for word in words {
            oracle.insert(
                word.as_ref(),
                [0, 1, 1, 2, 300, 70_000, u64::MAX][rng.usize(..7)],
                None,
            );
        }
        oracle
    }

    /// Whether the word was new.
    pub fn insert(&mut self, word: &str, frequency: u64, payload: Option<Vec<u8>>) -> bool {
        let word: String = word.nfc().collect();
        self.hidden.remove(&word);
        let key = key(self.settings, &word);
        self.entries
            .insert(
                word,
                Stored {
                    key,
                    frequency,
                    payload,
                },
            )
            .is_none()
    }

    /// Whether the word was not hidden before.
    pub fn hide(&mut self, word: &str) -> bool {
        self.entries.remove(word);
        self.hidden.insert(word.to_owned())
    }

    pub fn batch(&self) -> Batch {
        let mut batch = Batch::new();
        for (word, stored) in &self.entries {
            match &stored.payload {
                Some(payload) => batch
                    .add_with_payload(word, stored.frequency, payload)
                    .unwrap(),
                None => batch.add(word, stored.frequency).unwrap(),
            }
        }
        for word in &self.hidden {
            batch.hide(word).unwrap();
        }
        batch
    }

    /// An index in memory with the same contents.
    pub fn index(&self) -> Index {
        let index = Index::in_memory(self.settings).unwrap();
        let mut tx = index.write().unwrap();
        tx.load(self.batch(), LoadMode::Replace).unwrap();
        tx.commit().unwrap();
        index
    }

    pub fn snapshot(&self) -> Snapshot {
        self.index().snapshot().unwrap()
    }

    pub fn search(&self, query: &str, limit: u8, metric: Metric) -> Vec<Hit> {
        let query = key(self.settings, query);
        let length = query.chars().count();
        self.scan(limit, |key| {
            (key.chars().count().abs_diff(length) <= limit.into())
                .then(|| distance(&query, key, metric))
        })
    }

    pub fn complete(&self, typed: &str, limit: u8, metric: Metric) -> Vec<Hit> {
        let typed = typed_key(self.settings, typed);
        let length = typed.chars().count();
        self.scan(limit, |key| {
            let ends = key.char_indices().map(|(at, _)| at).chain([key.len()]);
            let near_in_length = ends
                .enumerate()
                .filter(|(chars, _)| chars.abs_diff(length) <= limit.into());
            near_in_length
                .map(|(_, end)| distance(&typed, &key[..end], metric))
                .min()
        })
    }

    fn scan(&self, limit: u8, measure: impl Fn(&str) -> Option<usize>) -> Vec<Hit> {
        let mut hits = Vec::new();
        for (word, stored) in &self.entries {
            if let Some(distance) =
                measure(&stored.key).filter(|&distance| distance <= limit.into())
            {
                hits.push(Hit {
                    distance: distance as u8,
                    frequency: Reverse(stored.frequency),
                    word: word.clone(),
                });
            }
        }
        hits.sort();
        hits
    }

    /// Compares the searches for `query` at every distance, in both metrics. Returns the matches seen.
    pub fn check_search(&self, snapshot: &Snapshot, query: &str) -> usize {
        let most = self.settings.max_distance();
        let mut seen = 0;
        for metric in METRICS {
            let expected = self.search(query, most, metric);
            check_search(snapshot, query, metric, &expected);
            seen += expected.len();
        }
        seen
    }

    /// Compares the count, the entries in their order, and the hidden words.
    pub fn check_contents(&self, snapshot: &Snapshot) {
        assert_eq!(snapshot.len(), self.entries.len() as u64);
        assert_eq!(snapshot.is_empty(), self.entries.is_empty());
        let mut expected: Vec<_> = self.entries.iter().collect();
        // Among spellings of one key, the key itself comes first.
        expected.sort_by_key(|&(word, stored)| (&stored.key, *word != stored.key, word));
        let mut entries = snapshot.iter();
        for (word, stored) in expected {
            let entry = entries
                .next()
                .unwrap_or_else(|| panic!("iteration ends before {word:?}"))
                .unwrap();
            assert_eq!(
                (entry.word(), entry.frequency()),
                (word.as_str(), stored.frequency)
            );
            assert_eq!(entry.payload(), stored.payload.as_deref(), "{word:?}");
        }
        assert!(entries.next().is_none());
        let mut hidden: Vec<String> = snapshot.hidden().map(Result::unwrap).collect();
        hidden.sort();
        assert_eq!(hidden, self.hidden.iter().cloned().collect::<Vec<_>>());
    }

    pub fn check_get(&self, snapshot: &Snapshot, word: &str) {
        let expected = self
            .entries
            .get(word)
            .map(|stored| (word, stored.frequency, stored.payload.as_deref()));
        let entry = snapshot.get(word).unwrap();
        assert_eq!(
            entry
                .as_ref()
                .map(|entry| (entry.word(), entry.frequency(), entry.payload())),
            expected
        );
        assert_eq!(
            snapshot.contains(word).unwrap(),
            expected.is_some(),
            "{word:?}"
        );
    }
}

/// Compares the searches at every distance with `expected`, which reaches at least as far.
pub fn check_search(snapshot: &Snapshot, query: &str, metric: Metric, expected: &[Hit]) {
    let settings = snapshot.settings();
    for distance in 0..=settings.max_distance() {
        let found = snapshot
            .search(Query::new(query).distance(distance).metric(metric))
            .unwrap();
        let expected = within(expected, distance);
        let same = found.len() == expected.len()
            && found.iter().zip(expected).all(|(a, b)| {
                (a.word(), a.distance(), a.frequency()) == (&b.word, b.distance, b.frequency.0)
            });
        if !same {
            let found = hits(&found);
            let missed: Vec<_> = expected.iter().filter(|hit| !found.contains(hit)).collect();
            let wrong: Vec<_> = found.iter().filter(|hit| !expected.contains(hit)).collect();
            panic!(
                "{query:?} within {distance}, {metric:?}, {settings}: missed {missed:?}, wrong {wrong:?}; if neither, the order differs"
            );
        }
    }
}

pub fn assert_sound(index: &Index) {
    let report = index.verify().unwrap();
    assert!(report.is_ok(), "{:?}", report.problems());
}
