//! The `.combined` word lists of Android keyboards: ` word=maple,f=120,flags=` under the header
//! `dictionary=main:en,locale=en`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::count;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_entry = |line: &str| line.starts_with("word=") && line.contains(",f=");
    if !file.texts().take(3).any(is_entry) && !is_header(file.first()) {
        return Ok(None);
    }
    let plan = Plan::by_line(file, Android, "an Android keyboard's word list");
    Ok(Some(plan.with_own_header(file, 0).without_columns(file)))
}

fn is_header(line: &str) -> bool {
    let has = |key| line.split(',').any(|part| part.starts_with(key));
    has("dictionary=") && has("locale=")
}

struct Android;

impl LineForm for Android {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let Some(entry) = line.text.strip_prefix("word=") else {
            // These lines tell of the word above, or of the whole list.
            let others = [
                "bigram=",
                "shortcut=",
                "ngram=",
                "prev_word[",
                "dictionary=",
            ];
            if others.iter().any(|key| line.text.starts_with(key)) || is_header(line.text) {
                return Ok(false);
            }
            let cause = format!("{} does not start with word=", excerpt(line.text));
            return Err(Error::new(ErrorKind::MalformedRow, cause));
        };
        // A word may hold a comma, so it ends at the last one before the next `=`.
        let before_equals = entry.split_once('=').map(|(before, _)| before);
        let end = before_equals
            .and_then(|it| it.rfind(','))
            .unwrap_or(entry.len());
        let (word, attributes) = entry.split_at(end);
        let value = |key| {
            attributes
                .split(',')
                .find_map(|it| it.trim().strip_prefix(key))
        };
        let is_set = |key| value(key) == Some("true");
        let frequency = value("f=").map_or(Ok(1), |text| {
            count::parse(text, false).map_err(|bad| bad.error(text))
        })?;
        fields.set(word, frequency);
        fields.is_suggestible = !is_set("possibly_offensive=") && !is_set("blacklisted=");
        // Such an entry is a typo that is there only for its shortcut.
        Ok(!is_set("not_a_word="))
    }
}
