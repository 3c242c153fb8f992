//! A crash-safe dictionary in one file that finds every word within a few edits of a query.
//!
//! An [`Index`] holds words or phrases, each with a frequency and an optional payload. A
//! [`Transaction`] changes it, whole and durably. A [`Snapshot`] reads it, and never changes.
//!
//! ```
//! use nearword::{Index, Query, Settings};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("places.nw");
//! let index = Index::open_or_create(path, Settings::default())?;
//!
//! let mut tx = index.write()?;
//! tx.insert("Karlsruhe", 308_000)?;
//! tx.insert("Karlstad", 67_000)?;
//! tx.commit()?;
//!
//! let matches = index.snapshot()?.search(Query::new("karlsrue").distance(2).limit(5))?;
//! let found: Vec<_> = matches.iter().map(|found| (found.word(), found.distance())).collect();
//! assert_eq!(found, [("Karlsruhe", 1)]);
//! # Ok::<(), nearword::Error>(())
//! ```
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | load a word list | [`Batch`], with [`OpenOptions::create_from`] or [`Transaction::load`] |
//! | choose the distance, or how case and accents count | [`Settings`] |
//! | limit, filter or rank matches | [`Query`] |
//! | correct a typo | [`Snapshot::suggest`] |
//! | complete what is being typed | [`Snapshot::complete`] |
//! | correct a misspelling | [`Snapshot::suggest`] |
//! | put a user's words over a shipped list | [`Layers`] |
//! | bound memory, or show progress | [`OpenOptions`] |
//!
//! # Words and distances
//!
//! A word has 1 to [`MAX_WORD_CHARS`] characters and no control character, and a payload at most
//! [`MAX_PAYLOAD_BYTES`] bytes. An index holds up to 2<sup>28</sup> entries.
//!
//! An entry is identified by its spelling in NFC. Distances count Unicode scalar values of its
//! [key](Settings::key), which by default is case-folded: `Polish` and `polish` are two entries,
//! both at distance 0 from either. A search is exact, in that it finds what a full scan would.
//!
//! # Features
//!
//! `cli`, the default, builds the `nearword` program. It includes `word-lists`, the `wordlist`
//! module. An app that needs neither sets `default-features = false`.
#![cfg_attr(
    not(test),
    deny(
        clippy::unwrap_used,
        clippy::expect_used,
        clippy::print_stdout,
        clippy::print_stderr
    )
)]

mod batch;
mod cpu;
mod distance;
mod error;
#[cfg(fuzzing)]
pub mod fuzzing;
mod index;
mod keys;
mod layers;
mod maintenance;
mod matches;
mod normalize;
mod options;
mod progress;
mod query;
mod search;
mod settings;
mod snapshot;
mod store;
mod suggest;
mod transaction;
mod update;
mod word;
#[cfg(feature = "word-lists")]
pub mod wordlist;

pub use batch::{Batch, LoadMode, LoadReport};
pub use distance::Metric;
pub use error::{Damage, DamageKind, Error, Result};
pub use index::Index;
pub use layers::Layers;
pub use maintenance::info::Info;
pub use maintenance::salvage::SalvageReport;
pub use maintenance::verify::VerifyReport;
pub use matches::{Match, Matches, MatchesIter, SearchStats};
pub use options::OpenOptions;
pub use progress::{Progress, Stage};
pub use query::{Candidate, Query};
pub use settings::{MAX_DISTANCE, Settings, Split};
pub use snapshot::{Entries, HiddenWords, Snapshot};
pub use suggest::weights::{Weight, Weights};
pub use transaction::Transaction;
pub use word::{Entry, MAX_PAYLOAD_BYTES, MAX_WORD_CHARS};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
