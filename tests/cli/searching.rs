use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn rows_are_ordered_by_distance_then_frequency() {
    Sandbox::with_towns()
        .run("search t.nw bern karlsrue")
        .exits(0)
        .prints(
            "bern\tBern\t0\t135000\nbern\tBorn\t1\t6000\nbern\tBerlin\t2\t3700000\n\
         bern\tBonn\t2\t330000\nkarlsrue\tKarlsruhe\t1\t308000\n",
        );
}

#[test]
fn the_status_is_1_only_if_no_query_matched() {
    let sandbox = Sandbox::with_towns();
    sandbox.run("search t.nw xxxxxx").exits(1).prints("");
    sandbox.run("search t.nw xxxxxx bonn").exits(0);
    sandbox
        .run("search t.nw xxxxxx --json")
        .exits(1)
        .prints("{\"query\":\"xxxxxx\",\"matches\":[]}\n");
}

#[test]
fn flags_shape_the_query() {
    let sandbox = Sandbox::with_towns();
    assert_eq!(sandbox.words("search t.nw bern -d 1"), "Bern Born");
    assert_eq!(
        sandbox.words("search t.nw bern --limit 3"),
        "Bern Born Berlin"
    );
    assert_eq!(sandbox.words("search t.nw barn --closest"), "Bern Born");
    assert_eq!(sandbox.words("search t.nw bren -d 1 --metric osa"), "Bern");
    sandbox.run("search t.nw bren -d 1").exits(1);
}

#[test]
fn auto_distance_goes_by_length() {
    let sandbox = Sandbox::with_towns();
    assert_eq!(sandbox.words("search t.nw bern -d auto"), "Bern Born");
    assert_eq!(sandbox.words("search t.nw bern -d auto:5,9"), "Bern");
    assert_eq!(
        sandbox.words("search t.nw bern -d auto:1,4"),
        "Bern Born Berlin Bonn"
    );
    sandbox
        .run("search t.nw bern -d auto:6,3")
        .exits(2)
        .says("rising order");
}

#[test]
fn json_has_payloads_and_statistics() {
    let sandbox = Sandbox::with_towns();
    let found = json!({"word": "Karlsruhe", "distance": 1, "frequency": 308000, "payload": "DE"});
    assert_eq!(
        sandbox.json("search t.nw karlsrue"),
        json!({"query": "karlsrue", "matches": [found]})
    );
    let stats = &sandbox.json("search t.nw bern --stats")["stats"];
    assert!(stats["probes"].as_u64() > Some(0) && stats["candidates"].as_u64() >= Some(4));
    sandbox
        .run("search t.nw bern bonn -d 0 --stats")
        .says("queries 2, matches 2, probes");
}

#[test]
fn complete_and_suggest_give_ten_unless_limited() {
    let sandbox = Sandbox::with_towns();
    assert_eq!(sandbox.words("complete t.nw karls"), "Karlsruhe Karlstad");
    assert_eq!(sandbox.words("complete t.nw carls --limit 1"), "Karlsruhe");
    sandbox.run("complete t.nw carls -d 0").exits(1);
    assert_eq!(sandbox.words("suggest t.nw BERILN --limit 1"), "BERLIN");
    sandbox.ok("add t.nw xa xb xc xd xe xf xg xh xi xj xk xl");
    assert_eq!(sandbox.ok("complete t.nw x").lines().count(), 10);
    assert_eq!(sandbox.ok("suggest t.nw x").lines().count(), 10);
    assert_eq!(sandbox.ok("search t.nw x").lines().count(), 12);
}

#[test]
fn too_large_a_distance_names_rebuild_even_without_a_query() {
    let sandbox = Sandbox::with_towns();
    for line in ["search t.nw bern -d 3", "complete t.nw -d 3"] {
        sandbox
            .run(line)
            .exits(2)
            .says("nearword rebuild t.nw --max-distance 3");
    }
}

