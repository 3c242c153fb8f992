use nearword::Settings;
use nearword::speller::Speller;

use crate::dictionaries::{
    ENGLISH, RUSSIAN, corrected, english, every_english, snapshot, speller, suggested, unknown,
};

#[test]
fn only_the_words_change() {
    for speller in every_english() {
        for (written, right) in [
            (
                "\u{FEFF}Teh  quick\tborwn fox!\r\n",
                "\u{FEFF}The  quick\tbrown fox!\r\n",
            ),
            ("THE BEAUTIFULL HUOSE", "THE BEAUTIFUL HOUSE"),
            ("it’s the huose’s, dont go", "it’s the house’s, don’t go"),
            ("(well-knwon) inthe paris", "(well-known) in the Paris"),
            ("a beauti ful day to gether", "a beautiful day together"),
            ("THe dog and i", "The dog and I"),
        ] {
            assert_eq!(corrected(&speller, written), right);
        }
    }
}

#[test]
fn what_is_in_doubt_stays() {
    let speller = english();
    for text in [
        "we went to Parris with Mr. Browne",
        "the NSA and the PCs",
        "xqzjk zbigniew",
        "qt",
        "call recieve(it) or `recieve` in recieve.txt",
        "ищщл",
        "",
    ] {
        assert_eq!(corrected(&speller, text), text);
    }
    let twins = Speller::new(snapshot([("αβγδ", 5), ("αβγζ", 5)], Settings::default()));
    assert_eq!(corrected(&twins, "αβγκ"), "αβγκ");
}

#[test]
fn good_english_that_the_list_lacks_is_unknown_but_stays() {
    let speller = speller(&format!(
        "{ENGLISH} per re war watch local four favourite organize centre travelled surprise \
         naive native controlled jewellery fetches prefectures"
    ));
    for word in [
        "favorite",
        "Color",
        "organise",
        "center",
        "traveled",
        "naïve",
        "pre-war",
        "rewatch",
        "lol",
        "jewelry",
        "prefetches",
    ] {
        assert_ne!(unknown(&speller, word), "");
        assert_eq!(corrected(&speller, word), word);
    }
    assert_eq!(
        corrected(&speller, "surprize controled favourit"),
        "surprise controlled favourite"
    );
}

#[test]
fn a_sharp_s_is_near_a_double_one() {
    let german = speller("und nicht auch werden eine zwischen können sich Stresse Straße");
    assert_eq!(corrected(&german, "Strasse"), "Straße");
}

#[test]
fn a_handful_of_counted_words_is_enough() {
    let rows = [
        ("the", 9000),
        ("in", 5000),
        ("quick", 300),
        ("brown", 200),
        ("fox", 100),
        ("beautiful", 90),
        ("phonetic", 10),
    ];
    let speller = Speller::new(snapshot(rows, Settings::default()));
    assert_eq!(
        corrected(&speller, "The quikc fox,\nteh beauti ful fox"),
        "The quick fox,\nthe beautiful fox"
    );
    assert_eq!(speller.suggest("fonetik", 1).unwrap()[0].word(), "phonetic");
    assert_eq!(
        speller.segment("thequickbrownfox").unwrap(),
        "the quick brown fox"
    );
}

#[test]
fn code_in_markdown_stays() {
    let speller = english();
    // `WRONG` is to be corrected, and `recieve` is to stay.
    for text in [
        "WRONG `do recieve it` WRONG",
        "``a ` recieve it`` WRONG",
        "WRONG\n```sh\nrecieve\n\nit ``` recieve\n```\nWRONG",
        "> ````\r\n> ```\r\n> recieve\r\n> ````\r\nWRONG",
        "```do recieve it``` WRONG\nWRONG",
        "`we WRONG it'\nwe WRONG `it`",
        "recieve = WRONG",
    ] {
        let [written, right] = ["recieve", "receive"].map(|it| text.replace("WRONG", it));
        assert_eq!(corrected(&speller, &written), right);
        let (mut corrector, mut streamed) = (speller.corrector(), String::new());
        for piece in written.split_inclusive(|_| true) {
            streamed += corrector.push(piece).unwrap().text();
        }
        assert_eq!(streamed + corrector.finish().unwrap().text(), right);
    }
}

