use nearword::Settings;
use nearword::speller::Speller;

use crate::dictionaries::{ENGLISH, corrected, english, every_english, snapshot, speller, unknown};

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
