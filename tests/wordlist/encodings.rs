//! Encodings, gzip and binary files.

use std::io::{self, Read, Write};

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, ISO_2022_JP, MACINTOSH, SHIFT_JIS, WINDOWS_874, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252,
};
use flate2::{Compression, write::GzEncoder};
use nearword::wordlist::{ErrorKind::*, ReadOptions};

use crate::{read, read_with};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn unicode_is_read_with_or_without_a_mark_and_through_gzip() {
    for text in [
        "café\t2\r\n𝄞\t1\r\n",
        "привет\nздравствуйте\n",
        "北京\n一上\n",
        "cat",
    ] {
        let expected = read(text).clean();
        for text in [text.to_owned(), format!("\u{feff}{text}")] {
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [little, big, text.into_bytes()] {
                assert_eq!(read(&bytes).clean(), expected, "{bytes:?}");
                assert_eq!(read(gzip(&bytes)).clean(), expected);
            }
        }
    }
}

#[test]
fn code_pages_are_detected_and_named() {
    for (encoding, text) in [
        (WINDOWS_1252, "café\nnaïve\nStraße\nMünchen\n"),
        (WINDOWS_1250, "Łódź\nźdźbło\nksiążka\nświęty\nPÓŁ\n"),
        (WINDOWS_1251, "привет\nМосква\nсловарь\nЕё\n"),
        (WINDOWS_1252, "naïve\napple\n"),
        (WINDOWS_1252, "don’t\nœuvre\n"),
        (WINDOWS_1250, "příliš\nkůň\n"),
        (MACINTOSH, "café\nZürich\nnaïve\n"),
        (SHIFT_JIS, "東京\nこんにちは\n辞書\n"),
    ] {
        let outcome = read(encoding.encode(text).0);
        assert!(outcome.description.contains(encoding.name()), "{outcome:?}");
        assert!(outcome.warnings.contains("`encoding`"));
        assert_eq!(outcome.clean(), read(text).clean());
    }
    assert_eq!(read(b"caf\xe9").clean(), ["café=1"]);
}

#[test]
fn a_chosen_or_declared_encoding_goes_before_a_guess() {
    let with = |label, bytes: &[u8]| read_with(&ReadOptions::new().encoding(label), "list", bytes);
    assert_eq!(with("mac_roman", b"caf\x8e").clean(), ["café=1"]);
    assert_eq!(with("latin-1", "é".as_bytes()).clean(), ["Ã©=1"]);
    assert_eq!(with("latin-1", "\u{feff}é".as_bytes()).clean(), ["é=1"]);
    assert_eq!(with("utf-8", b"caf\xe9").faults(), [(Encoding, Some(1))]);
    assert_eq!(with("klingon", b"a").faults(), [(InvalidOption, None)]);
    assert_eq!(
        read(b"personal_ws-1.1 fr 1 iso-8859-15\nc\xbdur").clean(),
        ["cœur=1"]
    );

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("fr.aff"), "# French\nSET ISO8859-15\n").unwrap();
    std::fs::write(folder.path().join("fr.dic"), b"1\nc\xbdur/S\n").unwrap();
    let mut reader = ReadOptions::new()
        .open(folder.path().join("fr.dic"))
        .unwrap();
    assert_eq!(reader.next_row().unwrap().unwrap().word(), "cœur");
}

#[test]
fn a_line_in_another_encoding_is_a_bad_row() {
    let outcome = read(b"caf\xc3\xa9\nna\xefve\nend\n");
    assert_eq!(outcome.faults(), [(Encoding, Some(2))]);
    assert_eq!(outcome.rows, ["café=1", "end=1"]);
    let outcome = read(b"M\xfcnchen\nK\xf6ln\nStra\xdfe\ncaf\xc3\xa9\nend");
    assert_eq!(outcome.faults(), [(Encoding, Some(4))]);
    assert_eq!(outcome.rows, ["München=1", "Köln=1", "Straße=1", "end=1"]);
    assert_eq!(
        read(b"\xff\xfea\0\n\0\0\xd8\n\0").faults(),
        [(Encoding, Some(2))]
    );
}

#[test]
fn gzip_is_read_to_its_last_member_and_checked() {
    assert_eq!(
        read([gzip(b"a\n"), gzip(b"b\n")].concat()).clean(),
        ["a=1", "b=1"]
    );
    let whole = gzip(b"a\nb\n");
    for length in 2..whole.len() {
        assert_eq!(read(&whole[..length]).faults(), [(Io, None)]);
    }
}

