use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command};

use nearword::Index;

use crate::sandbox::{Outcome, Sandbox, random_lines};

fn wait_for_message(child: &mut Child, text: &str) {
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(
        lines.any(|line| line.unwrap().contains(text)),
        "no {text:?}"
    );
}

fn interrupt(child: Child) -> Outcome {
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    Outcome::of(child)
}

#[test]
fn a_second_writer_waits_or_is_told_busy() {
    let sandbox = Sandbox::with_towns();
    let index = Index::open(sandbox.path("t.nw")).unwrap();
    let mut tx = index.write().unwrap();
    tx.insert("Ulm", 126_000).unwrap();

    for command in [
        "add t.nw Ulm",
        "import t.nw towns.tsv",
        "rebuild t.nw",
        "compact t.nw",
    ] {
        sandbox
            .run(&format!("{command} --no-wait"))
            .exits(2)
            .says("busy");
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

#[test]
fn an_interrupted_import_is_whole_or_absent() {
    let sandbox = Sandbox::with_towns();
    sandbox.write("big.txt", random_lines(1, 60_000));
    sandbox.ok("import whole.nw big.txt");
    let outcomes = [sandbox.ok("export t.nw"), sandbox.ok("export whole.nw")];
    let mut import = sandbox.spawn("import t.nw big.txt --sync");
    wait_for_message(&mut import, "big.txt");
    let finished = interrupt(import).status == Some(0);
    assert!(sandbox.ok("export t.nw") == outcomes[usize::from(finished)]);
    sandbox.ok("verify t.nw");
    assert_eq!(
        sandbox.files(),
        ["big.txt", "t.nw", "towns.tsv", "whole.nw"]
    );
}
