//! Tells comments from words that start with the same sign, such as `#tag`.

use crate::wordlist::syntax::blanks::{is_space, line_length, trim};
use crate::wordlist::syntax::count::HIDDEN;
use crate::wordlist::syntax::{count, names};

const MARKS: [&str; 5] = ["#", "//", ";", "%", "--"];
const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("<!--", "-->")];

/// Which lines of a file are comments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comments {
    /// None is.
    Never,
    /// Those like `# a note`.
    Usual,
    /// Those too, and those with the mark of the comments that the file opens with.
    Marked(&'static str),
}

impl Comments {
    #[inline]
    pub(crate) fn cover(self, line: &str) -> bool {
        let line = line.trim_start_matches([' ', '\u{feff}']);
        match self {
            Self::Never => false,
            Self::Marked(mark) if line.starts_with(mark) => {
                matches!(kind(trim(line), mark), Kind::Comment | Kind::Rule)
            }
            _ => line.starts_with('#') && kind(trim(line), "#") == Kind::Comment,
        }
    }
}

/// What a line that starts with a mark is.
#[derive(PartialEq, Eq)]
enum Kind {
    /// `# a note`.
    Comment,
    /// `#` or `#-----`: a comment among comments, and a word among words.
    Rule,
    /// `#Made by hand` or `#version=2`: a comment at the top of a file, and else a word.
    Unspaced,
    /// `#tag`, the row `# 52` of a counted list, or the header `# word,count`.
    Content,
}

fn kind(line: &str, mark: &str) -> Kind {
    let rest = line.trim_start_matches(|c| mark.contains(c));
    if is_row(line, rest) || is_header(line) {
        Kind::Content
    } else if !rest.contains(char::is_alphanumeric) {
        Kind::Rule
    } else if rest.starts_with(is_space) {
        Kind::Comment
    } else if matches!(mark, "#" | "//")
        && !rest.starts_with(char::is_numeric)
        && !rest.contains('\t')
        && (rest.starts_with(['!', '@'])
            || rest.contains([':', '='])
            || rest.split_whitespace().count() >= 3)
    {
        Kind::Unspaced
    } else {
        Kind::Content
    }
}

/// Whether the line gives a count to its mark, or to a first cell that starts with the mark.
fn is_row(line: &str, after_mark: &str) -> bool {
    let mut words = after_mark.split_whitespace();
    let counts_mark = words.next().is_some_and(count::is_number)
        && words.next().is_none_or(|tag| tag.len() <= 2)
        && words.next().is_none();
    let has_count_after = |delimiter: char| {
        let mut cells = line.split(delimiter);
        // The years in `# Copyright 2001,2002` are no cells.
        let may_be_word = |cell: &str| delimiter == '\t' || !cell.ends_with(char::is_numeric);
        cells.next().is_some_and(may_be_word)
            && (cells.next()).is_some_and(|cell| cell == HIDDEN || count::is_digits(cell))
    };
    counts_mark || ['\t', ',', ';', '|'].into_iter().any(has_count_after)
}

fn is_header(line: &str) -> bool {
    let cells = || line.split(['\t', ',', ';', '|']);
    let known = cells().filter_map(names::role_of).count();
    let is_heading = |cell: &str| !cell.starts_with(' ') && cell.split(' ').count() <= 2;
    line.starts_with('#')
        && (known >= 2 && !line.starts_with("#\t") || known >= 1 && cells().all(is_heading))
        && cells().count() >= 2
}

/// The length of the comments that a text opens with, and which later lines are comments too.
pub(crate) fn opening(text: &str) -> (usize, Comments) {
    let (mut length, mut comments, mut at) = (0, Comments::Usual, 0);
    while let Some(rest) = text.get(at..) {
        let mut end = line_length(rest);
        let line = trim(&rest[..end]);
        if let Some(&mark) = MARKS.iter().find(|mark| line.starts_with(**mark)) {
            match kind(line, mark) {
                // Rime's settings, such as `#@/tick<TAB>12`, look like rows.
                _ if line.starts_with("#@/") && length > 0 => length = at + end,
                Kind::Comment | Kind::Unspaced => {
                    (length, comments) = (at + end, Comments::Marked(mark));
                }
                Kind::Rule if comments == Comments::Marked(mark) => length = at + end,
                // It is a comment only if another follows, as `# 2024` may be.
                Kind::Rule => {}
                Kind::Content if line[mark.len()..].starts_with(' ') && !line.contains('\t') => {}
                Kind::Content => break,
            }
        } else if let Some(block) = block_length(rest, line) {
            end = block;
            length = at + end;
        } else if !line.is_empty() {
            break;
        }
        at += end + 1;
    }
    (length, comments)
}

/// The length of the `/* comment */` that `text` starts with, if it has its lines to itself.
fn block_length(text: &str, first_line: &str) -> Option<usize> {
    let (_, close) = (BLOCKS.iter()).find(|(open, _)| first_line.starts_with(open))?;
    let end = text.find(close)? + close.len();
    let tail = line_length(&text[end..]);
    (trim(&text[end..end + tail]).is_empty() && !is_row(first_line, "")).then_some(end + tail)
}

/// Splits `Acmeco # anvils` into the word and the remark. Neither `F# minor` nor `No. #1` has one.
pub(crate) fn split_remark(line: &str) -> Option<(&str, &str)> {
    memchr::memchr_iter(b'#', line.as_bytes()).find_map(|at| {
        let (word, remark) = (&line[..at], &line[at + 1..]);
        (word.ends_with(is_space) && remark.starts_with(is_space))
            .then(|| (trim(word), trim(remark)))
    })
}
