//! The lists that browsers, office suites, editors, keyboards and input methods keep.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use nearword::wordlist::{ErrorKind::*, ReadOptions};

use crate::{assert_faults, assert_sure, read, read_named, read_with};

const CHECKSUM: &str = "checksum_v1 = 0123456789abcdef0123456789abcdef";
const PLACES: &str = "\
1001\tAlderton\tAlderton\t\t51.5\t-1.25\tP\tPPL\tXX\t\t01\t\t\t\t16000\t\t40\tEurope/London\t2020-01-01
1007\t\"Old\" Brook\tOld Brook\t\t52.25\t0.5\tP\tPPL\tYY\t\t02\t\t\t\t0\t\t12\tEurope/London\t2020-01-01";

#[rustfmt::skip]
const LISTS: &[(&str, &str)] = &[
    ("flumox\nRoute 66\nchecksum_v1 = 0123456789abcdef0123456789abcdef", "flumox=1 | Route 66=1"),
    ("OOoUserDict1\nlang: <none>\ntype: positive\ntitle: Mine\n---\nflu=mox\nquibbly=\nSchif[f]=fahrt\nblog==log",
        "flumox=1 | quibbly=1 | Schiffahrt=1 | blog=1"),
    ("OOoUserDict1\nlang: en-GB\ntype: negative\n---\nteh==the\nadn==", "teh=1! | adn=1!"),
    ("OOoUserDict1\nlang: en-GB\ntype: positive\n---", ""),
    ("#LID 1033\nRoute 66\nApollo 11", "Route 66=1 | Apollo 11=1"),
    ("personal_ws-1.1 en 2 \nflumox\nC#", "flumox=1 | C#=1"),
    ("flumox\n#uibbly\nteh/!\nqux/?\niPod/=\nAC/DC\n24/7", "flumox=1 | teh=1! | qux=1 | iPod=1 | AC/DC=1 | 24/7=1"),
    ("/encoding=utf-8\n/regions=usgb\ncolor/1\ncolour/2", "color=1 | colour=1"),
    ("<component name=\"ProjectDictionaryState\">\n  <dictionary name=\"me\">\n    <words>\n      <w>flumox</w>\n      \
      <!-- <w>gone</w> -->\n      <w>r&amp;d</w><w>caf&#233;</w>\n    </words>\n  </dictionary>\n</component>",
        "flumox=1 | r&d=1 | café=1"),
    ("<component name=\"ProjectDictionaryState\">\n<dictionary name=\"me\" />\n</component>", ""),
    ("<?xml version=\"1.0\"?>\n<wordlist locale=\"en\">\n<w f=\"120\" flags=\"\">maple</w>\n</wordlist>", "maple=120"),
    ("# cspell-tools: keep-case\n!teh\n*Auth*\n+fix\n~cafe\nC++\nC# #language", "teh=1! | Auth=1 | fix=1 | cafe=1 | C++=1 | C#=1"),
    ("version: '0.2'\nignorePaths:\n  - target\nwords:\n  - flumox # mine\n  - 'it''s'\nflagWords:\n  - teh->the",
        "flumox=1 | it's=1 | teh=1!"),
    ("- maple\n- \"red oak\"", "maple=1 | red oak=1"),
    ("1. maple\n2. red oak\n3. elm", "maple=1 | red oak=1 | elm=1"),
    ("maple: 52\n\"red oak\": 7", "maple=52 | red oak=7"),
    ("dictionary=main:xx,locale=xx,description=A, b,version=1\n word=maple,f=120,flags=,originalFreq=7\n  bigram=leaf,f=3\n \
      word=1,000,f=9\n word=im,f=0,not_a_word=true\n  shortcut=I'm,f=whitelist\n word=damn,f=5,possibly_offensive=true",
        "maple=120 | 1,000=9 | damn=5?"),
    ("# Gboard Dictionary version:1\n\tflumox\ten-US\nomw\ton my way\t", "flumox=1 | on my way=1"),
    ("# Gboard Dictionary version:2\n# Gboard Dictionary format:shortcut\tword\tlanguage_tag\tpos_tag\n\tflumox\ten\t", "flumox=1"),
    ("# Rime dictionary\n\n---\nname: trees\nversion: \"1\"\nsort: by_weight\n...\n\n枫树\tfeng shu\t52\n#榆\tyu\t3\n桦\thua\n\u{3000}\tzxaa",
        "枫树=52 | 桦=1"),
    ("---\nname: trees\ncolumns:\n  - code\n  - weight # how often\n  - text\n...\nfs\t52\t枫树\n# no comment\n#\t2\t#井", "枫树=52 | #井=2"),
    ("!Microsoft IME Dictionary Tool\n!Version:\n\nかえで\t楓\t名詞", "楓=1"),
    ("かえで\t楓\t名詞\t\nやまだ\t山田\t人名\ta note", "楓=1 | 山田=1"),
    ("# CC-CEDICT\n#! version=1\n楓樹 枫树 [feng1 shu4] /maple/\n榆 榆 [yu2] /elm/", "枫树=1 | 榆=1"),
    (";;; # sounds\n;;;\nA  AH0\nA(1)  EY1\n;SEMI-COLON  S EH1 M IY0\nMAPLE  M EY1 P AH0 L", "A=1 | ;SEMI-COLON=1 | MAPLE=1"),
    ("read R EH1 D\nread's R IY1 D Z\nread(2) R IY1 D # present", "read=1 | read's=1 | read=0"),
    ("DE\t89073\tUlm\tBW\t01\t\t\t\t\t48.4\t9.98\t4\nDE\t53111\tBonn\tNW\t07\t\t\t\t\t50.7\t7.1\t6", "Ulm=1 | Bonn=1"),
    ("---\nname: trees\n---\n枫树\tfeng shu\t52", "枫树=52"),
    (PLACES, "Alderton=16000 | \"Old\" Brook=0"),
];

