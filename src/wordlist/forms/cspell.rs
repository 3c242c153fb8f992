//! A dictionary of cspell, the spell checker of many editors: one word a line, with comments from
//! `#` on. `!teh` is forbidden, and is hidden. `~`, `*` and `+` say how a word may be used.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::types::error::Error;

/// One without these marks reads the same as a plain list with comments.
pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_marked = |line: &str| line.starts_with(['!', '~', '*', '+']) || line.ends_with('*');
    let is_named = file.name.contains("cspell") || file.opening.to_lowercase().contains("cspell");
    Ok((is_named && file.tabbed_share() == 0.0 && file.texts().any(is_marked)).then(|| plan(file)))
}

pub(super) fn plan(file: &File<'_>) -> Plan {
    let plan = Plan::by_line(file, Cspell, "a cspell dictionary");
    plan.with_own_header(file, 0).without_columns(file)
}

struct Cspell;

impl LineForm for Cspell {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let text = line.text;
        let mut hashes = text.match_indices('#').map(|(at, _)| &text[..at]);
        let entry = hashes.find(|before| before.is_empty() || before.ends_with(is_space));
        let entry = trim(entry.unwrap_or(text));
        let word = entry.trim_start_matches(['!', '~']);
        // `+` joins a word to another, but `C++` is a word.
        let word = if word.ends_with("++") {
            word
        } else {
            word.trim_matches(['*', '+'])
        };
        fields.set_unless_forbidden(word, entry.starts_with('!'));
        Ok(!word.is_empty())
    }
}
