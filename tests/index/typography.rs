//! What a keyboard, a phone or a word processor changes is no edit.

use fastrand::Rng;
use nearword::{Layers, Query, Settings, Snapshot};
use regex_syntax::hir::{Class, HirKind};

use crate::oracle::{Hit, METRICS, Oracle, best, hits, words};
use crate::texts::{self, TYPESET};

fn kept() -> Settings {
    Settings::default().with_ignore_typography(false)
}

fn index(settings: Settings, words: &[&str]) -> Snapshot {
    Oracle::of_words(settings, words).snapshot()
}

fn finds(settings: Settings, stored: &str, typed: &str) -> bool {
    let found = index(settings, &[stored]).search(Query::new(typed).distance(0));
    words(&found.unwrap()) == [stored]
}

fn completions(snapshot: &Snapshot, typed: &str) -> String {
    let found = snapshot.complete(Query::new(typed).distance(0)).unwrap();
    let mut words = words(&found);
    words.sort();
    words.join("|")
}

/// The characters of a class of Unicode's properties, as another crate than the library's has them.
fn chars_of(class: &str) -> Vec<char> {
    match regex_syntax::parse(class).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().flat_map(|it| it.start()..=it.end()).collect()
        }
        other => panic!("{other:?} is no class"),
    }
}

#[test]
fn each_kind_is_no_edit_either_way_round_unless_typography_is_kept() {
    for (stored, typed) in [
        ("we'll", "we’ll"),
        ("we'll", "we´ll"),
        ("Hawaiʻi", "hawai'i"),
        ("\"no\"", "„no“"),
        ("x-ray", "x\u{2010}ray"),
        ("x-ray", "x\u{2011}ray"),
        ("x-ray", "x\u{2013}ray"),
        ("wait...", "wait…"),
        ("Donaudampfer", "Do\u{AD}nau\u{200B}damp\u{200E}fer\u{FEFF}"),
        ("café", "cafe\u{AD}\u{301}"),
        ("New York", "New\u{A0}York"),
        ("New York", "New  York"),
        ("New York", " New \u{200B} York\u{3000}"),
        ("DVD", "ＤＶＤ"),
        ("カメラ", "ｶﾒﾗ"),
        ("ガイド", "ｶﾞｲﾄﾞ"),
        ("ㅅㅏ", "\u{FFB5}\u{FFC2}"),
        ("کتابی", "كتـــابي"),
        ("کتابی", "\u{FB90}\u{FE98}\u{FE8E}\u{FE91}\u{FBFD}"),
        ("カメラ", "かめら"),
        ("ヴ", "ゔ"),
        ("İzmir", "izmir"),
        ("ĳs", "ijs"),
    ] {
        for (stored, typed) in [(stored, typed), (typed, stored)] {
            assert!(
                finds(Settings::default(), stored, typed),
                "{typed} for {stored}"
            );
            assert!(!finds(kept(), stored, typed), "{typed} for {stored}");
        }
    }
    for (stored, typed) in [
        ("x²", "x2"),
        ("'", "\""),
        ("a b", "ab"),
        ("a-b", "a b"),
        ("か", "が"),
        ("ー", "-"),
    ] {
        assert!(
            !finds(Settings::default(), stored, typed),
            "{typed} for {stored}"
        );
    }
}

#[test]
fn the_kinds_are_as_wide_as_unicode_has_them() {
    let names = Settings::default().with_ignore_punctuation(true);
    for (settings, class, keys) in [
        (Settings::default(), r"\p{Dash}", &["ab-c"][..]),
        (
            Settings::default(),
            r"\p{Quotation_Mark}",
            &["ab'c", "ab\"c"],
        ),
        (Settings::default(), r"\p{White_Space}", &["ab c"]),
        (
            Settings::default(),
            r"[\p{Default_Ignorable_Code_Point}--\p{Unassigned}]",
            &["abc"],
        ),
        (names, r"\p{Punctuation}", &["ab c", "abc"]),
    ] {
        for c in chars_of(class) {
            let key = settings.key(&format!("ab{c}c"));
            assert!(
                keys.contains(&key.as_str()),
                "{c:?} of {class} gives {key:?}"
            );
        }
    }
    for c in chars_of(r"[\p{Format}--\p{Default_Ignorable_Code_Point}]") {
        assert_eq!(Settings::default().key(&c.to_string()), c.to_string());
    }
    for (wide, narrow) in ('！'..='～').zip('!'..='~') {
        let key = Settings::default()
            .with_case_sensitive(true)
            .key(&wide.to_string());
        assert_eq!(key, narrow.to_string());
    }
}

#[test]
fn case_and_accents_reach_further() {
    let (usual, turkic) = (
        Settings::default(),
        Settings::default().with_turkic_case(true),
    );
    assert!(!finds(usual.with_case_sensitive(true), "カメラ", "かめら"));
    assert!(finds(usual.with_case_sensitive(true), "カメラ", "ｶﾒﾗ"));
    assert_eq!(
        completions(&index(usual, &["İzmir", "Isparta"]), "iz"),
        "İzmir"
    );
    assert_eq!(turkic.key("ILIK İzmir MİLLÎ"), "ılık izmir millî");
    assert_eq!(turkic.with_ignore_typography(false).key("Iİ"), "ıi");
    assert_eq!(turkic.with_case_sensitive(true).key("Iİ"), "Iİ");
    let towns = index(turkic, &["İzmir", "Isparta"]);
    assert_eq!(
        [completions(&towns, "I"), completions(&towns, "i")],
        ["Isparta", "İzmir"]
    );
    for (stored, typed) in [("œuvre", "oeuvre"), ("Ærø", "aero"), ("Þórður", "thordur")] {
        assert!(
            finds(usual.with_ignore_accents(true), stored, typed),
            "{typed}"
        );
        assert!(
            !finds(usual, stored, typed) && !finds(kept().with_ignore_accents(true), stored, typed)
        );
    }
}

