//! Reads word lists in the forms that people have them, and writes them back without loss.
//!
//! A [`Reader`] streams. It decides the encoding and the form once, from a bounded sample, and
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
//! Messages name an option as the command line spells it: `--word-column` is
//! [`ReadOptions::word_column`].

// Each folder imports only from those that follow it here:
// rows, detect, forms, input, syntax, types.
mod detect;
mod forms;
mod input;
mod rows;
mod syntax;
mod types;

pub use rows::reader::Reader;
pub use rows::row::Row;
pub use rows::writer::Writer;
pub use types::choices::{Column, Format};
pub use types::error::{Error, ErrorKind};
pub use types::options::ReadOptions;
