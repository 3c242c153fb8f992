//! The replacements of `ICONV` and `OCONV`.

use std::borrow::Cow;

struct Replacement {
    from: String,
    to: String,
    only_at_start: bool,
    only_at_end: bool,
}

/// One bit for four neighbouring bytes.
fn bit(byte: &u8) -> u64 {
    1 << (byte / 4)
}

/// At each place in a word, from the left, the longest pattern that fits is replaced.
pub(crate) struct Conversion {
    /// By pattern, and among equal ones the most anchored first.
    replacements: Vec<Replacement>,
    /// For each byte, the [`bit`] of each byte that may follow it at the start of a pattern. French
    /// has a pattern for every vowel with a combining accent, and few vowels are followed by one.
    second_bytes: Box<[u64; 256]>,
}

impl Conversion {
    /// An underscore anchors a pattern to the word's start or end, and is a space elsewhere.
    pub(crate) fn new(pairs: &[(String, String)]) -> Self {
        let read = |(from, to): &(String, String)| {
            let after_start = from.strip_prefix('_');
            let from = after_start.unwrap_or(from);
            let before_end = from.strip_suffix('_');
            Replacement {
                from: before_end.unwrap_or(from).replace('_', " "),
                to: to.replace('_', " "),
                only_at_start: after_start.is_some(),
                only_at_end: before_end.is_some(),
            }
        };
        let mut replacements = Vec::from_iter(pairs.iter().map(read));
        replacements.retain(|it| !it.from.is_empty());
        replacements.sort_by_cached_key(|it| (it.from.clone(), !it.only_at_end, !it.only_at_start));
        replacements.dedup_by_key(|it| (it.from.clone(), it.only_at_end, it.only_at_start));
        let mut second_bytes = Box::new([0; 256]);
        for pattern in replacements.iter().map(|it| it.from.as_bytes()) {
            second_bytes[usize::from(pattern[0])] |= pattern.get(1).map_or(u64::MAX, bit);
        }
        Self {
            replacements,
            second_bytes,
        }
    }

    pub(crate) fn apply<'w>(&self, word: &'w str) -> Cow<'w, str> {
        if self.replacements.is_empty() {
            return Cow::Borrowed(word);
        }
        let (mut converted, mut copied, mut at) = (String::new(), 0, 0);
        while let Some(&byte) = word.as_bytes().get(at) {
            let next = word.as_bytes().get(at + 1).map_or(u64::MAX, bit);
            if self.second_bytes[usize::from(byte)] & next != 0
                && let Some(found) = self.longest_at(word.as_bytes(), at)
            {
                converted.reserve(word.len() - copied + found.to.len());
                converted.extend([&word[copied..at], &found.to]);
                at += found.from.len();
                copied = at;
            } else {
                at += 1;
            }
        }
        match copied {
            0 => Cow::Borrowed(word),
            _ => Cow::Owned(converted + &word[copied..]),
        }
    }

    /// Narrows the sorted patterns byte by byte, since Korean has thousands.
    fn longest_at(&self, word: &[u8], start: usize) -> Option<&Replacement> {
        let (mut left, mut longest) = (&self.replacements[..], None);
        for (depth, byte) in word[start..].iter().enumerate() {
            let order = |it: &Replacement| it.from.as_bytes().get(depth).cmp(&Some(byte));
            left = &left[left.partition_point(|it| order(it).is_lt())..];
            left = &left[..left.partition_point(|it| order(it).is_eq())];
            if left.is_empty() {
                break;
            }
            let is_at_end = start + depth + 1 == word.len();
            let mut complete = left.iter().take_while(|it| it.from.len() == depth + 1);
            longest = complete
                .find(|it| (start == 0 || !it.only_at_start) && (is_at_end || !it.only_at_end))
                .or(longest);
        }
        longest
    }
}
