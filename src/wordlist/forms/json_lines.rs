//! JSON Lines, with one object a line: both the reading and the writing.

use base64::{Engine, prelude::BASE64_STANDARD};

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::parse::json_entry::{JsonEntries, malformed};
use crate::wordlist::syntax::json;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::limits::MAX_ESCAPED_BYTES;
use crate::wordlist::types::printable::{excerpt, printable_json};

const NAME: &str = "JSON Lines";

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let is_json = is_object(file.first()) || file.share(is_object) >= 0.5;
    is_json.then(|| plan(file)).transpose()
}

pub(super) fn is_object(line: &str) -> bool {
    line.strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn plan(file: &File<'_>) -> Result<Plan, Error> {
    file.refuse_header(NAME)?;
    let entries = JsonEntries::new(file.options, file.texts())?;
    Ok(Plan::by_line(file, JsonLines(entries), NAME))
}

struct JsonLines(JsonEntries);

impl LineForm for JsonLines {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let object = serde_json::from_str(line.text).map_err(|error| {
            let cause = error.to_string().replace(" line 1 column", " column");
            malformed(format!(
                "{} is not a JSON object: {cause}",
                excerpt(line.text)
            ))
        })?;
        self.0.object(object, fields, line.warnings).map(|()| true)
    }
}

pub(crate) fn write_entry(
    word: &str,
    frequency: u64,
    payload: Option<&[u8]>,
    is_suggestible: bool,
    out: &mut String,
) {
    out.push_str("{\"word\":");
    write_string(word, out);
    out.extend([",\"frequency\":", &frequency.to_string()]);
    if let Some(payload) = payload {
        let start = out.len();
        if let Ok(text) = std::str::from_utf8(payload) {
            out.push_str(",\"payload\":");
            write_string(text, out);
        }
        if out.len() == start || out.len() - start > MAX_ESCAPED_BYTES {
            out.truncate(start);
            out.push_str(",\"payload_base64\":\"");
            BASE64_STANDARD.encode_string(payload, out);
            out.push('"');
        }
    }
    if !is_suggestible {
        out.push_str(",\"suggestible\":false");
    }
    out.push('}');
}

pub(crate) fn write_hidden(word: &str, out: &mut String) {
    out.push_str("{\"word\":");
    write_string(word, out);
    out.push_str(",\"hidden\":true}");
}

fn write_string(text: &str, out: &mut String) {
    out.push_str(&printable_json(&json::quoted(text)));
}
