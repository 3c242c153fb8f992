use crate::dictionaries::{english, every_english, speller};

#[test]
fn spaces_go_between_words_and_all_else_stays() {
    for speller in every_english() {
        for spaced in [
            "the quick brown fox",
            "The Quick BROWN fox",
            "this is a test",
            "top 10 songs of the 21st century",
            "my name is Zbigniew",
            "the zbigniew house",
            "NASA Player",
            "the dog's café",
            "I don’t know",
            "together",
        ] {
            assert_eq!(speller.segment(&spaced.replace(' ', "")).unwrap(), spaced);
            assert_eq!(speller.segment(spaced).unwrap(), spaced);
        }
        let text = " thedog,\tthecat  (newhouse-top)\r\n3.14 ";
        assert_eq!(
            speller.segment(text).unwrap(),
            " the dog,\tthe cat  (new house-top)\r\n3.14 "
        );
    }
}

#[test]
fn frequencies_decide_and_capitals_overrule_them() {
    let speller = speller("now here where no");
    assert_eq!(speller.segment("nowhere").unwrap(), "now here");
    assert_eq!(speller.segment("NoWhere").unwrap(), "No Where");
}

#[test]
fn chinese_and_thai_are_cut_by_their_lists() {
    let chinese = speller("的 我们 研究 生命 起源 研究生 命 喜欢");
    assert_eq!(
        chinese
            .segment("我们研究生命的起源。喜欢iPhone的2024")
            .unwrap(),
        "我们 研究 生命 的 起源。喜欢 iPhone 的 2024"
    );
    let thai = speller("ฉัน กิน ข้าว ข น้ำ");
    assert_eq!(thai.segment("ฉันกินข้าวน้ำ").unwrap(), "ฉัน กิน ข้าว น้ำ");
}

#[test]
fn a_long_run_is_cut_as_its_parts_are() {
    let speller = english();
    let spaced = "the quick brown fox went to the house ".repeat(2000);
    assert_eq!(
        speller.segment(&spaced.replace(' ', "")).unwrap(),
        spaced.trim_end()
    );
    for unbroken in ["z", "7", "\u{301}", "'"].map(|it| it.repeat(50_000)) {
        assert!(speller.segment(&unbroken).unwrap() == unbroken);
    }
}
