use nearword::{Index, Settings, Transaction};

use crate::sandbox::{Sandbox, TOWNS};

#[test]
fn importing_again_changes_nothing_unless_frequencies_add() {
    let sandbox = Sandbox::new();
    sandbox.write("a.txt", "cat 2\ndog 3\n");
    sandbox.write("b.txt", "cat 5\n");
    for _ in 0..2 {
        sandbox
            .run("import w.nw a.txt b.txt")
            .exits(0)
            .says("a.txt")
            .says("b.txt")
            .prints("");
        assert_eq!(sandbox.ok("export w.nw"), "cat\t7\ndog\t3\n");
    }
    sandbox.ok("import w.nw a.txt --add-frequencies");
    assert_eq!(sandbox.ok("export w.nw"), "cat\t9\ndog\t6\n");
}

#[test]
fn sync_reports_the_difference() {
    let sandbox = Sandbox::with_towns();
    let list = "Bern\t135000\nBonn\t1\nBorn\t2\nUlm\t3\nUtrecht\t4\nVienna\t5\n";
    sandbox
        .feed("import t.nw - --sync", list)
        .exits(0)
        .says("3 added, 2 changed, 4 removed, 1 unchanged");
    assert_eq!(sandbox.ok("export t.nw"), list);
    sandbox
        .run("import t.nw - --sync --add-frequencies")
        .exits(2);
}

#[test]
fn a_bad_row_leaves_the_index_untouched_or_uncreated() {
    let sandbox = Sandbox::with_towns();
    let before = sandbox.read("t.nw");
    sandbox.write(
        "bad.tsv",
        format!("Ulm\t1\nUtrecht\t2\n{}\t3\nVienna\t4\n", "a".repeat(1025)),
    );
    for line in ["import t.nw bad.tsv", "import new.nw towns.tsv bad.tsv"] {
        sandbox
            .run(line)
            .exits(2)
            .says("bad.tsv, line 3")
            .says("--skip-invalid");
    }
    sandbox
        .run("import new.nw towns.tsv missing.tsv")
        .exits(2)
        .says("missing.tsv");
    assert!(sandbox.read("t.nw") == before);
    assert_eq!(sandbox.files(), ["bad.tsv", "t.nw", "towns.tsv"]);

    sandbox
        .run("import new.nw bad.tsv --skip-invalid")
        .exits(0)
        .says("skipped 1 invalid row");
    assert_eq!(
        sandbox.ok("export new.nw"),
        "Ulm\t1\nUtrecht\t2\nVienna\t4\n"
    );
}

#[test]
fn swapped_arguments_overwrite_nothing() {
    let sandbox = Sandbox::with_towns();
    for line in [
        "import towns.tsv t.nw",
        "import towns.tsv new.nw",
        "add towns.tsv Ulm",
        "rebuild towns.tsv --salvage",
        "compact towns.tsv",
    ] {
        sandbox
            .run(line)
            .exits(2)
            .says("the index is the first argument");
    }
    sandbox.run("import new.tsv t.nw").exits(2);
    assert_eq!(sandbox.read("towns.tsv"), TOWNS.as_bytes());
    assert_eq!(sandbox.files(), ["t.nw", "towns.tsv"]);
}

#[test]
fn flags_say_how_to_read_a_list() {
    let sandbox = Sandbox::new();
    let cases: [(&str, &[u8], &str); 6] = [
        (
            "--header",
            b"English,German\ncat,Katze\n",
            "cat\t1\tKatze\n",
        ),
        (
            "--no-header --payload-column 2",
            b"city,Stadt\n",
            "city\t1\tStadt\n",
        ),
        ("--text", b"the cat, the hat.", "cat\t1\nhat\t1\nthe\t2\n"),
        ("--format plain", b"Route 66\n", "Route 66\t1\n"),
        ("--encoding windows-1250", b"\xa3\xf3d\x9f\n", "Łódź\t1\n"),
        (
            "--word-column place --frequency-column 1 --payload-column land",
            b"size,land,place\n7,DE,Ulm\n",
            "Ulm\t7\tDE\n",
        ),
    ];
    for (flags, list, rows) in cases {
        sandbox
            .feed(&format!("import w.nw - --sync {flags}"), list)
            .exits(0);
        assert_eq!(sandbox.ok("export w.nw"), rows, "{flags}");
    }
}