#[test]
fn a_list_in_small_letters_does_not_lower_a_name() {
    let speller = Speller::new(snapshot(
        [("mcdonald", 5), ("iphone", 5)],
        Settings::default(),
    ));
    assert_eq!(corrected(&speller, "McDonald iPhone"), "McDonald iPhone");
}

#[test]
fn edits_have_their_ranges_in_both_texts() {
    let correction = english().correct("café inthe beauti ful huose").unwrap();
    let edits = correction.edits().iter();
    let edits = edits.map(|it| {
        (
            it.original(),
            it.replacement(),
            it.range(),
            it.corrected_range(),
        )
    });
    assert_eq!(
        Vec::from_iter(edits),
        [
            ("inthe", "in the", 6..11, 6..12),
            ("beauti ful", "beautiful", 12..22, 13..22),
            ("huose", "house", 23..28, 23..28),
        ]
    );
}

#[test]
fn words_that_are_made_by_rule_or_marked_as_names_stay() {
    let speller = speller(&format!(
        "{ENGLISH} change log Apis epic info mason information trusted entrusted bulls eye \
         bullshit license licensee spelled slept tire Tyre"
    ));
    for text in [
        "the infor-\nmaton is",
        "we recie-\r\n  ve it",
        "see the ChangeLog",
        "we have APIs",
        "an AMD EPYC",
        "an untrusted dog",
        "the bullseye",
        "my licence is spelt tyre",
        "[it](recieve) <a class=\"recieve\">",
    ] {
        assert_ne!(unknown(&speller, text), "");
        assert_eq!(corrected(&speller, text), text);
    }
    assert_eq!(corrected(&speller, "THE HUOSE"), "THE HOUSE");
}

#[test]
fn only_a_common_word_loses_a_plural_that_the_list_lacks() {
    let words = ENGLISH.split_whitespace().chain(["information"]);
    let rows = words.map(|word| (word, 1_000_000)).chain([("toolkit", 9)]);
    let speller = Speller::new(snapshot(rows, Settings::default()));
    assert_eq!(
        corrected(&speller, "informations on toolkits"),
        "information on toolkits"
    );
}

#[test]
fn a_missing_apostrophe_is_that_of_a_contraction_but_not_of_a_possessive() {
    let words = ENGLISH
        .split_whitespace()
        .chain(["your", "copy", "copies", "copy's"]);
    let rows = words.map(|word| (word, 1_000_000)).chain([
        ("the", 20_000_000),
        ("you're", 3),
        ("they're", 3),
    ]);
    let speller = Speller::new(snapshot(rows, Settings::default()));
    assert_eq!(
        corrected(&speller, "so youre good. Theyre in it. He copys it"),
        "so you're good. They're in it. He copies it"
    );
}

#[test]
fn an_irregular_verb_gets_the_form_that_the_word_before_asks_for() {
    let speller = speller(&format!("{ENGLISH} broken break broke"));
    assert_eq!(corrected(&speller, "he breaked it"), "he broke it");
    assert_eq!(
        corrected(&speller, "we have breaked it"),
        "we have broken it"
    );
}

#[test]
fn other_languages_keep_their_compounds_ligatures_and_stress_marks() {
    let german = speller(
        "und nicht auch werden eine zwischen können sich Donnerstag Abend Donnerstagabends \
         Fahrrad -Fahrrad vielleicht viel eicht",
    );
    assert_eq!(corrected(&german, "Donnerstagabend"), "Donnerstagabend");
    assert_eq!(corrected(&german, "vieleicht"), "vielleicht");
    assert_eq!(suggested(&german, "Fahrad"), ["Fahrrad"]);

    let rivals = ('a'..='z').map(|letter| format!("co{letter}eur"));
    let words = Vec::from_iter(rivals.chain(["cœur".to_owned()]));
    let rows = words.iter().map(|word| (word.as_str(), 1));
    let french = Speller::new(snapshot(rows, Settings::default()));
    assert_eq!(corrected(&french, "coeur"), "cœur");

    let russian = speller(RUSSIAN);
    assert_eq!(
        unknown(&russian, "кни\u{301}га кне\u{301}га"),
        "кне\u{301}га"
    );
}
