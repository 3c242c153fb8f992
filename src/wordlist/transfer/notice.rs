//! What a user should hear while lists are read and loaded.

use std::fmt;

use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;

/// What a [`Notice`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// What a list was read as. It is no warning.
    ListRead,
    /// A guess or an omission in reading a list.
    Doubt,
    /// A bad row was left out. Only the first ten get a notice of their own.
    RowSkipped,
    /// How many rows were left out in all.
    SkippedTotal,
    /// The split will make the index far larger than it need be. It comes before the work starts.
    LargeIndex,
    /// There were no rows, so [`LoadMode::Sync`](crate::LoadMode::Sync) removed every word.
    IndexEmptied,
    /// A list without frequencies or payloads reset the stored ones.
    ValuesReset,
    /// A word was on several rows with different payloads, of which the last stands.
    PayloadsOverridden,
    /// The index is in format 1, so words that should never be suggested lost that mark.
    MarksDropped,
    /// The directives of a Hunspell `.aff` file that had no effect. It is no warning.
    UnusedAffixes,
    /// What a list of frequencies did to a Hunspell dictionary. It is no warning.
    FrequenciesApplied,
    /// A Hunspell dictionary makes compounds, and no list of frequencies names any.
    CompoundsUnlisted,
    /// A Hunspell dictionary has too many forms, so it gave only stems and listed words.
    NotExpanded,
}

/// A note or a warning for the user; see [`Lists::on_notice`](crate::wordlist::Lists::on_notice).
/// It displays as one line.
#[derive(Clone, Debug)]
pub struct Notice {
    kind: NoticeKind,
    message: Message,
}

impl Notice {
    pub(super) fn new(kind: NoticeKind, message: impl Into<Message>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    /// What it is about.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// Whether the result may not be what the user meant.
    pub fn is_warning(&self) -> bool {
        use NoticeKind::{FrequenciesApplied, ListRead, UnusedAffixes};
        !matches!(self.kind, ListRead | UnusedAffixes | FrequenciesApplied)
    }

    /// As [`Error::worded`](crate::wordlist::Error::worded).
    pub fn worded(&self, spell: impl Fn(&OptionHint) -> String) -> String {
        self.message.worded(spell)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

/// `1 word`, `2,000 words`.
pub(super) fn counted(number: u64, noun: &str) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    format!("{digits} {noun}{}", if number == 1 { "" } else { "s" })
}
