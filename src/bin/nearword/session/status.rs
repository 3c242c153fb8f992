//! The exit statuses other than success.

pub const NO_MATCH: u8 = 1;
pub const UNKNOWN_WORDS: u8 = 1;
pub const ERROR: u8 = 2;
/// What a shell reports for a command that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;
