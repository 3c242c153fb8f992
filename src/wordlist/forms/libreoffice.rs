//! A user dictionary of LibreOffice or OpenOffice: `OOoUserDict1`, some settings and `---`, then
//! the words. Those of a negative dictionary are mistakes, and are hidden.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if !file.first().starts_with("OOoUserDict") {
        return Ok(None);
    }
    let is_setting = |line: &&str| {
        ["lang:", "type:", "title:"]
            .iter()
            .any(|it| line.starts_with(it))
    };
    let header = match file.texts().take(16).position(|line| line == "---") {
        Some(last) => last + 1,
        None => 1 + file.texts().skip(1).take_while(is_setting).count(),
    };
    let kind = file
        .texts()
        .take(header)
        .find_map(|line| line.strip_prefix("type:"));
    let is_negative = kind.is_some_and(|kind| kind.trim() == "negative");
    let summary = match is_negative {
        true => "a LibreOffice dictionary of words to hide",
        false => "a LibreOffice dictionary",
    };
    let plan = Plan::by_line(file, LibreOffice { is_negative }, summary);
    Ok(Some(
        plan.with_own_header(file, header).without_columns(file),
    ))
}

struct LibreOffice {
    is_negative: bool,
}

impl LineForm for LibreOffice {
    /// `teh==the` names a replacement, `hy=phen` a place to break, and `Schif[f]=fahrt` a letter
    /// that appears only at a break.
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let entry = trim(line.text.split("==").next().unwrap_or_default());
        let mut word = String::new();
        let mut rest = entry;
        while let Some((before, after)) = rest.split_once('[')
            && let Some((_, after)) = after.split_once(']')
        {
            word.push_str(before);
            rest = after;
        }
        word.push_str(rest);
        word.retain(|character| character != '=');
        let word = if word.is_empty() { line.text } else { &word };
        fields.set_unless_forbidden(word, self.is_negative);
        Ok(true)
    }
}
