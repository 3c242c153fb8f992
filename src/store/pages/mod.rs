//! Below redb: its page format, the checks that it leaves out, and reading a file that it refuses.

pub(crate) mod as_recovered;
pub(crate) mod failure;
pub(crate) mod format;
pub(crate) mod forward;
pub(crate) mod guard;
pub(crate) mod headroom;
pub(crate) mod leaves;
pub(crate) mod raw_file;
pub(crate) mod storage;
pub(crate) mod survey;
