//! TSV and CSV.

use nearword::wordlist::{ErrorKind::*, ReadOptions};

use crate::{assert_faults, assert_rows, read, read_as, read_named, read_with};

#[test]
fn headers_titles_and_column_order_do_not_matter() {
    for table in [
        "Route 66|1234\nRome|5",
        "1234|Route 66\n5|Rome",
        "WORD|Frequency\nRoute 66|1234\nRome|5",
        "count|word\n1234|Route 66\n5|Rome",
        "My places\n\nword|count\nRoute 66|1234\n|\nRome|5",
        "Places, as of 2024||\n||\nid|Name|Population\n7|Route 66|1234\n3|Rome|5",
        "Report|2024\nword|count\nRoute 66|1234\nRome|5",
        "Orte\nStadt|Einwohner\nRoute 66|1234\nRome|5",
        "|word|count\n0|Route 66|1234\n1|Rome|5",
        "1|Route 66|1234\n2|Rome|5",
        "sep=|\nRoute 66|1234|\nRome|5|",
        "\"word\"|\"count\"\n\"Route 66\"|\"1,234\"\n\"Rome\"|\"5\"",
        "\"Route 66\"|1234\n\"Rome\"|5",
        "Route 66 | 1234\nRome | 5",
    ] {
        let texts = ["\t", ",", ";", "|"].map(|delimiter| table.replace('|', delimiter));
        assert_rows(
            &texts
                .each_ref()
                .map(|text| (&**text, "Route 66=1234 | Rome=5")),
        );
    }
}

#[test]
fn the_description_says_what_was_read_as_what() {
    assert_eq!(
        read("Towns\nid;Name;Count;Land\n1;Rome;5;IT").description,
        "CSV with semicolons: words in column \"Name\", frequencies in column \"Count\", payloads in \
         column \"Land\"; not read: column \"id\"; header on line 2; title \"Towns\" skipped (UTF-8)"
    );
    assert!(
        read("Stadt,Einwohner\nRom,5")
            .warnings
            .contains("taken for a header")
    );
}

#[test]
fn a_row_of_totals_is_kept_with_a_warning() {
    let outcome = read("a\t2\nb\t3\nTotal\t5\nand some more\t1\nrows after it\t1\n");
    assert!(outcome.warnings.contains("line 3 looks like a total"));
    assert_eq!(outcome.clean().len(), 5);
    assert_eq!(read("a\t2\nb\t3\ntotal\t4\n").warnings, "");
}

#[test]
fn payloads_and_missing_counts() {
    assert_rows(&[
        (
            "a\t2\tx y\nb\t3\nc\nd\t\tz\ne\t4\t",
            "a=2+x y | b=3 | c=1 | d=1+z | e=4",
        ),
        ("a\nb\nRoute 66\nc\t4", "a=1 | b=1 | Route 66=1 | c=4"),
        ("a,2,x\nb,3,\"y, z\"", "a=2+x | b=3+y, z"),
        ("word\tpayload\na\tx", "a=1+x"),
        ("IT\t5\t7\nDE\t6\t8", "IT=5+7 | DE=6+8"),
        (
            "10115\t5\tBerlin\n10117\t6\tBerlin",
            "10115=5+Berlin | 10117=6+Berlin",
        ),
        ("word,count", ""),
        (
            "Rome,5,IT 3169070\nBonn,3,DE 2946447",
            "Rome=5+IT 3169070 | Bonn=3+DE 2946447",
        ),
        ("Route 66\na\t2\nb\t3", "Route 66=1 | a=2 | b=3"),
        ("as of 2024\nword\tcount\na\t2\nb\t3", "a=2 | b=3"),
        ("a;1,234\nb;5,678", "a=1234 | b=5678"),
        (
            "Washington, D.C.;7\nRome, Italy;5",
            "Washington, D.C.=7 | Rome, Italy=5",
        ),
    ]);
}

#[test]
fn quotes_and_backslashes_in_tsv_are_text_unless_a_spreadsheet_put_them() {
    assert_rows(&[
        ("a\\tb\t1\tC:\\new\\\\x", "a\\tb=1+C:\\new\\\\x"),
        (
            "\"Weird Al\" Yankovic\t1\n\"Heroes\"\t2",
            "\"Weird Al\" Yankovic=1 | \"Heroes\"=2",
        ),
        ("\"Heroes\"\t2\nLow\t1", "\"Heroes\"=2 | Low=1"),
        ("a\t1\t\"x\nb\t2\ty\"", "a=1+\"x | b=2+y\""),
        ("\"\t9\nthe\t8\n\"\t7", "\"=9 | the=8 | \"=7"),
        ("$'\\q'\t1", "$'\\q'=1"),
        (
            "\"Washington, D.C.\"\t1\nb\t2\n\"5\"\" disk\"\t3",
            "Washington, D.C.=1 | b=2 | 5\" disk=3",
        ),
        ("a\t1\t\"x\ny\"\nb\t2", "a=1+x\ny | b=2"),
    ]);
}

#[test]
fn one_column_from_a_spreadsheet() {
    assert_rows(&[
        ("Rome\n\"Washington, D.C.\"", "Rome=1 | Washington, D.C.=1"),
        ("a;\nb;", "a=1 | b=1"),
    ]);
    assert_eq!(
        read_named("a.CSV", "Word\nRoute 66\nRome").clean(),
        ["Route 66=1", "Rome=1"]
    );
    assert_eq!(
        read_named("a.csv", "Word\nRome\nOslo\nWashington, D.C.").clean(),
        ["Rome=1", "Oslo=1", "Washington, D.C.=1"]
    );
    assert_eq!(read_as("csv", "word\n\"Rome\"").clean(), ["Rome=1"]);
}

