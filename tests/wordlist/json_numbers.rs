//! No number in JSON Lines passes through a float.

use nearword::wordlist::ErrorKind::{InvalidCount, MalformedRow};

use crate::{assert_faults, assert_rows, read};

fn with_frequency(number: &str) -> String {
    format!(r#"{{"word":"a","frequency":{number}}}"#)
}

#[test]
fn a_frequency_is_exact() {
    for (number, row) in [
        ("9007199254740993.0", "a=9007199254740993"),
        ("9.007199254740993e15", "a=9007199254740993"),
        ("18446744073709551615.00", "a=18446744073709551615"),
        ("12.000", "a=12"),
        ("1200E-2", "a=12"),
        ("-0", "a=0"),
        ("-0.0e5", "a=0"),
        ("1e+3", "a=1000"),
        ("0e99999999999", "a=0"),
        ("\"1,234\"", "a=1234"),
    ] {
        assert_rows(&[(&with_frequency(number), row)]);
    }
}

#[test]
fn a_frequency_is_never_rounded_into_range() {
    for (number, cause) in [
        ("1.0000000000000000001", "is not a whole number"),
        ("1.234", "is not a whole number"),
        ("1e-99999999999", "is not a whole number"),
        ("1e99999999999", "does not fit in 64 bits"),
        ("18446744073709551616", "does not fit in 64 bits"),
        ("-1", "is negative"),
        ("-0.5", "is negative"),
        ("true", "is not a number"),
    ] {
        let outcome = read(with_frequency(number));
        assert_eq!(outcome.faults(), [(InvalidCount, Some(1))], "{number}");
        let message = outcome.errors[0].to_string();
        assert!(
            message.contains(&format!("\"{number}\" {cause}")),
            "{message}"
        );
    }
}

#[test]
fn words_and_payloads_keep_their_digits() {
    assert_rows(&[
        (r#"{"word": 1.10 }"#, "1.10=1"),
        (r#"{"word":1e3,"payload":2.50}"#, "1e3=1+2.50"),
        (
            r#"{"word":"a","payload":{"z": [0.10, null, true], "id": 123456789012345678901234567890, "\u00e9": "\u00e9 1"}}"#,
            r#"a=1+{"id":123456789012345678901234567890,"z":[0.10,null,true],"é":"é 1"}"#,
        ),
    ]);
}

#[test]
fn a_value_that_cannot_be_read_spoils_its_row() {
    let (open, close) = ("[".repeat(50_000), "]".repeat(50_000));
    let deep = format!(r#"{{"word":"a","payload":{open}{close}}}"#);
    assert_faults(&[
        (&deep, MalformedRow, 1),
        (r#"{"word":"\ud800"}"#, MalformedRow, 1),
        (r#"{"word":"a","payload":["\ud800"]}"#, MalformedRow, 1),
    ]);
}
