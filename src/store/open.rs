//! One open index, its commits, and its one write transaction.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use redb::backends::InMemoryBackend;

use super::blocks::header::Header;
use super::file::fingerprint::Fingerprint;
use super::file::immutable::Immutable;
use super::file::index_file::{IndexFile, Turn};
use super::file::location::Location;
use super::file::replacement::Replacement;
use super::pages::failure::{Contained, contain};
use super::reading::cache::{Cache, Generation};
use super::reading::view::View;
use super::tables::read::{Origin, ReadRows};
use super::tables::write::WriteRows;
use crate::types::error::{Error, Result};

/// redb's share of the cache budget. It serves misses and writes only, so it can be small.
pub(crate) fn page_cache_bytes(budget: usize) -> usize {
    (budget / 16).clamp(64 << 10, 16 << 20)
}

enum Medium {
    File(IndexFile),
    Immutable(Immutable),
    Memory(Arc<Contained<redb::Database>>),
}

/// One open index: where its blocks are, and the cache of them.
pub(crate) struct Store {
    medium: Medium,
    pub(super) cache: Cache,
    /// A commit that was the latest when the file had this fingerprint.
    last_seen: Mutex<Option<(Fingerprint, Header)>>,
}

/// The index as one commit left it.
pub(crate) struct Version {
    pub header: Header,
    pub rows: Arc<ReadRows>,
    generation: Arc<Generation>,
}

impl Version {
    #[inline]
    pub fn view(&self) -> View<'_> {
        View {
            header: &self.header,
            rows: &*self.rows,
            cache: &self.generation,
        }
    }
}

/// The one write transaction, with its turn at the file.
pub(crate) struct Update {
    pub header: Header,
    pub rows: WriteRows,
    // Declared last, so that the transaction has ended before the next writer starts.
    turn: Option<Turn>,
}

impl Store {
    pub fn open(path: &Path, read_only: bool, budget: usize) -> Result<Self> {
        let file = IndexFile::open(path, read_only, page_cache_bytes(budget))?;
        Ok(Self::with_medium(Medium::File(file), budget))
    }

    pub fn open_immutable(path: &Path, budget: usize) -> Result<Self> {
        let file = Immutable::of_file(path, page_cache_bytes(budget))?;
        Ok(Self::with_medium(Medium::Immutable(file), budget))
    }

    pub fn open_bytes(bytes: Box<dyn AsRef<[u8]> + Send + Sync>, budget: usize) -> Result<Self> {
        let bytes = Immutable::of_bytes(bytes, page_cache_bytes(budget))?;
        Ok(Self::with_medium(Medium::Immutable(bytes), budget))
    }

    pub fn in_memory(mut header: Header, budget: usize) -> Result<Self> {
        let mut builder = redb::Builder::new();
        builder.set_cache_size(page_cache_bytes(budget));
        let database = Contained::new(contain(|| {
            builder.create_with_backend(InMemoryBackend::new())
        })?);
        let rows = WriteRows::begin(&database, true)?;
        rows.reset(&mut header)?;
        rows.commit(&header)?;
        Ok(Self::with_medium(
            Medium::Memory(Arc::new(database)),
            budget,
        ))
    }

    fn with_medium(medium: Medium, budget: usize) -> Self {
        // A file has two handles, for reading and for writing, each with a page cache.
        Self {
            medium,
            cache: Cache::new(budget.saturating_sub(2 * page_cache_bytes(budget))),
            last_seen: Mutex::default(),
        }
    }

    /// The file. An index in memory has none.
    pub fn location(&self) -> Option<&Location> {
        match &self.medium {
            Medium::File(file) => Some(file.location()),
            Medium::Immutable(source) => source.location(),
            Medium::Memory(_) => None,
        }
    }

    /// The path for errors, unless the index was made in memory and so cannot be anything else.
    fn name(&self) -> Option<&Path> {
        match &self.medium {
            Medium::Immutable(source) => Some(source.name()),
            _ => self.location().map(Location::given),
        }
    }

