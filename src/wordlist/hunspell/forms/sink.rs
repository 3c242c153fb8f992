//! Where the words of a dictionary go.

use crate::wordlist::types::error::Error;

/// A word of a dictionary, as people write it.
#[derive(Clone, Copy)]
pub(crate) struct Form<'a> {
    pub(crate) word: &'a str,
    pub(crate) frequency: u64,
    pub(crate) is_suggestible: bool,
    /// The line of its stem in the `.dic` file, if it has just one stem.
    pub(crate) line: Option<u64>,
}

pub(crate) trait Sink {
    fn take(&mut self, form: Form<'_>) -> Result<(), Error>;

    /// Is called often during work that gives no form. An error stops that work.
    fn tick(&mut self) -> Result<(), Error>;
}