#[test]
fn export_then_import_gives_the_same_dictionary() {
    let sandbox = Sandbox::new();
    let index = Index::create(sandbox.path("w.nw"), Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    tx.insert("Route 66", u64::MAX).unwrap();
    tx.insert("\"quoted\", \\t", 0).unwrap();
    tx.insert_with_payload("lines", 2, b"a\tb\r\nc\\n").unwrap();
    tx.insert_with_payload("binary", 3, &[0, 0xff, 0x1b])
        .unwrap();
    tx.hide("gone").unwrap();
    tx.commit().unwrap();

    let original = sandbox.ok("export w.nw --json");
    assert_eq!(original.lines().count(), 5);
    for (copy, export) in [("a.nw", "export w.nw"), ("b.nw", "export w.nw --json")] {
        sandbox
            .feed(&format!("import {copy} -"), sandbox.ok(export))
            .exits(0);
        assert_eq!(sandbox.ok(&format!("export {copy} --json")), original);
    }
    assert_eq!(
        sandbox.json("search w.nw binary")["matches"][0]["payload_base64"],
        "AP8b"
    );
}

#[test]
fn sync_skips_no_row_and_warns_when_it_empties_the_index() {
    let sandbox = Sandbox::with_towns();
    let (before, list) = (sandbox.ok("export t.nw"), "Bern 0.05\nBonn 0.03\n");
    sandbox
        .feed("import t.nw - --sync --skip-invalid", list)
        .exits(2)
        .says("cannot be used with");
    sandbox
        .feed("import t.nw - --sync", list)
        .exits(2)
        .says("line 1")
        .omits("--skip-invalid");
    sandbox.run("import t.nw -").exits(0).omits("warning");
    assert_eq!(sandbox.ok("export t.nw"), before);
    sandbox
        .run("import t.nw - --sync -q")
        .exits(0)
        .says("t.nw is now empty");
    assert_eq!(sandbox.ok("export t.nw"), "");
}

#[test]
fn a_list_that_resets_frequencies_or_payloads_says_so() {
    let sandbox = Sandbox::with_towns();
    let import = |flags: &str, list: &str| {
        sandbox
            .feed(&format!("import t.nw -{flags}"), list)
            .exits(0)
    };
    import("", "Ulm\n").omits("warning");
    import(" --add-frequencies", "Berlin\n").omits("warning");
    import("", "Berlin\t5\tEU\n").omits("warning");
    import("", "Berlin\n")
        .says("without frequencies or payloads")
        .says("--add-frequencies");
    import("", "Karlsruhe\t9\n").says("without payloads");
    // No payload is left to lose.
    import("", "Karlsruhe\t8\n").omits("warning");
    import("", "Bern\n").says("without frequencies resets");
}

#[test]
fn repeats_warn_that_only_the_last_payload_is_kept() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import a.nw -", "bank\t1\triver\nbank\t2\tmoney\n")
        .exits(0)
        .says("only its last payload");
    assert_eq!(sandbox.ok("export a.nw"), "bank\t3\tmoney\n");
    sandbox
        .feed("import b.nw -", "bank 1\nbank 2\n")
        .exits(0)
        .omits("payload");
    assert_eq!(sandbox.ok("export b.nw"), "bank\t3\n");
    sandbox
        .feed("import c.nw -", "cat\t1\ncat\t2\ndog\t1\tx\n")
        .exits(0)
        .omits("warning");
}

#[test]
fn a_hidden_word_is_not_counted_as_a_word() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", "colour\thidden\n")
        .exits(0)
        .says("Created w.nw with 0 words and 1 hidden word from 1 row.");
    sandbox
        .feed("import w.nw -", "color\t1\ngray\t1\ngrey\thidden\n")
        .exits(0)
        .says("w.nw: 2 added, 1 hidden, 0 changed");
}

