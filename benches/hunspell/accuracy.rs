//! Whether an imported dictionary has the right words, and no others.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::Result;
use nearword::wordlist::{Import, Lists, ReadOptions};
use nearword::{LoadMode, OpenOptions, Settings};

use crate::counts;
use crate::judge::Judge;

const COMMON_WORDS: usize = 10_000;

pub struct Accuracy {
    pub stored: usize,
    pub rejected: Vec<String>,
    /// How many common words the judge accepts.
    pub common: usize,
    pub unknown: Vec<String>,
}

pub fn measure(dictionary: &Path, list: &Path, judge: &Judge<'_>) -> Result<Accuracy> {
    let stored = stored_words(dictionary, list, judge.scratch)?;
    let stored = Vec::from_iter(stored.iter().map(String::as_str));
    let list = fs::read_to_string(list)?;
    let listed = counts::commonest_first(&list)?;
    judge.check_itself(&listed[..listed.len().min(100)])?;

    // The list is in lower case, so `haus` is right if the judge accepts it or `Haus`. As for a
    // checker, `Haus` is known by `Haus` or `haus`, but `haus` only by itself.
    let known = HashSet::<String>::from_iter(stored.iter().map(|word| word.replace('’', "'")));
    let (mut common, mut unknown) = (0, Vec::new());
    for words in listed.chunks(2 * COMMON_WORDS) {
        let capitalised = Vec::from_iter(words.iter().map(|word| with_capital(word)));
        let both = words
            .iter()
            .copied()
            .chain(capitalised.iter().map(String::as_str));
        let accepted = HashSet::<&str>::from_iter(judge.accepted(&Vec::from_iter(both))?);
        for (&word, capitalised) in words.iter().zip(&capitalised) {
            let Some(right) = [word, capitalised]
                .into_iter()
                .find(|it| accepted.contains(it))
            else {
                continue;
            };
            if ![word, right]
                .iter()
                .any(|it| known.contains(&it.replace('’', "'")))
            {
                unknown.push(right.to_owned());
            }
            common += 1;
            if common == COMMON_WORDS {
                break;
            }
        }
        if common == COMMON_WORDS {
            break;
        }
    }
    Ok(Accuracy {
        stored: stored.len(),
        rejected: judge.rejected(&stored)?,
        common,
        unknown,
    })
}

/// What an index holds after the import. The distance does not change that, and 0 is quickest.
fn stored_words(dictionary: &Path, list: &Path, scratch: &Path) -> Result<Vec<String>> {
    let lists = Lists::new(ReadOptions::new())
        .file_with_affixes(dictionary)
        .frequencies(list);
    let settings = Settings::default().with_max_distance(0);
    let import = Import::read(lists, LoadMode::Replace)?;
    let (index, _) = import.load(&OpenOptions::new(), scratch.join("judged.nw"), settings)?;
    let snapshot = index.snapshot()?;
    let words = snapshot.iter().map(|entry| Ok(entry?.word().to_owned()));
    words.collect()
}

fn with_capital(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
