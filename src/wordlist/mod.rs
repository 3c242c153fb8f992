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

mod bare;
mod cells;
mod codepage;
mod count;
mod counted;
mod decode;
mod detect;
mod error;
mod escape;
mod form;
mod json;
mod lines;
mod names;
mod options;
mod reader;
mod running_text;
mod sniff;
mod table;
mod writer;

pub use error::{Error, ErrorKind};
pub use options::{Column, Format, ReadOptions};
pub use reader::{Reader, Row};
pub use writer::Writer;

/// The longest line that is read, in bytes of UTF-8.
const MAX_LINE_BYTES: usize = 4 << 20;
