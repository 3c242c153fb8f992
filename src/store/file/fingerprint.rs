//! Telling with two system calls, and no lock, that nothing was committed.

use std::path::Path;
use std::time::{Duration, Instant};

use redb::StorageBackend;

use crate::store::pages::format::{FLAGS_AT, HEADER_BYTES, PRIMARY_UNFLUSHED};
use crate::store::platform::file::SystemFile;

/// A network folder shows what other machines wrote only to one who opens or locks the file.
const LIFETIME: Duration = Duration::from_millis(10);

/// redb's header, which each commit changes for good, as it was at one time.
pub(in crate::store) struct Fingerprint {
    header: [u8; HEADER_BYTES],
    taken: Instant,
}

impl Fingerprint {
    /// There is none while `file` may not be the one at `path`, or a commit is under way.
    pub(super) fn of(file: &SystemFile, path: &Path) -> Option<Self> {
        let (mut header, taken) = ([0; HEADER_BYTES], Instant::now());
        // On Windows the read fails during a commit. Elsewhere it may be torn, and then equals no other.
        file.read(0, &mut header).ok()?;
        // What this flag means depends on whether its writer is still alive.
        let is_settled = header[FLAGS_AT] & PRIMARY_UNFLUSHED == 0;
        (is_settled && file.has_number_of(path)).then_some(Self { header, taken })
    }

    /// Whether the latest commit is still the one that it was at the time of `earlier`.
    pub fn confirms(&self, earlier: &Self) -> bool {
        self.header == earlier.header && self.taken.duration_since(earlier.taken) < LIFETIME
    }
}
