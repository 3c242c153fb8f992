//! What every step of a change works on.

use crate::store::blocks::header::Header;
use crate::store::tables::write::WriteRows;
use crate::types::progress::Monitor;

pub(crate) struct Updater<'a> {
    pub rows: &'a WriteRows,
    pub header: &'a mut Header,
    pub threads: usize,
    pub monitor: &'a Monitor,
}
