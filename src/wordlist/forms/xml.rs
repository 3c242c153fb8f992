//! Words in `<w>` elements: the dictionaries of JetBrains' IDEs, and the older word lists of
//! Android keyboards, which give a frequency as in `<w f="120">maple</w>`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::Form;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::count;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let has = |mark| file.sample.text.contains(mark);
    let is_list = file.first().starts_with('<')
        && (has("DictionaryState\"")
            || (has("<words>") || has("<wordlist")) && (has("<w>") || has("<w ")));
    Ok(is_list.then(|| {
        let plan = Plan::new(Xml { depth: 0 }, "an XML dictionary");
        plan.with_own_header(file, 0).without_columns(file)
    }))
}

struct Xml {
    /// How many elements are open, by which a file that was cut off is known.
    depth: usize,
}

impl Form for Xml {
    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        fields: &mut Fields,
    ) -> Result<Option<u64>, Error> {
        loop {
            let text = lines.ahead()?;
            let gap = text.find('<').unwrap_or(text.len());
            let is_over = text.is_empty();
            lines.skip(gap);
            let number = lines.number();
            let broken = |cause| Error::new(ErrorKind::MalformedRow, cause).at_line(number);
            if is_over {
                return match self.depth {
                    0 => Ok(None),
                    _ => Err(broken("the XML ends before its elements are closed")),
                };
            }
            let text = lines.ahead()?;
            if !text.starts_with('<') {
                continue;
            }
            let close = if text.starts_with("<!--") { "-->" } else { ">" };
            let tag_length = text
                .find(close)
                .ok_or_else(|| broken("a tag is never closed"))?
                + close.len();
            let tag = &text[..tag_length];
            let opens = !tag.ends_with("/>") && !tag.starts_with("<?") && !tag.starts_with("<!");
            if opens && (tag == "<w>" || tag.starts_with("<w ")) {
                let end = text[tag_length..]
                    .find("</w>")
                    .ok_or_else(|| broken("a word is never closed"))?;
                let element = lines.take(tag_length + end + "</w>".len())?;
                let (tag, content) = (&element[..tag_length], &element[tag_length..][..end]);
                return read(tag, content, fields)
                    .map(|()| Some(number))
                    .map_err(|error| error.in_row(number));
            }
            self.depth = match tag.starts_with("</") {
                true => self.depth.saturating_sub(1),
                false => self.depth + usize::from(opens),
            };
            lines.skip(tag_length);
        }
    }
}

fn read(tag: &str, content: &str, fields: &mut Fields) -> Result<(), Error> {
    let attribute = |name: &str| tag.split_once(name)?.1.split(['"', '\'']).nth(1);
    let frequency = attribute(" f=").map_or(Ok(1), |text| {
        count::parse(text, false).map_err(|bad| bad.error(text))
    })?;
    let content = trim(attribute(" word=").unwrap_or(content));
    let literal = content
        .strip_prefix("<![CDATA[")
        .and_then(|it| it.strip_suffix("]]>"));
    let word = literal
        .map(str::to_owned)
        .or_else(|| unescape(content))
        .ok_or_else(|| {
            Error::new(
                ErrorKind::MalformedRow,
                format!("{} is not the text of a word", excerpt(content)),
            )
        })?;
    fields.set(&word, frequency);
    Ok(())
}

/// `R&amp;D` gives `R&D`. It is `None` if the text has an element or an unknown entity in it.
fn unescape(text: &str) -> Option<String> {
    let mut pieces = (!text.contains('<')).then(|| text.split('&'))?;
    let mut word = pieces.next()?.to_owned();
    for piece in pieces {
        let (entity, rest) = piece.split_once(';')?;
        word.push(match entity {
            "amp" => '&',
            "lt" => '<',
            "gt" => '>',
            "quot" => '"',
            "apos" => '\'',
            _ => char::from_u32(match entity.strip_prefix("#x") {
                Some(hex) => u32::from_str_radix(hex, 16).ok()?,
                None => entity.strip_prefix('#')?.parse().ok()?,
            })?,
        });
        word.push_str(rest);
    }
    Some(word)
}
