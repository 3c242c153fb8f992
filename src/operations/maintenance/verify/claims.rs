//! Checking that the numbers of a table are all in use or free.

use crate::store::blocks::header::{NONE, Numbers};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::{FreeBlock, Table};
use crate::types::error::{Damage, DamageKind, Result};

/// Tracks that each number of a table is used exactly once.
pub(super) struct Claims {
    table: Table,
    claimed: Vec<bool>,
}

impl Claims {
    pub fn new(table: Table, numbers: Numbers) -> Self {
        Self {
            table,
            claimed: vec![false; numbers.end as usize],
        }
    }

    pub fn claim(&mut self, number: u32) -> Result<()> {
        match self
            .claimed
            .get_mut(number as usize)
            .map(|claimed| std::mem::replace(claimed, true))
        {
            Some(false) => Ok(()),
            _ => Err(self.table.damage(number, DamageKind::Inconsistent).into()),
        }
    }

    /// Follows the free list, which must have all the numbers that are left.
    pub fn finish(mut self, rows: &dyn Rows, numbers: Numbers) -> Result<()> {
        let mut number = numbers.last_freed;
        while number != NONE {
            self.claim(number)?;
            number = rows
                .decode(self.table, number, FreeBlock::decode)?
                .freed_before;
        }
        match self.claimed.iter().position(|claimed| !claimed) {
            Some(lost) => Err(Damage::inconsistent(format!(
                "{} {lost} is neither in use nor free",
                self.table.noun()
            ))
            .into()),
            None => Ok(()),
        }
    }
}
