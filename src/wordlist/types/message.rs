//! Sentences in which each front end spells the options in its own way.

use std::fmt;

use crate::wordlist::types::choices::Format;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::printable::printable;

/// Text with options in it. `Message::from("mend the line or pass ").option(OptionHint::Encoding)`
/// ends in ``the option `encoding` `` for a Rust caller, and in a flag on the command line.
#[derive(Clone, Debug)]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Option(OptionHint),
}

impl Message {
    pub(crate) fn option(mut self, option: OptionHint) -> Self {
        self.0.push(Part::Option(option));
        self
    }

    pub(crate) fn format(self, format: Format) -> Self {
        self.option(OptionHint::Format(format))
    }

    pub(crate) fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(crate) fn worded(&self, spell: impl Fn(&OptionHint) -> String) -> String {
        let parts = self.0.iter().map(|part| match part {
            Part::Text(text) => printable(text).into_owned(),
            Part::Option(option) => spell(option),
        });
        parts.collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(OptionHint::to_string))
    }
}

/// The warnings about one list. Each is also kept as text, because a reader lends them as strings.
#[derive(Default)]
pub(crate) struct Warnings {
    messages: Vec<Message>,
    texts: Vec<String>,
}

impl Warnings {
    pub(crate) fn push(&mut self, warning: impl Into<Message>) {
        let message = warning.into();
        self.texts.push(message.to_string());
        self.messages.push(message);
    }

    pub(crate) fn append(&mut self, other: &mut Self) {
        self.messages.append(&mut other.messages);
        self.texts.append(&mut other.texts);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.messages.is_empty()
    }

    pub(crate) fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(crate) fn texts(&self) -> &[String] {
        &self.texts
    }
}
