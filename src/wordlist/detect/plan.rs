//! The outcome of detection.

use crate::wordlist::forms::form::Form;
use crate::wordlist::types::message::Warnings;

/// How a file will be read.
pub(crate) struct Plan {
    pub(crate) form: Form,
    /// What is read as what, for people.
    pub(crate) summary: String,
    /// The bytes of the sample that title and header take.
    pub(crate) skip: usize,
    pub(crate) warnings: Warnings,
}

impl Plan {
    pub(crate) fn new(form: Form, summary: &str) -> Self {
        Self {
            form,
            summary: summary.to_owned(),
            skip: 0,
            warnings: Warnings::default(),
        }
    }
}
