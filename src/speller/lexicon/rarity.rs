//! From frequencies to rarities: minus the logarithm of a word's share of running text, in the
//! unit of the costs. `the` is about 60, `incidence` 220, and `misbehaves` 330.

use ahash::AHashMap;

const PER_NAT: f64 = 20.0;
/// In a natural language the commonest word makes up about a twentieth of a text.
const TEXT_PER_COMMONEST: f64 = 20.0;
const RAREST: i32 = 400;
/// A user's own words seldom have real counts, and are at most this rare.
const OF_OWN_WORDS: i32 = 220;
/// That of a long word in a list without counts.
const UNCOUNTED: i32 = 250;

#[derive(Default)]
pub struct Scale {
    /// The logarithm of the length of the text that was counted, if the list has counts.
    text: Option<f64>,
    bottom_layer: usize,
    common: AHashMap<&'static str, i32>,
}

impl Scale {
    /// `common` has the language's commonest words, in order.
    pub fn new(highest: u64, words: u64, bottom_layer: usize, common: &'static str) -> Self {
        let text = (highest as f64 * TEXT_PER_COMMONEST).max(words as f64);
        let by_rank = |rank: u32| (PER_NAT * (TEXT_PER_COMMONEST * f64::from(rank)).ln()) as i32;
        let common = common.split_whitespace().filter(|_| highest <= 1);
        Self {
            text: (highest > 1).then(|| text.ln()),
            bottom_layer,
            common: common.zip((1..).map(by_rank)).collect(),
        }
    }

    pub fn has_counts(&self) -> bool {
        self.text.is_some()
    }

    /// The rarity that a count shows.
    pub fn of_count(&self, frequency: u64, layer: usize) -> i32 {
        let counted = |text| (PER_NAT * (text - (frequency as f64).max(0.5).ln())) as i32;
        let is_own = layer < self.bottom_layer;
        let rarity = self.text.map_or(UNCOUNTED, counted);
        rarity.clamp(40, if is_own { OF_OWN_WORDS } else { RAREST })
    }

    pub fn of_word(&self, word: &str, frequency: u64, layer: usize) -> i32 {
        let listed = self.common.get(word).copied();
        listed.unwrap_or_else(|| self.of_count(frequency, layer))
    }
}
