//! Hunspell's personal dictionary, such as `.hunspell_en_US`. `*teh` is forbidden, and is hidden.
//! `blog/log` takes the affixes of `log`, which are not known here.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    Ok(file.name.starts_with(".hunspell_").then(|| {
        let plan = Plan::by_line(file, Personal, "a Hunspell personal dictionary");
        plan.with_own_header(file, 0).without_columns(file)
    }))
}

struct Personal;

impl LineForm for Personal {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let forbidden = line.text.strip_prefix('*');
        let entry = forbidden.unwrap_or(line.text);
        let word = entry.split_once('/').map_or(entry, |(word, _)| word);
        fields.set_unless_forbidden(word, forbidden.is_some());
        Ok(true)
    }
}
