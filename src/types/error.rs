//! What can go wrong, by cause.

use std::fmt;
use std::io;
use std::path::PathBuf;

use super::settings::Settings;
use crate::logic::limits::{MAX_PAYLOAD_BYTES, MAX_WORD_CHARS};

/// The result of an operation on an index.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The word has no characters.
    EmptyWord,
    /// The word has more than [`MAX_WORD_CHARS`] characters.
    #[non_exhaustive]
    WordTooLong {
        /// How many it has.
        chars: usize,
    },
    /// The word has a control character, such as a tab or a line break.
    #[non_exhaustive]
    ControlCharacter {
        /// The first one.
        character: char,
    },
    /// The payload has more than [`MAX_PAYLOAD_BYTES`] bytes.
    #[non_exhaustive]
    PayloadTooLarge {
        /// How many it has.
        bytes: usize,
    },
    /// A query's distance is above the index's maximum, or that of new settings is above
    /// [`MAX_DISTANCE`](crate::MAX_DISTANCE).
    #[non_exhaustive]
    DistanceTooLarge {
        /// The distance asked for.
        requested: u8,
        /// The greatest that is allowed.
        maximum: u8,
    },
    /// The index was built with other settings than those asked for.
    #[non_exhaustive]
    SettingsConflict {
        /// The settings in the file.
        stored: Settings,
        /// The settings asked for.
        requested: Settings,
    },
    /// Two layers fold case or accents differently, so their distances do not compare.
    #[non_exhaustive]
    IncompatibleLayers {
        /// The settings of the top layer.
        upper: Settings,
        /// The settings of the layer that differs from it.
        lower: Settings,
    },
    /// There is no file at the path.
    #[non_exhaustive]
    NotFound {
        /// The path.
        path: PathBuf,
    },
    /// There is a file at the path already. It was left as it is.
    #[non_exhaustive]
    AlreadyExists {
        /// The path.
        path: PathBuf,
    },
    /// The file is not a nearword index. It was left as it is.
    #[non_exhaustive]
    NotAnIndex {
        /// The file. It is empty for bytes in memory.
        path: PathBuf,
    },
    /// A later release of nearword wrote the file, in a later format or with a later feature.
    #[non_exhaustive]
    NewerFormat {
        /// The file's format version.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },
    /// The index was opened read-only.
    ReadOnly,
    /// Another program replaced, moved or deleted the file while it was being changed. Nothing was
    /// committed. A new transaction works on the file that is now at the path.
    #[non_exhaustive]
    Replaced {
        /// The path.
        path: PathBuf,
    },
    /// Another writer is at work, and the caller chose not to wait.
    Busy,
    /// The file cannot be replaced, because it is open elsewhere and its file system or the program
    /// that has it open does not allow that. A live snapshot counts too. Nothing was changed.
    #[non_exhaustive]
    InUse {
        /// The file.
        path: PathBuf,
    },
    /// The system or the file system has no byte-range locks. An index that nothing writes can be
    /// opened without them, by [`OpenOptions::immutable`](crate::OpenOptions::immutable).
    NoRangeLocks,
    /// The progress callback cancelled the operation. Nothing was changed.
    Cancelled,
    /// The index cannot hold more entries.
    Full,
    /// An earlier failure left the transaction incomplete. Drop it and start another.
    TransactionFailed,
    /// The file is damaged.
    Corrupt(Damage),
    /// Reading or writing failed. Nothing was committed.
    Io(io::Error),
    /// Writing failed during a commit, which may or may not have happened, but not in part.
    /// The next snapshot tells which.
    CommitUncertain(io::Error),
    /// A completion or a suggestion was asked for at [any distance](crate::Query::any_distance).
    UnboundedDistance,
    /// The index is in format 1, which cannot store what was asked for. A rebuild upgrades it.
    OlderFormat,
    /// A cached snapshot would have to read the file. No public call gives it.
    #[doc(hidden)]
    NotCached,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OlderFormat => write!(
                f,
                "the index has format version 1, which cannot store this; a rebuild upgrades it"
            ),
            Self::NotCached => write!(f, "the answer is not in the cache; take a snapshot"),
            Self::EmptyWord => write!(f, "the word is empty"),
            Self::WordTooLong { chars } => {
                write!(
                    f,
                    "the word has {chars} characters; the limit is {MAX_WORD_CHARS}"
                )
            }
            Self::ControlCharacter { character } => {
                write!(
                    f,
                    "the word has the control character U+{:04X}",
                    u32::from(*character)
                )
            }
            Self::PayloadTooLarge { bytes } => {
                write!(
                    f,
                    "the payload has {bytes} bytes; the limit is {MAX_PAYLOAD_BYTES}"
                )
            }
            Self::DistanceTooLarge { requested, maximum } => {
                write!(f, "distance {requested} is above the maximum of {maximum}")
            }
            Self::SettingsConflict { stored, requested } => {
                write!(
                    f,
                    "the index was built with ({stored}), not with ({requested})"
                )
            }
            Self::IncompatibleLayers { upper, lower } => write!(
                f,
                "layers must treat case and accents alike, but one has ({upper}) and another ({lower})"
            ),
            Self::NotFound { path } if path.as_os_str().is_empty() => {
                write!(f, "the path is empty")
            }
            Self::NotFound { path } => write!(f, "{} does not exist", path.display()),
            Self::AlreadyExists { path } => write!(f, "{} already exists", path.display()),
            Self::NotAnIndex { path } if path.as_os_str().is_empty() => {
                write!(f, "the bytes are not a nearword index")
            }
            Self::NotAnIndex { path } => write!(f, "{} is not a nearword index", path.display()),
            Self::NewerFormat { found, supported } if found <= supported => write!(
                f,
                "the index uses a feature of format version {found} that this release does not know"
            ),
            Self::NewerFormat { found, supported } => write!(
                f,
                "the index has format version {found}; this release reads up to version {supported}"
            ),
            Self::ReadOnly => write!(f, "the index is open read-only"),
            Self::Replaced { path } => write!(
                f,
                "{} was replaced, moved or deleted meanwhile; nothing was changed",
                path.display()
            ),
            Self::Busy => write!(f, "the index is busy: another writer is at work"),
            Self::InUse { path } => write!(
                f,
                "{} is open elsewhere, and cannot be replaced here while it is; nothing was changed",
                path.display()
            ),
            Self::NoRangeLocks => write!(
                f,
                "the file system has no byte-range locks; an index that nothing writes can be \
                 opened without them, as immutable"
            ),
            Self::Cancelled => write!(f, "cancelled; nothing was changed"),
            Self::Full => write!(f, "the index cannot hold more entries"),
            Self::TransactionFailed => write!(f, "the transaction failed earlier and cannot go on"),
            Self::Corrupt(damage) => write!(f, "the index is damaged: {damage}"),
            Self::UnboundedDistance => write!(
                f,
                "only a search can go to any distance; completions and suggestions need a bound"
            ),
            Self::Io(cause) => write!(f, "{cause}"),
            Self::CommitUncertain(cause) => {
                write!(f, "{cause}; the commit may or may not have happened")
            }
        }
    }
}

// The messages include their causes, so `source` stays empty and reports do not repeat them.
impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}

impl From<Damage> for Error {
    fn from(damage: Damage) -> Self {
        Self::Corrupt(damage)
    }
}

/// A report lists no more problems than this.
pub(crate) const MAX_PROBLEMS: usize = 100;

/// One thing that is wrong with a file. Its `Display` says what and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    kind: DamageKind,
    detail: String,
}

/// How damage showed itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DamageKind {
    /// Stored bytes do not match their checksum.
    Checksum,
    /// A block that must exist does not.
    Missing,
    /// A block does not follow the format.
    Malformed,
    /// Postings, words, order and counts disagree.
    Inconsistent,
    /// The file's pages cannot be read as a database: its tail is cut off, for example.
    Storage,
}

impl Damage {
    pub(crate) fn new(kind: DamageKind, detail: impl Into<String>) -> Self {
        Self {
            kind,
            detail: detail.into(),
        }
    }

    pub(crate) fn inconsistent(detail: impl Into<String>) -> Self {
        Self::new(DamageKind::Inconsistent, detail)
    }

    /// How the damage showed itself.
    pub fn kind(&self) -> DamageKind {
        self.kind
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}