#[test]
fn reading_leaves_the_file_as_it_was() {
    let sandbox = Sandbox::with_towns();
    let before = sandbox.read("t.nw");
    for line in [
        "search t.nw bern --verify",
        "complete t.nw b",
        "export t.nw",
        "info t.nw",
        "verify t.nw",
    ] {
        sandbox.ok(line);
        assert!(sandbox.read("t.nw") == before, "{line}");
    }
}

#[test]
fn only_import_add_and_hide_create_an_index() {
    let sandbox = Sandbox::new();
    for line in [
        "search no.nw a",
        "complete no.nw a",
        "suggest no.nw a",
        "remove no.nw a",
        "unhide no.nw a",
        "export no.nw",
        "info no.nw",
        "verify no.nw",
        "compact no.nw",
        "rebuild no.nw",
        "rebuild no.nw --salvage",
        "backup no.nw copy.nw",
    ] {
        sandbox
            .run(line)
            .exits(2)
            .says("no.nw")
            .says("nearword import");
        assert_eq!(sandbox.files(), [""; 0], "{line}");
    }
}

#[test]
fn control_codes_reach_neither_rows_nor_messages() {
    let sandbox = Sandbox::with_towns();
    sandbox
        .run("search t.nw bo\tnn -d 1")
        .prints("bo\\tnn\tBonn\t1\t330000\n");
    let payload = "\u{1b}[31m\u{9b}\u{7f}\t\"\\\n";
    sandbox.ok(&format!("add t.nw Bonn --payload {payload}"));
    assert_eq!(
        sandbox.json("search t.nw bonn")["matches"][0]["payload"],
        payload
    );
    for line in [
        "search t.nw bonn --json",
        "export t.nw",
        "export t.nw --json",
        "add t.nw a\u{1b}b",
    ] {
        let outcome = sandbox.run(line);
        let text = outcome.stdout + &outcome.stderr;
        assert!(
            !text.is_empty() && !text.contains(['\u{1b}', '\u{9b}', '\u{7f}']),
            "{line}: {text:?}"
        );
    }
}

#[test]
fn a_complaint_about_an_argument_spells_it_out() {
    for line in [
        "a\u{202e}b",
        "info t.nw a\u{202e}b",
        "search t.nw --a\u{202e}b",
        "search t.nw --metric a\u{202e}b",
    ] {
        let outcome = Sandbox::new().run(line).exits(2);
        outcome.says(r"a\u{202e}b").omits("\u{202e}");
    }
}

#[test]
fn a_stored_word_cannot_break_or_reverse_a_line_of_any_output() {
    let sandbox = Sandbox::new();
    let word = "a\u{2028}\u{202e}b";
    sandbox.ok(&format!("add w.nw {word} --payload \u{2066}x\u{2029}"));
    sandbox.ok(&format!("hide w.nw {word}\u{2069}"));
    for line in [
        "search w.nw ab",
        "complete w.nw a",
        "suggest w.nw ab",
        "export w.nw",
        &format!("remove w.nw {} {word}\u{2069}", word.to_uppercase()),
    ] {
        for flags in ["", " --json"] {
            let outcome = sandbox.run(&format!("{line}{flags}")).exits(0);
            let text = outcome.stdout + &outcome.stderr;
            assert!(
                !text.is_empty() && text.is_ascii(),
                "{line}{flags}: {text:?}"
            );
        }
    }
    assert_eq!(sandbox.words("search w.nw ab"), r"a\u{2028}\u{202e}b");
    assert_eq!(sandbox.json("search w.nw ab")["matches"][0]["word"], word);
    for (copy, export) in [("a.nw", "export w.nw"), ("b.nw", "export w.nw --json")] {
        sandbox
            .feed(&format!("import {copy} -"), sandbox.ok(export))
            .exits(0);
        assert_eq!(
            sandbox.ok(&format!("export {copy}")),
            sandbox.ok("export w.nw")
        );
    }
}
