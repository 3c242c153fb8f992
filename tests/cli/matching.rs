//! The flags that decide what matches, and how far a search goes.

use serde_json::json;

use crate::sandbox::Sandbox;

const NAMES: &str = "Los Angeles\t3800000\nAngeles\t400000\nSt. Louis\t300000\nBath\t90000\n\
                     Bathurst\t99000\nIsparta\t250000\nL'Aquila\t70000\n";

fn with_names(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("names.tsv", NAMES);
    sandbox.ok(format!("import n.nw names.tsv {flags}").trim_end());
    sandbox
}

#[test]
fn each_setting_is_stored_shown_and_changed_by_a_rebuild() {
    for (name, flags, lookup) in [
        (
            "ignore_typography",
            ["--keep-typography", "--ignore-typography"],
            "search n.nw l’aquila",
        ),
        (
            "ignore_punctuation",
            ["--keep-punctuation", "--ignore-punctuation"],
            "search n.nw laquila",
        ),
        (
            "turkic_case",
            ["--no-turkic-case", "--turkic-case"],
            "search n.nw ısparta",
        ),
        (
            "word_starts",
            ["--no-word-starts", "--word-starts"],
            "complete n.nw louis",
        ),
    ] {
        let sandbox = with_names(flags[0]);
        for is_on in [false, true, false] {
            let (flag, opposite) = (flags[usize::from(is_on)], flags[usize::from(!is_on)]);
            sandbox.ok(&format!("rebuild n.nw {opposite} {flag}"));
            sandbox.ok("rebuild n.nw --max-distance 1");
            assert_eq!(sandbox.json("info n.nw")[name], is_on);
            sandbox
                .run(&format!("{lookup} -d 0"))
                .exits(if is_on { 0 } else { 1 });
            let refusal = sandbox.run(&format!("add n.nw word {opposite}")).exits(2);
            assert!(
                refusal
                    .stderr
                    .contains(&format!("rebuild n.nw {opposite}`")),
                "{}",
                refusal.stderr
            );
        }
    }
}

#[test]
fn a_new_index_ignores_typography_and_lies_over_one_that_keeps_it() {
    let sandbox = with_names("--keep-typography");
    sandbox.ok("add mine.nw L'Aquile");
    assert!(
        sandbox
            .ok("info mine.nw")
            .contains("\ntypography      ignored\n")
    );
    assert_eq!(
        sandbox.ok("search mine.nw --base n.nw l’aquile"),
        "l’aquile\tL'Aquile\t0\t1\nl’aquile\tL'Aquila\t2\t70000\n"
    );
}

#[test]
fn a_completion_from_a_later_word_says_which_characters_matched() {
    let sandbox = with_names("--word-starts");
    sandbox.ok("add n.nw Île-Angèle --frequency 7");
    let matches = json!([
        {"word": "Angeles", "distance": 0, "frequency": 400_000, "matched": [0, 4]},
        {"word": "Los Angeles", "distance": 0, "frequency": 3_800_000, "matched": [4, 8]},
        {"word": "Île-Angèle", "distance": 1, "frequency": 7, "matched": [4, 8]},
    ]);
    assert_eq!(sandbox.json("complete n.nw ange")["matches"], matches);
}

#[test]
fn exact_first_puts_the_typed_entry_on_top() {
    let sandbox = with_names("");
    assert_eq!(sandbox.words("complete n.nw bath"), "Bathurst Bath");
    assert_eq!(
        sandbox.words("complete n.nw bath --exact-first"),
        "Bath Bathurst"
    );
}

#[test]
fn a_search_goes_to_any_distance_and_prints_it_whole() {
    let sandbox = with_names("--max-distance 0");
    assert_eq!(sandbox.words("search n.nw barfhurzd -d any"), "Bathurst");
    assert_eq!(
        sandbox.words("search n.nw bathu -d any --limit 2"),
        "Bath Bathurst"
    );
    sandbox.ok("add mine.nw Bat");
    let layered = sandbox
        .run("search mine.nw --base n.nw abth -d any --metric osa")
        .exits(0);
    assert_eq!(
        (layered.stdout.as_str(), layered.stderr.as_str()),
        ("abth\tBath\t1\t90000\n", "")
    );

    let far = format!("search n.nw bath{} -d any", "x".repeat(300));
    assert_eq!(sandbox.json(&far)["matches"][0]["distance"], 300);
    assert!(sandbox.ok(&far).contains("\tBath\t300\t"));
    let refusal = sandbox.run("complete n.nw bath -d any").exits(2);
    assert!(refusal.stderr.contains("only search"), "{}", refusal.stderr);
}
