//! The user dictionaries of Microsoft IME, ATOK and Mozc: a reading, a word and a part of speech
//! between tabs. The first two have a head of lines that start with `!`.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::table::layout::Layout;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let has_head = ["!Microsoft IME", "!!ATOK"]
        .iter()
        .any(|it| file.first().starts_with(it));
    if !has_head && (!is_entry(file.first()) || share_of(file.top(), is_entry) < 0.8) {
        return Ok(None);
    }
    let names = ["reading", "word", "pos", "comment"];
    let layout = Layout::new(&names, "word", None, file.options)?;
    let summary = layout.summary("a Japanese input method's dictionary");
    let head = file
        .texts()
        .take_while(|line| line.starts_with('!'))
        .count();
    Ok(Some(
        Plan::by_line(file, layout, &summary).with_own_header(file, head),
    ))
}

fn is_entry(line: &str) -> bool {
    let is_hiragana = |c| matches!(c, '\u{3041}'..='\u{3096}' | 'ー');
    let parts_of_speech = ["詞", "名", "姓", "組織", "よみ", "文字", "記号"];
    let mut cells = line.split('\t');
    cells
        .next()
        .is_some_and(|reading| reading.chars().all(is_hiragana))
        && (cells.nth(1)).is_some_and(|it| parts_of_speech.iter().any(|part| it.contains(part)))
}
