use std::collections::HashSet;

use fastrand::Rng;

use crate::dictionaries::{ENGLISH, RUSSIAN, every_english, speller};
use crate::invariants::assert_all;

const ODDITIES: [&str; 32] = [
    " ",
    " ",
    "\n",
    "\r\n",
    "\r",
    "-\n",
    "-",
    "'",
    "’s ",
    ". ",
    ".",
    "/",
    "://",
    "@",
    "_",
    "7",
    "\u{301}",
    "\u{AD}",
    "\u{200D}",
    "\u{FEFF}",
    "\0",
    "İ",
    "ß",
    "ﬁ",
    "我们",
    "北",
    "น้ำ",
    "😀",
    "ǅ",
    "(",
    "\u{A0}",
    "ʼ",
];

fn text(random: &mut Rng, words: &[&str], parts: usize) -> String {
    let (mut text, has_spaces) = (String::new(), random.u8(..4) > 0);
    for _ in 0..parts {
        let mut word = Vec::from_iter(words[random.usize(..words.len())].chars());
        let at = random.usize(..word.len());
        match random.u8(..12) {
            0 => word.insert(at, random.lowercase()),
            1 => word.insert(at, ' '),
            2 => word[at..].rotate_left(1),
            3 => word[0] = word[0].to_ascii_uppercase(),
            _ => {}
        }
        text.extend(word);
        match random.u8(..if has_spaces { 3 } else { 200 }) {
            0 => {
                (0..random.u8(1..4)).for_each(|_| text += ODDITIES[random.usize(..ODDITIES.len())])
            }
            _ if has_spaces => text.push(' '),
            _ => {}
        }
    }
    text
}

#[test]
fn ranges_are_right_nothing_else_changes_and_streams_agree() {
    let all_words = format!("{ENGLISH} {RUSSIAN} 我们 北京 น้ำ");
    let words = Vec::from_iter(all_words.split_whitespace());
    let mut spellers = every_english();
    spellers.push(speller(&all_words));
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let parts = if seed % 25 == 0 {
            3000
        } else {
            random.usize(..40)
        };
        let text = text(&mut random, &words, parts);
        let cuts = [
            random.usize(..5),
            random.usize(..50),
            random.usize(..=parts),
        ];
        assert_all(&spellers[seed as usize % spellers.len()], &text, &cuts);
    }
}

#[test]
fn exactly_the_words_that_a_set_lacks_are_unknown() {
    let mut random = Rng::with_seed(1);
    let mut word = || String::from_iter((0..random.usize(2..6)).map(|_| random.char('a'..='e')));
    let stored = HashSet::<String>::from_iter((0..1500).map(|_| word()));
    let speller = speller(&Vec::from_iter(stored.iter().cloned()).join(" "));
    let words = Vec::from_iter((0..2000).map(|_| word()));
    let (known, lacking): (Vec<_>, Vec<_>) =
        words.iter().cloned().partition(|it| stored.contains(it));
    let found = speller
        .check(words.join(", "))
        .map(|it| it.unwrap().word().to_owned());
    assert_eq!(Vec::from_iter(found), lacking);
    assert!(known.len() > 100 && lacking.len() > 100);
    let text = known.join(" ");
    assert_eq!(speller.correct(&text).unwrap().text(), text);
}

#[test]
fn a_stream_holds_back_little_even_without_spaces() {
    let speller = speller(ENGLISH);
    for unit in ["thedog", "z", "é-", "http://a/", " ", "a-\n"] {
        let piece = unit.repeat(1000);
        let (mut corrector, mut segmenter) = (speller.corrector(), speller.segmenter());
        for _ in 0..40 {
            corrector.push(&piece).unwrap();
            segmenter.push(&piece).unwrap();
        }
        assert!(corrector.finish().unwrap().text().len() < 8000, "{unit}");
        assert!(segmenter.finish().unwrap().len() < 8000, "{unit}");
        assert_all(&speller, &unit.repeat(5000), &[777]);
    }
}
