//! What the user hears about a dictionary that was read.

use crate::wordlist::hunspell::counts::tally::Tallied;
use crate::wordlist::hunspell::expand::needs_judge;
use crate::wordlist::hunspell::forms::size::Size;
use crate::wordlist::transfer::hunspell::files::Parsed;
use crate::wordlist::transfer::notice::{NoticeKind, counted};
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

/// A file that is no `.aff` file at all has an unknown directive on every line.
const MAX_UNUSED_NAMED: usize = 48;

pub(super) struct Summary<'a> {
    pub(super) parsed: &'a Parsed,
    pub(super) size: Size,
    pub(super) max_forms: u64,
    pub(super) forms: u64,
    pub(super) tallied: Option<Tallied>,
}

impl Summary<'_> {
    pub(super) fn tell(&self, reading: &mut Reading<'_>) {
        let notices = [
            (NoticeKind::ListRead, Some(self.what_was_read())),
            (NoticeKind::UnusedAffixes, self.unused()),
            (NoticeKind::FrequenciesApplied, self.frequencies()),
            (NoticeKind::Doubt, self.undecided()),
            (NoticeKind::CompoundsUnlisted, self.unlisted_compounds()),
            (NoticeKind::NotExpanded, self.not_expanded()),
        ];
        for (kind, message) in notices {
            if let Some(message) = message {
                reading.notify(kind, message);
            }
        }
    }

    fn makes_compounds(&self) -> bool {
        self.parsed.dictionary.rules.compounding.makes_compounds()
    }

    fn what_was_read(&self) -> Message {
        let (dic, aff) = (&self.parsed.dic_name, &self.parsed.aff_name);
        let encoding = self.parsed.encoding.name();
        let stems = counted(self.parsed.dictionary.stems.len() as u64, "stem");
        let forms = counted(self.forms, "form");
        format!(
            "Read {dic} as a Hunspell dictionary ({encoding}), with {aff}: {stems} gave {forms}."
        )
        .into()
    }

    fn unused(&self) -> Option<Message> {
        let is_judging = self.tallied.is_some() && needs_judge(&self.parsed.dictionary, self.size);
        let names = self.parsed.unused.names(is_judging);
        let is_directive = |name: &str| {
            name.len() < 30 && name.bytes().all(|it| it.is_ascii_uppercase() || it == b'_')
        };
        let shown = names
            .iter()
            .take(MAX_UNUSED_NAMED)
            .map(|&name| match is_directive(name) {
                true => name.to_owned(),
                false => excerpt(name),
            });
        let shown = Vec::from_iter(shown).join(", ");
        let more = if names.len() > MAX_UNUSED_NAMED {
            " and more"
        } else {
            ""
        };
        let aff = &self.parsed.aff_name;
        (!names.is_empty()).then(|| format!("Not used from {aff}: {shown}{more}.").into())
    }

    fn frequencies(&self) -> Option<Message> {
        let tallied = self.tallied?;
        let forms = counted(tallied.counted, "form");
        let words = counted(tallied.admitted, "more word");
        let dic = &self.parsed.dic_name;
        let mut text =
            format!("The frequencies gave counts to {forms}, and {words} that {dic} accepts.");
        if self.makes_compounds() {
            text += " It makes compounds, and only the listed ones will be known.";
        }
        Some(text.into())
    }

    fn undecided(&self) -> Option<Message> {
        let undecided = self.tallied?.undecided;
        let (aff, spellings) = (&self.parsed.aff_name, counted(undecided, "spelling"));
        let text = format!(
            "{aff}: left out {spellings} of listed words that its rules can take apart in too many ways"
        );
        (undecided > 0).then(|| text.into())
    }

    fn unlisted_compounds(&self) -> Option<Message> {
        let dic = &self.parsed.dic_name;
        let text = format!(
            "{dic} makes compounds, and only listed ones will be known; give a word list that has them with "
        );
        (self.makes_compounds() && self.tallied.is_none())
            .then(|| Message::from(text).option(OptionHint::Frequencies))
    }

    fn not_expanded(&self) -> Option<Message> {
        let cause = match self.size {
            Size::Fits(_) => return None,
            Size::TooManyForms => format!("has more than {}", counted(self.max_forms, "form")),
            Size::TooMuchWork => "has rules that would take too long to apply".to_owned(),
        };
        let dic = &self.parsed.dic_name;
        let start = format!("{dic} {cause}, so it was not expanded: only its stand-alone stems ");
        Some(match self.tallied {
            Some(_) => Message::from(start + "and the listed words that it accepts were taken"),
            None => Message::from(start + "were taken; add the common forms with ")
                .option(OptionHint::Frequencies),
        })
    }
}
