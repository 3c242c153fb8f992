//! The personal dictionary that Gboard exports: a shortcut, which may be empty, a word and a
//! language between tabs, under the comment `# Gboard Dictionary version:1`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::table::layout::Layout;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if !file.opening.contains("Gboard Dictionary") || !file.sample.text.contains('\t') {
        return Ok(None);
    }
    let names = ["shortcut", "word", "language_tag", "pos_tag"];
    let layout = Layout::new(&names, "word", None, file.options)?;
    let summary = layout.summary("a Gboard dictionary");
    Ok(Some(
        Plan::by_line(file, layout, &summary).with_own_header(file, 0),
    ))
}