    /// The latest commit.
    pub fn latest(&self) -> Result<Version> {
        let rows = match &self.medium {
            Medium::File(file) => file.begin_read()?,
            Medium::Immutable(source) => source.begin_read()?,
            Medium::Memory(database) => ReadRows::begin(Origin::Memory(Arc::clone(database)))?,
        };
        Ok(self.version(rows.header(self.name())?, rows))
    }

    /// The latest commit. If that is the one seen a moment ago, it comes without its rows, which
    /// spares the locks that would keep them from being overwritten.
    pub fn latest_cached(&self) -> Result<Version> {
        let fingerprint = || match &self.medium {
            Medium::File(file) => file.fingerprint(),
            _ => None,
        };
        let Some(before) = fingerprint() else {
            return self.latest();
        };
        let last_seen = || (self.last_seen.lock()).unwrap_or_else(PoisonError::into_inner);
        let unchanged =
            |(then, header): &(_, Header)| before.confirms(then).then(|| header.clone());
        let header = last_seen().as_ref().and_then(unchanged);
        if let Some(header) = header {
            return Ok(self.version(header, ReadRows::begin(Origin::Nowhere)?));
        }
        let latest = self.latest()?;
        if fingerprint().is_some_and(|after| after.confirms(&before)) {
            *last_seen() = Some((before, latest.header.clone()));
        }
        Ok(latest)
    }

    fn version(&self, header: Header, rows: ReadRows) -> Version {
        Version {
            generation: self.cache.generation(&header),
            header,
            rows: Arc::new(rows),
        }
    }

    /// The latest commit as it is on the disk, past every cache.
    pub fn latest_uncached(&self) -> Result<(Header, ReadRows)> {
        let rows = match &self.medium {
            Medium::File(file) => file.begin_read_afresh()?,
            Medium::Immutable(source) => source.begin_read_afresh()?,
            Medium::Memory(database) => ReadRows::begin(Origin::Memory(Arc::clone(database)))?,
        };
        Ok((rows.header(self.name())?, rows))
    }

    pub fn begin_update(&self, wait: bool) -> Result<Update> {
        // Bound in this order so that, on an error, the transaction ends before the turn does.
        let (turn, rows) = match &self.medium {
            Medium::File(file) => {
                let turn = file.take_turn(wait)?;
                let rows = turn.begin()?;
                (Some(turn), rows)
            }
            Medium::Immutable(_) => return Err(Error::ReadOnly),
            Medium::Memory(database) => (None, WriteRows::begin(database, wait)?),
        };
        Ok(Update {
            header: Header::read(&rows)?,
            rows,
            turn,
        })
    }

    /// Keeps writers out while the file is replaced. An index in memory has no file to replace.
    pub fn begin_replacement(&self, wait: bool) -> Result<Option<Replacement<'_>>> {
        match &self.medium {
            Medium::File(file) => file.begin_replacement(wait).map(Some),
            Medium::Immutable(_) => Err(Error::ReadOnly),
            Medium::Memory(_) => Ok(None),
        }
    }

    /// A cache for reading what a transaction has written so far.
    pub fn private_cache(&self, header: &Header) -> Arc<Generation> {
        self.cache.private(header)
    }

    pub fn commit(&self, update: Update) -> Result<()> {
        if let (Some(turn), Some(location)) = (&update.turn, self.location()) {
            turn.lock.ensure_still_at(location)?;
        }
        let changes = update.rows.changes();
        if changes.is_empty() {
            return Ok(());
        }
        let Update {
            mut header,
            rows,
            turn,
        } = update;
        let previous = header.stamp;
        header.advance();
        // Before the commit, so that no snapshot of it can find the cache cold.
        self.cache.derive(previous, &header, &changes);
        let outcome = rows.commit(&header);
        if let Some(turn) = turn {
            turn.end(outcome.is_err() || changes.is_large());
        }
        outcome
    }
}
