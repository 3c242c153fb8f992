//! Comments and titles, and the words that only look like them.

use nearword::wordlist::ReadOptions;

use crate::{assert_sure, read, read_as, read_with};

#[test]
fn any_list_may_open_with_comments() {
    for opening in [
        "# trees",
        "# Counted in 2024\n#\n# by me; see below, and a\ttab\n",
        "#######\n# trees #\n#######",
        "#Made with a script\n#version=2",
        "# 2024\n# trees",
        "// trees\n//",
        "; trees",
        "% trees",
        "-- trees",
        "/*\n * trees\n */",
        "<!-- trees -->",
    ] {
        for (list, rows) in [
            ("maple\nelm", "maple=1 | elm=1"),
            ("maple 52\nelm 12", "maple=52 | elm=12"),
            ("52 maple\n12 elm", "maple=52 | elm=12"),
            ("maple\t52\nelm\t12", "maple=52 | elm=12"),
            ("count,word\n52,maple\n12,elm", "maple=52 | elm=12"),
            ("# count\tword\n52\tmaple\n12\telm", "maple=52 | elm=12"),
            ("maple 52 n\nelm 12 n", "maple=52 | elm=12"),
            (
                "{\"word\":\"maple\"}\n{\"word\":\"elm\"}",
                "maple=1 | elm=1",
            ),
            ("[\"maple\",\n\"elm\"]", "maple=1 | elm=1"),
        ] {
            assert_sure(&[(&format!("{opening}\n{list}\n"), rows)]);
        }
    }
    assert_sure(&[(
        &("# a long licence\n".repeat(20_000) + "maple 52"),
        "maple=52",
    )]);
}

#[test]
fn later_comments_are_skipped_and_counted() {
    let list =
        "# brands\nAcmeco # anvils\n\n  # more\nC# # a language\n#tag\nCogsworth Ltd # clocks";
    assert_sure(&[
        (list, "Acmeco=1 | C#=1 | #tag=1 | Cogsworth Ltd=1"),
        (
            "maple 52 # a tree\n# small ones\nelm 12",
            "maple=52 | elm=12",
        ),
        ("# trees\nmaple\t# red\nelm", "maple=1 | elm=1"),
        ("#mine\n#utf-8\npersonal_ws-1.1 en 1\nelm", "elm=1"),
        ("#mine\n[\"elm\"]", "elm=1"),
        ("maple,52\n# small ones\nelm,12", "maple=52 | elm=12"),
        (
            "// trees\nmaple // red\n// more of them\nelm",
            "maple=1 | elm=1",
        ),
    ]);
    assert!(read(list).description.contains("2 comment lines skipped"));
    assert_eq!(read_as("plain", "# a\nb # c").clean(), ["# a=1", "b # c=1"]);
}

#[test]
fn words_with_the_same_signs_stay_whole() {
    for list in [
        "C#\n#tag\nF# minor\nAC/DC",
        "#tag\n#other\nLove Potion #9\nSymphony # 5\nmaple\nelm",
        "#\n##ing\n%\n--\n//\n;\nthe",
        "AC/DC\nTCP/IP\nand/or\n24/7\nkm/h",
        "-ing\n-ed\n!important\n*nix",
        "VITAMIN B\nPLAN B\nVITAMIN K",
        "vitamin a\nvitamin c\nplan b",
        "John 3:16\nLuke 2:1\nMark 1:1",
        "Lincoln Park\nOak Street\nElm Street",
        "[sic]\n{x}\n<b>",
    ] {
        let rows: Vec<_> = list.lines().map(|line| format!("{line}=1")).collect();
        assert_sure(&[(list, &rows.join(" | "))]);
    }
    assert_sure(&[
        ("# 52\n% 40\nthe 30", "#=52 | %=40 | the=30"),
        ("#\t52\n# of\t7", "#=52 | # of=7"),
        ("# of,52\nthe,7", "# of=52 | the=7"),
    ]);
}

#[test]
fn a_title_is_what_a_blank_line_sets_off() {
    for table in [
        "Alderton\t16000\nCrowmere\t230",
        "Alderton,16000\nCrowmere,230",
        "Alderton 16000\nCrowmere 230",
    ] {
        for title in [
            "Town register",
            "Town register\nExported 3 March",
            "Town register\nAs of March 3, 2024",
        ] {
            assert_sure(&[(
                &format!("{title}\n\n{table}"),
                "Alderton=16000 | Crowmere=230",
            )]);
        }
    }
    assert_sure(&[("a,1\n\nb,2\nc,3", "a=1 | b=2 | c=3")]);
}

#[test]
fn a_stray_line_in_a_table_is_named() {
    let outcome =
        read("Word\tFREQcount\tCDcount\nmaple\t52\t40\nbirch\t31\t22\nelm\t12\t9\nstray note");
    assert!(outcome.warnings.contains("line 5, \"stray note\""));
}

#[test]
fn the_header_that_an_option_declares_may_be_a_comment() {
    for (list, row) in [
        ("# trees\nmaple", "maple=1"),
        ("# trees\nword\nmaple", "maple=1"),
        ("# trees\nmaple 5", "maple=5"),
    ] {
        let outcome = read_with(&ReadOptions::new().header(true), "-", list.as_bytes());
        assert_eq!(outcome.clean(), [row]);
    }
}
