//! Where a file can be read in two ways, the advice leads to the other.

use nearword::wordlist::ReadOptions;

use crate::{read, read_with};

/// Reads `list` with the option that its warning or error names. Where the message leaves the
/// value to the user, `advice` has it after an equals sign.
#[track_caller]
fn followed(list: &str, advice: &str) -> String {
    let (named, own_value) = advice.split_once('=').unwrap_or((advice, ""));
    let outcome = read(list);
    let messages = (outcome.errors.iter()).fold(outcome.warnings, |all, it| all + &it.to_string());
    assert!(
        messages.contains(&format!("`{named}`")),
        "{list}: {messages}"
    );
    let options = ReadOptions::new();
    let options = match named.split_once(": ").unwrap_or((named, own_value)) {
        ("format", value) => options.format(value.parse().unwrap()),
        ("header", value) => options.header(value.parse().unwrap()),
        ("word_column", value) => options.word_column(value.parse().unwrap()),
        ("frequency_column", value) => options.frequency_column(value.parse().unwrap()),
        other => panic!("{other:?}"),
    };
    read_with(&options, "list", list.as_bytes())
        .clean()
        .join(" | ")
}

#[test]
fn following_it_gives_the_other_reading() {
    #[rustfmt::skip]
    let cases = [
        ("press # key\nelm", "format: plain", "press # key=1 | elm=1"),
        ("#my trees\nmaple #red\nC#", "format: cspell", "maple=1 | C#=1"),
        ("# mine\n!teh\nelm", "format: cspell", "teh=1! | elm=1"),
        ("walk/DGS\nelm/S\nthe", "format: hunspell", "walk=1 | elm=1 | the=1"),
        ("Some trees\nof ours\n\nmaple\nelm", "header: true", "maple=1 | elm=1"),
        ("Maple 52 tree\nElm 12 tree", "format: columns", "Maple=52 | Elm=12"),
        ("maple 52 40\nelm 12 9", "format: columns", "maple=52 | elm=12"),
        ("top 10 list\nroute 66 diner\ncloud 9 bar", "format: plain", "top 10 list=1 | route 66 diner=1 | cloud 9 bar=1"),
        ("route 66 5000\ncatch 22 40\ncloud 9 7", "format: word-count", "route 66=5000 | catch 22=40 | cloud 9=7"),
        ("Lincoln NE\nOmaha NE", "format: plain", "Lincoln NE=1 | Omaha NE=1"),
        ("苹果 iphone 52\n小米 mix 7", "format: word-count", "苹果 iphone=52 | 小米 mix=7"),
        ("52 maple nn1 40\n12 elm nn1 9", "frequency_column=1", "maple=52 | elm=12"),
        ("aa:Afar\nab:Abkhazian\nae:Avestan", "word_column=2", "Afar=1 | Abkhazian=1 | Avestan=1"),
        ("elm\n\nmaple\t52\nbirch\t31", "header: false", "elm=1 | maple=52 | birch=31"),
        ("DE,Ulm,12\nDE,Bonn,33\nDE,Kiel,24\nDE,Au,1", "word_column=2", "Ulm=12 | Bonn=33 | Kiel=24 | Au=1"),
        ("Trees\n=====\n\nmaple\nelm", "header: true", "maple=1 | elm=1"),
        ("maple, elm, ash, oak", "format: text", "maple=1 | elm=1 | ash=1 | oak=1"),
        ("word,1990,2000\nelm,5,7", "frequency_column=3", "elm=7"),
        ("maple, elm, ash, oak\nfir, yew, box, bay\nfig", "format: text", "maple=1 | elm=1 | ash=1 | oak=1 | fir=1 | yew=1 | box=1 | bay=1 | fig=1"),
        ("a b c d e f g h i j", "format: text", "a=1 | b=1 | c=1 | d=1 | e=1 | f=1 | g=1 | h=1 | i=1 | j=1"),
        ("maple - a tall, red tree\nelm - a tree\nt-bar - a lift", "word_column=1", "maple=1 | elm=1 | t-bar=1"),
        ("maple: a tree\nelm: a tree\ndill: a herb", "word_column=1", "maple=1 | elm=1 | dill=1"),
        ("maple=Ahorn\nelm=Ulme\noak=Eiche", "word_column=2", "Ahorn=1 | Ulme=1 | Eiche=1"),
        ("teh->the\nadn->and\nfro->for", "word_column=2", "the=1 | and=1 | for=1"),
        ("elms elm NOUN\nran run VERB", "format: columns", "elms=1 | ran=1"),
        ("maple n. A1\nrun v. B2\nelm n. A2", "format: plain", "maple n. A1=1 | run v. B2=1 | elm n. A2=1"),
        ("maple (52)\nelm (7)", "format: plain", "maple (52)=1 | elm (7)=1"),
        ("1 - maple\n2 - birch\n3 - elm", "frequency_column: 1", "maple=1 | birch=2 | elm=3"),
        ("a: 1979\nb: 1958\nc: 2009", "frequency_column: none", "a=1 | b=1 | c=1"),
        ("0052 maple\n0031 birch\n0012 elm", "format: count-word", "maple=52 | birch=31 | elm=12"),
        ("2024\nAC/DC\nI/O\nelm", "format: plain", "2024=1 | AC/DC=1 | I/O=1 | elm=1"),
        ("1 maple\n2 birch\n3 elm", "format: count-word", "maple=1 | birch=2 | elm=3"),
        ("1,maple\n2,birch\n3,elm", "frequency_column: 1", "maple=1 | birch=2 | elm=3"),
        ("a,1979\nb,1958\nc,2009", "frequency_column: 2", "a=1979 | b=1958 | c=2009"),
        ("a\t1979\nb\t1958\nc\t2009", "frequency_column: none", "a=1 | b=1 | c=1"),
        ("a 1979\nb 1958\nc 2009", "frequency_column: none", "a=1 | b=1 | c=1"),
        ("name,size\nUlm,126", "frequency_column: none", "Ulm=1"),
        (r#"{"a":1979,"b":1958,"c":2009}"#, "frequency_column: none", "a=1 | b=1 | c=1"),
        (r#"{"a":0.5,"b":0.25}"#, "frequency_column: none", "a=1 | b=1"),
        (r#"[{"label":"elm"}]"#, "word_column=label", "elm=1"),
        (r#"{"trees":["elm"],"herbs":["dill"]}"#, "word_column=herbs", "dill=1"),
        (r#"{"big":["large"],"wee":["tiny"]}"#, "word_column=1", r#"big=1+["large"] | wee=1+["tiny"]"#),
    ];
    for (list, advice, rows) in cases {
        assert_eq!(followed(list, advice), rows, "{list}");
    }
}

#[test]
fn signs_that_need_many_rows_are_warned_of_too() {
    let labelled: String = (0..40)
        .map(|n| format!("w{n}x {}\n", ["Q1X", "Z"][n % 2]))
        .collect();
    assert!(followed(&labelled, "format: columns").starts_with("w0x=1 | w1x=1"));
    let late_mark = format!("{}teh/!\n{}", "maple\n".repeat(40_000), "elm\n".repeat(9));
    assert!(followed(&late_mark, "format: vim").contains("teh=1!"));
}
