//! `import` and `remove --from` with a Hunspell dictionary.

use crate::sandbox::Sandbox;

const AFF: &str = "SET UTF-8\nTRY abc\nNOSUGGEST !\nCOMPOUNDFLAG X\nSFX S Y 1\nSFX S 0 s .\n";
const DIC: &str = "4\nbarn/SX\nyard/SX\ndarn/!\nParis\n";
const COUNTS: &str = "barn 90\nparis 50\nbarnyards 7\nbran 3\n";
const FORMS: &str = "barn barns darn Paris yard yards";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("en.aff", AFF);
    sandbox.write("en.dic", DIC);
    sandbox.write("counts.txt", COUNTS);
    sandbox
}

/// The stored words, each with `=count` unless that is 1.
fn stored(sandbox: &Sandbox, index: &str) -> String {
    let rows = sandbox.ok(&format!("export {index}"));
    let words = rows.lines().map(|row| {
        let cells = Vec::from_iter(row.split('\t'));
        match cells[1] {
            "1" => cells[0].to_owned(),
            count => format!("{}={count}", cells[0]),
        }
    });
    Vec::from_iter(words).join(" ")
}

#[test]
fn an_import_gives_every_form_and_says_what_it_did() {
    let sandbox = sandbox();
    (sandbox.run("import t.nw en.dic").exits(0))
        .says("with en.aff: 4 stems gave 6 forms")
        .says("Not used from en.aff: COMPOUNDFLAG, TRY.")
        .says("only listed ones will be known; give a word list that has them with --frequencies");
    assert_eq!(stored(&sandbox, "t.nw"), FORMS);
    assert_eq!(sandbox.json("import t.nw en.aff en.dic")["unchanged"], 6);
}

#[test]
fn frequencies_give_counts_and_compounds() {
    let sandbox = sandbox();
    let report = sandbox.json("import a.nw en.dic --frequencies counts.txt");
    assert_eq!(report["rows"], 7);
    (sandbox
        .feed("import b.nw en.dic --frequencies -", COUNTS)
        .exits(0))
    .says("counts to 2 forms, and 1 more word");
    for index in ["a.nw", "b.nw"] {
        let words = "barn=90 barns barnyards=7 darn Paris=50 yard yards";
        assert_eq!(stored(&sandbox, index), words);
    }
}

#[test]
fn frequencies_without_a_dictionary_are_refused() {
    let sandbox = sandbox();
    sandbox.write("lone.dic", DIC);
    (sandbox
        .run("import t.nw lone.dic --frequencies counts.txt")
        .exits(2))
    .says("--frequencies needs a Hunspell dictionary");
    assert!(!sandbox.path("t.nw").exists());
}

#[test]
fn a_marked_form_is_known_but_never_offered() {
    let sandbox = sandbox();
    sandbox.ok("import t.nw en.dic");
    assert_eq!(sandbox.words("search t.nw darn -d 0"), "darn");
    assert_eq!(sandbox.words("suggest t.nw xarn --limit 2"), "barn barns");
    sandbox.run("complete t.nw dar -d 0").exits(1);
}

#[test]
fn a_broken_aff_file_changes_nothing_and_the_advice_works() {
    let sandbox = sandbox();
    sandbox.write("en.aff", "SET UTF-8\nSFX S Y 1\nSFX S 0 s [^s\n");
    (sandbox.run("import t.nw en.dic").exits(2))
        .says("en.aff, line 3: the condition \"[^s\" has a [ without a ]")
        .says("--stems");
    assert!(!sandbox.path("t.nw").exists());
    sandbox.ok("import t.nw en.dic --stems");
    assert_eq!(stored(&sandbox, "t.nw"), "barn darn Paris yard");
}

#[test]
fn too_many_forms_give_a_warning() {
    let sandbox = sandbox();
    (sandbox.run("import t.nw en.dic --max-forms 5").exits(0))
        .says("warning: en.dic has more than 5 forms, so it was not expanded");
    assert_eq!(stored(&sandbox, "t.nw"), "barn darn Paris yard");
}

#[test]
fn a_removal_takes_the_forms_or_the_stems() {
    let sandbox = sandbox();
    sandbox.ok("import t.nw en.dic --frequencies counts.txt");
    sandbox.ok("remove t.nw --from en.dic --stems");
    assert_eq!(stored(&sandbox, "t.nw"), "barns barnyards=7 yards");
    sandbox.ok("remove t.nw --from en.dic");
    assert_eq!(stored(&sandbox, "t.nw"), "barnyards=7");
    sandbox.ok("remove t.nw --from en.dic --frequencies counts.txt");
    assert_eq!(stored(&sandbox, "t.nw"), "");
}

#[test]
fn syncing_turns_an_index_of_stems_into_one_of_forms() {
    let sandbox = sandbox();
    sandbox.write("en.aff", format!("{AFF}NEEDAFFIX n\n"));
    sandbox.write("en.dic", "2\nbarn/S\nscissor/nS\n");
    sandbox.ok("import t.nw en.dic --stems");
    assert_eq!(stored(&sandbox, "t.nw"), "barn scissor");
    sandbox.ok("import t.nw en.dic --sync");
    assert_eq!(stored(&sandbox, "t.nw"), "barn barns scissors");
}
