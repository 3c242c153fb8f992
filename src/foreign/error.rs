//! One flat error for all that a binding can meet.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{error, fmt, io};

use crate::wordlist;

/// The result of a call by a binding.
pub type Result<T, E = Error> = std::result::Result<T, E>;

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        /// Why a call failed. Most kinds stand for the [`crate::Error`] or
        /// [`wordlist::ErrorKind`] of the same name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $(#[doc = concat!("`", $name, "`.")] $(#[$doc])* $kind,)*
        }

        impl ErrorKind {
            /// Every kind, so that a binding can test that it knows them all.
            pub const ALL: &[Self] = &[$(Self::$kind,)*];

            /// Its name, which never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    /// An argument or option has a value that it cannot have.
    InvalidArgument = "invalid_argument",
    /// An argument or option is of the wrong type, or the call has no such option.
    WrongType = "wrong_type",
    /// The handle or its index was closed, or the transaction has ended.
    Closed = "closed",
    /// The thread would wait for a transaction that it has open itself.
    WouldDeadlock = "would_deadlock",
    /// A bug in nearword, such as a panic.
    Internal = "internal",
    EmptyWord = "empty_word",
    WordTooLong = "word_too_long",
    ControlCharacter = "control_character",
    PayloadTooLarge = "payload_too_large",
    DistanceTooLarge = "distance_too_large",
    UnboundedDistance = "unbounded_distance",
    SettingsConflict = "settings_conflict",
    IncompatibleLayers = "incompatible_layers",
    NotFound = "not_found",
    AlreadyExists = "already_exists",
    NotAnIndex = "not_an_index",
    NewerFormat = "newer_format",
    OlderFormat = "older_format",
    ReadOnly = "read_only",
    Replaced = "replaced",
    Busy = "busy",
    InUse = "in_use",
    NoRangeLocks = "no_range_locks",
    Cancelled = "cancelled",
    Full = "full",
    TransactionFailed = "transaction_failed",
    Corrupt = "corrupt",
    Io = "io",
    CommitUncertain = "commit_uncertain",
    NotAWordList = "not_a_word_list",
    LineTooLong = "line_too_long",
    Encoding = "encoding",
    Ambiguous = "ambiguous",
    InvalidCount = "invalid_count",
    MalformedRow = "malformed_row",
    InvalidEntry = "invalid_entry",
    InvalidAffixes = "invalid_affixes",
}

/// A kind and a message.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    os_code: Option<i32>,
}

impl Error {
    /// An error that a binding finds itself, such as a null pointer.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            os_code: None,
        }
    }

    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The operating system's number for the cause, if it gave one.
    pub fn os_code(&self) -> Option<i32> {
        self.os_code
    }

    pub(super) fn closed(what: &str) -> Self {
        Self::new(ErrorKind::Closed, format!("the {what} is closed"))
    }

    /// `message` is that of `error`, with the options in a language's own spelling.
    pub(super) fn of_list(error: &wordlist::Error, message: String) -> Self {
        use wordlist::ErrorKind as List;
        let cause = error::Error::source(error).and_then(|it| it.downcast_ref::<io::Error>());
        let is_missing = cause.is_some_and(|it| it.kind() == io::ErrorKind::NotFound);
        let kind = match error.kind() {
            List::Io if is_missing => ErrorKind::NotFound,
            List::Io => ErrorKind::Io,
            List::NotAWordList => ErrorKind::NotAWordList,
            List::LineTooLong => ErrorKind::LineTooLong,
            List::InvalidOption => ErrorKind::InvalidArgument,
            List::Encoding => ErrorKind::Encoding,
            List::Ambiguous => ErrorKind::Ambiguous,
            List::InvalidCount => ErrorKind::InvalidCount,
            List::MalformedRow => ErrorKind::MalformedRow,
            List::InvalidEntry => ErrorKind::InvalidEntry,
            List::Cancelled => ErrorKind::Cancelled,
            List::InvalidAffixes => ErrorKind::InvalidAffixes,
        };
        Self {
            kind,
            message,
            os_code: cause.and_then(io::Error::raw_os_error),
        }
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        use crate::Error as Core;
        let kind = match error {
            Core::EmptyWord => ErrorKind::EmptyWord,
            Core::WordTooLong { .. } => ErrorKind::WordTooLong,
            Core::ControlCharacter { .. } => ErrorKind::ControlCharacter,
            Core::PayloadTooLarge { .. } => ErrorKind::PayloadTooLarge,
            Core::DistanceTooLarge { .. } => ErrorKind::DistanceTooLarge,
            Core::UnboundedDistance => ErrorKind::UnboundedDistance,
            Core::SettingsConflict { .. } => ErrorKind::SettingsConflict,
            Core::IncompatibleLayers { .. } => ErrorKind::IncompatibleLayers,
            Core::NotFound { .. } => ErrorKind::NotFound,
            Core::AlreadyExists { .. } => ErrorKind::AlreadyExists,
            Core::NotAnIndex { .. } => ErrorKind::NotAnIndex,
            Core::NewerFormat { .. } => ErrorKind::NewerFormat,
            Core::OlderFormat => ErrorKind::OlderFormat,
            Core::ReadOnly => ErrorKind::ReadOnly,
            Core::Replaced { .. } => ErrorKind::Replaced,
            Core::Busy => ErrorKind::Busy,
            Core::InUse { .. } => ErrorKind::InUse,
            Core::NoRangeLocks => ErrorKind::NoRangeLocks,
            Core::Cancelled => ErrorKind::Cancelled,
            Core::NotCached => ErrorKind::Internal,
            Core::Full => ErrorKind::Full,
            Core::TransactionFailed => ErrorKind::TransactionFailed,
            Core::Corrupt(_) => ErrorKind::Corrupt,
            Core::Io(_) => ErrorKind::Io,
            Core::CommitUncertain(_) => ErrorKind::CommitUncertain,
        };
        let os_code = match &error {
            Core::Io(cause) | Core::CommitUncertain(cause) => cause.raw_os_error(),
            _ => None,
        };
        Self {
            kind,
            message: error.to_string(),
            os_code,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl error::Error for Error {}

/// Runs `work`, and turns a panic into [`ErrorKind::Internal`].
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // A transaction that a panic has interrupted refuses further calls, and the rest is immutable.
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = (panic.downcast_ref::<&str>().copied())
            .or(panic.downcast_ref::<String>().map(String::as_str))
            .unwrap_or("a panic");
        let message = format!("a bug in nearword: {cause}");
        Err(Error::new(ErrorKind::Internal, message))
    })
}
