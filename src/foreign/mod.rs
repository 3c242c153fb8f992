//! What the bindings for Python, C and Node share. A Rust program has no use for it, but a binding
//! for another language has.
//!
//! Those languages have no borrow checker, so the handles here make every misuse an [`Error`]. Each
//! can be used from any thread, in any order and after it was closed. No call panics. Options
//! are given [by name](Options), and ranges in a text come in the [`Language`]'s own units.
//!
//! ```
//! use nearword::foreign::{ErrorKind, Index, Language, Lookup, Options, Value, Watch};
//!
//! let mut options = Options::new(Language::Python);
//! let index = Index::in_memory(&options)?;
//! let tx = index.write(&Watch::default())?;
//! tx.with(|tx| tx.insert("Karlsruhe", 308_000))?;
//! tx.commit()?;
//!
//! options.set("distance", Value::Integer(1));
//! let found = index.dictionary().find(Lookup::Search, "karlsrue", &options)?;
//! assert_eq!(found[0].word, "Karlsruhe");
//!
//! index.close();
//! assert_eq!(index.dictionary().count().map_err(|it| it.kind()), Err(ErrorKind::Closed));
//! # Ok::<(), nearword::foreign::Error>(())
//! ```

mod claim;
mod closable;
mod cursor;
mod dictionary;
mod error;
mod family;
mod import;
mod index;
mod language;
mod lookup;
mod options;
mod process;
mod settings;
mod speller;
mod stack;
mod transaction;
mod watch;

pub use cursor::Cursor;
pub use dictionary::Dictionary;
pub use error::{Error, ErrorKind, Result, guarded};
pub use import::ImportReport;
pub use index::Index;
pub use language::Language;
pub use lookup::{Found, Lookup};
pub use options::{Options, Value};
pub use settings::settings_by_name;
pub use speller::{Edit, Speller, Suggestion, Unknown};
pub use transaction::Transaction;
pub use watch::{Step, Watch};
