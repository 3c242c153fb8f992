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
fn a_bad_row_removes_nothing_unless_it_is_skipped() {
    for (bad, cause) in [
        ("a".repeat(1025), "the word has 1025 characters"),
        (
            "a\u{1b}b".to_owned(),
            "the word has the control character U+001B",
        ),
    ] {
        let sandbox = Sandbox::with_towns();
        sandbox.write("old.txt", format!("Bern\n{bad}\nBonn\n"));
        sandbox
            .run("remove t.nw --from old.txt")
            .exits(2)
            .says(&format!("error: old.txt, line 2: {cause}"))
            .says("--skip-invalid")
            .omits("t.nw");
        sandbox
            .run(&format!("remove t.nw Bern {bad}"))
            .exits(2)
            .says(cause)
            .omits("t.nw");
        sandbox
            .run(&format!("unhide t.nw {bad}"))
            .exits(2)
            .says(cause)
            .omits("t.nw");
        assert_eq!(sandbox.words("search t.nw bern -d 0"), "Bern");
        assert_eq!(
            sandbox.json("remove t.nw --from old.txt --skip-invalid"),
            json!({"removed": 2, "absent": 0, "skipped": 1})
        );
    }
}

#[test]
fn remove_warns_of_each_list_option_that_has_no_list() {
    let sandbox = Sandbox::with_towns();
    let help = sandbox.ok("remove -h");
    let section = help
        .split("Word lists:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let options = section.lines().filter(|line| line.starts_with("      --"));
    assert_eq!(options.clone().count(), 12);
    for option in options {
        let flag = option.split_whitespace().next().unwrap();
        let value = match option.contains(&format!("{flag} <")) {
            true if flag == "--max-forms" => "=1",
            true => "=tsv",
            false => "",
        };
        sandbox
            .run(&format!("remove t.nw Ulm {flag}{value}"))
            .exits(0)
            .says(&format!("warning: {flag} is ignored without --from"));
    }
    sandbox
        .run("remove t.nw Ulm --format csv --header --skip-invalid")
        .says("--format, --header and --skip-invalid are ignored");
    sandbox.run("remove t.nw Bonn").exits(0).omits("warning");
    sandbox
        .feed("remove t.nw --from - --header", "x\nUlm\n")
        .exits(0)
        .omits("warning");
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

#[test]
fn each_summary_counts_each_outcome_apart() {
    let sandbox = Sandbox::with_towns();
    for (line, report) in [
        (
            "add t.nw Ulm Bonn Bern Born --frequency 6000",
            json!({"added": 1, "changed": 2, "unchanged": 1}),
        ),
        ("hide t.nw a b", json!({"hidden": 2, "unchanged": 0})),
        ("hide t.nw a b c", json!({"hidden": 1, "unchanged": 2})),
        ("unhide t.nw a b d", json!({"unhidden": 2, "unchanged": 1})),
        (
            "remove t.nw Ulm c d",
            json!({"removed": 1, "absent": 2, "skipped": 0}),
        ),
    ] {
        assert_eq!(sandbox.json(line), report, "{line}");
    }
    assert_eq!(sandbox.json("info t.nw")["hidden_words"], 1);

    sandbox.write("a.txt", "Ulm 1\nUlm 2\nAue 4\nBonn 7\nBern -1\n");
    assert_eq!(
        sandbox.json("import t.nw a.txt --skip-invalid"),
        json!({
            "created": false, "rows": 4, "skipped": 1, "repeated": 1,
            "added": 2, "changed": 1, "removed": 0, "unchanged": 0,
        })
    );
}

#[test]
fn hints_fit_the_path() {
    let sandbox = Sandbox::with_towns();
    sandbox
        .run("add no/w.nw Ulm")
        .exits(2)
        .says("create that folder first");
    sandbox
        .run("backup t.nw no/w.nw")
        .exits(2)
        .says("create that folder first");
    let quoted = if cfg!(windows) {
        "\"a&b.nw\""
    } else {
        "'a&b.nw'"
    };
    sandbox
        .run("info a&b.nw")
        .exits(2)
        .says(&format!("`nearword import {quoted} FILE`"));
}
