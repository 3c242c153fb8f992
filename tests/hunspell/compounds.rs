//! The listed words that are admitted as compounds.

use nearword::wordlist::NoticeKind;

use crate::{counted, expanded};

/// As in German, a noun has a capital, and an entry in lower case for the end of a compound.
const NOUNS: &str = "SET UTF-8; CHECKSHARPS; COMPOUNDBEGIN x; COMPOUNDEND z; ONLYINCOMPOUND o
                     FORBIDDENWORD d; SFX N Y 1; SFX N 0 n .";
const NOUN_STEMS: &str = "Haus/x; Fuß/x; hell/x; katze/ozN; ball/oz; blau/z; Hausblau/d";
const NOUN_FORMS: &str = "Haus Fuß hell blau";

#[test]
fn a_compound_gets_the_capitals_that_the_dictionary_wants() {
    for counts in [
        "hauskatzen 9; hellblau 8",
        "Hauskatzen 9; Hellblau 8",
        "HAUSKATZEN 9; HELLBLAU 8",
    ] {
        counted(NOUNS, NOUN_STEMS, counts)
            .has(&format!("{NOUN_FORMS} Hauskatzen=9 hellblau=8"))
            .says(NoticeKind::FrequenciesApplied, "2 more words");
    }
}

#[test]
fn what_the_dictionary_rejects_stays_out() {
    let counts = "hauskaze 9; katzehaus 8; katze 7; hausblau 6; haus. 5; 12 4; haus katze 3";
    counted(NOUNS, NOUN_STEMS, counts).has(NOUN_FORMS);
}

#[test]
fn a_folded_list_gets_its_sharp_s_back() {
    counted(NOUNS, NOUN_STEMS, "fussball 9").has(&format!("{NOUN_FORMS} Fußball=9"));
    // This list knows the letter, so its `ss` is a mistake.
    counted(NOUNS, NOUN_STEMS, "fussball 9; groß 5").has(NOUN_FORMS);
}

#[test]
fn only_a_permitted_suffix_stands_inside_a_compound() {
    let aff = "COMPOUNDFLAG X; COMPOUNDPERMITFLAG c
               SFX D Y 1; SFX D 0 ed .; SFX S Y 1; SFX S 0 s/c .";
    let counts = "seaportman 9; seaportsman 8; seaportedman 7; portedman 6; manseaported 5";
    counted(aff, "sea/X; port/XDS; man/X", counts)
        .has("sea port ported ports man seaportman=9 seaportsman=8 manseaported=5");
}

#[test]
fn the_limits_on_compounds_hold() {
    let stems = "sea/X; ant/X; ox/X";
    for (directives, admitted) in [
        ("", "seasea=9 seaant=8 antseaant=7"),
        ("COMPOUNDMIN 2", "seasea=9 seaant=8 antseaant=7 seaox=6"),
        ("COMPOUNDWORDMAX 2", "seasea=9 seaant=8"),
        ("CHECKCOMPOUNDDUP", "seaant=8 antseaant=7"),
        (
            "CHECKCOMPOUNDPATTERN 1; CHECKCOMPOUNDPATTERN a a",
            "seasea=9",
        ),
    ] {
        let aff = format!("COMPOUNDFLAG X; {directives}");
        counted(&aff, stems, "seasea 9; seaant 8; antseaant 7; seaox 6")
            .has(&format!("sea ant ox {admitted}"));
    }
}

#[test]
fn three_equal_letters_may_be_written_as_two() {
    let aff = "SET UTF-8; COMPOUNDFLAG X; CHECKCOMPOUNDTRIPLE; SIMPLIFIEDTRIPLE";
    counted(
        aff,
        "till/X; låta/X; arm/X",
        "tillåta 9; tilllåta 8; låtarm 7",
    )
    .has("till låta arm tillåta=9");
}

#[test]
fn compound_rules_admit_what_fits_them() {
    let counts = "21st 9; 21th 8; 221st 7";
    let aff = "COMPOUNDMIN 1; COMPOUNDRULE 1; COMPOUNDRULE n*t";
    counted(aff, "2/n; 1st/t", counts).has("2 1st 21st=9 221st=7");
    // The second rule is in a notation that Hunspell passes over.
    let aff = "FLAG long; COMPOUNDMIN 1; COMPOUNDRULE 2
               COMPOUNDRULE (nn)?(tt); COMPOUNDRULE (nn)[tt,uu]";
    counted(aff, "2/nn; 1st/tt", counts).has("2 1st 21st=9");
}

#[test]
fn a_hyphenated_word_is_admitted_if_its_parts_are_words() {
    let counts = "us-made 9; well-made 8; well-maed 7; -made 6";
    counted("", "US; well; made", counts).has("US well made US-made=9 well-made=8");
    counted("BREAK 0", "US; well; made", counts).has("US well made");
    counted("FORBIDDENWORD !", "well; made; well-made/!", counts).has("well made");
}

#[test]
fn the_user_hears_that_only_listed_compounds_are_known() {
    expanded(NOUNS, NOUN_STEMS).says(NoticeKind::CompoundsUnlisted, "only listed ones");
    counted(NOUNS, NOUN_STEMS, "haus 5")
        .says(NoticeKind::FrequenciesApplied, "only the listed ones")
        .omits(NoticeKind::CompoundsUnlisted);
    expanded("", "cat").omits(NoticeKind::CompoundsUnlisted);
}

#[test]
fn a_word_with_endless_cuts_is_given_up() {
    let counts = format!("{}b 9; aaaa 8", "a".repeat(80));
    counted("COMPOUNDFLAG X; COMPOUNDMIN 1", "a/X; aa/X; aaa/X", &counts)
        .has("a aa aaa aaaa=8")
        .says(NoticeKind::Doubt, "too many ways");
}

#[test]
fn a_long_list_is_judged_row_by_row() {
    let stems = Vec::from_iter(('a'..='z').map(|letter| format!("{letter}ox")));
    let (mut counts, mut expected) = (String::new(), stems.join(" "));
    // Every third row has a typo.
    for row in 0..10_000 {
        let word = [row % 26, row / 26 % 26, row / 676]
            .map(|at| &*stems[at])
            .concat();
        let count = row + 2;
        if row % 3 == 0 {
            counts += &format!("{word}e {count};");
        } else {
            counts += &format!("{word} {count};");
            expected += &format!(" {word}={count}");
        }
    }
    counted("COMPOUNDFLAG X", &(stems.join("/X;") + "/X"), &counts).has(&expected);
}
