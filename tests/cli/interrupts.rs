//! Ctrl-C. No test sleeps for luck: each holds the command at the point that it is about, with the
//! writer's lock or with a full pipe.

use std::io::{ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Once};
use std::time::Duration;

use nearword::Index;
use signal_hook::consts::SIGINT;

use crate::sandbox::{Outcome, Sandbox, random_lines, wait_for_message, wait_until};

/// A sandbox whose commands do not ignore SIGINT, as they would if the tests ran in the background.
fn sandbox() -> Sandbox {
    static CATCH: Once = Once::new();
    // A child inherits "ignore", but in place of a handler it gets the default.
    CATCH.call_once(|| {
        signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
    });
    Sandbox::with_towns()
}

fn press_ctrl_c(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}

#[track_caller]
fn assert_dies(child: &mut Child) {
    wait_until(|| child.try_wait().unwrap().is_some());
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}

/// A command that stalls at its first word on standard output or error, until it is let go.
struct Stalled {
    child: Child,
    output: UnixStream,
}

impl Stalled {
    fn new(mut command: Command) -> Self {
        let (output, mut input) = UnixStream::pair().unwrap();
        input.set_nonblocking(true).unwrap();
        let full = loop {
            if let Err(error) = input.write(b" ") {
                break error;
            }
        };
        assert_eq!(full.kind(), ErrorKind::WouldBlock);
        input.set_nonblocking(false).unwrap();
        let stream = || Stdio::from(OwnedFd::from(input.try_clone().unwrap()));
        let child = command.stdout(stream()).stderr(stream()).spawn().unwrap();
        Self { child, output }
    }

    /// Presses Ctrl-C, lets the command go on to its death, and returns all that it said.
    #[track_caller]
    fn interrupt(mut self) -> String {
        press_ctrl_c(&self.child);
        let mut said = String::new();
        // The limit only turns a hang into a failure.
        self.output
            .set_read_timeout(Some(Duration::from_secs(60)))
            .unwrap();
        self.output.read_to_string(&mut said).unwrap();
        assert_dies(&mut self.child);
        said.trim_start().to_owned()
    }
}

/// So many words that a warning for each overfills a pipe, which holds the command where it warns.
fn many_words() -> impl Iterator<Item = String> {
    (0..5000).map(|number| format!("word{number}"))
}

/// Starts a command, and holds it inside its transaction.
fn talkative_unhide(sandbox: &Sandbox, mut command: Command) -> Child {
    sandbox.ok("hide t.nw Ulm");
    let mut child = command
        .args(["unhide", "t.nw", "Ulm"])
        .args(many_words())
        .spawn()
        .unwrap();
    wait_for_message(&mut child, "was not hidden");
    child
}

#[test]
fn an_interrupted_transaction_is_dropped_and_the_process_dies_of_the_signal() {
    let sandbox = sandbox();
    let child = talkative_unhide(&sandbox, sandbox.command("--json"));
    press_ctrl_c(&child);
    let outcome = Outcome::of(child)
        .says("Interrupted. Nothing was changed.")
        .prints("");
    assert_eq!(outcome.signal, Some(SIGINT));
    assert!(sandbox.ok("export t.nw").ends_with("Ulm\thidden\n"));
}

#[test]
fn a_command_that_has_waited_cleans_up_like_any_other() {
    let sandbox = sandbox();
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let turn = index.write().unwrap();
    let mut child = sandbox
        .command("unhide t.nw")
        .args(many_words())
        .spawn()
        .unwrap();
    wait_for_message(&mut child, "Waiting");
    drop(turn);
    wait_for_message(&mut child, "was not hidden");
    press_ctrl_c(&child);
    Outcome::of(child).says("Interrupted. Nothing was changed.");
}

#[test]
fn a_change_that_was_past_stopping_is_reported() {
    let sandbox = sandbox();
    let mut child = sandbox
        .command("remove t.nw Bonn")
        .args(many_words())
        .spawn()
        .unwrap();
    // This comes after the commit, with the index still open.
    wait_for_message(&mut child, "is not in t.nw");
    press_ctrl_c(&child);
    let outcome = Outcome::of(child)
        .says("Removed 1 word;")
        .says("Interrupted too late");
    assert_eq!(outcome.signal, Some(SIGINT));
    sandbox.run("search t.nw bonn -d 0").exits(1);
}

#[test]
fn the_first_ctrl_c_ends_a_command_that_is_only_printing() {
    let sandbox = sandbox();
    Outcome::of(
        sandbox
            .command("add t.nw")
            .args(many_words())
            .spawn()
            .unwrap(),
    )
    .exits(0);
    let mut child = sandbox
        .command("hide t.nw")
        .args(many_words())
        .spawn()
        .unwrap();
    wait_for_message(&mut child, "had its own entry");
    press_ctrl_c(&child);
    assert_dies(&mut child);
}

#[test]
fn pressing_again_does_not_wait_for_the_clean_up() {
    let sandbox = sandbox();
    let mut child = talkative_unhide(&sandbox, sandbox.command("--json"));
    wait_until(|| {
        press_ctrl_c(&child);
        child.try_wait().unwrap().is_some()
    });
    assert_dies(&mut child);
    sandbox.ok("verify t.nw");
}

