//! Any text, against a dictionary of English and of the text's own first line.
#![no_main]

#[path = "../../tests/speller/invariants.rs"]
mod invariants;

use libfuzzer_sys::fuzz_target;
use nearword::speller::Speller;
use nearword::{Index, Settings, check_word};

const ENGLISH: &str = "the and which would their with a I in dog don't Paris beautiful";

fuzz_target!(|data: &[u8]| {
    let [flags, first_cut, second_cut, text @ ..] = data else {
        return;
    };
    let text = String::from_utf8_lossy(text);
    let (words, text) = text.split_once('\n').unwrap_or(("", &text));
    let is_set = |bit: u8| flags >> bit & 1 == 1;
    let settings = Settings::default()
        .with_max_distance(1)
        .with_case_sensitive(is_set(0))
        .with_ignore_accents(is_set(1))
        .with_ignore_typography(is_set(2))
        .with_ignore_punctuation(is_set(3))
        .with_turkic_case(is_set(4));
    let index = Index::in_memory(settings).unwrap();
    let mut tx = index.write().unwrap();
    let words = ENGLISH.split(' ').chain(words.split(',').take(20));
    for (rank, word) in (1..).zip(words.filter(|word| check_word(word).is_ok())) {
        tx.insert(word, if is_set(5) { u64::MAX / rank } else { 1 })
            .unwrap();
    }
    tx.commit().unwrap();
    let speller = Speller::new(index.snapshot().unwrap());

    speller.suggest(text, 3).unwrap();
    // Repeats take a short input past the length at which runs are cut.
    let text = text.repeat(if flags >> 6 == 3 {
        6000 / (text.len() + 1) + 1
    } else {
        1
    });
    invariants::assert_all(
        &speller,
        &text,
        &[(*first_cut).into(), (*second_cut).into()],
    );
});
