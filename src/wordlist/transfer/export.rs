//! Writes a whole dictionary as a list.

use std::io::{self, Write};
use std::{error, fmt};

use crate::Snapshot;
use crate::wordlist::rows::writer::Writer;

/// Writes every entry of `snapshot` and then every hidden word, and flushes the output.
///
/// ```
/// use nearword::wordlist::{Writer, export};
///
/// let index = nearword::Index::in_memory(Default::default())?;
/// let mut tx = index.write()?;
/// tx.insert("color", 90)?;
/// tx.hide("colour")?;
/// tx.commit()?;
///
/// let mut text = Vec::new();
/// export(&index.snapshot()?, Writer::tsv(&mut text))?;
/// assert_eq!(text, b"color\t90\ncolour\thidden\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn export(snapshot: &Snapshot, mut writer: Writer<impl Write>) -> Result<(), ExportError> {
    for entry in snapshot.iter() {
        let entry = entry.map_err(ExportError::Index)?;
        writer
            .marked_entry(
                entry.word(),
                entry.frequency(),
                entry.payload(),
                entry.is_suggestible(),
            )
            .map_err(ExportError::Output)?;
    }
    for word in snapshot.hidden() {
        let word = word.map_err(ExportError::Index)?;
        writer.hidden(&word).map_err(ExportError::Output)?;
    }
    writer.finish().map_err(ExportError::Output)
}

/// Which side of an [`export`] failed. The output is then incomplete.
#[derive(Debug)]
#[non_exhaustive]
pub enum ExportError {
    /// The index could not be read.
    Index(crate::Error),
    /// The output could not be written.
    Output(io::Error),
}

impl fmt::Display for ExportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(cause) => cause.fmt(f),
            Self::Output(cause) => write!(f, "cannot write the list: {cause}"),
        }
    }
}

// The messages include their causes, so `source` stays empty.
impl error::Error for ExportError {}
