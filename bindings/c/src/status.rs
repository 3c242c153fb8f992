//! Error codes, and each thread's last message.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::sync::OnceLock;
use std::thread::{self, Thread};

use nearword::foreign::{self, ErrorKind, guarded};

use nearword_status::*;

/// How a call ended. The numbers never change, and later releases may add more.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum nearword_status {
    /// It succeeded.
    NEARWORD_OK = 0,
    /// An argument that is not optional is null.
    NEARWORD_NULL_ARGUMENT = 1,
    /// A text, path or name is not UTF-8.
    NEARWORD_INVALID_UTF8 = 2,
    /// An argument or option has a value that it cannot have.
    NEARWORD_INVALID_ARGUMENT = 3,
    /// An option is of the wrong type, or the call has no such option.
    NEARWORD_WRONG_TYPE = 4,
    /// The handle's index was closed, or the transaction has ended.
    NEARWORD_CLOSED = 5,
    /// The thread would wait for a transaction that it has open itself.
    NEARWORD_WOULD_DEADLOCK = 6,
    /// A bug in nearword.
    NEARWORD_INTERNAL = 7,
    /// The word has no characters.
    NEARWORD_EMPTY_WORD = 8,
    /// The word has over 1,024 characters.
    NEARWORD_WORD_TOO_LONG = 9,
    /// The word has a control character.
    NEARWORD_CONTROL_CHARACTER = 10,
    /// The payload has over 1 MiB.
    NEARWORD_PAYLOAD_TOO_LARGE = 11,
    /// The distance is above the index's maximum, or a new maximum above 4.
    NEARWORD_DISTANCE_TOO_LARGE = 12,
    /// Only a search can go to the distance "any".
    NEARWORD_UNBOUNDED_DISTANCE = 13,
    /// The index was built with other settings than those given.
    NEARWORD_SETTINGS_CONFLICT = 14,
    /// Two layers treat case or accents differently.
    NEARWORD_INCOMPATIBLE_LAYERS = 15,
    /// There is no file at the path.
    NEARWORD_NOT_FOUND = 16,
    /// There is a file at the path already.
    NEARWORD_ALREADY_EXISTS = 17,
    /// The file is no index.
    NEARWORD_NOT_AN_INDEX = 18,
    /// A later release wrote the index.
    NEARWORD_NEWER_FORMAT = 19,
    /// The index is in a format that cannot store this. A rebuild upgrades it.
    NEARWORD_OLDER_FORMAT = 20,
    /// The index is open read-only.
    NEARWORD_READ_ONLY = 21,
    /// Another program replaced the file during the change, which was not made.
    NEARWORD_REPLACED = 22,
    /// Another writer is at work, and "wait_for_writer" is false.
    NEARWORD_BUSY = 23,
    /// The file cannot be replaced while it is open elsewhere.
    NEARWORD_IN_USE = 24,
    /// The file system has no locks. An index can be opened there as "immutable".
    NEARWORD_NO_RANGE_LOCKS = 25,
    /// The progress callback cancelled the operation, which changed nothing.
    NEARWORD_CANCELLED = 26,
    /// The index cannot hold more entries.
    NEARWORD_FULL = 27,
    /// The transaction failed earlier, and cannot go on.
    NEARWORD_TRANSACTION_FAILED = 28,
    /// The file is damaged.
    NEARWORD_CORRUPT = 29,
    /// Reading or writing failed. Nothing was committed.
    NEARWORD_IO = 30,
    /// Writing failed during a commit, which happened whole or not at all.
    NEARWORD_COMMIT_UNCERTAIN = 31,
    /// The file is no word list.
    NEARWORD_NOT_A_WORD_LIST = 32,
    /// A line of the list has over 4 MiB.
    NEARWORD_LINE_TOO_LONG = 33,
    /// Bytes of the list do not fit its encoding.
    NEARWORD_ENCODING = 34,
    /// The list can be read in several ways, and an option has to choose.
    NEARWORD_AMBIGUOUS = 35,
    /// A count in the list is missing or malformed.
    NEARWORD_INVALID_COUNT = 36,
    /// A row does not have the list's form.
    NEARWORD_MALFORMED_ROW = 37,
    /// A word or payload in the list breaks a limit.
    NEARWORD_INVALID_ENTRY = 38,
    /// A Hunspell .aff file is broken.
    NEARWORD_INVALID_AFFIXES = 39,
}

