//! The word lists of Vim, such as `en.utf-8.add`. `teh/!` is a mistake, and is hidden. `qux/?` is
//! rare, `iPod/=` keeps its capitals, and `colour/2` belongs to a region. To take a word out, Vim
//! overwrites its first letter with `#`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::count;
use crate::wordlist::types::error::Error;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_vim = file.extension() == "add"
        || is_setting(file.first())
        || file.sample.text.contains('/')
            && !file.has_delimiters()
            && file
                .texts()
                .any(|line| has_marks(line) && !line.contains(' '));
    Ok(is_vim.then(|| plan(file)))
}

pub(super) fn plan(file: &File<'_>) -> Plan {
    let has_regions = file.texts().any(|line| line.starts_with("/regions="));
    let plan = Plan::by_line(file, Vim { has_regions }, "a Vim word list");
    plan.with_own_header(file, 0).without_columns(file)
}

fn is_setting(line: &str) -> bool {
    line.starts_with("/encoding=") || line.starts_with("/regions=")
}

/// The word and its flags. What follows the slash in `AC/DC` is no flags.
fn split_flags(line: &str) -> Option<(&str, &str)> {
    let (word, flags) = line.rsplit_once('/')?;
    let is_flag = |c| matches!(c, '!' | '?' | '=' | '1'..='9');
    (!word.is_empty() && !flags.is_empty() && flags.chars().all(is_flag)).then_some((word, flags))
}

/// Whether a line has flags that no fraction or address would end in.
pub(super) fn has_marks(line: &str) -> bool {
    split_flags(line)
        .is_some_and(|(word, flags)| !count::is_digits(flags) && !word.contains(['/', '.']))
}

struct Vim {
    /// Without them, `24/7` is a word.
    has_regions: bool,
}

impl LineForm for Vim {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let flagged = split_flags(line.text)
            .filter(|(_, flags)| self.has_regions || !count::is_digits(flags));
        let (word, flags) = flagged.unwrap_or((line.text, ""));
        fields.set_unless_forbidden(word, flags.contains('!'));
        Ok(!line.text.starts_with(['#', '/']))
    }
}
