//! What a word must start or end with to take an affix, such as `[^aeiou]y`.

use std::fmt;

/// What one character may be. The dot is "none of nothing".
struct Slot {
    characters: Box<[char]>,
    is_negated: bool,
}

impl Slot {
    fn admits(&self, character: char) -> bool {
        self.characters.contains(&character) != self.is_negated
    }
}

#[derive(Default)]
pub(crate) struct Condition {
    slots: Vec<Slot>,
    size: usize,
}

impl Condition {
    /// The error completes the sentence "the condition ...".
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let mut slots = Vec::new();
        let mut rest = if text == "." { "" } else { text };
        while let Some(first) = rest.chars().next() {
            let (own, after) = rest.split_at(first.len_utf8());
            let (listed, is_negated);
            (listed, is_negated, rest) = match first {
                '.' => ("", true, after),
                ']' => return Err("has a ] without a ["),
                '[' => {
                    let (set, after) = after.split_once(']').ok_or("has a [ without a ]")?;
                    let negated = set.strip_prefix('^');
                    (negated.unwrap_or(set), negated.is_some(), after)
                }
                _ => (own, false, after),
            };
            slots.push(Slot {
                characters: listed.chars().collect(),
                is_negated,
            });
        }
        let size = slots.iter().map(|slot| 1 + slot.characters.len()).sum();
        Ok(Self { slots, size })
    }

    pub(crate) fn fits_start(&self, word: &str) -> bool {
        fits(self.slots.iter(), word.chars())
    }

    pub(crate) fn fits_end(&self, word: &str) -> bool {
        fits(self.slots.iter().rev(), word.chars().rev())
    }

    /// For each character from the left, all that it may be, or `None` if that is most.
    pub(crate) fn choices(&self) -> impl DoubleEndedIterator<Item = Option<&[char]>> {
        (self.slots.iter()).map(|slot| (!slot.is_negated).then_some(&*slot.characters))
    }

    /// How many characters a test may have to compare.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// Whether it has `[]`, which no character fits.
    pub(crate) fn is_impossible(&self) -> bool {
        self.choices().flatten().any(<[char]>::is_empty)
    }
}

fn fits<'a>(
    mut slots: impl Iterator<Item = &'a Slot>,
    mut characters: impl Iterator<Item = char>,
) -> bool {
    slots.all(|slot| characters.next().is_some_and(|next| slot.admits(next)))
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.slots.is_empty() {
            return f.write_str(".");
        }
        self.slots.iter().try_for_each(|slot| {
            let listed = String::from_iter(&slot.characters);
            match (slot.is_negated, &*slot.characters) {
                (true, []) => f.write_str("."),
                (true, _) => write!(f, "[^{listed}]"),
                (false, [only]) if !matches!(only, '.' | '[') => f.write_str(&listed),
                (false, _) => write!(f, "[{listed}]"),
            }
        })
    }
}
