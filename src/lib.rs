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
//! | choose the distance, or how case, accents, typography and punctuation count | [`Settings`] |
//! | limit, filter or rank matches | [`Query`] |
//! | find the nearest words, however far | [`Query::any_distance`] |
//! | complete what is being typed | [`Snapshot::complete`] |
//! | correct a misspelling | [`Snapshot::suggest`] |
//! | check, correct or segment a whole text | `speller::Speller`, with the feature `speller` |
//! | put a user's words over a shipped list | [`Layers`] |
//! | bound memory, or show progress | [`OpenOptions`] |
//!
//! # Words and distances
//!
//! A word has 1 to [`MAX_WORD_CHARS`] characters and no control character, and a payload at most
//! [`MAX_PAYLOAD_BYTES`] bytes. An index holds up to 2<sup>28</sup> entries.
//!
//! An entry is identified by its spelling in NFC. Distances count Unicode scalar values of its
//! [key](Settings::key), which by default leaves out case and typography: `Polish` and `polish` are
//! two entries, both at distance 0 from either, and so are `we'll` and `we’ll`. A search is exact,
//! in that it finds what a full scan would.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `word-lists` | The `wordlist` module, which imports and exports lists in their common forms |
//! | `hunspell` | Hunspell dictionaries with their affixes, in that module |
//! | `speller` | The `speller` module, which checks, corrects and segments whole texts |
//! | `foreign` | The `foreign` module, for bindings to other languages |
//! | `cli` | The `nearword` program, and the first three. It is the default, so an app sets `default-features = false` |
#![cfg_attr(
    not(test),
    deny(
        clippy::unwrap_used,
        clippy::expect_used,
        clippy::print_stdout,
        clippy::print_stderr
    )
)]

#[cfg(feature = "foreign")]
pub mod foreign;
#[cfg(fuzzing)]
pub mod fuzzing;
mod handles;
mod logic;
mod operations;
#[cfg(feature = "speller")]
pub mod speller;
mod store;
mod types;
#[cfg(feature = "word-lists")]
pub mod wordlist;

pub use handles::index::Index;
pub use handles::layers::Layers;
pub use handles::options::OpenOptions;
pub use handles::snapshot::{Entries, HiddenWords, Snapshot};
pub use handles::transaction::Transaction;
pub use logic::distance::metric::Metric;
pub use logic::limits::{MAX_DISTANCE, MAX_PAYLOAD_BYTES, MAX_WORD_CHARS};
pub use operations::maintenance::info::Info;
pub use operations::maintenance::salvage::SalvageReport;
pub use operations::maintenance::verify::report::VerifyReport;
pub use operations::suggest::weights::{Weight, Weights};
pub use types::batch::Batch;
pub use types::entry::{Entry, check_payload, check_word};
pub use types::entry_change::{EntryChange, Outcome};
pub use types::error::{Damage, DamageKind, Error, Result};
pub use types::load::{LoadMode, LoadReport};
pub use types::matches::{Match, Matches, MatchesIter, SearchStats};
pub use types::progress::{Progress, Stage};
pub use types::query::{Candidate, Query};
pub use types::settings::{Settings, Split};
pub use types::settings_change::SettingsChange;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
