//! Spellings that are right on one side of the Atlantic. A list often has only one of the two.

/// Each is the American letters, the British ones, and what may follow them. `$` is the word's end.
const VARIANTS: [[&str; 3]; 9] = [
    ["or", "our", "$ s$ ed$ ing$ ab al er ful hood it less ly y$"],
    ["iz", "is", "e$ es$ ed$ er ing$ ation ab"],
    ["lyz", "lys", "e$ es$ ed$ er ing$"],
    ["ter", "tre", "$ s$"],
    ["ber", "bre", "$ s$"],
    ["el", "ell", "ed$ er ing$ or ous"],
    ["log", "logue", "$ s$"],
    ["fens", "fenc", "e"],
    ["gram", "gramme", "$ s$"],
];
/// Each is an American stem and the British one, where no rule covers them.
const STEMS: &str = "airplane aeroplane,aluminum aluminium,artifact artefact,centered centred,\
    centering centring,cozy cosy,enrollment enrolment,fulfillment fulfilment,gray grey,\
    installment instalment,jewelry jewellery,maneuver manoeuvre,math maths,mold mould,\
    mustache moustache,pajama pyjama,pediatr paediatr,plow plough,practic practis,skeptic sceptic,\
    skillful skilful,specialt specialit,whiskey whisky";
/// Each is a whole word in both spellings. They are too far apart to be each other's suggestions.
const WORDS: &str = "aging ageing,burned burnt,check cheque,curb kerb,draft draught,dreamed dreamt,\
    enroll enrol,fulfill fulfil,judgment judgement,leaned leant,leaped leapt,learned learnt,\
    license licence,smelled smelt,spelled spelt,spilled spilt,spoiled spoilt,story storey,\
    sulfur sulphur,tire tyre";
/// These stems are spelt alike everywhere, though they look as if they varied.
const WITH_IS: &str = "advertis advis compris compromis devis disguis enterpris exercis franchis \
    prais precis promis revis supervis surpris wis";
const WITH_ELL: &str = "compell excell expell propell rebell repell smell spell swell";
/// Few of the words with these ends vary, so those are named by the letters before them.
const BEFORE_OUR: &str = "arb arm ard behavi cand clam col demean endeav fav ferv flav harb hon \
    hum lab neighb od parl rig rum sav savi splend tum val vap vig";
const BEFORE_RE: &str = "cen cali fi li lus me sa som spec thea";

/// The other spelling of one of the listed words, or of its plural.
pub fn counterparts(word: &str) -> impl Iterator<Item = String> {
    let pairs = WORDS.split(',').filter_map(|pair| pair.split_once(' '));
    let both_ways = pairs.flat_map(|(one, other)| [(one, other), (other, one)]);
    both_ways.filter_map(|(own, other)| {
        let ending = word
            .strip_prefix(own)
            .filter(|it| matches!(*it, "" | "s"))?;
        Some([other, ending].concat())
    })
}

/// Whether the two words, in small letters, are the American and the British spelling of one.
pub fn are_variants(one: &str, other: &str) -> bool {
    is_american_for(one, other) || is_american_for(other, one)
}

fn is_american_for(american: &str, british: &str) -> bool {
    let mut stems = STEMS.split(',').filter_map(|pair| pair.split_once(' '));
    let has_stem = |(own, other): (&str, &str)| {
        (american.strip_prefix(own)).is_some_and(|rest| british.strip_prefix(other) == Some(rest))
    };
    stems.any(has_stem) || differs_by_rule(american, british)
}

fn differs_by_rule(american: &str, british: &str) -> bool {
    VARIANTS.iter().any(|&[own, other, followers]| {
        american.match_indices(own).any(|(at, _)| {
            let (before, after) = (&american[..at], &american[at + own.len()..]);
            let follows = |follower: &str| match follower.strip_suffix('$') {
                Some(end) => after == end,
                None => after.starts_with(follower),
            };
            british == [before, other, after].concat()
                && followers.split(' ').any(follows)
                && varies_after(before, other)
        })
    })
}

fn varies_after(before: &str, british: &str) -> bool {
    let ends_in = |list: &str, text: &str| list.split(' ').any(|it| text.ends_with(it));
    match british {
        "our" => ends_in(BEFORE_OUR, before),
        "tre" | "bre" => ends_in(BEFORE_RE, before),
        "is" => before.len() > 3 && !ends_in(WITH_IS, &format!("{before}is")),
        "ell" => before.len() > 1 && !ends_in(WITH_ELL, &format!("{before}ell")),
        _ => true,
    }
}
