//! Options by name, checked in one place for every language.

use std::path::PathBuf;

use super::error::{Error, ErrorKind, Result};
use super::language::Language;

const COUNT: &str = "a whole number from 0, and not too large";

/// The value of an option.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// True or false.
    Bool(bool),
    /// A whole number.
    Integer(i128),
    /// A name, or a path that is Unicode.
    Text(String),
    /// The path of a file.
    Path(PathBuf),
    /// The content of a file.
    Bytes(Vec<u8>),
    /// Several values.
    List(Vec<Value>),
}

impl Value {
    /// It as a frequency, a limit or the like, which an error calls `name`.
    pub fn to_count<T: TryFrom<i128>>(&self, name: &str) -> Result<T> {
        integer(self).map_err(|misfit| misfit.error(name, COUNT))
    }
}

/// Options by name, as `docs/bindings.md` lists them. The call that gets them checks them, and
/// refuses one that it does not have.
#[derive(Clone, Debug)]
pub struct Options {
    language: Language,
    given: Vec<(String, Value)>,
}

impl Options {
    /// No option yet.
    pub fn new(language: Language) -> Self {
        Self {
            language,
            given: Vec::new(),
        }
    }

    /// Sets an option, by the name that it has in the language.
    pub fn set(&mut self, name: &str, value: Value) {
        self.given.retain(|(given, _)| given != name);
        self.given.push((name.to_owned(), value));
    }

    pub(super) fn language(&self) -> Language {
        self.language
    }

    /// Whether a switch whose name is one word is on.
    pub(super) fn is_on(&self, name: &str) -> bool {
        (self.given.iter()).any(|(given, value)| given == name && *value == Value::Bool(true))
    }

    /// Has `read` take the options that `call` has, and fails if another is left.
    pub(super) fn read<'a, T>(
        &'a self,
        call: &str,
        read: impl FnOnce(&mut Reader<'a>) -> Result<T>,
    ) -> Result<T> {
        let mut reader = Reader {
            language: self.language,
            left: self.given.iter().collect(),
        };
        let outcome = read(&mut reader)?;
        match reader.left.first() {
            None => Ok(outcome),
            Some((name, _)) => {
                let message = format!("{call} has no option {name:?}");
                Err(Error::new(ErrorKind::WrongType, message))
            }
        }
    }
}

/// The options that a call has not taken yet.
pub(super) struct Reader<'a> {
    language: Language,
    left: Vec<&'a (String, Value)>,
}

impl<'a> Reader<'a> {
    /// Takes an option, if it was given. `parse` says what it means, or whether its type or only
    /// its value is wrong, and `expected` what it should have been.
    pub fn take<T>(
        &mut self,
        name: &'static str,
        expected: &str,
        parse: impl FnOnce(&'a Value) -> Result<T, Misfit>,
    ) -> Result<Option<T>> {
        if self.left.is_empty() {
            return Ok(None);
        }
        let name = self.language.spell(name);
        let Some(at) = self.left.iter().position(|(given, _)| *given == name) else {
            return Ok(None);
        };
        let (_, value) = self.left.remove(at);
        parse(value)
            .map(Some)
            .map_err(|misfit| misfit.error(&name, expected))
    }

    pub fn switch(&mut self, name: &'static str) -> Result<Option<bool>> {
        self.take(name, "true or false", |value| match value {
            Value::Bool(is_on) => Ok(*is_on),
            _ => Err(Misfit::Type),
        })
    }

    pub fn count<T: TryFrom<i128>>(&mut self, name: &'static str) -> Result<Option<T>> {
        self.take(name, COUNT, integer)
    }

    pub fn text(&mut self, name: &'static str) -> Result<Option<&'a str>> {
        self.take(name, "a string", text)
    }
}

/// How a value is wrong.
pub(super) enum Misfit {
    Type,
    Value,
}

impl Misfit {
    pub fn error(self, name: &str, expected: &str) -> Error {
        let kind = match self {
            Self::Type => ErrorKind::WrongType,
            Self::Value => ErrorKind::InvalidArgument,
        };
        Error::new(kind, format!("{name} must be {expected}"))
    }
}

pub(super) fn integer<T: TryFrom<i128>>(value: &Value) -> Result<T, Misfit> {
    match value {
        Value::Integer(number) => T::try_from(*number).map_err(|_| Misfit::Value),
        _ => Err(Misfit::Type),
    }
}

pub(super) fn text(value: &Value) -> Result<&str, Misfit> {
    match value {
        Value::Text(text) => Ok(text),
        _ => Err(Misfit::Type),
    }
}

/// What the name in `value` stands for.
pub(super) fn choice<T: Copy>(value: &Value, choices: &[(&str, T)]) -> Result<T, Misfit> {
    let name = text(value)?;
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|&(_, choice)| choice).ok_or(Misfit::Value)
}
