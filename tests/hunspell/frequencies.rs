//! The counts that a list gives to forms.

use nearword::wordlist::{Column, ErrorKind, Lists, NoticeKind, ReadOptions};

use crate::{counted, dictionary, failure, import, lines};

const PLURAL: &str = "SET UTF-8; SFX S Y 1; SFX S 0 s .";

#[test]
fn forms_get_their_counts_and_typos_stay_out() {
    counted(
        PLURAL,
        "cat/S; dog/S",
        "cats 70; dog 30; dgo 20; catdog 10; 1984 5",
    )
    .has("cat cats=70 dog=30 dogs")
    .says(NoticeKind::FrequenciesApplied, "2 forms, and 0 more words");
}

#[test]
fn a_list_in_lower_case_counts_for_every_casing() {
    counted(
        PLURAL,
        "essen; Essen; NATO; iPod/S",
        "essen 40; nato 30; ipods 20",
    )
    .has("essen=40 Essen=40 NATO=30 iPod iPods=20");
}

#[test]
fn a_list_with_capitals_tells_casings_apart() {
    let counts = "the 100; The 20; polish 7; Polish 50; Paris 30; paris 2; rome 4";
    counted(PLURAL, "the; polish; Polish; Paris; Rome", counts)
        .has("the=120 polish=7 Polish=50 Paris=30 Rome=4");
}

#[test]
fn counts_pass_over_typography_and_case_folding() {
    counted(
        PLURAL,
        "l’eau; Straße; café",
        "l'eau 9; strasse 8; cafe\u{301} 7",
    )
    .has("l’eau=9 Straße=8 café=7");
}

#[test]
fn counts_do_not_pass_over_accents() {
    counted(PLURAL, "schon; schön", "schon 9").has("schon=9 schön");
}

#[test]
fn turkish_has_its_own_capitals() {
    counted(
        "SET UTF-8; LANG tr_TR",
        "İzmir; Irmak",
        "izmir 9; ırmak 8; irmak 2",
    )
    .has("İzmir=9 Irmak=8");
}

#[test]
fn a_listed_word_is_converted_as_a_checker_converts_it() {
    let aff = "SET UTF-8; IGNORE \u{301}; ICONV 1; ICONV ş ș";
    counted(aff, "și; рука", "şi 9; рука\u{301} 8").has("și=9 рука=8");
}

#[test]
fn repeated_rows_and_lists_add_up() {
    let lists = dictionary(PLURAL, "cat/S")
        .frequencies_stream("a.txt", lines("cat 5; cats 2; cat 1"))
        .frequencies_stream("b.csv", lines("count,word; 10,cat; 3,cow"));
    import(lists).has("cat=16 cats=2");
}

#[test]
fn a_word_of_two_dictionaries_gets_its_count_once() {
    let lists = dictionary("", "the; color")
        .hunspell("gb.dic", lines("2; the; colour"), "gb.aff", lines(""))
        .frequencies_stream("counts.txt", lines("the 90; color 8; colour 7"));
    import(lists).has("the=90 color=8 colour=7");
}

#[test]
fn the_options_are_about_the_list_of_frequencies() {
    let options = (ReadOptions::new().encoding("koi8-r")).frequency_column(Column::Number(3));
    let lists = Lists::new(options)
        .hunspell("t.dic", lines("1; кот"), "t.aff", lines(PLURAL))
        .frequencies_stream("counts.tsv", &b"\xcb\xcf\xd4\t1\t70\n"[..]);
    import(lists).has("кот=70");
}

#[test]
fn a_list_without_counts_gets_a_warning() {
    counted(PLURAL, "cat", "cat; dog").says(NoticeKind::Doubt, "counts.txt: it has no counts");
}

#[test]
fn frequencies_need_a_dictionary() {
    let lists = Lists::new(ReadOptions::new())
        .stream("words.txt", lines("cat"))
        .frequencies_stream("counts.txt", lines("cat 5"));
    assert_eq!(failure(lists).kind(), ErrorKind::InvalidOption);
}

#[test]
fn stems_get_counts_and_nothing_more() {
    let lists = dictionary("COMPOUNDFLAG X; SFX S Y 9", "cat/SX; Fish/X; dog")
        .frequencies_stream("counts.txt", lines("cat 9; fish 8; cats 7; cat-dog 6"));
    import(lists.stems(true)).has("cat=9 Fish=8 dog");
}
