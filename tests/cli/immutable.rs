//! `--immutable`. `.ci/refused-calls` has it on a system without locks.

use std::ops::Bound::Included;

use redb::StorageBackend;
use redb::backends::FileBackend;

use crate::sandbox::Sandbox;

/// Takes the bytes that redb locks on opening, so that only a command that takes no lock gets at the index.
fn bar_locks(sandbox: &Sandbox, name: &str) -> FileBackend {
    let file = std::fs::File::options()
        .read(true)
        .write(true)
        .open(sandbox.path(name));
    let file = FileBackend::new(file.unwrap());
    let base = 1 << 62;
    file.lock_range(Included(base), Included(base + 100))
        .unwrap();
    file
}

#[test]
fn every_reading_command_and_every_base_can_do_without_locks() {
    let sandbox = Sandbox::with_towns();
    let _barred = bar_locks(&sandbox, "t.nw");
    for line in [
        "search t.nw Berm",
        "complete t.nw Karl",
        "suggest t.nw Berm",
        "export t.nw",
        "info t.nw",
        "verify t.nw",
        "backup t.nw copy.nw",
        "add mine.nw Ulm --base t.nw",
        "hide mine.nw Bern --base t.nw",
        "search mine.nw Berm --base t.nw",
    ] {
        sandbox.run(line).exits(2).says("busy");
        sandbox
            .run(&format!("{line} --immutable"))
            .exits(0)
            .omits("warning");
    }
    assert_eq!(
        sandbox.words("search mine.nw Berm --base t.nw --immutable"),
        "Born"
    );
    assert_eq!(
        sandbox.ok("export copy.nw"),
        sandbox.ok("export t.nw --immutable")
    );
}

#[test]
fn a_command_that_only_writes_warns_that_it_has_no_effect() {
    let sandbox = Sandbox::with_towns();
    for line in ["add t.nw Ulm", "import t.nw towns.tsv", "compact t.nw"] {
        sandbox
            .run(&format!("{line} --immutable"))
            .exits(0)
            .says("--immutable has no effect");
    }
}