#[test]
fn a_final_space_ends_a_word_in_completion() {
    let snapshot = index(Settings::default(), &["New York", "Newark"]);
    for (typed, expected) in [
        (" new", "New York|Newark"),
        ("new ", "New York"),
        ("new\u{A0} \u{200B}", "New York"),
        (" ", "New York|Newark"),
    ] {
        assert_eq!(completions(&snapshot, typed), expected, "{typed:?}");
    }
}

#[test]
fn names_are_found_without_their_punctuation_at_every_keystroke() {
    for settings in [Settings::default(), kept()].map(|it| it.with_ignore_punctuation(true)) {
        for (stored, typed) in [
            ("Winston-Salem", "winston salem"),
            ("St. Louis", "st louis"),
            ("St. Louis", "St.Louis"),
            ("Washington, D.C.", "washington dc"),
            ("Coeur d’Alene", "coeur dalene"),
            ("(Old) Acme Inc.", "old acme inc"),
        ] {
            assert!(
                finds(settings, stored, typed) && finds(settings, typed, stored),
                "{typed}"
            );
            assert!(!finds(Settings::default(), stored, typed));
            let snapshot = index(settings, &[stored]);
            for text in [typed, stored] {
                for (at, c) in text.char_indices() {
                    let so_far = &text[..at + c.len_utf8()];
                    assert_eq!(completions(&snapshot, so_far), stored, "{so_far:?}");
                }
            }
        }
    }
}

#[test]
fn a_word_that_folds_to_nothing_is_an_entry_like_any() {
    let blanks = ["\u{200B}", " ", "!!!", "ـ"];
    for distance in 0..=4 {
        let settings = Settings::default()
            .with_ignore_punctuation(true)
            .with_max_distance(distance);
        let oracle = Oracle::of_words(settings, &[&blanks[..], &["a", "ab"]].concat());
        let index = oracle.index();
        oracle.check_contents(&index.snapshot().unwrap());
        for word in blanks {
            oracle.check_get(&index.snapshot().unwrap(), word);
            assert!(oracle.check_search(&index.snapshot().unwrap(), word) >= 2 * blanks.len());
        }
        crate::oracle::assert_sound(&index);
        let mut tx = index.write().unwrap();
        assert!(blanks.iter().all(|word| tx.remove(word).unwrap()));
        tx.commit().unwrap();
        crate::oracle::assert_sound(&index);
    }
}

#[test]
fn a_huge_query_counts_only_by_its_key() {
    let typed = format!("{}New{}York", "\u{AD}".repeat(50_000), " ".repeat(50_000));
    assert!(finds(Settings::default(), "New York", &typed));
}

fn any_settings(rng: &mut Rng, ignore_accents: bool) -> Settings {
    Settings::default()
        .with_ignore_accents(ignore_accents)
        .with_ignore_typography(rng.bool())
        .with_ignore_punctuation(rng.bool())
        .with_turkic_case(rng.bool())
}

#[test]
fn layers_with_any_settings_are_exact_each_by_its_own_keys() {
    let mut rng = Rng::with_seed(1);
    for round in 0..16 {
        let list = texts::clustered(&mut rng, 300, TYPESET, 1..=10);
        let [mut upper, lower] = [&list[..120], &list[80..]]
            .map(|words| Oracle::of_words(any_settings(&mut rng, round % 2 == 0), words));
        list.iter()
            .step_by(13)
            .for_each(|word| _ = upper.hide(word));
        let layers = Layers::new([upper.snapshot(), lower.snapshot()]).unwrap();
        upper.check_contents(&upper.snapshot());
        let merged = |answer: &dyn Fn(&Oracle) -> Vec<Hit>| {
            let mut all = answer(&lower);
            all.retain(|hit| {
                !upper.entries.contains_key(&hit.word) && !upper.hidden.contains(&hit.word)
            });
            all.extend(answer(&upper));
            all.sort();
            all
        };
        for _ in 0..40 {
            let typed = texts::near_one_of(&mut rng, &list, TYPESET, 0..=2);
            let (distance, metric) = (rng.u8(..=2), METRICS[rng.usize(..2)]);
            let query = Query::new(&typed).distance(distance).metric(metric);
            let context = format!(
                "{query:?} on ({}) over ({})",
                upper.settings, lower.settings
            );
            let all = merged(&|layer| layer.search(&typed, distance, metric));
            assert_eq!(
                hits(&layers.search(query.clone()).unwrap()),
                all,
                "{context}"
            );
            let all = merged(&|layer| layer.complete(&typed, distance, metric));
            assert_eq!(
                hits(&layers.complete(query.clone()).unwrap()),
                best(&all, 10),
                "{context}"
            );
            let all = merged(&|layer| layer.search(&typed, u8::MAX, metric));
            let nearest = layers.search(query.any_distance().limit(30)).unwrap();
            assert_eq!(hits(&nearest), best(&all, 30), "{context}");
            let suggest = |limit| hits(&layers.suggest(Query::new(&typed).limit(limit)).unwrap());
            assert_eq!(suggest(3), best(&suggest(usize::MAX), 3), "{context}");
        }
    }
}
