//! CC-CEDICT and its kin: `楓樹 枫树 [feng1 shu4] /maple/`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::file::share_of;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::tags;
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::printable::excerpt;

const COLUMNS: [&str; 4] = ["traditional", "simplified", "pinyin", "definition"];

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let top = file.top();
    let is_chinese = |line: &&str| cells(line).is_some_and(|it| tags::is_unspaced_script(it[1]));
    if share_of(&top, |line| cells(line).is_some()) < 0.9 || !top.iter().any(is_chinese) {
        return Ok(None);
    }
    let layout = Layout::new(&COLUMNS, "simplified", None, file.options)?;
    let summary = layout.summary("CEDICT, with traditional and simplified spellings");
    Ok(Some(
        Plan::by_line(file, Cedict(layout), &summary).with_own_header(file, 0),
    ))
}

fn cells(line: &str) -> Option<[&str; 4]> {
    let (traditional, rest) = line.split_once(' ')?;
    let (simplified, rest) = rest.split_once(" [")?;
    let (pinyin, definition) = rest.split_once("] ")?;
    Some([traditional, simplified, pinyin, definition])
}

struct Cedict(Layout);

impl LineForm for Cedict {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let Some(cells) = cells(line.text) else {
            let cause = format!("{} is not an entry of CEDICT", excerpt(line.text));
            return Err(Error::new(ErrorKind::MalformedRow, cause));
        };
        self.0.read(line.text, |at| Some(cells[at]), fields)
    }
}
