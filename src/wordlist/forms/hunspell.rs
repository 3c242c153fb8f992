//! The stems of a Hunspell dictionary: their number, then `cat/SM` on each line.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Message;

/// A plain list can start with a number too, so the rest of the file has to agree.
pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let Some(announced) = announced_words(file) else {
        return Ok(None);
    };
    let words = file.lines.len() - 1;
    let is_about_right =
        announced >= words / 2 && (!file.sample.is_whole_file || announced / 2 <= words);
    let flagged = file.share(|line| {
        let entry = line.split('\t').next().unwrap_or_default();
        entry.contains('/') && !entry.contains("//")
    });
    let is_hunspell = if file.extension() == "dic" {
        is_about_right || flagged > 0.1
    } else {
        let is_alone = !file.first().contains('\t');
        is_alone
            && (flagged > 0.4
                || flagged > 0.1 && is_about_right
                || flagged > 0.0 && announced == words)
    };
    let mut plan = is_hunspell.then(|| plan(file));
    // Word's own list is a `.dic` too, and may hold `2024` and `AC/DC`.
    if let Some(plan) = plan.as_mut().filter(|_| !is_about_right) {
        let warning = format!(
            "{announced} is taken for the number of stems, though far from it; \
             if each line is a whole word, pass "
        );
        plan.warnings
            .push(Message::from(warning).format(Format::Plain));
    }
    Ok(plan)
}

fn announced_words(file: &File<'_>) -> Option<usize> {
    file.first().split(['\t', '#']).next()?.trim().parse().ok()
}

pub(super) fn plan(file: &File<'_>) -> Plan {
    let mut plan = Plan::by_line(file, Stems, "a Hunspell dictionary")
        .with_own_header(file, announced_words(file).is_some().into())
        .without_columns(file);
    let warning = "flags are stripped and affixes are not expanded, so only stems are read; \
                   every form takes the .aff file too";
    plan.warnings.push(warning);
    plan
}

struct Stems;

impl LineForm for Stems {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        Ok(read(line.raw, fields))
    }
}

/// Reads `word/FLAGS po:noun`. Returns false for a comment, which starts with a tab or `# `.
fn read(line: &str, fields: &mut Fields) -> bool {
    if line.starts_with('\t') || line.starts_with("# ") || line.starts_with("##") || line == "#" {
        return false;
    }
    let line = trim(line);
    let bytes = line.as_bytes();
    let ends_word = |at: usize| match bytes[at..] {
        [b'/', ..] => bytes[at - 1] != b'\\',
        [b'\t', ..] | [b' ', b'a'..=b'z', b'a'..=b'z', b':', ..] | [b' ', b'#', b' ', ..] => true,
        _ => false,
    };
    let word = trim(
        &line[..(1..bytes.len())
            .find(|&at| ends_word(at))
            .unwrap_or(bytes.len())],
    );
    if word.contains('\\') {
        fields.set(&word.replace("\\/", "/"), 1);
    } else {
        fields.set(word, 1);
    }
    true
}
