use serde_json::json;

use crate::sandbox::{Sandbox, TOWNS};

#[test]
fn add_keeps_what_it_is_not_given() {
    let sandbox = Sandbox::new();
    for (flags, row) in [
        ("", "Ulm\t1\n"),
        (" --frequency 5 --payload DE", "Ulm\t5\tDE\n"),
        ("", "Ulm\t5\tDE\n"),
        (" --frequency 9", "Ulm\t9\tDE\n"),
        (" --payload BW", "Ulm\t9\tBW\n"),
        (" --no-payload", "Ulm\t9\n"),
    ] {
        sandbox
            .run(&format!("add t.nw Ulm{flags}"))
            .exits(0)
            .prints("");
        assert_eq!(sandbox.ok("export t.nw"), row);
    }
    assert_eq!(
        sandbox.json("add t.nw Ulm ulm ulm"),
        json!({"added": 1, "changed": 0, "unchanged": 1})
    );
}

#[test]
fn a_bad_word_adds_and_creates_nothing() {
    let sandbox = Sandbox::with_towns();
    let before = sandbox.ok("export t.nw");
    for index in ["t.nw", "new.nw"] {
        sandbox
            .run(&format!("add {index} Ulm {}", "a".repeat(1025)))
            .exits(2)
            .says("aaa…");
    }
    assert_eq!(sandbox.ok("export t.nw"), before);
    assert_eq!(sandbox.files(), ["t.nw", "towns.tsv"]);
}

#[test]
fn remove_takes_words_and_lists() {
    let sandbox = Sandbox::with_towns();
    sandbox
        .run("remove t.nw bonn")
        .exits(0)
        .says("did you mean \"Bonn\"");
    sandbox.write("old.txt", "Bern\r\nBerlin\r\nUlm\r\n");
    let report = sandbox.json("remove t.nw Bonn --from old.txt");
    assert_eq!(report, json!({"removed": 3, "absent": 1, "skipped": 0}));
    assert_eq!(sandbox.words("search t.nw bern"), "Born");
    sandbox
        .feed("remove t.nw --from -", TOWNS)
        .exits(0)
        .says("Removed 4 words");
    assert_eq!(sandbox.ok("export t.nw"), "");
    sandbox.run("remove t.nw").exits(2);
}

#[test]
fn a_bad_row_removes_nothing() {
    let sandbox = Sandbox::with_towns();
    sandbox
        .feed(
            "remove t.nw --from -",
            format!("Bern\n{}\n", "a".repeat(1025)),
        )
        .exits(2)
        .says("2");
    assert_eq!(sandbox.words("search t.nw bern -d 0"), "Bern");
}

#[test]
fn settings_not_given_stay_and_conflicting_ones_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.ok("add t.nw Zürich --max-distance 1 --ignore-accents");
    sandbox.ok("add t.nw Bern");
    sandbox.ok("add t.nw Bonn --ignore-accents");
    let threshold = &sandbox.json("info t.nw")["split_threshold"];
    sandbox.ok(&format!("add t.nw Bonn --split {threshold}"));
    assert_eq!(sandbox.words("search t.nw zurich -d 0"), "Zürich");

    let stored = nearword::Settings::default()
        .with_max_distance(1)
        .with_ignore_accents(true);
    for command in ["add t.nw Ulm", "import t.nw -"] {
        sandbox
            .feed(&format!("{command} --max-distance 3"), "Ulm\n")
            .exits(2)
            .says(&stored.to_string())
            .says(&stored.with_max_distance(3).to_string())
            .says("nearword rebuild t.nw --max-distance 3`");
    }
    assert_eq!(sandbox.json("info t.nw")["words"], 3);
}

#[test]
fn quiet_drops_the_summary() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.feed("import t.nw - -q", "Ulm\n").exits(0).stderr,
        ""
    );
}