#[test]
fn each_gives_its_words_and_nothing_else() {
    assert_sure(LISTS);
}

#[test]
fn comments_line_ends_encodings_and_gzip_change_nothing() {
    for (list, rows) in LISTS {
        let commented = format!("# Saved by me, in 2024\n#\n\n{list}\n");
        let windows = format!("\u{feff}{}\r\n", list.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
        gzip.write_all(list.as_bytes()).unwrap();
        for bytes in [
            commented.into_bytes(),
            windows.into_bytes(),
            utf16,
            gzip.finish().unwrap(),
        ] {
            assert_eq!(read(bytes).clean().join(" | "), *rows, "{list}");
        }
    }
}

#[test]
fn some_are_known_by_their_names() {
    for (name, list, rows) in [
        ("persdict.dat", "flumox\nC#\n", "flumox=1 | C#=1"),
        ("spell/en.utf-8.add", "flumox\n#uibbly\n", "flumox=1"),
        ("ExcludeDictionaryEN0409.lex", "pubic\n", "pubic=1!"),
        ("default.exc", "#LID 1033\npubic\n", "pubic=1!"),
        (".hunspell_en_US", "blog/log\n*teh\n", "blog=1 | teh=1!"),
        ("cspell-words.txt", "flumox\n!teh\n", "flumox=1 | teh=1!"),
    ] {
        assert_eq!(read_named(name, list).clean().join(" | "), rows);
    }
}

#[test]
fn a_checksum_is_dropped_however_long_the_list_is() {
    let rows = read(format!(
        "{}{CHECKSUM}\n{}",
        "flumox\n".repeat(40_000),
        "qux\n".repeat(9)
    ))
    .clean();
    assert_eq!(rows.len(), 40_009);
}

#[test]
fn options_choose_among_fixed_columns() {
    let with = |column: &str| {
        let options = ReadOptions::new().payload_column(column.parse().unwrap());
        read_with(&options, "-", PLACES.as_bytes())
    };
    for column in ["9", "country_code"] {
        assert_eq!(with(column).clean()[0], "Alderton=16000+XX");
    }
    assert_eq!(with("20").faults(), [(InvalidOption, None)]);
}

#[test]
fn what_rime_keeps_elsewhere_is_warned_of() {
    let outcome =
        read("name: a\nimport_tables:\n  - base\n  # - off\n  - more\n...\n行\txing\t95%\n");
    assert!(outcome.warnings.contains("base, more") && outcome.warnings.contains("line 7"));
    assert_eq!(outcome.clean(), ["行=1"]);
}

#[test]
fn a_line_that_does_not_fit_is_an_error() {
    assert_faults(&[
        (" word=maple,f=1\nstray note", MalformedRow, 2),
        ("name: a\n...\n枫 feng 52", Ambiguous, 3),
        (" word=maple,f=many", InvalidCount, 1),
        ("name: a\n...\n枫\tfeng\tmany", InvalidCount, 3),
        ("<words>\n<w>a</w>\n<w>b &c</w></words>", MalformedRow, 3),
        ("<words>\n<w>a</w>\n", MalformedRow, 3),
    ]);
    assert_eq!(
        read("a:\n  - b\nc:\n  - d").faults(),
        [(NotAWordList, None)]
    );
}

#[test]
fn a_dump_of_places_may_have_been_through_a_spreadsheet() {
    let place = PLACES.lines().next().unwrap();
    for list in [
        place.replace('\t', ","),
        place.replace('\t', ";"),
        format!("\"{}\"", place.replace('\t', "\"\t\"")),
        format!("Our places\n\n{}", place.replace("16000", "16,000")),
    ] {
        assert_sure(&[(&list, "Alderton=16000")]);
    }
}
