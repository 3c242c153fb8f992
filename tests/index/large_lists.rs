//! What only large or repetitive lists bring about: shared pieces, a full cache, and sweeps.

use fastrand::Rng;
use nearword::{Index, LoadMode, Metric, OpenOptions, Query, Settings};

use crate::oracle::{Oracle, assert_sound, hits};
use crate::texts::{ASCII, clustered, near_one_of};

/// `a` and `š` end in the same byte, which is all that a piece keeps of them.
const LETTERS: &[char] = &['a', 'š', 'e', 'n', 'ж'];

/// Every stem with every ending. Both come in families that are a few edits apart.
fn inflected(rng: &mut Rng, each: usize, len: usize) -> Vec<String> {
    let [stems, endings] = [(); 2].map(|()| clustered(rng, each, LETTERS, len..=len));
    let forms = stems
        .iter()
        .flat_map(|stem| endings.iter().map(move |ending| format!("{stem}{ending}")));
    forms.collect()
}

fn sync(index: &Index, oracle: &Oracle) -> u64 {
    let mut tx = index.write().unwrap();
    tx.load(oracle.batch(), LoadMode::Sync).unwrap();
    tx.commit().unwrap();
    assert_sound(index);
    index.info().unwrap().postings()
}

#[test]
fn words_that_share_their_halves_are_found_as_they_come_and_go() {
    for (max_distance, len) in [(2, 5), (3, 6), (4, 6), (4, 15)] {
        let mut rng = Rng::with_seed(len as u64);
        let settings = Settings::default().with_max_distance(max_distance);
        let mut all = inflected(&mut rng, 48, len);
        rng.shuffle(&mut all);
        let index = Index::in_memory(settings).unwrap();
        // Few words are filed by themselves, the next ones as pieces, and then few join those.
        for range in [0..100, 0..2_200, 0..all.len(), 50..900, 895..905, 0..30] {
            let oracle = Oracle::of_words(settings, &all[range.clone()]);
            sync(&index, &oracle);
            let snapshot = index.snapshot().unwrap();
            let seen: usize = (0..12)
                .map(|_| near_one_of(&mut rng, &all[range.clone()], LETTERS, 0..=max_distance))
                .map(|query| oracle.check_search(&snapshot, &query))
                .sum();
            assert!(seen > 0);
        }
    }
}

#[test]
fn a_piece_has_its_residuals_from_its_first_word_to_its_last() {
    let settings = Settings::default();
    let stems = ('a'..='z').flat_map(|a| ['b', 'c'].map(|b| format!("{a}{b}xy")));
    let all = Vec::from_iter(stems.map(|stem| format!("{stem}shire")));
    let index = Index::in_memory(settings).unwrap();
    let postings = |words: &[&str]| sync(&index, &Oracle::of_words(settings, words));
    let all = Vec::from_iter(all.iter().map(String::as_str));
    // Each word has a head and a tail, and the tail `shire` has five residuals.
    assert_eq!(postings(&all[..40]), 2 * 40 + 5);
    assert_eq!(postings(&all[..41]), 2 * 41 + 5);
    assert_eq!(postings(&all[..1]), 2 + 5);
    assert_eq!(postings(&["Yorkshyre"]), 1 + 5);
    assert_eq!(postings(&all[..2]), 2 * (1 + 5));
}

#[test]
fn a_list_of_pieces_may_be_long_enough_for_chunks() {
    let settings = Settings::default();
    let tails = ('\u{4E00}'..'\u{4F00}').map(|c| format!("sh{c}re"));
    let all =
        Vec::from_iter(tails.flat_map(|tail| ('a'..='z').map(move |c| format!("{c}ork{tail}"))));
    let oracle = Oracle::of_words(settings, &all);
    let index = oracle.index();
    assert_sound(&index);
    for query in ["yorkshire", "borkshre", "yarksh\u{4E80}r"] {
        assert!(oracle.check_search(&index.snapshot().unwrap(), query) > 0);
    }
}

#[test]
fn the_size_of_the_cache_changes_no_answer() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(7));
    let path = folder.path().join("words.nw");
    let mut all = inflected(&mut rng, 60, 5);
    all.extend(clustered(&mut rng, 6_000, ASCII, 3..=12));
    all.extend(clustered(&mut rng, 200, &['É', 'a', 'Ж'], 20..=300));
    let oracle = Oracle::of_words(Settings::default(), &all);
    let created = OpenOptions::new().create_from(&path, Settings::default(), oracle.batch());
    let ample = created.unwrap().0.snapshot().unwrap();
    let queries = Vec::from_iter((0..400).map(|_| near_one_of(&mut rng, &all, ASCII, 0..=2)));
    assert!(
        queries[..20]
            .iter()
            .map(|it| oracle.check_search(&ample, it))
            .sum::<usize>()
            > 20
    );
    for cache_bytes in [0, 150 << 10, 400 << 10] {
        let index = OpenOptions::new().cache_bytes(cache_bytes).open(&path);
        let snapshot = index.unwrap().snapshot().unwrap();
        std::thread::scope(|scope| {
            for half in queries.chunks(200) {
                scope.spawn(|| {
                    for query in half.iter().chain(&*half) {
                        let [found, expected] =
                            [&snapshot, &ample].map(|it| it.search(query).unwrap());
                        assert_eq!(hits(&found), hits(&expected), "{query}");
                    }
                });
            }
        });
    }
}

#[test]
fn words_of_one_alphabet_are_not_mistaken_for_those_of_another() {
    // These end in the same seven bits, which is all that the cache keeps of such a block's letters.
    let alphabets = [['ж', 'и'], ['\u{3B6}', '\u{3B8}'], ['\u{E36}', '\u{E38}']];
    let (mut rng, mut all) = (Rng::with_seed(9), Vec::new());
    for [one, other] in alphabets {
        all.extend(clustered(&mut rng, 500, &[one, other, 'a', 'B'], 2..=9));
        all.extend(clustered(&mut rng, 100, &[one, other], 12..=30));
    }
    all.extend(clustered(&mut rng, 40, &['ж', 'Ж', 'и'], 2..=9));
    let letters = [alphabets.as_flattened(), &['a', 'b', '\u{47F}']].concat();
    let oracle = Oracle::of_words(Settings::default(), &all);
    let snapshot = oracle.snapshot();
    let queries = (0..150).map(|_| near_one_of(&mut rng, &all, &letters, 0..=2));
    let seen: usize = queries.map(|it| oracle.check_search(&snapshot, &it)).sum();
    assert!(seen > 150);
}

#[test]
fn part_numbers_are_found_without_measuring_most_of_them() {
    let mut rng = Rng::with_seed(8);
    let all = Vec::from_iter(
        (0..40_000).map(|_| format!("acme-industrial-fastener-{:06}", rng.u32(..400_000))),
    );
    let oracle = Oracle::of_words(Settings::default(), &all);
    let snapshot = oracle.snapshot();
    for query in [&all[0], &all[1].replace("acme", "acne")] {
        let found = snapshot
            .search(Query::new(query).metric(Metric::Osa))
            .unwrap();
        assert_eq!(hits(&found), oracle.search(query, 2, Metric::Osa));
        assert!(found.stats().candidates() < 8_000, "{:?}", found.stats());
    }
}