#[test]
fn a_signal_that_the_parent_ignores_is_ignored() {
    let sandbox = sandbox();
    let child = talkative_unhide(&sandbox, sandbox.script("trap '' INT; exec \"$0\" \"$@\""));
    press_ctrl_c(&child);
    Outcome::of(child).exits(0).says("Unhid 1 word.");
}

#[test]
fn the_first_ctrl_c_ends_any_wait_for_another_writer() {
    let sandbox = sandbox();
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let _turn = index.write().unwrap();
    for line in crate::processes::WRITERS {
        let mut child = sandbox.spawn(&format!("{line} --verify"));
        wait_for_message(&mut child, "Waiting");
        press_ctrl_c(&child);
        assert_dies(&mut child);
    }
    assert_eq!(sandbox.files(), ["t.nw", "towns.tsv"]);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_just_before_a_wait_is_not_lost() {
    let sandbox = sandbox();
    let (_turn, import) = crate::importing::costly_import_behind_a_writer(&sandbox);
    // It stalls at its warning, which comes after the handler is set and before the wait.
    let import = Stalled::new(sandbox.command(import));
    wait_until(|| {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", import.child.id())).unwrap();
        let caught = status
            .lines()
            .find_map(|line| line.strip_prefix("SigCgt:\t"))
            .unwrap();
        u64::from_str_radix(caught, 16).unwrap() & (1 << (SIGINT - 1)) != 0
    });
    import.interrupt();
}

#[test]
fn the_first_ctrl_c_ends_a_wait_for_input() {
    let sandbox = sandbox();
    for line in [
        "import t.nw towns.tsv -",
        "remove t.nw --from towns.tsv --from -",
    ] {
        let mut child = sandbox.spawn(line);
        let _open_input = child.stdin.take();
        wait_for_message(&mut child, "Read towns.tsv");
        press_ctrl_c(&child);
        assert_dies(&mut child);
    }
}

#[test]
fn an_add_that_has_created_the_index_says_so() {
    let sandbox = sandbox();
    let add = Stalled::new(sandbox.command("add new.nw Ulm"));
    wait_until(|| sandbox.path("new.nw").exists());
    assert_eq!(
        add.interrupt(),
        "Created new.nw.\nInterrupted. new.nw was created, but nothing was put into it.\n"
    );
    assert_eq!(sandbox.ok("export new.nw"), "");
}

#[test]
fn ctrl_c_after_the_change_neither_denies_it_nor_is_lost() {
    let sandbox = sandbox();
    sandbox.write("big.txt", random_lines(1, 30_000));
    let words = || {
        Some(
            Index::open_read_only(sandbox.path("new.nw"))
                .ok()?
                .snapshot()
                .ok()?
                .len(),
        )
    };
    for (line, is_empty) in [
        ("import new.nw big.txt --verify", false),
        ("remove new.nw --from big.txt", true),
    ] {
        let command = Stalled::new(sandbox.command(&format!("{line} --json -q")));
        wait_until(|| words().is_some_and(|words| (words == 0) == is_empty));
        let said = command.interrupt();
        assert!(!said.contains("Nothing was changed"), "{line}: {said}");
        sandbox.ok("verify new.nw");
    }
}

#[test]
fn interrupted_work_is_whole_or_absent_and_leaves_no_temporary_file() {
    let sandbox = sandbox();
    sandbox.write("big.txt", random_lines(1, 60_000));
    sandbox.ok("import big.nw big.txt");
    let (files, entries) = (sandbox.files(), sandbox.ok("export big.nw"));
    for line in ["import new.nw big.txt", "backup big.nw new.nw"] {
        let command = Stalled::new(sandbox.command(&format!("{line} --json -q")));
        wait_until(|| sandbox.files() != files);
        let said = command.interrupt();
        if said != "Interrupted. Nothing was changed.\n" {
            assert!(sandbox.ok("export new.nw") == entries, "{line}: {said}");
            std::fs::remove_file(sandbox.path("new.nw")).unwrap();
        }
        assert_eq!(sandbox.files(), files, "{line}");
    }
}

#[test]
fn an_interrupted_import_is_whole_or_absent() {
    let sandbox = sandbox();
    sandbox.write("big.txt", random_lines(1, 60_000));
    sandbox.ok("import whole.nw big.txt");
    let (before, after) = (sandbox.ok("export t.nw"), sandbox.ok("export whole.nw"));
    let import = Stalled::new(sandbox.command("import t.nw big.txt --sync --json -q"));
    let reader = Index::open_read_only(sandbox.path("t.nw")).unwrap();
    let size = sandbox.read("t.nw").len() as u64;
    // The file grows once the import has started to write.
    wait_until(|| sandbox.path("t.nw").metadata().unwrap().len() > size);
    let was_undone = import.interrupt() == "Interrupted. Nothing was changed.\n";
    assert!(sandbox.ok("export t.nw") == if was_undone { before } else { after });
    assert!(reader.verify().unwrap().problems().is_empty());
}