#[test]
fn a_broken_row_is_an_error_and_takes_no_other_row_with_it() {
    assert_faults(&[
        ("a\t1\nb\tmany", InvalidCount, 2),
        ("a,n/a\nb,2\nc,3", InvalidCount, 1),
        ("a\tabout 5\nb\t2\nc\t3", InvalidCount, 1),
        ("a\t1\n\t2", MalformedRow, 2),
        ("a\t1\nb\t2\nc\t3\tx\ty", MalformedRow, 3),
        ("word,count\na,1,234\nb,2", MalformedRow, 2),
        ("a,1,234\nb,2\nc,3", Ambiguous, 1),
        ("a,1\nWashington, D.C.,5\nb,2", InvalidCount, 2),
        ("a,1,\"x\r\ny\"\r\nb,2\r\nc,-3", InvalidCount, 4),
        ("word,spoken,written\na,1,2", Ambiguous, 2),
    ]);
    let outcome = read("a,1\n\"b,2\nc,3\n\"d\",4\n");
    assert_eq!(outcome.faults(), [(MalformedRow, Some(2))]);
    assert_eq!(outcome.rows, ["a=1", "c=3", "d=4"]);
}

#[test]
fn options_choose_columns() {
    let read = |word: &str, frequency: &str, payload: &str, text: &str| {
        let options = ReadOptions::new()
            .word_column(word.parse().unwrap())
            .frequency_column(frequency.parse().unwrap())
            .payload_column(payload.parse().unwrap());
        read_with(&options, "list", text.as_bytes())
    };
    let table = "Land,2010,2020,Ort\nIT,4,5,Rom";
    assert_eq!(read("ort", "3", "LAND", table).clean(), ["Rom=5+IT"]);
    assert_eq!(read("Ort", "none", "none", table).clean(), ["Rom=1"]);
    assert_eq!(read("2", "none", "1", "teh\tthe").clean(), ["the=1+teh"]);
    assert_eq!(
        read("Stadt", "3", "1", table).faults(),
        [(InvalidOption, None)]
    );
    assert_eq!(
        read("Ort", "9", "1", table).faults(),
        [(InvalidOption, None)]
    );

    let only_word = ReadOptions::new().word_column("2".parse().unwrap());
    assert_eq!(
        read_with(&only_word, "-", &b"IT,Rome,5\nDE,Bonn,3"[..]).clean(),
        ["Rome=5", "Bonn=3"]
    );
}

#[test]
fn whatever_the_csv_crate_writes_is_read_back() {
    let pieces = [
        "a", "é", ",", ";", "\"", "\"\"", " 7", "|", "\\", "'", "\n", "\r\n",
    ];
    for seed in 0..2000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut writer = csv::WriterBuilder::new()
            .delimiter(rng.choice(*b",;").unwrap())
            .quote_style(
                rng.choice([csv::QuoteStyle::Necessary, csv::QuoteStyle::Always])
                    .unwrap(),
            )
            .from_writer(Vec::new());
        writer.write_record(["word", "count", "payload"]).unwrap();
        let mut expected = Vec::new();
        for _ in 0..rng.usize(1..6) {
            let [word, payload] = [10, 12].map(|kinds| {
                let text: String = (0..rng.usize(1..5))
                    .map(|_| pieces[rng.usize(..kinds)])
                    .collect();
                format!("{text}x").trim().to_owned()
            });
            let count = rng.u64(..2000).to_string();
            writer.write_record([&word, &count, &payload]).unwrap();
            expected.push(format!("{word}={count}+{payload}"));
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        assert_eq!(read(&text).rows, expected, "{text}");
    }
}

#[test]
fn a_table_without_numbers_says_what_it_made_of_its_first_row() {
    let options = ReadOptions::new().payload_column("2".parse().unwrap());
    for delimiter in [",", ";", "\t"] {
        let read = |text: &str| read_with(&options, "-", text.replace(',', delimiter).as_bytes());
        let known = read("city,country\nParis,France\nRome,Italy");
        assert!(known.warnings.contains("pass the option `header: false`"));
        assert_eq!(known.clean(), ["Paris=1+France", "Rome=1+Italy"]);
        let unknown = read("English,German\ncat,Katze");
        assert!(unknown.warnings.contains("pass the option `header: true`"));
        assert_eq!(unknown.clean(), ["English=1+German", "cat=1+Katze"]);
    }
}

#[test]
fn an_option_says_whether_the_first_row_is_a_header() {
    let (with, without) = (
        ReadOptions::new().header(true),
        ReadOptions::new().header(false),
    );
    let pairs = without.clone().payload_column("2".parse().unwrap());
    for (options, list, rows) in [
        (
            &with,
            "English,German\ncat,Katze\nword,data",
            "cat=1+Katze | word=1+data",
        ),
        (&with, "English\tGerman\ncat\tKatze", "cat=1+Katze"),
        (&with, "Ort\t2024\nUlm\t5", "Ulm=5"),
        (&with, "Ort Zahl\nulm 5", "ulm=5"),
        (&with, "Animals\ncat\ndog", "cat=1 | dog=1"),
        (&pairs, "word,Wort\ncat,Katze", "word=1+Wort | cat=1+Katze"),
        (&without, "word\ncat", "word=1 | cat=1"),
    ] {
        for name in ["list", "list.csv"] {
            let outcome = read_with(options, name, list.as_bytes());
            assert_eq!(outcome.warnings, "", "{name}: {list}");
            assert_eq!(outcome.clean().join(" | "), rows, "{name}: {list}");
        }
    }
    let json = read_with(&with, "-", &br#"{"word":"a"}"#[..]);
    assert_eq!(json.faults(), [(InvalidOption, None)]);
}
