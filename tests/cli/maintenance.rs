use std::collections::HashSet;

use nearword::Index;
use serde_json::json;

use crate::sandbox::{Sandbox, TOWNS, random_lines};

#[test]
fn info_accounts_for_every_byte() {
    let sandbox = Sandbox::with_towns();
    assert!(sandbox.ok("info t.nw").contains("\nwords           7\n"));
    sandbox
        .feed("import t.nw -", random_lines(1, 9_000))
        .exits(0);
    let info = sandbox.json("info t.nw");
    assert_eq!(info["max_distance"], 2);
    assert_eq!(info["words"], sandbox.ok("export t.nw").lines().count());
    let own = Index::open_read_only(sandbox.path("t.nw"))
        .unwrap()
        .info()
        .unwrap();
    let parts = [
        own.posting_bytes(),
        own.word_bytes(),
        own.order_bytes(),
        own.payload_bytes(),
    ];
    // Were two alike, a swap would go unseen.
    assert_eq!(HashSet::from(parts).len(), 4, "{info}");
    let file = sandbox.read("t.nw").len() as u64;
    assert_eq!(
        info["bytes"],
        json!({
            "postings": parts[0],
            "words": parts[1],
            "order": parts[2],
            "payloads": parts[3],
            "other": file - parts.iter().sum::<u64>(),
            "file": file,
        })
    );
}

#[test]
fn salvage_changes_only_the_settings_given_even_if_the_index_does_not_open() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("rebuild t.nw --max-distance 3 --ignore-accents");
    let mut bytes = sandbox.read("t.nw");
    bytes[0] ^= 0xff;
    sandbox.write("t.nw", bytes);
    sandbox
        .run("rebuild t.nw --salvage --split 9")
        .exits(0)
        .omits("defaults");
    assert_eq!(sandbox.json("info t.nw")["split"], "9");
    assert_eq!(sandbox.words("search t.nw zuxxxh"), "Zürich");
}

#[test]
fn rebuild_changes_only_the_settings_given() {
    let sandbox = Sandbox::with_towns();
    let entries = sandbox.ok("export t.nw");
    sandbox.ok("rebuild t.nw --max-distance 3 --split never");
    sandbox.ok("rebuild t.nw --ignore-accents");
    sandbox.ok("rebuild t.nw");
    assert_eq!(sandbox.json("info t.nw")["split"], "never");
    assert_eq!(sandbox.words("search t.nw zuxxxh"), "Zürich");
    assert_eq!(sandbox.ok("export t.nw"), entries);
    sandbox.ok("rebuild t.nw --keep-accents");
    assert_eq!(sandbox.json("info t.nw")["ignore_accents"], false);
}

#[test]
fn compact_returns_free_space() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", random_lines(1, 20_000))
        .exits(0);
    let full = sandbox.read("w.nw").len();
    sandbox.feed("import w.nw - --sync", TOWNS).exits(0);
    let before = sandbox.read("w.nw").len();
    let report = sandbox.json("compact w.nw");
    assert_eq!(report["bytes_before"], before);
    assert_eq!(report["bytes_after"], sandbox.read("w.nw").len());
    assert!(sandbox.read("w.nw").len() < full / 2, "{report}");
    assert_eq!(sandbox.ok("verify w.nw"), "ok: 7 words, no damage\n");
}

#[test]
fn backup_copies_and_never_overwrites() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("backup t.nw copy.nw");
    assert_eq!(sandbox.ok("export copy.nw"), sandbox.ok("export t.nw"));
    for dest in ["towns.tsv", "t.nw", "copy.nw"] {
        let before = sandbox.read(dest);
        sandbox
            .run(&format!("backup t.nw {dest}"))
            .exits(2)
            .says("nothing was overwritten");
        assert!(sandbox.read(dest) == before);
    }
}

/// Flips a bit wherever the file has `text`.
fn damage(sandbox: &Sandbox, name: &str, text: &[u8]) {
    let mut bytes = sandbox.read(name);
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(text) {
            bytes[at] ^= 1;
        }
    }
    sandbox.write(name, bytes);
}

#[test]
fn the_verify_flag_finds_damage_that_the_command_would_not_meet() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", "cat\t1\nbell\t1\txylophone\n")
        .exits(0);
    damage(&sandbox, "w.nw", b"xylophone");
    for line in ["search w.nw cat", "remove w.nw dog"] {
        sandbox
            .run(&format!("{line} --verify"))
            .exits(2)
            .says("damaged");
        sandbox.ok(line);
    }
}

#[test]
fn damage_is_reported_and_the_rest_salvaged() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", random_lines(1, 3_000) + "xylophone\n")
        .exits(0);
    let entries = sandbox.ok("export w.nw");
    damage(&sandbox, "w.nw", b"xylophone");

    assert_ne!(
        sandbox
            .run("verify w.nw")
            .exits(2)
            .says("is damaged")
            .stdout,
        ""
    );
    assert!(
        sandbox
            .run("verify w.nw --json")
            .exits(2)
            .stdout
            .contains("\"ok\":false")
    );
    for line in [
        "search w.nw xylophone",
        "search w.nw abc --verify",
        "rebuild w.nw",
    ] {
        sandbox.run(line).exits(2).says("--salvage").prints("");
    }
    let report = sandbox.json("rebuild w.nw --salvage");
    sandbox.ok("verify w.nw");
    let kept = sandbox.ok("export w.nw");
    assert!(
        kept.lines()
            .all(|row| entries.lines().any(|entry| entry == row))
    );
    assert!(kept.lines().count() > entries.lines().count() * 9 / 10);
    assert_eq!(report["words"], kept.lines().count());
    let (kept, all) = (kept.lines().count(), entries.lines().count());
    let loss = format!("only {kept} of {all} words");
    assert!(report["problems"].to_string().contains(&loss), "{report}");
    // The number is withheld if some entries come from copies that may be out of date.
    assert!(report["words_lost"].is_null() || report["words_lost"] == all - kept);
}

#[test]
fn a_failed_salvage_does_not_advise_another() {
    let sandbox = Sandbox::with_towns();
    sandbox.write("t.nw", &sandbox.read("t.nw")[..1024]);
    sandbox
        .run("rebuild t.nw --salvage")
        .exits(2)
        .says("restore a backup")
        .omits("--salvage");
}
