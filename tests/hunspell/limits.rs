//! Dictionaries that are too large, and imports that are stopped.

use std::ops::ControlFlow;

use nearword::wordlist::{ErrorKind, NoticeKind};

use crate::{dictionary, failure, import, lines};

const RULES: &str = "NEEDAFFIX n; FORBIDDENWORD !; SFX S Y 1; SFX S 0 s .; SFX D Y 1; SFX D 0 ed .";

/// A class of so many rules, which add `first` and a number.
fn class(name: &str, rules: usize, first: char, continuation: &str) -> String {
    let rows = (0..rules).map(|number| format!("{name} 0 {first}{number}/{continuation} .;"));
    format!("{name} Y {rules};{}", String::from_iter(rows))
}

#[test]
fn the_limit_is_the_largest_size_that_is_expanded() {
    import(dictionary(RULES, "walk/SD; cat/S").max_forms(5))
        .has("walk walks walked cat cats")
        .omits(NoticeKind::NotExpanded);
    import(dictionary(RULES, "walk/SD; cat/S").max_forms(4))
        .has("walk cat")
        .says(NoticeKind::NotExpanded, "more than 4 forms");
}

#[test]
fn past_the_limit_come_stand_alone_stems_and_accepted_words() {
    let stems = "walk/SD; scissor/nS; Finn/S; sheep/S; sheeps/!";
    let counts = lines("walked 9; scissors 8; finns 7; walk 6; scissor 5; sheeps 4; wakled 3");
    let lists = dictionary(RULES, stems).frequencies_stream("counts.txt", counts);
    import(lists.max_forms(2))
        .has("walk=6 Finn sheep walked=9 scissors=8 Finns=7")
        .says(NoticeKind::NotExpanded, "the listed words that it accepts");
}

#[test]
fn billions_of_forms_are_not_made() {
    let aff = [("SFX A", 'a', "B"), ("SFX B", 'b', "A"), ("PFX P", 'p', "")];
    let aff = aff.map(|(name, first, continuation)| class(name, 2000, first, continuation));
    let counts = lines("p7xa12b1999 9; xb1 8");
    let lists = dictionary(&aff.concat(), "x/AP").frequencies_stream("counts.txt", counts);
    import(lists.max_forms(100_000))
        .has("x p7xa12b1999=9")
        .says(NoticeKind::NotExpanded, "more than 100,000 forms");
}

#[test]
fn rules_that_cost_much_and_give_little_are_not_applied() {
    let costly = format!("SFX B Y 1; SFX B 0 b {}", ".".repeat(50_000));
    let aff = class("SFX A", 2000, 'a', "B") + &costly;
    import(dictionary(&aff, &"x/A;".repeat(100)))
        .has("x")
        .says(NoticeKind::NotExpanded, "would take too long");
}

#[test]
fn forms_come_with_progress_which_can_stop_them() {
    let aff = class("SFX A", 300, 'a', "B") + &class("SFX B", 300, 'b', "");
    let mut reports = Vec::new();
    let error = failure(dictionary(&aff, "x/A").on_progress(|name, rows| {
        reports.push((name.to_owned(), rows));
        match rows < 40_000 {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    }));
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert!(reports.len() >= 3 && reports.is_sorted(), "{reports:?}");
    let (name, rows) = reports.pop().unwrap();
    assert!(name == "t.dic" && rows < 90_000);
}
