//! The custom dictionary of Chrome, Edge and Electron apps: one word a line, then a checksum.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_chrome = file.name.starts_with("custom dictionary.txt") && file.tabbed_share() == 0.0
        || file.texts().any(is_checksum);
    Ok(is_chrome.then(|| {
        let plan = Plan::by_line(file, Chrome, "a Chrome dictionary");
        plan.with_own_header(file, 0).without_columns(file)
    }))
}

/// The plain list asks too, because the end of a long file lies beyond the sample.
#[inline]
pub(super) fn is_checksum(line: &str) -> bool {
    line.strip_prefix("checksum_v1 = ")
        .is_some_and(|sum| sum.bytes().all(|it| it.is_ascii_hexdigit()))
}

struct Chrome;

impl LineForm for Chrome {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        fields.set(line.text, 1);
        Ok(!is_checksum(line.text))
    }
}