fn status_of(kind: ErrorKind) -> nearword_status {
    match kind {
        ErrorKind::InvalidArgument => NEARWORD_INVALID_ARGUMENT,
        ErrorKind::WrongType => NEARWORD_WRONG_TYPE,
        ErrorKind::Closed => NEARWORD_CLOSED,
        ErrorKind::WouldDeadlock => NEARWORD_WOULD_DEADLOCK,
        ErrorKind::EmptyWord => NEARWORD_EMPTY_WORD,
        ErrorKind::WordTooLong => NEARWORD_WORD_TOO_LONG,
        ErrorKind::ControlCharacter => NEARWORD_CONTROL_CHARACTER,
        ErrorKind::PayloadTooLarge => NEARWORD_PAYLOAD_TOO_LARGE,
        ErrorKind::DistanceTooLarge => NEARWORD_DISTANCE_TOO_LARGE,
        ErrorKind::UnboundedDistance => NEARWORD_UNBOUNDED_DISTANCE,
        ErrorKind::SettingsConflict => NEARWORD_SETTINGS_CONFLICT,
        ErrorKind::IncompatibleLayers => NEARWORD_INCOMPATIBLE_LAYERS,
        ErrorKind::NotFound => NEARWORD_NOT_FOUND,
        ErrorKind::AlreadyExists => NEARWORD_ALREADY_EXISTS,
        ErrorKind::NotAnIndex => NEARWORD_NOT_AN_INDEX,
        ErrorKind::NewerFormat => NEARWORD_NEWER_FORMAT,
        ErrorKind::OlderFormat => NEARWORD_OLDER_FORMAT,
        ErrorKind::ReadOnly => NEARWORD_READ_ONLY,
        ErrorKind::Replaced => NEARWORD_REPLACED,
        ErrorKind::Busy => NEARWORD_BUSY,
        ErrorKind::InUse => NEARWORD_IN_USE,
        ErrorKind::NoRangeLocks => NEARWORD_NO_RANGE_LOCKS,
        ErrorKind::Cancelled => NEARWORD_CANCELLED,
        ErrorKind::Full => NEARWORD_FULL,
        ErrorKind::TransactionFailed => NEARWORD_TRANSACTION_FAILED,
        ErrorKind::Corrupt => NEARWORD_CORRUPT,
        ErrorKind::Io => NEARWORD_IO,
        ErrorKind::CommitUncertain => NEARWORD_COMMIT_UNCERTAIN,
        ErrorKind::NotAWordList => NEARWORD_NOT_A_WORD_LIST,
        ErrorKind::LineTooLong => NEARWORD_LINE_TOO_LONG,
        ErrorKind::Encoding => NEARWORD_ENCODING,
        ErrorKind::Ambiguous => NEARWORD_AMBIGUOUS,
        ErrorKind::InvalidCount => NEARWORD_INVALID_COUNT,
        ErrorKind::MalformedRow => NEARWORD_MALFORMED_ROW,
        ErrorKind::InvalidEntry => NEARWORD_INVALID_ENTRY,
        ErrorKind::InvalidAffixes => NEARWORD_INVALID_AFFIXES,
        _ => NEARWORD_INTERNAL,
    }
}

pub(crate) struct Failure(pub nearword_status, pub String);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl From<foreign::Error> for Failure {
    fn from(error: foreign::Error) -> Self {
        Self(status_of(error.kind()), error.to_string())
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Runs the body of a function, so that neither an error nor a panic is lost or escapes.
pub(crate) fn run(body: impl FnOnce() -> Result<()>) -> nearword_status {
    // The standard library never frees the main thread's handle, and keeps only a pointer into its
    // middle. With this one to its start, valgrind does not count it as possibly lost.
    static FIRST_THREAD: OnceLock<Thread> = OnceLock::new();
    FIRST_THREAD.get_or_init(thread::current);

    let outcome = guarded(|| Ok(body())).unwrap_or_else(|panic| Err(panic.into()));
    let Err(Failure(status, message)) = outcome else {
        return NEARWORD_OK;
    };
    let message = CString::new(message.replace('\0', "\\0")).unwrap_or_default();
    // It fails only while the thread is ending.
    let _ = LAST_ERROR.try_with(|last| last.replace(message));
    status
}

/// The message of this thread's last failure, or "". The library owns it, and it is valid until
/// the thread's next failure or its end. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_last_error() -> *const c_char {
    (LAST_ERROR.try_with(|last| last.borrow().as_ptr())).unwrap_or(c"".as_ptr())
}

/// The library's version, such as "0.1.0". It is static. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

#[test]
fn each_kind_has_the_code_of_its_name() {
    for &kind in ErrorKind::ALL {
        let name = format!("NEARWORD_{}", kind.name().to_uppercase());
        assert_eq!(format!("{:?}", status_of(kind)), name);
    }
}
