use serde_json::json;

use crate::sandbox::{Dialogue, Sandbox};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "words.txt",
        "the 9000\nand 5000\nin 4000\nwith 2000\nwhich 900\nwould 800\ntheir 700\nquick 90\nbrown 80\n\
         fox 70\nbook 60\nbeautiful 50\nphonetic 10\ncafé 9\nŁódź 5\n",
    );
    sandbox.ok("import w.nw words.txt");
    sandbox
}

/// The bytes that `correct` prints for a file.
fn corrected(sandbox: &Sandbox, flags: &str, text: &[u8]) -> Vec<u8> {
    sandbox.write("text", text);
    let output = sandbox
        .command(&format!("correct w.nw text{flags}"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    output.stdout
}

#[test]
fn thorough_suggestions_are_rows_like_the_others() {
    let sandbox = sandbox();
    let rows = "fonetik\tphonetic\t3\t10\ninthe\tin the\t1\t4000\nищщл\tbook\t4\t60\n";
    sandbox
        .run("suggest w.nw --thorough --limit 1 fonetik inthe ищщл")
        .exits(0)
        .prints(rows);
    sandbox
        .feed(
            "suggest w.nw --thorough --limit 1",
            "fonetik\ninthe\nищщл\n",
        )
        .prints(rows);
    sandbox
        .run("suggest w.nw --thorough xqzjkwvq")
        .exits(1)
        .prints("");
    sandbox.ok("add mine.nw rustacean --payload crab");
    assert_eq!(
        sandbox.json("suggest mine.nw --base w.nw --thorough --limit 1 Rustashun")["matches"],
        json!([{"word": "Rustacean", "distance": 3, "frequency": 1, "layer": 0, "payload": "crab"}])
    );
}

#[test]
fn check_prints_places_and_tells_by_its_status() {
    let sandbox = sandbox();
    sandbox.write("a.txt", "The café\r\ncafé borwn xqzjkwvq\n");
    sandbox.feed("check w.nw", "The fox").exits(0).prints("");
    let rows = "a.txt:2:6\tborwn\tbrown\na.txt:2:12\txqzjkwvq\n-:1:1\tTeh\tThe\n";
    sandbox
        .feed("check w.nw a.txt - --limit 1", "Teh")
        .exits(1)
        .prints(rows);
    sandbox
        .feed("check w.nw none.txt - --limit 0", "Teh")
        .exits(2)
        .says("none.txt")
        .prints("-:1:1\tTeh\n");
    sandbox.ok("hide mine.nw fox");
    sandbox
        .feed("check mine.nw --base w.nw --limit 0", "The fox")
        .exits(1)
        .prints("-:1:5\tfox\n");
}

#[test]
fn a_line_is_answered_as_it_arrives() {
    let sandbox = sandbox();
    let mut check = Dialogue::new(sandbox.spawn("check w.nw --json --limit 1"));
    assert_eq!(
        check.ask("the\nbeautifu l\n"),
        json!({"file": "-", "line": 2, "column": 1, "start": 4, "end": 12, "word": "beautifu",
            "suggestions": [{"word": "beautiful", "distance": 1, "frequency": 50, "start": 4, "end": 14}]})
    );
    check.end().exits(1);
    let mut segment = Dialogue::new(sandbox.spawn("segment w.nw --json"));
    assert_eq!(segment.ask("\"thefox\"\n"), json!({"text": "\"the fox\""}));
    segment.end().exits(0);
}

#[test]
fn correct_changes_only_words() {
    let sandbox = sandbox();
    sandbox
        .feed("correct w.nw", "\u{FEFF}Teh  borwn\r\nfox")
        .exits(0)
        .prints("\u{FEFF}The  brown\r\nfox");
    sandbox.feed("correct w.nw", "").exits(0).prints("");
    sandbox.write("a.txt", "\"inthe\"\r\n");
    assert_eq!(
        sandbox.json("correct w.nw a.txt"),
        json!({"text": "\"in the\"\r\n", "edits": [{"original": "inthe", "replacement": "in the",
            "start": 1, "end": 6, "corrected_start": 1, "corrected_end": 7}]})
    );
}

#[test]
fn correct_writes_the_encoding_that_it_read() {
    let sandbox = sandbox();
    let [wrong, right] = ["borwn", "brown"].map(|it| format!("the {it} café 😀\r\n").repeat(5000));
    for mark in ["", "\u{FEFF}"] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let utf16 = |text: &str| {
                Vec::from_iter(
                    mark.encode_utf16()
                        .chain(text.encode_utf16())
                        .flat_map(unit),
                )
            };
            assert!(corrected(&sandbox, "", &utf16(&wrong)) == utf16(&right));
        }
    }
    assert_eq!(
        corrected(&sandbox, "", b"the borwn caf\xe9 cafe"),
        b"the brown caf\xe9 caf\xe9"
    );
    assert_eq!(
        corrected(&sandbox, " --encoding cp932", b"\x93\xfa\x96\x7b borwn"),
        b"\x93\xfa\x96\x7b brown"
    );
    sandbox
        .feed("check w.nw --limit 0", b"caf\xe9 caf\xe9e")
        .exits(1)
        .says("windows-1252")
        .prints("-:1:6\tcafée\n");
}

#[test]
fn correct_says_why_it_cannot() {
    let sandbox = sandbox();
    let refuses = |flags: &str, text: &[u8], why: &str| {
        sandbox.write("text", text);
        let output = sandbox
            .command(&format!("correct w.nw text{flags}"))
            .output()
            .unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(why),
            "{message}"
        );
    };
    refuses(
        " --encoding windows-1252",
        b"L\xf3dz",
        "windows-1252 has no 'Ł'",
    );
    refuses(
        "",
        b"caf\xc3\xa9\ncaf\xc3\xa9\nfox \xff\n",
        "line 3: this is not UTF-8",
    );
    refuses(" --encoding cp932", b"\x87\x90", "two codes");
    refuses("", b"\x1b$BF|K\\\x1b(B fox\n", "ISO-2022-JP");
    refuses("", b"PK\x03\x04", "not plain text");
    refuses(" --encoding nonsense", b"fox", "not a known encoding");
    let late = [&b"cafe\n"[..], &b"the fox\n".repeat(20_000), b"caf\xe9\n"].concat();
    refuses("", &late, "its start was written as UTF-8");
}

#[test]
fn segment_prints_a_line_for_each_text() {
    let sandbox = sandbox();
    sandbox
        .run("segment w.nw thequickbrownfox TheBook")
        .exits(0)
        .prints("the quick brown fox\nThe Book\n");
    sandbox
        .feed("segment w.nw", "\u{FEFF}thefox\r\n\nthebook")
        .exits(0)
        .prints("the fox\n\nthe book\n");
}
