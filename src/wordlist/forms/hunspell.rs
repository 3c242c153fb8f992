//! The stems of a Hunspell dictionary.

use crate::wordlist::forms::fields::Fields;
use crate::wordlist::syntax::blanks::trim;

/// Reads `word/FLAGS po:noun`. Returns false for a comment, which starts with a tab or `# `.
pub(crate) fn parse(line: &str, fields: &mut Fields) -> bool {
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