#[test]
fn advice_names_the_flag_to_pass() {
    let cases: [(&str, &[u8], i32, &str); 10] = [
        (
            "",
            b"cat 1\ndog 2\nelk\n",
            2,
            "whole word, pass --format plain\n",
        ),
        (
            "",
            b"the 0.05\n",
            2,
            "pass --frequency-column none to ignore",
        ),
        (
            "",
            b"a\tb\nc\td\n",
            2,
            "--payload-column 2 to keep it, --word-column to choose",
        ),
        (
            "",
            b"id,a,b,word\n1,2,3,x\n",
            2,
            "choose with --frequency-column\n",
        ),
        ("", b"words\ncat\n", 0, "if it is a header, pass --header\n"),
        ("", b"city\tcountry\nUlm\tDE\n", 0, "pass --no-header\n"),
        ("", b"caf\xe9\n", 0, "pass --encoding\n"),
        (
            " --sync",
            b"Bern\n",
            0,
            "--add-frequencies, in place of --sync, keeps",
        ),
        (
            " --header",
            b"personal_ws-1.1 en 1\ncat\n",
            0,
            "so --header is ignored",
        ),
        (
            " --header",
            b"2\ncat/S\ndog/S\n",
            0,
            "so --header is ignored",
        ),
    ];
    for (flags, list, status, advice) in cases {
        Sandbox::with_towns()
            .feed(&format!("import t.nw -{flags}"), list)
            .exits(status)
            .says(advice);
    }
}

/// An import that would write over 100 MiB, and the transaction that keeps it from starting.
pub fn costly_import_behind_a_writer(sandbox: &Sandbox) -> (Transaction, &'static str) {
    sandbox.ok("add w.nw Ulm --max-distance 4 --split never");
    let words = (0..1000).map(|number| format!("w{number:024}\n"));
    sandbox.write("long.txt", words.collect::<String>());
    let index = Index::open(sandbox.path("w.nw")).unwrap();
    (index.write().unwrap(), "import w.nw long.txt -q")
}

#[test]
fn a_split_that_makes_a_huge_index_gets_a_warning_before_the_work() {
    let sandbox = Sandbox::new();
    let (_turn, import) = costly_import_behind_a_writer(&sandbox);
    sandbox
        .run(&format!("{import} --no-wait"))
        .exits(2)
        .says("warning: at distance 4, --split never makes these words take about 1")
        .says("MiB; --split auto finds the same matches");
}

#[test]
fn json_numbers_are_stored_as_they_are_written() {
    let sandbox = Sandbox::new();
    let row = r#"{"word":1.10,"frequency":9007199254740993.0,"payload":[123456789012345678901]}"#;
    sandbox.feed("import w.nw -", row).exits(0);
    assert_eq!(
        sandbox.ok("export w.nw"),
        "1.10\t9007199254740993\t[123456789012345678901]\n"
    );
}

#[test]
fn a_word_that_is_never_suggested_stays_so_through_an_export() {
    let sandbox = Sandbox::new();
    let list = "dame\t2\ndamn\t9\t\tnosuggest\ndarn\t3\tmild\tnosuggest\n";
    sandbox.feed("import w.nw -", list).exits(0);
    for (copy, export) in [("a.nw", "export w.nw"), ("b.nw", "export w.nw --json")] {
        sandbox
            .feed(&format!("import {copy} -"), sandbox.ok(export))
            .exits(0)
            .omits("warning");
        assert_eq!(sandbox.ok(&format!("export {copy}")), list);
        assert_eq!(sandbox.words(&format!("complete {copy} da -d 0")), "dame");
        assert_eq!(sandbox.words(&format!("search {copy} damn -d 0")), "damn");
    }
    let json = sandbox.ok("export w.nw --json");
    assert!(json.contains(r#"{"word":"damn","frequency":9,"suggestible":false}"#));
}

#[test]
fn the_lists_of_other_programs_need_no_flag() {
    for (name, list, rows) in [
        (
            "en.utf-8.add",
            "flumox\n#uibbly\nteh/!\nqux/?\n",
            "flumox\t1\nqux\t1\nteh\thidden\n",
        ),
        (
            "user.dic",
            "OOoUserDict1\nlang: en-GB\ntype: positive\n---\nflumox\n",
            "flumox\t1\n",
        ),
        (
            "counts.json",
            "{\n\"maple\": 52,\n\"elm\": 12\n}\n",
            "elm\t12\nmaple\t52\n",
        ),
        (
            "dict.txt",
            "maple 5200 n\nclimb 4400 v\n",
            "climb\t4400\nmaple\t5200\n",
        ),
        (
            "towns.csv",
            "name,geonameid\nAlderton,2640001\n",
            "Alderton\t1\n",
        ),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write(name, list);
        sandbox
            .run(&format!("import w.nw {name}"))
            .exits(0)
            .omits("warning");
        assert_eq!(sandbox.ok("export w.nw"), rows);
    }
}
