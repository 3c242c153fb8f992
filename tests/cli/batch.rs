use std::io::Write;

use nearword::Index;

use crate::sandbox::{Dialogue, Outcome, Sandbox, random_lines};

#[test]
fn any_number_of_threads_prints_the_librarys_answers_in_order() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", random_lines(1, 2_000))
        .exits(0);
    let queries = random_lines(2, 12_000);
    let snapshot = Index::open_read_only(sandbox.path("w.nw"))
        .unwrap()
        .snapshot()
        .unwrap();
    let mut expected = String::new();
    for query in queries.lines() {
        for found in &snapshot.search(query).unwrap() {
            let (word, distance, frequency) = (found.word(), found.distance(), found.frequency());
            expected += &format!("{query}\t{word}\t{distance}\t{frequency}\n");
        }
    }
    assert!(expected.len() > 1 << 20);
    for line in [
        "search w.nw",
        "search w.nw --threads 1",
        "search w.nw --threads 7 --cache-mib 0",
    ] {
        assert!(
            sandbox.feed(line, &queries).exits(0).stdout == expected,
            "{line}"
        );
    }
}

#[test]
fn a_lone_line_is_answered_from_the_latest_commit() {
    let sandbox = Sandbox::with_towns();
    let mut dialogue = Dialogue::new(sandbox.spawn("search t.nw -d 0 --json"));
    assert!(dialogue.ask("ulm\n")["matches"][0].is_null());
    sandbox.ok("add t.nw Ulm");
    // Half a line must not hold back the whole one before it.
    assert_eq!(dialogue.ask("ulm\nul")["matches"][0]["word"], "Ulm");
    sandbox.ok("remove t.nw Ulm");
    assert!(dialogue.ask("m\n")["matches"][0].is_null());
    for (frequency, upkeep) in [(7, "compact t.nw"), (8, "rebuild t.nw --max-distance 3")] {
        if crate::system::replaces_open_files() {
            sandbox.ok(upkeep);
        } else {
            let refused = sandbox.run(upkeep).exits(2);
            refused
                .says("error: t.nw is open elsewhere")
                .says("close the programs");
        }
        sandbox.ok(&format!("add t.nw Ulm --frequency {frequency}"));
        assert_eq!(dialogue.ask("ulm\n")["matches"][0]["frequency"], frequency);
    }
    dialogue.end().exits(0);
}

#[test]
fn lines_may_come_from_windows_or_lack_an_end() {
    let sandbox = Sandbox::with_towns();
    let input = "\u{feff}bonn\r\n\r\nbern";
    sandbox
        .feed("search t.nw -d 0", input)
        .exits(0)
        .prints("bonn\tBonn\t0\t330000\nbern\tBern\t0\t135000\n");
    assert_eq!(
        sandbox
            .feed("search t.nw --json", input)
            .stdout
            .lines()
            .count(),
        3
    );
    sandbox.feed("search t.nw", "").exits(1).prints("");
}

#[test]
fn a_line_that_is_not_utf8_is_reported_and_the_rest_answered() {
    let sandbox = Sandbox::with_towns();
    let input = b"x\nz\xfcrich\nbonn\n";
    sandbox
        .feed("search t.nw -d 0", input)
        .exits(2)
        .says("line 2")
        .prints("bonn\tBonn\t0\t330000\n");
    assert_eq!(
        sandbox
            .feed("search t.nw --json", input)
            .stdout
            .lines()
            .count(),
        3
    );
}

#[test]
fn a_long_line_is_answered_and_an_endless_one_refused() {
    let sandbox = Sandbox::with_towns();
    let answer = "bonn\tBonn\t0\t330000\n";
    sandbox
        .feed("search t.nw -d 0", "é".repeat(1_000_000) + "\nbonn\n")
        .exits(0)
        .prints(answer);
    let endless = "bonn\n".to_owned() + &"a".repeat(20 << 20);
    sandbox
        .feed("search t.nw -d 0", endless)
        .exits(2)
        .says("line 2")
        .prints(answer);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sandbox = Sandbox::new();
    sandbox
        .feed("import w.nw -", random_lines(1, 30_000))
        .exits(0);
    for line in ["search w.nw", "export w.nw"] {
        let mut child = sandbox.spawn(line);
        drop(child.stdout.take());
        // Standard input stays open: the command must not wait for its end.
        let mut stdin = child.stdin.take().unwrap();
        let _ = stdin.write_all("abc\n".repeat(500).as_bytes());
        assert_eq!(Outcome::of(child).exits(0).stderr, "");
    }
}
