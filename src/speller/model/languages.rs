//! The languages that have costs of their own, and how a dictionary is known to be of one.

use std::sync::OnceLock;

use super::costs::Costs;

const GENERAL: &str = include_str!("tables/general.txt");

pub struct Language {
    pub name: Name,
    /// Its commonest words, the commonest first. They stand in for counts where a list has none.
    pub common: &'static str,
    /// Everyday words, which a dictionary of another language is unlikely to have most of.
    pub telltales: &'static str,
    table: &'static str,
    costs: OnceLock<Costs>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Name {
    English,
    Russian,
    German,
    Turkish,
    Other,
}

impl Language {
    const fn new(name: Name, words: [&'static str; 2], table: &'static str) -> Self {
        Self {
            name,
            telltales: words[0],
            common: words[1],
            table,
            costs: OnceLock::new(),
        }
    }

    pub fn costs(&self) -> &Costs {
        (self.costs).get_or_init(|| Costs::new(&[GENERAL, self.table], self.name == Name::English))
    }
}

pub static ANY_OTHER: Language = Language::new(Name::Other, ["", ""], "");

pub static LANGUAGES: [Language; 4] = [
    Language::new(
        Name::English,
        [
            "the and which would because their with should",
            "the of and to a in is that for it i you on with was as be this are have not at by from \
             or he we but they an his my all will can your one has if so do there their what about \
             more her she no when which were who out up me our had would been like time just new \
             some them how than other into its only people also then now any these get first over \
             could very know him us good make think because after well should most where see way \
             those back much many go two even lot does did each such why here want same too",
        ],
        include_str!("tables/english.txt"),
    ),
    Language::new(
        Name::Russian,
        [
            "что это только который очень если были ещё",
            "и в не на я что с он а как то это по но к у из за все так же от о она мы бы ты для \
             вы его мне меня было только еще они да нет уже вот когда если ни ли до был очень",
        ],
        include_str!("tables/russian.txt"),
    ),
    Language::new(
        Name::German,
        [
            "und nicht auch werden eine zwischen können sich",
            "der die und in den von zu das mit sich des auf für ist im dem nicht ein eine als auch \
             es an er hat aus bei sie nach wird ich wir wie so um am sind noch nur aber oder",
        ],
        "",
    ),
    Language::new(
        Name::Turkish,
        [
            "için değil çünkü olarak daha gibi",
            "ve bir bu da de için ne",
        ],
        "",
    ),
];
