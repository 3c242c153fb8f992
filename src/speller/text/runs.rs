//! Cutting text into runs, which hold either words or an address, and runs into words.

use std::ops::Range;

use super::chars::{is_in_word, is_inside_word, stands_apart};

/// A longer run is cut, so that a text without spaces needs no more memory than any other.
pub const MAX_RUN_BYTES: usize = 4096;

/// Whether `c` can be part of a word, a path or a mail address.
#[inline]
pub fn is_in_run(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' => true,
        '\'' | '-' | '.' | '/' | '\\' | '_' | '@' | ':' | '~' | '#' | '+' | '%' | '&' | '$' => true,
        '\0'..='\x7F' => false,
        _ => is_in_word(c) || is_inside_word(c),
    }
}

/// Whether a URL goes on over `c`, as it does over `?`, `=` and brackets.
pub fn is_in_url(c: char) -> bool {
    is_in_run(c) || c.is_ascii_graphic() && !matches!(c, '"' | '<' | '>')
}

/// The start of `text` up to a character that does not `belong`, and whether it was cut short.
#[inline]
pub fn leading(text: &str, belongs: impl Fn(char) -> bool) -> (&str, bool) {
    for (at, c) in text.char_indices() {
        if !belongs(c) {
            return (&text[..at], false);
        }
        if at >= MAX_RUN_BYTES {
            let whole_words = text[..at].trim_end_matches(|c| is_in_word(c) || is_inside_word(c));
            let is_enough = whole_words.len() > MAX_RUN_BYTES / 2;
            return (if is_enough { whole_words } else { &text[..at] }, true);
        }
    }
    (text, false)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Words,
    /// A mail address, a path, a file name or an identifier.
    Address,
    /// It may go on after the run.
    Url,
}

pub fn content_of(run: &str) -> Content {
    let bytes = run.as_bytes();
    let run = run.trim_end_matches(['.', ':', '\'', '_']);
    if !run.bytes().any(|byte| b"./\\_@:#$%&".contains(&byte)) {
        let is_option = bytes.starts_with(b"--") && run[2..].starts_with(is_in_word);
        return if is_option {
            Content::Address
        } else {
            Content::Words
        };
    }
    let slashes = run.matches('/').count();
    let has_dotted_name = has_dotted_name(run);
    if run.contains("://") || run.starts_with("www.") || has_dotted_name && slashes > 0 {
        return Content::Url;
    }
    let is_path =
        slashes > 1 || slashes == 1 && (run.starts_with(['/', '~', '.']) || run.ends_with('/'));
    let is_marked = run.starts_with(['#', '$', '%', '&']) || run.contains(['\\', '@']);
    let is_identifier = run.trim_start_matches('_').contains('_') || run.contains("::");
    match has_dotted_name || is_path || is_marked || is_identifier || run.contains(":/") {
        true => Content::Address,
        false => Content::Words,
    }
}

/// True of `notes.txt`, `README.TXT`, `.bashrc` and `e.g`, but not of `end.Then` or `so...what`.
fn has_dotted_name(run: &str) -> bool {
    run.match_indices('.').any(|(at, _)| {
        let mut after = run[at + 1..].chars();
        let is_sentence = |first: char, second: Option<char>| {
            first.is_uppercase() && second.is_some_and(char::is_lowercase)
        };
        let is_name = |first| is_in_word(first) && !stands_apart(first);
        !run[..at].ends_with('.')
            && (after.next())
                .is_some_and(|first| is_name(first) && !is_sentence(first, after.next()))
    })
}

/// The first word of `text`, with the hyphens and apostrophes inside it.
#[inline]
pub fn first_word(text: &str) -> Option<Range<usize>> {
    let mut chars = text.char_indices();
    let (start, first) = chars.find(|&(_, c)| is_in_word(c))?;
    let (is_apart, mut end) = (stands_apart(first), start + first.len_utf8());
    for (at, c) in chars {
        if is_in_word(c) && stands_apart(c) == is_apart {
            end = at + c.len_utf8();
        } else if at > end || !is_inside_word(c) {
            break;
        }
    }
    Some(start..end)
}
