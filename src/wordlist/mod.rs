//! Reads word lists in the forms that people have them, and writes them back without loss.
//!
//! [`Import`], [`Removal`] and [`export`] move whole lists into and out of an index. Under them, a
//! [`Reader`] streams rows. It decides the encoding and the form once, from a bounded sample, and
//! says what it decided in [`Reader::description`]. A later row that does not fit is an error.
//!
//! ```
//! use nearword::wordlist::ReadOptions;
//!
//! let file = "Count;Word\r\n1 234;Karlsruhe\r\n66;Route 66\r\n";
//! let mut reader = ReadOptions::new().read("towns.csv", file.as_bytes())?;
//! let mut rows = Vec::new();
//! while let Some(row) = reader.next_row()? {
//!     rows.push(format!("{}={}", row.word(), row.frequency()));
//! }
//! assert_eq!(rows, ["Karlsruhe=1234", "Route 66=66"]);
//! # Ok::<(), nearword::wordlist::Error>(())
//! ```
//!
//! With the feature `hunspell`, `Lists::file_with_affixes` takes a Hunspell dictionary with all the
//! forms that its affixes make. A reader gives only its stems.
//!
//! A message that advises an option names it as [`ReadOptions`] does. See [`OptionHint`] for
//! giving it another name.

// Each folder imports only from those that follow it here:
// text, transfer, hunspell, rows, forms, table, detect, parse, input, syntax, types.
mod detect;
mod forms;
#[cfg(feature = "hunspell")]
mod hunspell;
mod input;
mod parse;
mod rows;
mod syntax;
mod table;
mod text;
mod transfer;
mod types;

pub use rows::reader::Reader;
pub use rows::row::Row;
pub use rows::writer::Writer;
pub use text::reader::TextReader;
pub use transfer::export::{ExportError, export};
pub use transfer::import::Import;
pub use transfer::lists::Lists;
pub use transfer::notice::{Notice, NoticeKind};
pub use transfer::removal::{Removal, RemovalReport};
pub use types::choices::{Column, Format};
pub use types::error::{Error, ErrorKind};
pub use types::hint::OptionHint;
pub use types::options::ReadOptions;
pub use types::printable::{printable, printable_json};
