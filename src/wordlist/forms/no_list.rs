//! Text whose lines would pass for words, but are markup or code. It is refused.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::Verdict;
use crate::wordlist::types::error::{Error, ErrorKind};

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let first = file.first();
    let characters = file.sample.text.chars().filter(|c| !c.is_whitespace());
    let start = characters.take(16).collect::<String>().to_ascii_lowercase();
    let starts = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
    let is_xml = first.starts_with('<') && (first.contains(" xmlns") || first.contains("=\""));
    let is_assignment = ["= [", "=[", "= {", "export default ["].iter().any(|it| {
        first.split_once(it).is_some_and(|(name, list)| {
            (name.len() > 1 || it.len() > 3) && (list.is_empty() || list.starts_with(['"', '\'']))
        })
    });
    let is_object = first == "{" && file.lines.len() > 2 && file.texts().next_back() == Some("}")
        || first.starts_with(['{', '[']) && file.extension() == "json";
    let is_item = |line: &str| line.starts_with('\'') && line.ends_with("',");
    let is_items =
        is_item(first) && file.texts().rev().skip(1).all(is_item) && file.lines.len() > 2;
    let is_affixes = |line: &str| line.starts_with("SFX ") || line.starts_with("PFX ");
    let cause = if is_xml || starts(&["<?xml", "<!doctype", "<html", "{\\rtf", "%pdf-", "```"]) {
        "this is a formatted document, not a word list; save it as plain text"
    } else if is_assignment || is_object || is_items || starts(&["['", "{'", "[('", "[{'", "[['"]) {
        "this is a list in a program's source; save it as JSON, or with one word a line"
    } else if first.starts_with("personal_repl-") {
        "this is aspell's list of replacements; its word list ends in .pws"
    } else if file.extension() == "aff"
        && (first.starts_with("SET ") || file.texts().any(is_affixes))
    {
        "these are the affixes of a Hunspell dictionary; its words are in the .dic file"
    } else {
        return Ok(None);
    };
    Err(Error::new(ErrorKind::NotAWordList, cause))
}
