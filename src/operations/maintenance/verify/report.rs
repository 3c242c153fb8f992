//! The findings of a check.

use crate::types::error::{Damage, Error, MAX_PROBLEMS, Result};

/// What [`Index::verify`](crate::Index::verify) found.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct VerifyReport {
    pub(super) problems: Vec<Damage>,
}

impl VerifyReport {
    /// Whether the index is sound.
    pub fn is_ok(&self) -> bool {
        self.problems.is_empty()
    }

    /// What is wrong: the first 100 problems.
    pub fn problems(&self) -> &[Damage] {
        &self.problems
    }

    pub(super) fn add(&mut self, damage: Damage) {
        if self.problems.len() < MAX_PROBLEMS && !self.problems.contains(&damage) {
            self.problems.push(damage);
        }
    }

    /// Notes damage, so that the check can go on. Other errors end it.
    pub(super) fn note<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Error::Corrupt(damage)) => {
                self.add(damage);
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    pub(super) fn expect_count(&mut self, what: &str, stated: u64, found: u64) {
        if stated != found {
            self.add(Damage::inconsistent(format!(
                "there should be {stated} {what}, but there are {found}"
            )));
        }
    }

    /// Reports each id whose fingerprints do not cancel out.
    pub(super) fn expect_zeros(&mut self, sums: &[u64], fault: &str) {
        let wrong = (0usize..).zip(sums).filter(|(_, sum)| **sum != 0);
        for (id, _) in wrong.take(MAX_PROBLEMS) {
            self.add(Damage::inconsistent(format!("word {id} {fault}")));
        }
    }
}
