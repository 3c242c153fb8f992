use std::io::Write;

use nearword::Index;

use crate::sandbox::{Outcome, Sandbox, wait_for_message};

/// Every command that needs the writer's turn.
pub const WRITERS: [&str; 8] = [
    "add t.nw Ulm",
    "hide t.nw Aue",
    "unhide t.nw Aue",
    "remove t.nw Bonn",
    "import t.nw towns.tsv",
    "compact t.nw",
    "rebuild t.nw",
    "rebuild t.nw --salvage",
];

#[test]
fn a_second_writer_waits_or_is_told_busy() {
    let sandbox = Sandbox::with_towns();
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let mut tx = index.write().unwrap();
    tx.insert("Ulm", 126_000).unwrap();

    for command in WRITERS {
        sandbox
            .run(&format!("{command} --no-wait"))
            .exits(2)
            .says("busy")
            .says("leave out --no-wait")
            .omits("Waiting");
    }
    sandbox.run("search t.nw ulm").exits(1);
    sandbox.ok("backup t.nw copy.nw");
    let mut waiting = sandbox.spawn("add t.nw Ulm --payload DE");
    wait_for_message(&mut waiting, "Waiting");
    tx.commit().unwrap();
    Outcome::of(waiting).exits(0);
    assert!(sandbox.ok("export t.nw").contains("Ulm\t126000\tDE\n"));
}

#[test]
fn writers_that_race_to_create_an_index_all_succeed() {
    let sandbox = Sandbox::new();
    let mut children = Vec::new();
    for number in 0..3 {
        let mut import = sandbox.spawn("import w.nw -");
        writeln!(import.stdin.take().unwrap(), "imported{number}").unwrap();
        children.extend([import, sandbox.spawn(&format!("add w.nw added{number}"))]);
    }
    for child in children {
        Outcome::of(child).exits(0);
    }
    assert_eq!(sandbox.json("info w.nw")["words"], 6);
    assert_eq!(sandbox.files(), ["w.nw"]);
}

/// Starts each of `lines` behind another writer, and then lets them go in any order.
fn queue(sandbox: &Sandbox, lines: &[&str]) -> Vec<Outcome> {
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let turn = index.write().unwrap();
    let mut children: Vec<_> = lines.iter().map(|line| sandbox.spawn(line)).collect();
    for child in &mut children {
        wait_for_message(child, "Waiting for another writer of t.nw...");
    }
    drop(turn);
    children.into_iter().map(Outcome::of).collect()
}

#[test]
fn every_writer_says_when_it_waits_and_only_then() {
    let sandbox = Sandbox::with_towns();
    for outcome in queue(&sandbox, &WRITERS) {
        outcome.exits(0);
    }
    for line in WRITERS {
        sandbox.run(line).exits(0).omits("Waiting");
    }
}

#[test]
fn rebuilds_at_once_each_keep_the_changes_of_the_others() {
    let sandbox = Sandbox::with_towns();
    let lines = [
        "rebuild t.nw --max-distance 1",
        "rebuild t.nw --ignore-accents",
        "rebuild t.nw --salvage --split 9",
    ];
    for outcome in queue(&sandbox, &lines) {
        outcome.exits(0);
    }
    let info = sandbox.json("info t.nw");
    let settings = ["max_distance", "ignore_accents", "split"].map(|key| info[key].to_string());
    assert_eq!(settings, ["1", "true", "\"9\""]);
}

#[test]
fn settings_are_checked_against_the_index_that_is_there_after_the_wait() {
    for line in ["add t.nw Ulm", "hide t.nw Ulm", "import t.nw towns.tsv"] {
        let sandbox = Sandbox::with_towns();
        sandbox.ok("add rebuilt.nw Aue --max-distance 1");
        let index = Index::open(sandbox.path("t.nw")).unwrap();
        let turn = index.write().unwrap();
        let mut child = sandbox.spawn(&format!("{line} --max-distance 2"));
        wait_for_message(&mut child, "Waiting");
        std::fs::rename(sandbox.path("rebuilt.nw"), sandbox.path("t.nw")).unwrap();
        drop(turn);
        Outcome::of(child)
            .exits(2)
            .says("but the flags ask for (maximum distance 2");
        assert_eq!(sandbox.ok("export t.nw"), "Aue\t1\n");
    }
}

#[test]
fn a_quiet_writer_waits_without_a_word() {
    let sandbox = Sandbox::with_towns();
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let turn = index.write().unwrap();
    let quiet = sandbox.spawn("add t.nw Ulm -q");
    // The first has most likely reached its wait by the time that a second has.
    let mut loud = sandbox.spawn("add t.nw Aue --verify");
    wait_for_message(&mut loud, "Waiting");
    drop(turn);
    assert_eq!(Outcome::of(quiet).exits(0).stderr, "");
    Outcome::of(loud).exits(0);
}

// Windows takes too few arguments for their warnings to fill a pipe.
#[cfg(unix)]
#[test]
fn a_file_that_is_taken_away_during_a_change_is_named_once() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("hide t.nw Ulm");
    let mut command = sandbox.command("unhide t.nw Ulm");
    // Its unread warnings hold the command inside its transaction.
    let words = (0..5000).map(|number| format!("word{number}"));
    let mut child = command.args(words).spawn().unwrap();
    wait_for_message(&mut child, "was not hidden");
    std::fs::remove_file(sandbox.path("t.nw")).unwrap();
    Outcome::of(child).exits(2).says("error: t.nw was replaced");
}
