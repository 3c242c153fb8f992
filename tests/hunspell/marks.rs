//! `NOSUGGEST`.

use nearword::Query;

use crate::{counted, dictionary, expanded, import, lines};

const RULES: &str = "NOSUGGEST !; SFX S Y 1; SFX S 0 s .; SFX T Y 1; SFX T 0 eth/! .";

#[test]
fn a_marked_stem_or_affix_marks_its_forms() {
    expanded(RULES, "darn/!S; walk/ST").has("darn! darns! walk walks walketh!");
}

#[test]
fn a_word_that_is_also_made_without_the_mark_has_none() {
    for stems in ["tit/!S; tit/S", "tit/S; tit/!S"] {
        expanded(RULES, stems).has("tit tits");
    }
    expanded(RULES, "darn/!S; darns").has("darn! darns");
}

#[test]
fn a_marked_entry_goes_before_a_form_of_another_stem() {
    expanded(RULES, "ball/S; balls/!").has("ball balls!");
}

#[test]
fn a_marked_form_is_known_but_never_offered() {
    let outcome = expanded(RULES, "darn/!; dare");
    let snapshot = outcome.index.snapshot().unwrap();
    assert!(snapshot.contains("darn").unwrap());
    let query = || Query::new("dar").distance(1);
    for found in [snapshot.suggest(query()), snapshot.complete(query())] {
        let found = found.unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.word())), ["dare"]);
    }
}

#[test]
fn counts_keep_the_mark_and_compounds_inherit_it() {
    let counts = "darn 9; darnfool 8; nutfool 7; darn-nut 6; fool-nut 5";
    counted(
        "NOSUGGEST !; COMPOUNDFLAG X",
        "darn/!X; fool/X; nut/X",
        counts,
    )
    .has("darn!=9 fool nut darnfool!=8 nutfool=7 darn-nut!=6 fool-nut=5");
}

#[test]
fn another_dictionary_may_lift_the_mark() {
    let other = lines("1; darn");
    import(dictionary(RULES, "darn/!S").hunspell("u.dic", other, "u.aff", lines("")))
        .has("darn darns!");
}
