use nearword::speller::{Speller, Unknown};
use nearword::{Index, Layers, Settings};

use crate::dictionaries::{english, every_english, snapshot, speller, under_own_words, unknown};

#[test]
fn a_word_is_known_as_stored_with_an_initial_or_in_capitals() {
    for speller in every_english() {
        let right = "dog Dog DOG Paris PARIS NASA iPhone IPHONE MCDONALD I CAFÉ cafe\u{301}";
        assert_eq!(unknown(&speller, right), "");
        let wrong = "paris nasa Nasa dOg DOg Iphone Mcdonald i cafe";
        assert_eq!(unknown(&speller, wrong), wrong);
        assert!(speller.is_known("Dog").unwrap() && !speller.is_known("paris").unwrap());
    }
}

#[test]
fn words_are_known_by_their_parts() {
    for speller in every_english() {
        let right = "well-known dog's Dog’s DOG'S 'dog' don’t DON’T they'll b-day beau\u{AD}tiful";
        assert_eq!(unknown(&speller, right), "");
        let wrong = "well-knwon dgo's doens't do'nt wel--knwon";
        assert_eq!(
            unknown(&speller, wrong),
            "knwon dgo doens't do'nt wel knwon"
        );
    }
    let french = speller("eau homme il aujourd'hui dit");
    assert_eq!(
        unknown(&french, "L’eau, qu'il dit-il d'aujourd'hui l'hmme z'eau"),
        "hmme z'eau"
    );
}

#[test]
fn a_word_may_be_right_with_what_stands_beside_it() {
    assert_eq!(
        unknown(&english(), "etc. etc beau-\r\n  tiful beau-\ndog"),
        "etc beau"
    );
    let phrases = Speller::new(snapshot([("ad hoc", 1), ("'tis", 1)], Settings::default()));
    assert_eq!(unknown(&phrases, "'Tis ad hoc, hoc tis"), "hoc tis");
}

#[test]
fn what_is_not_prose_is_passed_over() {
    let speller = english();
    for text in [
        "https://exmaple.org/pth?qry=vlu&(zzz),yyy",
        "(www.exmaple.org)",
        "jhon.doe+tag@exmaple.org",
        "/usr/lcoal ~/wrk ./cnfg src/mian/lbi C:\\Usrs\\jhon",
        "ntoes.txt RAEDME.TXT .bshrc snke_case --frce #hshtag",
        "12 3.14 1,000 4th x86 abc123def",
        "пример 漢字 ไทย ελληνικά",
    ] {
        assert_eq!(
            unknown(&speller, &format!("aaa {text} bbb")),
            "aaa bbb",
            "{text}"
        );
    }
    let prose = "aaa.Bbb ccc...ddd eee/fff _ggg_ [hhh](http://x.yz) iii—jjj kkk手机 lll²";
    assert_eq!(
        unknown(&speller, prose),
        "aaa Bbb ccc ddd eee fff ggg hhh iii jjj kkk lll"
    );
}

#[test]
fn places_count_bytes_lines_and_characters() {
    let text = "\u{FEFF}aaa café bbb\r\n\n😀 ccc\rddd";
    let place = |it: Unknown| (it.range(), it.line(), it.column());
    let places = Vec::from_iter(english().check(text).map(|it| place(it.unwrap())));
    assert_eq!(
        places,
        [
            (3..6, 1, 1),
            (13..16, 1, 10),
            (24..27, 3, 3),
            (28..31, 4, 1)
        ]
    );
}

#[test]
fn the_users_layer_adds_and_hides() {
    let speller = under_own_words(&["rustacean"], &["colour", "top-dog", "Brown"]);
    let text = "Rustacean colour Colour colour's top-dog Top-dog dog-top Brown brown";
    assert_eq!(
        unknown(&speller, text),
        "colour Colour colour top-dog Top-dog Brown"
    );
}

#[test]
fn other_languages_have_their_own_capitals() {
    assert_eq!(
        unknown(
            &speller("Straße ijs οδός"),
            "STRASSE STRAßE IJs ΟΔΟΣ Strasse"
        ),
        "Strasse"
    );
    let turkish = speller("için değil çünkü olarak daha gibi ılık İzmir");
    assert_eq!(unknown(&turkish, "İçin Ilık İÇİN İzmir'de Için"), "Için");
}

#[test]
fn text_without_spaces_is_checked_if_the_dictionary_has_its_script() {
    assert_eq!(
        unknown(&speller("我们 喜欢 北京"), "我们喜欢鑫淼北京。hello"),
        "鑫淼"
    );
}

#[test]
fn an_owned_text_can_be_checked_on_another_thread() {
    let mut words = english().check(String::from("aaa the bbb"));
    assert_eq!(words.next().unwrap().unwrap().word(), "aaa");
    let second = std::thread::spawn(move || words.next()).join().unwrap();
    assert_eq!(second.unwrap().unwrap().word(), "bbb");
}

#[test]
fn an_empty_dictionary_has_no_script() {
    let empty = Index::in_memory(Settings::default())
        .unwrap()
        .snapshot()
        .unwrap();
    for speller in [Speller::new(empty), Speller::new(Layers::new([]).unwrap())] {
        assert_eq!(unknown(&speller, "any words"), "");
        assert_eq!(speller.suggest("any", 5).unwrap(), []);
        assert_eq!(speller.segment("anywords").unwrap(), "anywords");
    }
}

#[test]
fn a_file_of_format_1_serves() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.nw");
    std::fs::write(&path, include_bytes!("../fixtures/format-1.nw")).unwrap();
    let snapshot = Index::open_read_only(path).unwrap().snapshot().unwrap();
    let speller = Speller::new(snapshot.clone());
    let words = snapshot.iter().map(|it| it.unwrap().word().to_owned());
    let words = Vec::from_iter(words.filter(|it| it.chars().all(char::is_lowercase)));
    assert!(!words.is_empty());
    for word in words {
        assert!(speller.is_known(&word.to_uppercase()).unwrap(), "{word}");
        let twice = word.repeat(2);
        assert_eq!(speller.segment(&twice).unwrap(), format!("{word} {word}"));
        assert_eq!(unknown(&speller, &twice), twice);
    }
}
