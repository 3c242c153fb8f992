//! JSON that is one document rather than one object a line.

use nearword::wordlist::ErrorKind::*;

use crate::{assert_faults, assert_rows, assert_sure, read, read_as};

#[test]
fn each_shape_reads_the_same_on_one_line_and_on_many() {
    let (words, counts) = ("maple=1 | red oak=1", "maple=52 | red oak=7");
    for (json, rows) in [
        (r#"["maple","red\u0020oak"]"#, words),
        (r#"{"maple":52,"red oak":7}"#, counts),
        (r#"{"maple":"52","red oak":"7"}"#, counts),
        (r#"{"maple":true,"red oak":true}"#, words),
        (
            r#"{"name":5,"word":52,"words":7}"#,
            "name=5 | word=52 | words=7",
        ),
        (
            r#"[{"word":"maple","count":52},{"word":"red oak","count":7}]"#,
            counts,
        ),
        (r#"[["maple",52],["red oak",7]]"#, counts),
        (r#"[[52,"maple"],[7,"red oak"]]"#, counts),
        (r#"{"maple":{"count":52},"red oak":{"count":7}}"#, counts),
        (r#"{"name":"Trees","trees":["maple","red oak"]}"#, words),
        (
            r#"{"language":"en","words":{"maple":52,"red oak":7}}"#,
            counts,
        ),
        (
            r#"{"data":[{"term":"maple","freq":52},{"term":"red oak","freq":7}]}"#,
            counts,
        ),
        (
            r#"{"flagWords":["teh"],"ignorePaths":["a]"],"words":["maple"]}"#,
            "teh=1! | maple=1",
        ),
        (
            r#"{"settings":{"cSpell.words":["maple","red oak"],"editor.wrap":true}}"#,
            words,
        ),
        (r#"["a\"]","{"]"#, "a\"]=1 | {=1"),
        (r#"[{"word":"maple","word_count":52}]"#, "maple=52"),
        ("[]", ""),
        ("{}", ""),
    ] {
        let value: serde_json::Value = serde_json::from_str(json).unwrap();
        assert_sure(&[(json, rows), (&format!("{value:#}"), rows)]);
        assert_eq!(read_as("json", json).clean().join(" | "), rows);
    }
}

#[test]
fn comments_last_commas_and_sequences_are_read() {
    assert_sure(&[
        (
            "{\n // mine\n \"cSpell.words\": [\"maple\", /* \"x\" */ \"elm\",],\n}",
            "maple=1 | elm=1",
        ),
        (
            "{\n \"word\": \"maple\"\n}\n{\n \"word\": \"elm\"\n}",
            "maple=1 | elm=1",
        ),
        ("[\n1984,\n\"elm\"\n]", "1984=1 | elm=1"),
        ("[\"maple\",52]\n[\"elm\",12]", "maple=52 | elm=12"),
    ]);
    assert_rows(&[(
        r#"{"maple":"a tree","elm":"another"}"#,
        "maple=1+a tree | elm=1+another",
    )]);
}

#[test]
fn one_line_may_be_longer_than_any_line_of_a_list() {
    let members: Vec<_> = (0..150_000)
        .map(|n| format!("\"a rather long word, n°{n}\":{}", n % 7))
        .collect();
    let json = format!("{{{}}}", members.join(","));
    assert!(json.len() > 4 << 20);
    let rows = read(json).clean();
    assert_eq!(
        (rows.len(), &*rows[149_999]),
        (150_000, "a rather long word, n°149999=3")
    );
}

#[test]
fn a_list_that_the_sample_did_not_show_is_warned_of() {
    let json = format!(
        "{{\n\"a\": [{}],\n\"b\": [\"birch\"]}}",
        "\"ash\",\n".repeat(30_000)
    );
    assert!(read(json).warnings.contains("such as \"b\", are not read"));
}

#[test]
fn a_bad_entry_spoils_itself_and_broken_json_the_file() {
    let outcome = read("{\n\"maple\": 52,\n\"birch\": -1,\n\"elm\": 12\n}");
    assert_eq!(outcome.faults(), [(InvalidCount, Some(3))]);
    assert_eq!(outcome.rows, ["maple=52", "elm=12"]);
    for (json, line) in [
        ("[\"a\",\n\"b\"", 2),
        ("[\"a\"\n\"b\"]", 2),
        ("[\"a\",\n\"b", 2),
        ("[\"a\"]\n\nb", 3),
    ] {
        assert_faults(&[(json, MalformedRow, line)]);
        assert!(!read(json).errors[0].is_row_error());
    }
}
