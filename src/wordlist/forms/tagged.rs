//! A word, a count and a part of speech, as jieba has them: `maple 5200 n`. In a user's own list
//! the count or the tag may be missing. A tag may also be joined to its word: `maple/NN 5200`.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::file::share_of;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::gaps::split_last;
use crate::wordlist::syntax::{count, names, tags};
use crate::wordlist::table::layout::Layout;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let top = file.top();
    let is_header = file
        .first()
        .split_whitespace()
        .filter_map(names::role_of)
        .count()
        >= 2;
    if is_header || file.options.header == Some(true) || file.has_delimiters() {
        return Ok(None);
    }
    let title = file
        .top_block()
        .filter(|&it| top[..it].iter().all(|line| is_prose(line)));
    let rows: Vec<_> = top[title.unwrap_or(0)..]
        .iter()
        .map(|line| Parts::of(line))
        .collect();
    let share = |test: fn(&Parts<'_>) -> bool| share_of(&rows, test);
    let is_sure = share(|row| row.is_surely_tagged()) >= 0.25;
    // `vitamin c` and `plan b` end in tags too, but no list of tagged words lacks nouns.
    let is_likely = share(|row| row.tag.is_some_and(tags::is_tag)) >= 0.9
        && rows.len() >= 3
        && rows
            .iter()
            .any(|row| matches!(row.tag, Some("n" | "N" | "n." | "(n)")));
    let has_other_columns =
        share(|row| row.word.split(' ').any(count::is_number) && row.word.contains(' ')) > 0.5;
    let fits = share(|row| row.count.is_some() || row.tag.is_some() || !row.word.contains(' '));
    if !(is_sure || is_likely) || has_other_columns || fits < 0.7 {
        return Ok(None);
    }
    let layout = Layout::new(
        &["word", "count", "tag"],
        "word",
        Some("count"),
        file.options,
    )?;
    let tagged = Tagged {
        layout,
        expects_counts: share(|row| row.count.is_some()) >= 0.75,
    };
    let mut plan = Plan::by_line(file, tagged, "a word, a count and a tag on each line");
    if share(|row| row.count.is_some()) == 0.0 {
        plan.summary = "a word and a tag on each line".to_owned();
    }
    if let Some(title) = title {
        plan.skip = file.length_of(title);
        plan.summary += &format!("; title {} skipped", excerpt(file.first()));
    }
    let is_doubtful = share(|row| row.count.is_some() && row.tag.is_some()) < 0.25
        || share(|row| row.word.starts_with(char::is_uppercase)) > 0.5;
    if let Some(Parts {
        word,
        tag: Some(tag),
        ..
    }) = rows.iter().find(|row| row.tag.is_some())
        && is_doubtful
    {
        let warning = format!(
            "{} is read as the tag of {}; if each line is a whole word, pass ",
            excerpt(tag),
            excerpt(word)
        );
        plan.warnings
            .push(Message::from(warning).format(Format::Plain));
    }
    Ok(Some(plan))
}

fn is_prose(line: &str) -> bool {
    let parts = Parts::of(line);
    parts.word.contains(' ') && parts.tag.is_none()
}

struct Parts<'a> {
    word: &'a str,
    count: Option<&'a str>,
    tag: Option<&'a str>,
}

impl<'a> Parts<'a> {
    /// Takes a line apart from its end, so that the word may have spaces. After a count, any short
    /// word is a tag.
    fn of(line: &'a str) -> Self {
        let split_count = |text| split_last(text).filter(|(_, end)| count::is_number(end));
        let (mut rest, tag) = match split_last(line) {
            Some((rest, end))
                if tags::is_tag(end)
                    || end.starts_with(char::is_alphabetic) && split_count(rest).is_some() =>
            {
                (rest, Some(end))
            }
            _ => (line, None),
        };
        // A lexicon gives all the tags that a word can have: `climb VB NN`.
        while let Some((before, _)) =
            split_last(rest).filter(|it| tag.is_some() && tags::is_plain_tag(it.1))
        {
            rest = before;
        }
        let (word, count) =
            split_count(rest).map_or((rest, None), |(word, count)| (word, Some(count)));
        let joined = (word.rsplit_once(['/', '_'])).filter(|(word, end)| {
            tag.is_none() && count.is_some() && !word.is_empty() && tags::is_plain_tag(end)
        });
        let (word, tag) = joined.map_or((word, tag), |(word, tag)| (word, Some(tag)));
        Self { word, count, tag }
    }

    fn is_surely_tagged(&self) -> bool {
        self.tag
            .is_some_and(|tag| match tags::is_unspaced_script(self.word) {
                true => tags::is_tag(tag) || self.count.is_some() && tag.is_ascii(),
                // `Washington DC` and `Lincoln NE` are places.
                false if self.count.is_none() => {
                    tags::is_plain_tag(tag) && !self.word.contains(' ')
                }
                false => tags::is_tag(tag),
            })
    }
}

struct Tagged {
    layout: Layout,
    expects_counts: bool,
}

impl LineForm for Tagged {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let Parts { word, count, tag } = Parts::of(line.text);
        if count.is_none() && std::mem::take(&mut self.expects_counts) {
            line.warnings.push(format!(
                "line {}, {}, is the first without a count; such lines are read as words",
                line.number,
                excerpt(line.text)
            ));
        }
        self.layout
            .read(line.text, |at| [Some(word), count, tag][at], fields)
    }
}
