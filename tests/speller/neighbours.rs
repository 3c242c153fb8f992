use nearword::Settings;
use nearword::speller::Speller;

use crate::dictionaries::{ENGLISH, corrected, snapshot, speller, suggested};

/// Each pair is about as common, and each verb has a common form in `ing`.
fn with_rivals() -> Speller {
    speller(&format!(
        "{ENGLISH} believe belief believes beliefs believing advise advice advising"
    ))
}

/// The first suggestion for the first unknown word.
fn first(speller: &Speller, text: &str) -> String {
    let unknown = speller.check(text).next().unwrap().unwrap();
    speller.suggest_for(&unknown, 1).unwrap()[0]
        .word()
        .to_owned()
}

#[test]
fn the_word_before_chooses_between_a_noun_and_a_verb() {
    let speller = with_rivals();
    for (written, right) in [
        ("their advize is good", "their advice is good"),
        ("we will advize you", "we will advise you"),
        ("THEIR ADVIZE IS GOOD", "THEIR ADVICE IS GOOD"),
        ("he beliefes that", "he believes that"),
        ("my beliefes are", "my beliefs are"),
    ] {
        assert_eq!(corrected(&speller, written), right);
        assert_eq!(
            right.split(' ').find(|it| !written.contains(it)),
            Some(&*first(&speller, written))
        );
    }
}

#[test]
fn the_article_chooses_between_a_vowel_and_a_consonant() {
    let speller = speller(&format!("{ENGLISH} arrow barrow"));
    assert_eq!(first(&speller, "so an varrow"), "arrow");
    assert_eq!(first(&speller, "so a varrow"), "barrow");
}

#[test]
fn a_word_without_neighbours_is_ranked_as_it_is_alone() {
    let speller = with_rivals();
    for text in ["advize", "(advize)", "xqzjk advize 12"] {
        let mut unknowns = speller.check(text).map(Result::unwrap);
        let unknown = unknowns.find(|it| it.word() == "advize").unwrap();
        let found = speller.suggest_for(&unknown, 10).unwrap();
        let words = Vec::from_iter(found.iter().map(|it| it.word().to_owned()));
        assert_eq!(words, suggested(&speller, "advize"));
    }
}

#[test]
fn english_grammar_has_no_say_in_another_language() {
    let words = ["a", "an", "arrow", "barrow"].map(|word| (word, 9));
    let speller = Speller::new(snapshot(words, Settings::default()));
    assert_eq!(first(&speller, "a varrow"), first(&speller, "an varrow"));
}
