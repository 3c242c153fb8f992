//! Which form a file is found to have.

use nearword::wordlist::{Column, ErrorKind::*, Format, ReadOptions};

use crate::{assert_faults, assert_rows, read, read_as, read_named, read_with};

#[test]
fn phrases_in_a_plain_list_stay_whole() {
    for list in [
        "Route 66\nWashington, D.C.",
        "Washington, D.C.",
        "Route 66\nApollo 11\nWashington, D.C.\nCatch 22\nNew York",
        "Paris, France\nRome, Italy",
        "Route 66\napple\n10 Downing Street\n10,000 Maniacs\npear",
        "1,2-dichloroethane\n2,4-dinitrophenol",
        "Agent 007\nPart 0012",
        "1\n10\nAC/DC\ncat\ndog",
        "10115\n10117\n10119",
        "word\nwork\nworld",
        "name\ncount\nfrequency",
        "#hashtag\n\"Heroes\"\n5\" disk\nC:\\temp\n$'x'",
        "http://a.example/1\nhttp://a.example/2",
        "{\n}\n[",
    ] {
        let expected: Vec<_> = list.lines().map(|line| format!("{line}=1")).collect();
        assert_eq!(read(list).clean(), expected);
    }
}

#[test]
fn line_ends_blank_rows_and_stray_spaces_do_not_matter() {
    for (a, b) in [
        ("a b", "c"),
        ("a b 1", "c  1"),
        ("a b\t1", "c \t 1"),
        ("a b,1", "c , 1"),
    ] {
        for end in [
            "\n",
            "\r\n",
            "\r",
            "\r\r\n",
            " \n\n",
            "\t\n \n",
            "\u{a0}\n\u{feff}",
        ] {
            for text in [
                format!("{a}{end}{b}"),
                format!("{end} {a}{end}{b}{end}\u{1a}"),
            ] {
                assert_eq!(read(&text).clean(), ["a b=1", "c=1"], "{text:?}");
            }
        }
    }
    assert_rows(&[("", ""), ("\n \r\n", ""), ("\u{feff}", "")]);
}

#[test]
fn counts_may_stand_on_either_side() {
    assert_rows(&[
        ("the 50\nRoute 66 7\n1984 3", "the=50 | Route 66=7 | 1984=3"),
        ("the 1,234\nof 5,678", "the=1234 | of=5678"),
        (
            "the 1 234 567\nof 2 000\nzoo 7",
            "the=1234567 | of=2000 | zoo=7",
        ),
        ("apple 1 234\npear 56", "apple=1234 | pear=56"),
        (
            "Ulm 126 329\nRom 56\nKiel 246 601\nAu 7",
            "Ulm=126329 | Rom=56 | Kiel=246601 | Au=7",
        ),
        ("the 5000\nRoute 66 100", "the=5000 | Route 66=100"),
        ("the 5\nof\t4\nand 3", "the=5 | of=4 | and=3"),
        ("Word Count\nthe 5", "the=5"),
        ("# From a corpus\nthe 5\nof 4", "the=5 | of=4"),
        ("word 5\ncount 4", "word=5 | count=4"),
        (
            "      2 \n     12 the\n      3 100 Mile House",
            "the=12 | 100 Mile House=3",
        ),
        ("   4 Route 66\n  11 Apollo 11", "Route 66=4 | Apollo 11=11"),
        (
            "      4 Washington, D.C.\n      2 a,1",
            "Washington, D.C.=4 | a,1=2",
        ),
        ("12 the\n3 of", "the=12 | of=3"),
    ]);
}

#[test]
fn a_true_ambiguity_stops_and_an_option_settles_it() {
    let rooms: String = (1..20).map(|number| format!("Room {number}\n")).collect();
    assert_faults(&[
        ("Route 66\nApollo 11\nParis", Ambiguous, 3),
        (&rooms, Ambiguous, 1),
        ("1 the 500\n2 of 400", Ambiguous, 1),
        ("cat,feline\ndog,canine", Ambiguous, 1),
        ("teh\tthe\nadn\tand", Ambiguous, 1),
        ("Paris 5\nRoute 66 100\nRome 7", Ambiguous, 2),
    ]);
    assert_eq!(
        read_as("plain", "Route 66\nApollo 11").clean(),
        ["Route 66=1", "Apollo 11=1"]
    );
    assert_eq!(
        read_as("word-count", "Route 66 100").clean(),
        ["Route 66=100"]
    );
    assert_eq!(read_as("count-word", "1 the 500").clean(), ["the 500=1"]);
    assert!(
        read("Route 66\nApollo 11")
            .warnings
            .contains("`format: plain`")
    );
}

