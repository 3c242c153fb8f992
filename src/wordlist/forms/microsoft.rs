//! The dictionaries of Word and of Windows: one word a line, perhaps under a language such as
//! `#LID 1033`. The words of an exclusion list are mistakes, and are hidden.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::count;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let excludes = file.name == "default.exc"
        || file.name.starts_with("excludedictionary") && file.extension() == "lex";
    let has_language = is_language(file.first());
    if !excludes && !has_language {
        return Ok(None);
    }
    let summary = match excludes {
        true => "a Word list of words to hide",
        false => "a Word dictionary",
    };
    let plan = Plan::by_line(file, Microsoft { excludes }, summary);
    Ok(Some(
        plan.with_own_header(file, has_language.into())
            .without_columns(file),
    ))
}

fn is_language(line: &str) -> bool {
    line.strip_prefix("#LID ").is_some_and(count::is_digits)
}

struct Microsoft {
    excludes: bool,
}

impl LineForm for Microsoft {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        fields.set_unless_forbidden(line.text, self.excludes);
        Ok(!is_language(line.text))
    }
}
