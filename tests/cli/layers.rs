use crate::sandbox::Sandbox;

#[test]
fn the_upper_entry_wins_until_it_is_removed() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("add mine.nw Bonn --frequency 1");
    sandbox.ok("add team.nw Bonn Bern --frequency 2");
    let top = |word: &str| {
        let answer = sandbox.json(&format!(
            "search mine.nw {word} -d 0 --base team.nw --base t.nw"
        ));
        assert!(answer["matches"][1].is_null());
        ["layer", "frequency"].map(|field| answer["matches"][0][field].as_u64().unwrap())
    };
    assert_eq!(
        [top("bonn"), top("bern"), top("born")],
        [[0, 1], [1, 2], [2, 6000]]
    );
    sandbox.ok("remove mine.nw Bonn");
    assert_eq!(top("bonn"), [1, 2]);
}

#[test]
fn a_hidden_word_is_gone_from_every_lookup_until_unhidden() {
    let sandbox = Sandbox::with_towns();
    sandbox
        .run("hide mine.nw Karlsruhe")
        .exits(0)
        .says("Hid 1 word");
    assert_eq!(sandbox.ok("export mine.nw"), "Karlsruhe\thidden\n");
    let lookups = ["search", "complete", "suggest"]
        .map(|verb| format!("{verb} mine.nw karlsruh --base t.nw"));
    for line in &lookups {
        sandbox.run(line).exits(1);
    }
    sandbox
        .run("unhide mine.nw Karlsruhe Bonn")
        .exits(0)
        .says("\"Bonn\" was not hidden");
    for line in &lookups {
        assert_eq!(sandbox.words(line), "Karlsruhe");
    }
}

#[test]
fn hide_takes_settings_and_spellings_from_a_base() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("rebuild t.nw --ignore-accents");
    sandbox
        .run("hide mine.nw zurich --base t.nw")
        .exits(0)
        .says("did you mean \"Zürich\"");
    assert_eq!(sandbox.json("info mine.nw")["ignore_accents"], true);
    sandbox
        .run("hide mine.nw Zürich --base t.nw")
        .exits(0)
        .omits("warning");
    sandbox
        .run("hide t.nw Bonn")
        .exits(0)
        .says("frequency 330000");
}

#[test]
fn layers_that_normalise_differently_say_how_to_agree() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("add mine.nw Ulm --case-sensitive");
    let search = "search mine.nw bonn --base t.nw -d 0";
    sandbox
        .run(search)
        .exits(2)
        .says("nearword rebuild mine.nw --ignore-case");
    sandbox.ok("rebuild mine.nw --ignore-case");
    assert_eq!(sandbox.words(search), "Bonn");
}

#[test]
fn a_layer_that_lowers_the_distance_is_named() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("rebuild t.nw --max-distance 3");
    sandbox.ok("add mine.nw Ulm");
    for verb in ["search", "suggest"] {
        sandbox
            .run(&format!("{verb} mine.nw karlsxxxe --base t.nw"))
            .exits(1)
            .says("mine.nw limits every layer to distance 2")
            .says("nearword rebuild mine.nw --max-distance 3");
    }
    for line in ["search mine.nw bonn -d 2", "complete mine.nw bonn"] {
        sandbox
            .run(&format!("{line} --base t.nw"))
            .exits(0)
            .omits("warning");
    }
}

#[test]
fn add_takes_settings_from_a_base() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("rebuild t.nw --max-distance 3 --ignore-accents");
    sandbox.run("add mine.nw Ulm --base missing.nw").exits(2);
    sandbox.ok("add mine.nw Ulm --base t.nw");
    sandbox
        .run("search mine.nw zuxxxh --base t.nw")
        .exits(0)
        .omits("warning")
        .prints("zuxxxh\tZürich\t3\t430000\n");
}

#[test]
fn removing_a_hidden_word_names_unhide_and_leaves_it_hidden() {
    let sandbox = Sandbox::new();
    sandbox.ok("hide mine.nw Bonn");
    for line in ["remove mine.nw Bonn", "remove mine.nw --from -"] {
        sandbox
            .feed(line, "Bonn\n")
            .exits(0)
            .says("nearword unhide mine.nw");
    }
    sandbox.run("remove mine.nw Bern").exits(0).omits("unhide");
    assert_eq!(sandbox.ok("export mine.nw"), "Bonn\thidden\n");
}

#[test]
fn add_and_hide_warn_of_a_base_that_a_search_would_refuse() {
    let sandbox = Sandbox::with_towns();
    sandbox.ok("add exact.nw Ulm --case-sensitive");
    for (line, pair, flag) in [
        (
            "add exact.nw Aue --base t.nw",
            "exact.nw over t.nw",
            "exact.nw --ignore-case",
        ),
        (
            "hide exact.nw Bonn --base t.nw",
            "exact.nw over t.nw",
            "exact.nw --ignore-case",
        ),
        (
            "add a.nw Aue --base t.nw --ignore-accents",
            "a.nw over t.nw",
            "a.nw --keep-accents",
        ),
        (
            "add b.nw Aue --base t.nw --base exact.nw",
            "t.nw over exact.nw",
            "t.nw --case-sensitive",
        ),
    ] {
        sandbox
            .run(line)
            .exits(0)
            .says(&format!("warning: a search will refuse {pair}: "))
            .says(&format!("`nearword rebuild {flag}`"));
    }
    sandbox
        .run("add c.nw Aue --base t.nw")
        .exits(0)
        .omits("warning");
}