#[test]
fn binary_files_and_endless_lines_are_refused_without_reading_on() {
    let options = ReadOptions::new();
    assert_eq!(
        read_with(&options, "-", io::repeat(0)).faults(),
        [(NotAWordList, None)]
    );
    let noise: Vec<u8> = {
        let mut rng = fastrand::Rng::with_seed(1);
        (0..999).map(|_| rng.u8(..)).collect()
    };
    assert_eq!(read(noise).faults(), [(NotAWordList, None)]);
    assert!(read(b"PK\x03\x04").errors[0].to_string().contains("zip"));

    let outcome = read_with(&options, "-", b"a\nb\n".chain(io::repeat(b'x')));
    assert_eq!(outcome.faults(), [(LineTooLong, Some(3))]);
    assert!(!outcome.errors[0].is_row_error());
    assert_eq!(read("x".repeat(4 << 20)).clean().len(), 1);
    assert_eq!(
        read("x".repeat((4 << 20) + 1)).faults(),
        [(LineTooLong, Some(1))]
    );
}

#[test]
fn long_lists_in_thai_and_east_asian_code_pages_need_no_option() {
    let japanese = "東京 辞書 こんにちは 学校 ありがとう 電車 カメラ 新聞 食べる 日本語";
    for (encoding, words) in [
        // The bytes of the first three are valid UTF-8 too.
        (
            WINDOWS_874,
            "อนุญาต สถาบัน อนุชิต ที่ การ เป็น ความ ภาษา ประเทศ ไม่ ได้ น้ำ",
        ),
        (SHIFT_JIS, japanese),
        (EUC_JP, japanese),
        (ISO_2022_JP, japanese),
        (GBK, "北京 中国 我们 学校 时间 问题 工作 一 发展 经济"),
        (BIG5, "臺北 中國 我們 學校 時間 問題 工作 一 發展 經濟"),
        (EUC_KR, "서울 한국 우리 학교 시간 문제 사람 하다 사전 경제"),
    ] {
        let words: Vec<_> = words.split(' ').collect();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut pick = || *rng.choice(&words).unwrap();
        let own: String = (0..30_000)
            .map(|_| format!("{}\n{}{}\n", pick(), pick(), pick()))
            .collect();
        // Sorting puts one such word among the Latin ones, far ahead of the rest.
        let late = format!(
            "B{}\n{}{own}",
            words[4],
            "a-long-latin-word\n".repeat(70_000)
        );
        for text in [own, late] {
            let outcome = read(encoding.encode(&text).0);
            assert!(
                outcome.description.contains(encoding.name()),
                "{}",
                outcome.description
            );
            let rows = outcome.clean();
            assert!(
                rows.iter()
                    .map(|row| row.trim_end_matches("=1"))
                    .eq(text.lines())
            );
        }
    }
}

#[test]
fn utf8_joined_to_a_thai_or_east_asian_list_is_still_a_bad_row() {
    for (encoding, words, joined) in [
        (WINDOWS_874, "ที่\nการ\nเป็น\nความ\n", "ภาษา"),
        (GBK, "北京\n中国\n我们\n学校\n", "经济发展"),
    ] {
        let list = [&encoding.encode(&words.repeat(25)).0, joined.as_bytes()].concat();
        assert_eq!(read(list).faults(), [(Encoding, Some(101))]);
    }
}

#[test]
fn the_head_of_a_list_may_name_its_code_page() {
    for list in [
        &b"# mine\npersonal_ws-1.1 fr 1 iso-8859-15\nc\xbdur"[..],
        b"/encoding=iso-8859-15\nc\xbdur",
        b"<?xml version='1.0' encoding='ISO-8859-15'?>\n<words><w>c\xbdur</w></words>",
    ] {
        assert_eq!(read(list).clean(), ["cœur=1"]);
    }
}

#[test]
fn thai_is_known_even_where_it_spells_no_words() {
    let letters: Vec<_> = ('ก'..='ฮ').chain("าเแะิีุู่้".repeat(3).chars()).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || String::from_iter((0..5).map(|_| rng.choice(&letters).unwrap())) + "\n";
    let text: String = (0..20_000).map(|_| word()).collect();
    assert!(read(WINDOWS_874.encode(&text).0).clean() == read(&text).clean());
}
