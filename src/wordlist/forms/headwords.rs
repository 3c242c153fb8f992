//! Entries as a learner's dictionary prints them: `about prep., adv. A1` or `maple n.枫树`. The word
//! ends at the first abbreviated part of speech.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::count;
use crate::wordlist::syntax::gaps::split_last;
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

const ABBREVIATIONS: &str = "n v vt vi a ad adj adv prep pron conj det art num int exclam aux";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let top = file.top();
    // A list of cases such as `Roe v. Wade` has no nouns.
    let is_noun = |line: &&&str| split(line).is_some_and(|(_, rest)| rest.starts_with("n."));
    let Some(noun) = top.iter().find(is_noun) else {
        return Ok(None);
    };
    // Rows with a pronunciation, a count or nothing but a tag belong to other forms.
    let is_entry = |line: &&str| {
        split(line).is_some_and(|(word, _)| !word.contains(['[', '/']) && !ends_in_number(word))
            && !ends_in_number(line)
    };
    if top.len() < 3
        || share_of(&top, is_entry) < 0.8
        || share_of(&top, |line| {
            line.ends_with('.') && line.matches('.').count() == 1
        }) == 1.0
        || file.options.header == Some(true)
        || file.has_delimiters()
    {
        return Ok(None);
    }
    let layout = Layout::new(&["word", "definition"], "word", None, file.options)?;
    let summary = "a word and its part of speech on each line";
    let mut plan = Plan::by_line(file, Headwords(layout), summary);
    let warning = format!(
        "{} is read up to its part of speech; if each line is a whole word, pass ",
        excerpt(noun)
    );
    plan.warnings
        .push(Message::from(warning).format(Format::Plain));
    Ok(Some(plan))
}

fn ends_in_number(text: &str) -> bool {
    split_last(text).is_some_and(|(_, end)| count::is_number(end))
}

/// The word, and all from its part of speech on.
fn split(line: &str) -> Option<(&str, &str)> {
    line.match_indices(' ').find_map(|(at, _)| {
        let rest = &line[at + 1..];
        let end = rest.bytes().position(|it| !it.is_ascii_lowercase())?;
        let is_tag =
            rest[end..].starts_with('.') && ABBREVIATIONS.split(' ').any(|it| it == &rest[..end]);
        is_tag.then_some((&line[..at], rest))
    })
}

struct Headwords(Layout);

impl LineForm for Headwords {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let (word, rest) = split(line.text).unwrap_or((line.text, ""));
        self.0.read(line.text, |at| Some([word, rest][at]), fields)
    }
}
