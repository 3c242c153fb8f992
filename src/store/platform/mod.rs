//! All that differs between operating systems and file systems.
//!
//! | Promise | Where a system falls short |
//! |---|---|
//! | `SystemFile::sync_data`, `sync::sync_folder` | The next sync that it does not refuse |
//! | `SystemFile::is_same_file` | A lock shows it, where file numbers do not |
//! | `names::rename_without_overwriting` | A hard link; failing that, the caller is told |
//! | `names::rename_over` | The caller is told that the file is in use |
//! | `names::resolve` | Links are followed one by one |
//! | `access::adopt_access` | Nothing to do, where files have no modes |
//!
//! The choice is made by what a call answers, not by the system's name, because one machine has
//! many kinds of file system. In tests, `fault_tests::system` gives the answers.

pub(super) mod access;
pub(super) mod file;
pub(super) mod names;
pub(super) mod native;
pub(super) mod patience;
pub(super) mod sync;
