//! Rewrites the header of a closed index, as docs/format.md describes it.

use std::path::Path;

use redb::ReadableTable;

pub fn rewrite(path: &Path, change: impl FnOnce(&mut Vec<u8>)) {
    let database = redb::Database::open(path).unwrap();
    let tx = database.begin_write().unwrap();
    let mut table = tx
        .open_table(redb::TableDefinition::<u32, &[u8]>::new("nearword"))
        .unwrap();
    let mut row = table.get(0).unwrap().unwrap().value().to_vec();
    row.truncate(row.len() - 4);
    change(&mut row);
    row.extend(crc32fast::hash(&[&[0; 5], &row[..]].concat()).to_le_bytes());
    table.insert(0, &row[..]).unwrap();
    drop(table);
    tx.commit().unwrap();
}

/// The index is one of format 1 once it has been cleared.
pub fn make_format_1(header: &mut Vec<u8>) {
    header[8] = 1;
    header.truncate(100);
}
