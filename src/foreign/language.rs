//! What differs between the languages: how they count text, and how they spell options.

use std::borrow::Cow;
use std::ops::Range;

/// The habits of a binding's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Ranges count bytes of UTF-8, and options are in `snake_case`.
    C,
    /// Ranges count code points, and options are in `snake_case`.
    Python,
    /// Ranges count units of UTF-16, and options are in `camelCase`.
    JavaScript,
}

impl Language {
    /// The length of `text`. `a𝄞` has 5 bytes, 2 code points and 3 units of UTF-16.
    pub(super) fn length(self, text: &str) -> usize {
        match self {
            Self::C => text.len(),
            Self::Python => text.chars().count(),
            Self::JavaScript => text.chars().map(char::len_utf16).sum(),
        }
    }

    /// Its spelling of a name in `snake_case`.
    pub(super) fn spell(self, name: &'static str) -> Cow<'static, str> {
        let mut words = name.split('_');
        if self != Self::JavaScript || !name.contains('_') {
            return name.into();
        }
        let mut spelt = String::from_iter(words.next());
        for (initial, rest) in words.filter_map(|word| word.split_at_checked(1)) {
            spelt.extend([&initial.to_ascii_uppercase(), rest]);
        }
        spelt.into()
    }

    /// An option as its user would write it. `value` is a literal of C or JavaScript.
    pub(super) fn option(self, name: &'static str, value: Option<&str>) -> String {
        let name = self.spell(name);
        match (self, value) {
            (_, None) => format!("the option {name}"),
            (Self::Python, Some("true")) => format!("{name}=True"),
            (Self::Python, Some("false")) => format!("{name}=False"),
            (Self::Python, Some(value)) => format!("{name}={value}"),
            (Self::JavaScript, Some(value)) => format!("{{ {name}: {value} }}"),
            (Self::C, Some(value)) => format!("the option {name} set to {value}"),
        }
    }
}

/// Turns byte offsets in one text into a language's units. It measures from the last offset, so a
/// walk through the text takes linear time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    language: Language,
    bytes: usize,
    units: usize,
}

impl Ruler {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            bytes: 0,
            units: 0,
        }
    }

    pub fn range(&mut self, text: &str, bytes: Range<usize>) -> Range<usize> {
        self.offset(text, bytes.start)..self.offset(text, bytes.end)
    }

    fn offset(&mut self, text: &str, bytes: usize) -> usize {
        let length = |range| self.language.length(text.get(range).unwrap_or_default());
        self.units = match bytes >= self.bytes {
            true => self.units + length(self.bytes..bytes),
            false => self.units - length(bytes..self.bytes),
        };
        self.bytes = bytes;
        self.units
    }
}
