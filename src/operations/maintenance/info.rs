//! What an index holds, and where its bytes go.

use crate::store::blocks::header::Header;
use crate::store::blocks::table::Table;
use crate::store::open::Store;
use crate::types::error::Result;
use crate::types::settings::Settings;

/// Figures about an index. Of its file, what the four parts do not take is free space and
/// bookkeeping.
#[derive(Clone, Debug)]
pub struct Info {
    header: Header,
    file_bytes: u64,
    table_bytes: [u64; Table::ALL.len()],
}

pub(crate) fn gather(store: &Store) -> Result<Info> {
    let (header, rows) = store.latest_uncached()?;
    let mut table_bytes = [0; Table::ALL.len()];
    for table in Table::ALL {
        table_bytes[table as usize] = rows.table_bytes(table)?;
    }
    let file_bytes = match rows.raw_file()? {
        Some(file) => file.len(),
        None => table_bytes.iter().sum(),
    };
    Ok(Info {
        header,
        file_bytes,
        table_bytes,
    })
}

impl Info {
    /// The settings that the index was built with.
    pub fn settings(&self) -> Settings {
        self.header.settings
    }

    /// Words of more characters than this are indexed in pieces.
    pub fn split_threshold(&self) -> u16 {
        self.header.scheme.threshold()
    }

    /// The version of the file's format.
    pub fn format_version(&self) -> u32 {
        self.header.format as u32
    }

    /// How many entries there are.
    pub fn words(&self) -> u64 {
        self.header.contents.words
    }

    /// How many words of lower layers the index hides.
    pub fn hidden_words(&self) -> u64 {
        self.header.contents.hidden
    }

    /// How many pairs of hash and word there are.
    pub fn postings(&self) -> u64 {
        self.header.contents.postings
    }

    /// The size of the file or, in memory, of the pages in use.
    pub fn file_bytes(&self) -> u64 {
        self.file_bytes
    }

    /// The bytes of the pages that hold postings.
    pub fn posting_bytes(&self) -> u64 {
        self.table_bytes[Table::Buckets as usize] + self.table_bytes[Table::Chunks as usize]
    }

    /// The bytes of the pages that hold words by id, for search.
    pub fn word_bytes(&self) -> u64 {
        self.table_bytes[Table::Words as usize]
    }

    /// The bytes of the pages that hold words in order, for look-up, iteration and completion.
    pub fn order_bytes(&self) -> u64 {
        self.table_bytes[Table::Order as usize]
    }

    /// The bytes of the pages that hold payloads.
    pub fn payload_bytes(&self) -> u64 {
        self.table_bytes[Table::Payloads as usize]
    }
}
