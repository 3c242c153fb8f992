//! The forms that a mark gives away: JSON Lines, aspell, Hunspell, and documents that are no lists.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::forms::form::Form;
use crate::wordlist::forms::json_lines::JsonLines;
use crate::wordlist::forms::plain::Plain;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;

pub(super) const ASPELL_HEADER: &str = "personal_ws-";

impl File<'_> {
    pub(super) fn json_lines(&self) -> Result<Plan, Error> {
        self.refuse_documents()?;
        let lines = self.lines.iter().map(|line| trim(line.text));
        Ok(Plan::new(
            Form::JsonLines(JsonLines::new(self.options, lines)?),
            "JSON Lines",
        ))
    }

    /// Refuses text whose lines would pass for words but are markup.
    pub(super) fn refuse_documents(&self) -> Result<(), Error> {
        let first = self.first();
        let start: String = self
            .sample
            .text
            .chars()
            .filter(|c| !c.is_whitespace())
            .take(16)
            .collect();
        let starts = |marks: &[&str]| {
            marks
                .iter()
                .any(|m| start.to_ascii_lowercase().starts_with(m))
        };
        let cause = if starts(&["[{\"", "[\"", "[[\""]) || (first == "{" && starts(&["{\""])) {
            "this is one JSON document; JSON Lines, with one object a line, is needed"
        } else if starts(&["<?xml", "<!doctype", "<html", "{\\rtf", "%pdf-", "```"]) {
            "this is a formatted document, not a word list; save it as plain text"
        } else if first.starts_with("personal_repl-") {
            "this is aspell's list of replacements; its word list ends in .pws"
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::NotAWordList, cause))
    }

    pub(super) fn aspell(&self) -> Plan {
        let plan = Plan::new(Form::Plain(Plain::new(false)), "an aspell personal list");
        self.with_own_layout(plan, self.first().starts_with(ASPELL_HEADER))
    }

    /// For a form that has no columns, and says for itself whether its first line is a header,
    /// whatever the caller says.
    fn with_own_layout(&self, mut plan: Plan, has_header: bool) -> Plan {
        plan.skip = self.length_of(has_header.into());
        let mut ignore = |option, reason| {
            let warning = Message::from(format!("{} {reason}, so ", plan.summary));
            (plan.warnings).push(warning.option(option).then(" is ignored"));
        };
        if let Some(given) = self.options.header {
            ignore(OptionHint::Header(given), "marks its own header");
        }
        let column_options = [
            OptionHint::WordColumn,
            OptionHint::FrequencyColumn(None),
            OptionHint::PayloadColumn(None),
        ];
        for (option, choice) in column_options.into_iter().zip(self.options.columns()) {
            if choice.is_some_and(|column| *column != Column::None) {
                ignore(option, "has no columns");
            }
        }
        plan
    }

    /// The number of words that a Hunspell dictionary announces on its first line.
    fn announced_words(&self) -> Option<usize> {
        self.first().split(['\t', '#']).next()?.trim().parse().ok()
    }

    /// A plain list can start with a number too, so the rest of the file has to agree.
    pub(super) fn is_hunspell(&self) -> bool {
        let Some(announced) = self.announced_words() else {
            return false;
        };
        let words = self.lines.len() - 1;
        let is_about_right =
            announced >= words / 2 && (!self.sample.is_whole_file || announced / 2 <= words);
        let flagged = self.share(|line| {
            let entry = line.split('\t').next().unwrap_or_default();
            entry.contains('/') && !entry.contains("//")
        });
        if self.extension == "dic" {
            is_about_right || flagged > 0.1
        } else {
            let is_alone = !self.first().contains('\t');
            is_alone
                && (flagged > 0.4
                    || flagged > 0.1 && is_about_right
                    || flagged > 0.0 && announced == words)
        }
    }

    pub(super) fn hunspell(&self) -> Plan {
        let plan = Plan::new(Form::Hunspell, "a Hunspell dictionary");
        let mut plan = self.with_own_layout(plan, self.announced_words().is_some());
        let warning = "flags are stripped and affixes are not expanded, so only stems are read; \
                       Hunspell's unmunch lists every form";
        plan.warnings.push(warning);
        plan
    }
}
