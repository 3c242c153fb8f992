//! Generated lists that defeat the usual shortcuts: shared prefixes, tiny or huge alphabets, length.

use std::collections::HashSet;

use fastrand::Rng;

use crate::engines::Entry;

pub const NAMES: [&str; 5] = ["part-numbers", "urls", "dna", "chinese", "titles"];
const WORDS: usize = 200_000;

/// Gives `None` if `name` is not one of `NAMES`.
pub fn generate(name: &str, limit: usize) -> Option<Vec<Entry>> {
    let mut rng = Rng::with_seed(0xa3c);
    let vocabulary: Vec<String> = (0..20_000).map(|_| pronounceable(&mut rng)).collect();
    let make: &dyn Fn(&mut Rng) -> String = match name {
        "part-numbers" => &|rng| format!("acme-industrial-fastener-{:07}", rng.u32(..2_000_000)),
        "urls" => &|rng| {
            let page = &vocabulary[skewed(rng, vocabulary.len())];
            let number = rng.u32(..10_000);
            format!("https://www.example.org/catalogue/items/{page}-{number}/details/index.html")
        },
        "dna" => &|rng| (0..20).map(|_| pick(rng, "acgt")).collect(),
        "chinese" => &|rng| {
            let length = rng.usize(2..=4);
            let han = |_| char::from_u32(0x4e00 + skewed(rng, 5_000) as u32);
            (0..length).filter_map(han).collect()
        },
        "titles" => &|rng| title(rng, &vocabulary),
        _ => return None,
    };
    let mut seen = HashSet::new();
    let mut entries = Vec::new();
    while entries.len() < WORDS.min(limit) {
        let word = make(&mut rng);
        if seen.insert(word.clone()) {
            entries.push((word, rng.u64(1..1_000)));
        }
    }
    Some(entries)
}

/// An index below `count`, low ones far more often, as with the words and characters of a language.
fn skewed(rng: &mut Rng, count: usize) -> usize {
    ((rng.f64().powi(3) * count as f64) as usize).min(count - 1)
}

fn pick(rng: &mut Rng, ascii: &str) -> char {
    char::from(ascii.as_bytes()[rng.usize(..ascii.len())])
}

fn pronounceable(rng: &mut Rng) -> String {
    let syllables = rng.usize(1..=4);
    let syllable = |_| [pick(rng, "bcdfghklmnprstvw"), pick(rng, "aeiou")];
    (0..syllables).flat_map(syllable).collect()
}

fn title(rng: &mut Rng, vocabulary: &[String]) -> String {
    let mut title = String::new();
    while title.len() < 199 {
        title.push_str(&vocabulary[skewed(rng, vocabulary.len())]);
        title.push(' ');
    }
    title.truncate(199);
    title + "s"
}