#[test]
fn a_bad_row_names_its_place_and_reading_goes_on() {
    let outcome = read_named("fruit.txt", "apple 5\r\n\r\npear m\x1bany\r\nplum 7\r\n");
    assert_eq!(outcome.rows, ["apple=5", "plum=7"]);
    assert!(outcome.errors[0].is_row_error());
    let message = outcome.errors[0].to_string();
    assert!(
        message.starts_with(r#"fruit.txt, line 3: "pear m\u{1b}any" has no count"#),
        "{message}"
    );
}

#[test]
fn spell_checkers_lists_lose_their_headers_and_flags() {
    assert_rows(&[
        (
            "personal_ws-1.1 en 2 utf-8\nnearword\nRoute 66",
            "nearword=1 | Route 66=1",
        ),
        ("#LID 1033\r\nnearword", "nearword=1"),
        (
            "5\n\tA comment\ncat/SM\nAC\\/DC/M\nran\tst:run\nNew York po:noun\n/",
            "cat=1 | AC/DC=1 | ran=1 | New York=1 | /=1",
        ),
    ]);
    let outcome = read_named("en.dic", "2\ncat\ndog\n");
    assert!(outcome.warnings.contains("affixes are not expanded"));
    assert_eq!(outcome.clean(), ["cat=1", "dog=1"]);
    assert_eq!(
        read_named("CUSTOM.DIC", "2024\ncat\n").clean(),
        ["2024=1", "cat=1"]
    );
}

#[test]
fn json_lines_are_read_by_key() {
    assert_rows(&[
        (
            r#"{"word":"a b","frequency":2,"payload":"x\ty"}"#,
            "a b=2+x\ty",
        ),
        (
            r#"{ "Count": 1.2e5, "Word": "a", "payload": {"id": 1} }"#,
            r#"a=120000+{"id":1}"#,
        ),
        (
            r#"{"word":"a","frequency":null,"payload_base64":"aGk="}"#,
            "a=1+hi",
        ),
    ]);
    assert_faults(&[
        ("{\"word\":\"a\"}\n{\"word\":", MalformedRow, 2),
        (r#"{"label":"a"}"#, MalformedRow, 1),
        (r#"{"word":"a","payload_base64":"!"}"#, MalformedRow, 1),
        (
            r#"{"word":"a","frequency":18446744073709551616}"#,
            InvalidCount,
            1,
        ),
    ]);
    let line = r#"{"label":"a","lang":"en"}"#.as_bytes();
    let outcome = read_with(
        &ReadOptions::new().word_column("label".parse().unwrap()),
        "-",
        line,
    );
    assert!(outcome.warnings.contains("\"lang\""));
    assert_eq!(outcome.clean(), ["a=1"]);
    let misspelt = ReadOptions::new().payload_column("lnag".parse().unwrap());
    assert_eq!(
        read_with(&misspelt, "-", line).faults(),
        [(InvalidOption, None)]
    );
}

#[test]
fn documents_are_not_taken_for_lists() {
    for text in [
        "['cat', 'dog']",
        "{\n cat: 1,\n dog: 2\n}",
        "module.exports = [\n  \"cat\"\n];",
        "{\"editor.font\": \"serif\", \"editor.wrap\": true}",
        "<?xml version=\"1.0\"?>",
        "{\\rtf1 cat}",
        "```csv\ncat,1\n```",
    ] {
        assert_eq!(read(text).faults(), [(NotAWordList, None)], "{text}");
    }
}

#[test]
fn running_text_is_counted_by_unicode_word_boundaries() {
    let rows = read_as("text", "The cat can't see\tthe cat.\n«Кот», the café!").clean();
    assert_eq!(
        rows,
        [
            "The=1", "cat=2", "can't=1", "see=1", "the=2", "Кот=1", "café=1"
        ]
    );
}

#[test]
fn options_parse_from_what_they_display() {
    for name in [
        "auto",
        "plain",
        "word-count",
        "count-word",
        "tsv",
        "csv",
        "jsonl",
        "aspell",
        "hunspell",
        "text",
        "columns",
        "cspell",
        "vim",
    ] {
        assert_eq!(name.parse::<Format>().unwrap().to_string(), name);
    }
    for name in ["2", "Town", "none"] {
        assert_eq!(name.parse::<Column>().unwrap().to_string(), name);
    }
    assert_eq!("xlsx".parse::<Format>().unwrap_err().kind(), InvalidOption);
    assert_eq!("0".parse::<Column>().unwrap_err().kind(), InvalidOption);
}

#[test]
fn a_word_that_the_index_refuses_is_a_bad_row() {
    let text = format!("cat\nbe\u{7}ll\n{}\ndog\n", "x".repeat(1025));
    let mut reader = ReadOptions::new().read("list", text.as_bytes()).unwrap();
    let (mut batch, mut faults) = (nearword::Batch::new(), Vec::new());
    while let Some(row) = reader.next_row().unwrap() {
        if let Err(error) = row.add_to(&mut batch) {
            assert!(error.is_row_error() && error.file() == "list");
            faults.push((error.kind(), error.line()));
        }
    }
    assert_eq!(faults, [(InvalidEntry, Some(2)), (InvalidEntry, Some(3))]);
    assert_eq!(batch.len(), 2);
}

#[test]
fn a_repeated_word_warns_that_the_rows_may_be_phrases() {
    for list in [
        "iPhone 15\niPhone 14\niPad 10",
        "windows 10\nwindows 11\noffice 365\nubuntu 22\nubuntu 24",
        "7 up\n9 lives\n2 up",
    ] {
        assert!(read(list).warnings.contains("`format: plain`"), "{list}");
    }
    let counted = "the 5\nof 4\nthe 2";
    assert_eq!(read(counted).clean(), ["the=5", "of=4", "the=2"]);
    assert_eq!(read_as("word-count", counted).warnings, "");
    assert_eq!(read("the 5\nof 4").warnings, "");
}
