//! English endings that were put on by rule where the rule does not hold: `breaked` for `broke`,
//! `childs` for `children`, `tryes` for `tries`. Such a word is often nearer to an unrelated one.

use std::sync::LazyLock;

use ahash::AHashMap;

use super::candidate::Tense;

/// Each is a verb, and then its forms for the past.
const VERBS: &str = "arise arose arisen,bear bore,beat beaten,become became,begin began begun,\
    bend bent,bind bound,bite bit bitten,bleed bled,blow blew blown,break broke broken,breed bred,\
    bring brought,build built,buy bought,catch caught,choose chose chosen,come came,cost cost,\
    cut cut,deal dealt,dig dug,draw drew drawn,drink drank drunk,drive drove driven,eat ate eaten,\
    fall fell fallen,feed fed,feel felt,fight fought,find found,fly flew flown,forbid forbidden,\
    forget forgot forgotten,forgive forgave forgiven,freeze froze frozen,give gave given,\
    go went gone,grow grew grown,hear heard,hide hid hidden,hit hit,hold held,hurt hurt,keep kept,\
    know knew known,lead led,leave left,lend lent,lose lost,make made,mean meant,meet met,\
    overcome overcame,pay paid,put put,read read,ride rode ridden,rise rose risen,run ran,\
    say said,seek sought,sell sold,send sent,shake shook shaken,shoot shot,shut shut,\
    sing sang sung,sink sank sunk,sleep slept,speak spoke spoken,spend spent,split split,\
    spread spread,stand stood,steal stole stolen,stick stuck,strike struck,swear swore sworn,\
    sweep swept,swim swam swum,take took taken,teach taught,tell told,think thought,\
    throw threw thrown,understand understood,wear wore worn,win won,write wrote written";
/// Each is a noun, and then its plural.
const NOUNS: &str = "child children,man men,woman women,foot feet,tooth teeth,mouse mice,\
    goose geese,life lives,wife wives,knife knives,half halves,shelf shelves,thief thieves,\
    wolf wolves,sheep sheep,criterion criteria,phenomenon phenomena";
/// Each is how a stem ends, an ending as it was put on, and how the two are rightly spelt.
const SEAMS: [[&str; 3]; 12] = [
    ["y", "s", "ies"],
    ["y", "es", "ies"],
    ["y", "ed", "ied"],
    ["y", "er", "ier"],
    ["y", "est", "iest"],
    ["y", "ly", "ily"],
    ["y", "ness", "iness"],
    ["ie", "ing", "ying"],
    ["e", "ing", "ing"],
    ["ch", "s", "ches"],
    ["sh", "s", "shes"],
    ["x", "s", "xes"],
];

type Table = AHashMap<&'static str, &'static str>;
static PASTS: LazyLock<Table> = LazyLock::new(|| by_first_word(VERBS));
static PLURALS: LazyLock<Table> = LazyLock::new(|| by_first_word(NOUNS));

fn by_first_word(rows: &'static str) -> Table {
    (rows.split(',').filter_map(|row| row.split_once(' '))).collect()
}

/// A word as it should have been, if both it and its stem turn out to be entries.
pub struct Form<'a> {
    pub stem: &'a str,
    pub word: String,
    pub tense: Option<Tense>,
}

/// What `typed`, which is in small letters, may be a wrongly made form of.
pub fn right_forms(typed: &str) -> Vec<Form<'_>> {
    let mut forms = Vec::new();
    for [end, ending, right] in SEAMS {
        if let Some(stem) = typed.strip_suffix(ending)
            && let Some(start) = stem.strip_suffix(end)
        {
            let word = [start, right].concat();
            forms.push(Form {
                stem,
                word,
                tense: None,
            });
        }
    }
    let (table, endings) = match typed {
        _ if typed.ends_with("ed") => (&*PASTS, ["ed", "d"]),
        _ if typed.ends_with('s') => (&*PLURALS, ["es", "s"]),
        _ => return forms,
    };
    let [short, long] = endings.map(|ending| typed.strip_suffix(ending));
    let undoubled = short.and_then(|stem| match stem.as_bytes() {
        [.., a, b] if a == b => stem.get(..stem.len() - 1),
        _ => None,
    });
    for stem in [short, long, undoubled].into_iter().flatten() {
        let mut add = |word: &str, tense| {
            forms.push(Form {
                stem,
                word: word.to_owned(),
                tense,
            })
        };
        match table.get(stem).map(|row| row.split_once(' ').ok_or(row)) {
            Some(Ok((past, participle))) => {
                add(past, Some(Tense::Past));
                add(participle, Some(Tense::Participle));
            }
            Some(Err(only)) => add(only, None),
            None => {}
        }
    }
    forms
}
