use nearword::speller::Speller;
use nearword::{Index, Layers, Settings, Snapshot};

/// The commonest first.
pub const ENGLISH: &str = "the of and to a in is that for it I you on with was as be this are have not \
    at by from or he we but they an my all will can one so do there their what about no when which \
    were who out up me our would like time new some how into people then get well see way should \
    because go her know good day house name known world test together never nation letter quick \
    dog brown top went songs fox century beautiful receive necessary beauty gather phonetic \
    pneumonia physics enough tomorrow separate cat cot don't doesn't it's Paris NASA iPhone \
    McDonald café etc. mp3 player book books colour";

pub const RUSSIAN: &str = "и в не что это только который очень если были книга привет любовь \
    учиться счастье Москва";

/// Words with the frequencies that Zipf's law gives to their places.
pub fn counted(words: &str, settings: Settings) -> Snapshot {
    let rows = words.split_whitespace().zip(1u64..);
    snapshot(
        rows.map(|(word, rank)| (word, 1_000_000_000 / rank.pow(2).min(10 * rank))),
        settings,
    )
}

pub fn snapshot<'a>(
    rows: impl IntoIterator<Item = (&'a str, u64)>,
    settings: Settings,
) -> Snapshot {
    let index = Index::in_memory(settings).unwrap();
    let mut tx = index.write().unwrap();
    for (word, frequency) in rows {
        tx.insert(word, frequency).unwrap();
    }
    tx.commit().unwrap();
    index.snapshot().unwrap()
}

pub fn speller(words: &str) -> Speller {
    Speller::new(counted(words, Settings::default()))
}

pub fn english() -> Speller {
    speller(ENGLISH)
}

/// English in each kind of index, on all of which the speller should act alike.
pub fn every_english() -> Vec<Speller> {
    let usual = Settings::default();
    let kinds = [
        usual,
        usual.with_case_sensitive(true),
        usual.with_ignore_typography(false),
        usual
            .with_ignore_accents(true)
            .with_ignore_punctuation(true),
        usual.with_max_distance(0),
    ];
    let mut all = Vec::from_iter(kinds.map(|settings| Speller::new(counted(ENGLISH, settings))));
    let uncounted = ENGLISH.split_whitespace().map(|word| (word, 1));
    all.push(Speller::new(snapshot(uncounted, usual)));
    all.push(under_own_words(&[], &[]));
    all
}

pub fn under_own_words(added: &[&str], hidden: &[&str]) -> Speller {
    let own = Index::in_memory(Settings::default()).unwrap();
    let mut tx = own.write().unwrap();
    for word in added {
        tx.insert(word, 1).unwrap();
    }
    for word in hidden {
        tx.hide(word).unwrap();
    }
    tx.commit().unwrap();
    let layers = [
        own.snapshot().unwrap(),
        counted(ENGLISH, Settings::default()),
    ];
    Speller::new(Layers::new(layers).unwrap())
}

/// The unknown words, joined by spaces.
pub fn unknown(speller: &Speller, text: &str) -> String {
    let words = speller.check(text).map(|it| it.unwrap().word().to_owned());
    Vec::from_iter(words).join(" ")
}

pub fn suggested(speller: &Speller, word: &str) -> Vec<String> {
    let all = speller.suggest(word, 10).unwrap();
    all.iter().map(|it| it.word().to_owned()).collect()
}

pub fn corrected(speller: &Speller, text: &str) -> String {
    speller.correct(text).unwrap().text().to_owned()
}
