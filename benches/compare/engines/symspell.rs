//! symspell_rs, with its default features and its recommended prefix length.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use symspell_rs::Verbosity;

use super::engine::{Engine, Mode, Task, Visit};

const PREFIX_LENGTH: usize = 7;

pub struct SymSpell(symspell_rs::SymSpell);

impl SymSpell {
    /// Loads `word<TAB>frequency` rows with the crate's own reader.
    pub fn load(list: &Path, distance: u8) -> Result<Self> {
        let mut dictionary = symspell_rs::SymSpell::new(distance.into(), None, PREFIX_LENGTH, 1);
        dictionary
            .load_dictionary(list, 0, 1, "\t")
            .map_err(|error| anyhow!("{error}"))?;
        Ok(SymSpell(dictionary))
    }

    pub fn len(&self) -> usize {
        self.0.get_dictionary_size()
    }
}

impl Engine for SymSpell {
    fn name(&self) -> &'static str {
        "symspell_rs"
    }

    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()> {
        let verbosity = match task.mode {
            Mode::All => Verbosity::All,
            Mode::Closest => Verbosity::Closest,
            Mode::Best => Verbosity::Top,
            mode => bail!("symspell_rs has no {mode:?} mode"),
        };
        for found in self
            .0
            .lookup(query, verbosity, task.distance.into(), &None, None, false)
        {
            visit(&found.term, found.distance as u8, found.count as u64);
        }
        Ok(())
    }
}
