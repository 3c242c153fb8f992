//! The index that `add` or `hide` changes: it may be missing, and may lie over others.

use std::path::{Path, PathBuf};

use nearword::{Error, SettingsChange, Snapshot, Transaction};

use crate::output::messages;
use crate::session::context::{Session, transact};
use crate::session::failure::{Failure, OnIndex, Result};
use crate::session::layers;

pub struct Upper<'a> {
    session: &'a Session,
    path: &'a Path,
    settings: SettingsChange,
    pub bases: Vec<(&'a Path, Snapshot)>,
}

impl<'a> Upper<'a> {
    /// Opens only the bases, so that a wrong one fails before anything is created.
    pub fn over(
        session: &'a Session,
        path: &'a Path,
        settings: SettingsChange,
        bases: &'a [PathBuf],
    ) -> Result<Self> {
        let open = |base: &'a PathBuf| {
            let snapshot = session.open_read_only(base)?.snapshot().on(base)?;
            Ok((base.as_path(), snapshot))
        };
        let bases = bases.iter().map(open).collect::<Result<_>>()?;
        Ok(Self {
            session,
            path,
            settings,
            bases,
        })
    }

    /// Runs `change` in a transaction. A new index takes the settings of the first base, except
    /// those that were given.
    pub fn write<T>(&self, change: impl FnOnce(&mut Transaction) -> Result<T>) -> Result<T> {
        let path = self.path;
        let inherited = self.bases.first().map(|(_, base)| base.settings());
        let new_settings = self.settings.applied_to(inherited.unwrap_or_default());
        self.session.work(path, |options| {
            let (index, is_new) = match options.create(path, new_settings) {
                Err(Error::AlreadyExists { .. }) => (options.open(path).on(path)?, false),
                created => (created.on(path)?, true),
            };
            if is_new {
                self.session.note(&format!("Created {}.", path.display()));
            }
            self.check(index.snapshot().on(path)?)?;
            let outcome = transact(&index, path, |tx| {
                // Again, because the writer that was waited for may have been a rebuild.
                tx.check_settings(self.settings).on(path)?;
                change(tx)
            });
            outcome.map_err(|failure| match failure {
                Failure::Interrupted { .. } if is_new => Failure::Interrupted {
                    created: Some(path.to_owned()),
                },
                other => other,
            })
        })
    }

    /// Fails on settings that conflict, and warns of bases that a search would refuse.
    fn check(&self, upper: Snapshot) -> Result {
        upper.check_settings(self.settings).on(self.path)?;
        let stack = [&[(self.path, upper)], &self.bases[..]].concat();
        if let Err(Failure::Error { message, hint }) = layers::stack(&stack) {
            messages::warning(&format!("a search will refuse {message}"));
            if let Some(hint) = hint {
                messages::hint(&hint);
            }
        }
        Ok(())
    }
}
