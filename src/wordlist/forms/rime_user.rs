//! A snapshot of what Rime has learnt from its user: code, text and `c=5 d=0.1 t=10` between tabs.
//! `c` counts how often the text was chosen, and is negative once the user has deleted it.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    if file.tabbed_share() < 0.9 || share_of(file.top(), |it| commits(it).is_some()) < 0.9 {
        return Ok(None);
    }
    let names = ["code", "text", "commits"];
    let layout = Layout::new(&names, "text", Some("commits"), file.options)?;
    let summary = layout.summary("a Rime user dictionary");
    let plan = Plan::by_line(file, RimeUser(layout), &summary);
    Ok(Some(plan.with_own_header(file, 0)))
}

fn commits(line: &str) -> Option<&str> {
    let statistics = line.split('\t').nth(2)?.strip_prefix("c=")?;
    Some(statistics.split_once(" d=")?.0)
}

struct RimeUser(Layout);

impl LineForm for RimeUser {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let commits = commits(line.text);
        if commits.is_some_and(|count| count.starts_with('-')) {
            return Ok(false);
        }
        let cell = |at| (commits.filter(|_| at == 2)).or_else(|| line.text.split('\t').nth(at));
        self.0.read(line.text, cell, fields)
    }
}
