//! A word and a count with a colon or an equals sign between them: `maple: 52`, as YAML has it.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::file::share_of;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::count;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let start = usize::from(file.first() == "---");
    let top = &file.top()[start..];
    // `John 3:16` and `12:30` are no pairs.
    let is_pair =
        |line: &&str| split(line).is_some_and(|(word, _)| !word.ends_with(char::is_numeric));
    if top.len() < 2 || share_of(top, is_pair) < 0.9 || file.options.header == Some(true) {
        return Ok(None);
    }
    let pairs = Pairs {
        ignores_counts: file.options.ignores_counts(),
    };
    let mut plan = Plan::by_line(
        file,
        pairs,
        "a word, a colon or equals sign and a count on each line",
    );
    plan.skip = file.length_of(start);
    Ok(Some(plan))
}

fn split(line: &str) -> Option<(&str, &str)> {
    let (word, count) = line.rsplit_once([':', '='])?;
    let (word, count) = (trim(word), trim(count));
    let unquoted = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    let word = ['"', '\''].into_iter().find_map(unquoted).unwrap_or(word);
    (!word.is_empty() && count::is_number(count)).then_some((word, count))
}

struct Pairs {
    ignores_counts: bool,
}

impl LineForm for Pairs {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let Some((word, text)) = split(line.text) else {
            let cause = format!(
                "{} has no count, unlike the other rows; if each line is a whole word, pass ",
                excerpt(line.text)
            );
            return Err(Error::new(
                ErrorKind::InvalidCount,
                Message::from(cause).format(Format::Plain),
            ));
        };
        let count = if self.ignores_counts {
            Ok(1)
        } else {
            count::parse(text, false)
        };
        fields.set(word, count.map_err(|bad| bad.error(text))?);
        Ok(true)
    }
}
