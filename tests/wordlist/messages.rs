//! What errors and warnings say, and in whose words.

use std::fs;
use std::path::Path;

use nearword::wordlist::{Column, ReadOptions};

use crate::{read, read_named, read_with};

fn sources_in(path: &Path) -> Vec<String> {
    match fs::read_dir(path) {
        Ok(entries) => (entries.flat_map(|entry| sources_in(&entry.unwrap().path()))).collect(),
        Err(_) => vec![fs::read_to_string(path).unwrap()],
    }
}

#[test]
fn no_line_of_the_module_names_a_flag() {
    let sources = sources_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/wordlist"));
    assert!(sources.len() > 30);
    for line in sources.iter().flat_map(|source| source.lines()) {
        let mut after_dashes = line.split("--").skip(1);
        assert!(
            !after_dashes.any(|rest| rest.starts_with(char::is_alphabetic)),
            "{line}"
        );
    }
}

#[test]
fn an_error_spells_its_options_as_it_is_told_and_leaves_the_input_alone() {
    let outcome = read("--format 1\ncat 2\nthe option `encoding`\n");
    let error = &outcome.errors[0];
    let start = "list, line 3: \"the option `encoding`\" has no count, though the list is read as \
                 having counts; if each line is a whole word, pass ";
    assert_eq!(
        error.to_string(),
        format!("{start}the option `format: plain`")
    );
    assert_eq!(
        error.worded(|option| format!("{option:?}")),
        format!("{start}Format(Plain)")
    );
}

#[test]
fn messages_spell_out_what_would_break_or_reverse_their_line() {
    let outcome = read_named("a\u{2028}b", "cat 1\ndog 2\nx\u{202e}y\n");
    let message = outcome.errors[0].to_string();
    assert!(
        message.starts_with(r#"a\u{2028}b, line 3: "x\u{202e}y""#),
        "{message}"
    );
}

#[test]
fn a_form_that_marks_its_own_header_says_that_the_option_is_ignored() {
    for list in ["personal_ws-1.1 en 2\ncat\ndog\n", "2\ncat/S\ndog/S\n"] {
        assert!(!read(list).warnings.contains("ignored"));
        for header in [true, false] {
            let outcome = read_with(&ReadOptions::new().header(header), "-", list.as_bytes());
            let warning = format!("the option `header: {header}` is ignored");
            assert!(outcome.warnings.contains(&warning), "{outcome:?}");
            assert_eq!(outcome.clean(), ["cat=1", "dog=1"]);
        }
    }
}

#[test]
fn a_form_without_columns_says_that_a_chosen_one_is_ignored() {
    let (new, second) = (ReadOptions::new, || "2".parse::<Column>().unwrap());
    for list in ["personal_ws-1.1 en 2\ncat\ndog\n", "2\ncat/S\ndog/S\n"] {
        for (options, name) in [
            (new().word_column(second()), "word_column"),
            (new().frequency_column(second()), "frequency_column"),
            (new().payload_column(second()), "payload_column"),
        ] {
            let outcome = read_with(&options, "-", list.as_bytes());
            let warning = format!("has no columns, so the option `{name}` is ignored");
            assert!(outcome.warnings.contains(&warning), "{outcome:?}");
            assert_eq!(outcome.clean(), ["cat=1", "dog=1"]);
        }
        let no_payloads = new().payload_column(Column::None);
        let outcome = read_with(&no_payloads, "-", list.as_bytes());
        assert!(!outcome.warnings.contains("ignored"), "{outcome:?}");
    }
}
