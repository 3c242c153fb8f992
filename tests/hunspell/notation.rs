//! The ways in which the two files write flags, words and characters.

use nearword::wordlist::{Lists, NoticeKind, ReadOptions};

use crate::{Outcome, expanded, import};

fn from_bytes(options: ReadOptions, aff: &[u8], dic: &[u8]) -> Outcome {
    import(Lists::new(options).hunspell("t.dic", dic, "t.aff", aff))
}

#[test]
fn each_kind_of_flag_is_read() {
    for (kind, [plural, able, other], separator) in [
        ("", ["S", "A", "s"], ""),
        ("FLAG long", ["Aa", "aA", "AA"], ""),
        ("FLAG num", ["0", "65000", "6"], ","),
        ("FLAG UTF-8", ["é", "è", "Ж"], ""),
    ] {
        let aff = format!(
            "SET UTF-8; {kind}; SFX {plural} Y 1; SFX {plural} 0 s .
             SFX {able} Y 1; SFX {able} 0 able/{plural} .; SFX {other} Y 1; SFX {other} 0 er ."
        );
        expanded(
            &aff,
            &format!("read/{able}{separator}{other}; cat/{plural}"),
        )
        .has("read readable readables reader cat cats");
    }
}

#[test]
fn aliases_stand_for_flags_on_stems_and_affixes() {
    let aff = "FLAG long; AF 2; AF AbUn # 1; AF Pl # 2; AM 1; AM po:verb
               SFX Ab Y 1; SFX Ab 0 able/2 . 1; SFX Pl Y 1; SFX Pl 0 s .; PFX Un N 1; PFX Un 0 un .";
    expanded(aff, "do/1\t1; cat/2").has("do undo doable doables cat cats");
}

#[test]
fn a_flag_that_cannot_be_read_is_passed_over_with_a_warning() {
    let aff = "FLAG num; SFX 1 Y 1; SFX 1 0 s .";
    expanded(aff, "cat/1; dog/x,1; cow/99999")
        .has("cat cats dog dogs cow")
        .says(NoticeKind::Doubt, "t.dic, line 3: the flag \"x\"")
        .says(NoticeKind::Doubt, "on 2 stems");
}

#[test]
fn a_stem_may_have_spaces_slashes_and_fields_after_it() {
    let stems = r"New York/S; km\/h; and\/or/S; cat/S po:noun; dog po:noun; # a comment";
    expanded("SFX S Y 1; SFX S 0 s .", stems)
        .has("New_York New_Yorks km/h and/or and/ors cat cats dog");
}

#[test]
fn the_count_of_stems_may_be_wrong_or_missing() {
    for dic in ["1\ncat\ndog\n", "900 # or so\ncat\ndog", "cat\ndog\n"] {
        from_bytes(ReadOptions::new(), b"", dic.as_bytes()).has("cat dog");
    }
}

#[test]
fn ignored_characters_leave_stems_and_affixes() {
    let aff = "SET UTF-8; IGNORE \u{301}; SFX A Y 1; SFX A а а\u{301}ми а";
    expanded(aff, "рука\u{301}/A").has("рука руками");
}

#[test]
fn forms_are_stored_as_people_write_them() {
    let aff = "SET UTF-8; ICONV 1; ICONV ij ĳ; OCONV 1; OCONV ĳ ij; SFX A Y 1; SFX A ĳs ĳzen ĳs";
    expanded(aff, "prĳs/A").has("prijs prijzen");
}

#[test]
fn a_form_that_no_input_is_converted_to_is_left_out() {
    let aff = "SET UTF-8; ICONV 1; ICONV ij ĳ; OCONV 1; OCONV ĳ ij; SFX A Y 1; SFX A 0 je .";
    expanded(aff, "ski/A; kat/A").has("ski kat katje");
}

#[test]
fn the_longest_conversion_wins_and_an_underscore_anchors_it() {
    let aff = "OCONV 3; OCONV s z; OCONV sh x; OCONV e_ é";
    expanded(aff, "sashes; eke").has("zaxez eké");
}

#[test]
fn set_names_the_encoding_of_both_files() {
    let cases: [(&str, &[u8], &[u8], &str); 5] = [
        ("SET ISO8859-2", b"\xbf\xf3\xb3w", b"i\xea", "żółw żółwię"),
        ("SET KOI8-R", b"\xcb\xcf\xd4", b"\xd9", "кот коты"),
        ("SET microsoft-cp1251", b"\xea\xee\xf2", b"\xfb", "кот коты"),
        ("SET ISO8859-15", b"\xbduf", b"\xe9", "œuf œufé"),
        ("", b"caf\xe9", b"\xe8", "café caféè"),
    ];
    for (set, stem, ending, words) in cases {
        let aff = [set.as_bytes(), b"\nSFX A Y 1\nSFX A 0 ", ending, b" .\n"].concat();
        from_bytes(ReadOptions::new(), &aff, &[b"1\n", stem, b"/A\n"].concat()).has(words);
    }
}

#[test]
fn files_that_were_converted_to_utf8_are_read_as_that() {
    expanded("SET ISO8859-1; SFX A Y 1; SFX A 0 ś .", "żółw/A").has("żółw żółwś");
}

#[test]
fn the_callers_encoding_goes_before_set() {
    let options = ReadOptions::new().encoding("koi8-r");
    from_bytes(options, b"SET NONSENSE\n", b"1\n\xcb\xcf\xd4\n").has("кот");
}

#[test]
fn line_ends_and_byte_order_marks_do_not_matter() {
    let files = ["SET UTF-8\nSFX A Y 1\nSFX A 0 é .\n", "1\ncaf/A\n"];
    let ways: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| {
            let units = [0xfeff].into_iter().chain(text.encode_utf16());
            units.flat_map(u16::to_le_bytes).collect()
        },
    ];
    for way in ways {
        let [aff, dic] = files.map(way);
        from_bytes(ReadOptions::new(), &aff, &dic).has("caf café");
    }
}
