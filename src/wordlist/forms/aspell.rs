//! An aspell personal list: one word a line under the header `personal_ws-1.1 en 2`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::forms::plain::Words;

const HEADER: &str = "personal_ws-";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    Ok(file.first().starts_with(HEADER).then(|| plan(file)))
}

pub(super) fn plan(file: &File<'_>) -> Plan {
    Plan::by_line(file, Words, "an aspell personal list")
        .with_own_header(file, file.first().starts_with(HEADER).into())
        .without_columns(file)
}
