//! The forms that each kind of rule makes.

use nearword::wordlist::NoticeKind;

use crate::expanded;

#[test]
fn a_suffix_strips_and_adds_where_its_condition_fits() {
    let aff = "SFX D Y 3; SFX D y ied [^aeiou]y; SFX D 0 ed [aeiou]y; SFX D 0 d e";
    expanded(aff, "try/D; play/D; bake/D; walk/D; cry")
        .has("try tried play played bake baked walk cry")
        .says(NoticeKind::ListRead, "5 stems gave 8 forms");
}

#[test]
fn a_prefix_strips_and_adds_where_its_condition_fits() {
    let aff = "PFX I Y 3; PFX I 0 im [pm]; PFX I 0 in [^pmo]; PFX I o anti-o o.d";
    expanded(aff, "pure/I; active/I; odd/I; open/I")
        .has("pure impure active inactive odd anti-odd open");
}

#[test]
fn a_condition_counts_characters_and_may_be_left_out() {
    let aff = "SET UTF-8; SFX A Y 3; SFX A а ы [^кг].а; SFX A 0 ми ....; SFX A 0 х";
    expanded(aff, "роза/A; окна/A; ад/A").has("роза розы розами розах окна окнами окнах ад адх");
}

#[test]
fn a_rule_needs_its_stripped_text_whatever_the_condition() {
    expanded("SFX A Y 1; SFX A um a .", "datum/A; fact/A").has("datum data fact");
}

#[test]
fn a_prefix_and_a_suffix_combine_only_if_both_cross() {
    let aff = "PFX R Y 1; PFX R 0 re .; PFX U N 1; PFX U 0 un .
               SFX S Y 1; SFX S 0 s .; SFX D N 1; SFX D 0 ed .";
    expanded(aff, "load/RUSD").has("load reload unload loads loaded reloads");
}

#[test]
fn a_prefix_tests_the_word_with_its_suffix() {
    let aff = "PFX P Y 1; PFX P 0 p ax; SFX S Y 1; SFX S b x b";
    expanded(aff, "ab/PS").has("ab ax pax");
}

#[test]
fn a_suffix_brings_further_affixes() {
    let aff = "SFX A Y 1; SFX A 0 able/SU .; SFX S Y 1; SFX S 0 s .; PFX U Y 1; PFX U 0 un .";
    expanded(aff, "drink/A").has("drink drinkable drinkables undrinkable undrinkables");
}

#[test]
fn a_prefix_brings_a_suffix() {
    let aff = "PFX E Y 1; PFX E 0 en/D .; SFX D Y 1; SFX D 0 ed .";
    expanded(aff, "rich/E").has("rich enrich enriched");
}

#[test]
fn a_prefix_of_the_second_suffix_does_not_bring_the_first() {
    let aff = "PFX E Y 1; PFX E 0 en/M .; SFX M Y 1; SFX M 0 ment/S .; SFX S Y 1; SFX S 0 s/E .";
    expanded(aff, "rich/E").has("rich enrich enrichment");
}

#[test]
fn rules_that_name_each_other_stop_at_two_suffixes_and_a_prefix() {
    let aff = "SFX A Y 1; SFX A 0 a/AB .; SFX B Y 1; SFX B 0 b/A .; PFX P Y 1; PFX P 0 p/P .";
    expanded(aff, "x/AP").has("x xa xaa xab px pxa pxaa pxab");
}

#[test]
fn complex_prefixes_allow_two_prefixes_and_one_suffix() {
    let aff = "COMPLEXPREFIXES; PFX A Y 1; PFX A 0 a/B .; PFX B Y 1; PFX B 0 b/A .
               SFX S Y 1; SFX S 0 s/S .";
    expanded(aff, "x/AS").has("x ax bax xs axs baxs");
}

#[test]
fn what_needs_an_affix_is_no_word_alone() {
    for directive in ["NEEDAFFIX", "PSEUDOROOT"] {
        let aff = format!(
            "{directive} n; SFX A Y 1; SFX A 0 at/nO .; SFX O Y 1; SFX O 0 o .
             PFX P Y 1; PFX P 0 pre/n ."
        );
        expanded(&aff, "cant/nAO").has("canto cantato");
        expanded(&aff, "cant/nO; cant").has("cant canto");
        expanded(&aff, "vis/PAO").has("vis viso visato previso previsato");
    }
}

#[test]
fn the_halves_of_a_circumfix_go_only_together() {
    let aff = "CIRCUMFIX c; PFX G Y 1; PFX G 0 ge/c .; PFX V Y 1; PFX V 0 ver .
               SFX T Y 2; SFX T en t/Gc en; SFX T en e en";
    expanded(aff, "sagen/TV").has("sagen sage gesagt versagen versage");
}

#[test]
fn only_full_strip_lets_a_rule_replace_the_whole_stem() {
    let rule = "SFX V Y 1; SFX V andare vado andare";
    expanded(rule, "andare/V; riandare/V").has("andare riandare rivado");
    expanded(&format!("FULLSTRIP; {rule}"), "andare/V").has("andare vado");
}

#[test]
fn a_forbidden_word_is_left_out_with_its_forms() {
    let aff = "FORBIDDENWORD !; SFX S Y 1; SFX S 0 s .; SFX R Y 1; SFX R 0 er .";
    expanded(aff, "sheep/S; sheeps/!; cow/S").has("sheep cow cows");
    expanded(aff, "runer/!S; run/R; runers").has("run runers");
}

#[test]
fn a_warning_forbids_only_where_the_rules_say_so() {
    expanded("WARN w", "hither/w; here").has("hither here");
    expanded("WARN w; FORBIDWARN", "hither/w; here").has("here");
}

#[test]
fn what_exists_only_inside_compounds_is_left_out() {
    let aff = "ONLYINCOMPOUND o; SFX J Y 1; SFX J 0 s/o .; SFX N Y 1; SFX N 0 en .";
    expanded(aff, "Arbeit/JN; arbeit/oN").has("Arbeit Arbeiten");
}

#[test]
fn a_form_that_is_made_twice_is_one_row() {
    let aff = "SFX A Y 2; SFX A 0 s .; SFX A 0 0 .; SFX B Y 1; SFX B 0 s .";
    expanded(aff, "cat/AB; cat/A; cats")
        .has("cat cats")
        .says(NoticeKind::ListRead, "3 stems gave 2 forms");
}

#[test]
fn directives_without_effect_are_named() {
    let aff = "NAME Test; TRY abc; KEY qwe; REP 1; REP f ph; NEWTHING 3; FULLSTRIP";
    let unused = "Not used from t.aff: KEY, NEWTHING, REP, TRY.";
    expanded(aff, "cat").says(NoticeKind::UnusedAffixes, unused);
    expanded("SET UTF-8; FULLSTRIP", "cat").omits(NoticeKind::UnusedAffixes);
}
