//! Files with faults.

use nearword::wordlist::{ErrorKind, Lists, NoticeKind, ReadOptions};

use crate::{dictionary, failure, import};

#[test]
fn a_broken_rule_gets_its_file_line_and_cause() {
    for (aff, line, cause) in [
        ("TRY a; SFX A Y 2; SFX A 0 s .", 2, "after 1 the file ends"),
        (
            "SFX A Y 2; SFX A 0 s .; SFX B 0 t .",
            1,
            "line 3 is not one",
        ),
        ("SFX A Y 1; SFX A 0 s .; SFX A 0 t .", 3, "too few rows"),
        ("SFX A Y many", 1, "\"many\" in place of the number"),
        (
            "SFX A Y 99999999999999999999999",
            1,
            "in place of the number",
        ),
        ("PFX A maybe 1; PFX A 0 re .", 1, "in place of Y or N"),
        ("PFX A Y 1; PFX A 0", 2, "lacks the text to add"),
        ("SFX A Y 1; SFX A 0 s [ab", 2, "has a [ without a ]"),
        ("SFX A Y 1; SFX A 0 s ab]", 2, "has a ] without a ["),
        ("FLAG short", 1, "in place of long, num or UTF-8"),
        ("FLAG num; SFX A Y 1; SFX A 0 s .", 2, "is not a number"),
        ("FLAG long; SFX Aa Y 1; SFX Aa 0 s/B .", 3, "not in pairs"),
        ("AF 1; AF A; SFX A Y 1; SFX A 0 s/2 .", 4, "from 1 to 1"),
        ("AF 3; AF A", 1, "after 1 the file ends"),
        ("TRY a; SET EBCDIC", 2, "\"EBCDIC\", which cannot be read"),
        ("NEEDAFFIX", 1, "NEEDAFFIX lacks a flag"),
        ("ICONV 1; ICONV a", 2, "lacks a replacement"),
        ("COMPOUNDMIN two", 1, "in place of a number"),
        ("COMPOUNDRULE 1; COMPOUNDRULE *a", 2, "a pattern of flags"),
    ] {
        // It is no bad row, so it cannot be skipped.
        let error = failure(dictionary(aff, "cat/A").skip_invalid(true));
        let place = (error.kind(), error.file(), error.line());
        assert_eq!(
            place,
            (ErrorKind::InvalidAffixes, "t.aff", Some(line)),
            "{aff}"
        );
        let message = error.to_string();
        assert!(message.starts_with(&format!("t.aff, line {line}: ")));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_bad_stem_is_a_row_that_can_be_skipped() {
    for (stem, kind) in [
        (&b"caf\xe9"[..], ErrorKind::Encoding),
        (b"c\x07t", ErrorKind::InvalidEntry),
    ] {
        let dic = [b"3\ncat\n", stem, b"\ndog\n"].concat();
        let aff = &b"SET UTF-8\n"[..];
        let lists = || Lists::new(ReadOptions::new()).hunspell("t.dic", &dic[..], "t.aff", aff);
        let error = failure(lists());
        assert_eq!(
            (error.kind(), error.file(), error.line()),
            (kind, "t.dic", Some(3))
        );
        import(lists().skip_invalid(true))
            .has("cat dog")
            .says(NoticeKind::RowSkipped, "t.dic, line 3");
    }
}

#[test]
fn a_form_past_the_limits_gets_the_line_of_its_stem() {
    let aff = format!("SFX A Y 1; SFX A 0 {} .", "s".repeat(1024));
    let error = failure(dictionary(&aff, "dog; cat/A"));
    let place = (error.kind(), error.file(), error.line());
    assert_eq!(place, (ErrorKind::InvalidEntry, "t.dic", Some(3)));
}

#[test]
fn a_binary_file_is_refused_by_name() {
    let (text, binary) = (&b"1\ncat\n"[..], &[0u8, 1, 2, 3].repeat(50)[..]);
    for (dic, aff, name) in [(binary, text, "t.dic"), (text, binary, "t.aff")] {
        let error = failure(Lists::new(ReadOptions::new()).hunspell("t.dic", dic, "t.aff", aff));
        assert_eq!(
            (error.kind(), error.file()),
            (ErrorKind::NotAWordList, name)
        );
    }
}
