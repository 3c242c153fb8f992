use nearword::Settings;
use nearword::speller::Speller;

use crate::dictionaries::{corrected, english, every_english, snapshot};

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
