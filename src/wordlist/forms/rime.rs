//! A dictionary of the Rime input method: a YAML head that ends in `...`, then text, code and
//! weight between tabs. The head's `columns` may give another order.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::ByLine;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::comments::Comments;
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let ends_head = |line: &str| line == "..." || line == "---";
    let Some(end) = file
        .texts()
        .take(500)
        .skip(1)
        .position(ends_head)
        .map(|at| at + 1)
    else {
        return Ok(None);
    };
    let head: Vec<_> = file.texts().take(end).collect();
    let keys = ["name:", "version:", "sort:", "columns:"];
    // cspell's settings are YAML too, and keep their words inside it.
    if head.contains(&"words:")
        || !head
            .iter()
            .any(|line| keys.iter().any(|key| line.starts_with(key)))
    {
        return Ok(None);
    }
    let rows = &file.lines[end + 1..];
    if share_of(rows, |row| {
        row.text.trim().contains(' ') && !row.text.contains('\t')
    }) > 0.5
    {
        let cause = "has spaces where Rime has tabs; delete the YAML head, and it is read as any other list";
        return Err(file.ambiguous(&rows[0], cause.into()));
    }
    let mut names = list_under("columns:", &head);
    if names.is_empty() {
        names = vec!["text", "code", "weight", "stem"];
    }
    let layout = Layout::new(&names, "text", Some("weight"), file.options)?;
    let summary = layout.summary("a Rime dictionary");
    let rime = Rime {
        layout,
        has_comments: true,
        has_warned: false,
    };
    let plan = Plan::new(ByLine::new(rime, Comments::Never), &summary);
    let mut plan = plan.with_own_header(file, end + 1);
    let imported = list_under("import_tables:", &head).join(", ");
    if !imported.is_empty() {
        let warning = format!("the tables that it imports are read only if named too: {imported}");
        plan.warnings.push(warning);
    }
    Ok(Some(plan))
}

/// The items of the YAML list under `key`, be they in brackets or on lines of their own.
fn list_under<'a>(key: &str, head: &[&'a str]) -> Vec<&'a str> {
    let lines = head
        .iter()
        .map(|line| line.split('#').next().unwrap_or_default().trim());
    let mut lines = lines
        .filter(|it| !it.is_empty())
        .skip_while(|it| !it.starts_with(key));
    let inline = lines
        .next()
        .map_or("", |line| &line[key.len()..])
        .split(',');
    let items = inline.chain(lines.map_while(|line| line.strip_prefix('-')));
    let items = items.map(|item| item.trim_matches([' ', '[', ']', '"', '\'']));
    items.filter(|item| !item.is_empty()).collect()
}

struct Rime {
    layout: Layout,
    /// Until the line `# no comment`, after which words may start with `#`.
    has_comments: bool,
    has_warned: bool,
}

impl LineForm for Rime {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        if self.has_comments && line.text.starts_with('#') {
            self.has_comments = line.text != "# no comment";
            return Ok(false);
        }
        let cell = |at| line.raw.split('\t').nth(at);
        // Some tables give a code to the ideographic space, which is no word.
        if line.raw.starts_with("\u{3000}\t") {
            return Ok(false);
        }
        // `95%` is the share of one reading in a count that is kept elsewhere.
        let is_share = |&at: &usize| cell(at).is_some_and(|it| it.trim_end().ends_with('%'));
        let share = self.layout.frequency.filter(is_share);
        if share.is_some() && !std::mem::replace(&mut self.has_warned, true) {
            let number = line.number;
            (line.warnings).push(format!(
                "a weight in percent, as on line {number}, is no count and gives 1"
            ));
        }
        self.layout.read(
            line.text,
            |at| cell(at).filter(|_| Some(at) != share),
            fields,
        )
    }
}
