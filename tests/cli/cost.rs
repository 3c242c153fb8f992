//! A small change reads a small part of the index. Linux counts the bytes.

use crate::sandbox::{Outcome, Sandbox, random_lines};

fn bytes_read(sandbox: &Sandbox, line: &str) -> u64 {
    // A shell's count includes that of the commands that it has waited for.
    let mut shell = sandbox.script("\"$0\" \"$@\" && cat /proc/$$/io");
    let counts = Outcome::of(shell.args(line.split(' ')).spawn().unwrap())
        .exits(0)
        .stdout;
    let count = counts.lines().find_map(|line| line.strip_prefix("rchar: "));
    count.unwrap().parse().unwrap()
}

#[test]
fn naming_the_split_or_importing_one_row_reads_no_more_than_a_plain_add() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", random_lines(1, 100_000))
        .exits(0);
    sandbox.write("row.tsv", "Ulm\t5\n");
    let plain = bytes_read(&sandbox, "add w.nw Ulm");
    for line in ["add w.nw Aue --split 7", "import w.nw row.tsv"] {
        let read = bytes_read(&sandbox, line);
        assert!(read < plain * 3 / 2, "{line}: {read} against {plain}");
    }
}
