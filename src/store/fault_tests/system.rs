//! The rules of other systems, for a simulated [`Disk`](super::disk::Disk) to impose.

use std::io;
use std::time::Duration;

/// A call that a system may refuse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::store) enum Call {
    Canonicalize,
    ExclusiveRename,
    HardLink,
    Lock,
    SetMode,
    /// The sync of a file that is tried after this many others.
    Sync(usize),
    SyncFolder,
}

/// The codes by which this system says that it lacks a call.
#[cfg(unix)]
pub(super) mod codes {
    use rustix::io::Errno;

    pub const UNSUPPORTED: [i32; 3] = [
        Errno::OPNOTSUPP.raw_os_error(),
        Errno::INVAL.raw_os_error(),
        Errno::NOSYS.raw_os_error(),
    ];
    pub const NOT_PERMITTED: i32 = Errno::PERM.raw_os_error();
    pub const NO_LOCKS: i32 = Errno::NOLCK.raw_os_error();
    pub const IN_USE: i32 = Errno::BUSY.raw_os_error();
    pub const BROKEN: i32 = Errno::IO.raw_os_error();
}

#[cfg(windows)]
pub(super) mod codes {
    pub const UNSUPPORTED: [i32; 3] = [50, 1, 87];
    pub const NOT_PERMITTED: i32 = 5;
    pub const NO_LOCKS: i32 = 50;
    pub const IN_USE: i32 = 5;
    pub const BROKEN: i32 = 1117;
}

#[derive(Clone, Debug, Default)]
pub(super) struct System {
    /// As on Windows, and with a writer that has the header locked whenever nobody else has.
    pub has_mandatory_locks: bool,
    pub keeps_open_files: bool,
    /// Each handle reports another number for its file.
    pub renumbers_files: bool,
    /// As over a network, which gives a rival time to get in between a check and the rename.
    pub rename_delay: Duration,
    /// Each with its error code.
    pub refusals: Vec<(Call, i32)>,
}

impl System {
    pub fn refusing(calls: &[Call], code: i32) -> Self {
        Self {
            refusals: calls.iter().map(|&call| (call, code)).collect(),
            ..Self::default()
        }
    }

    pub fn keeping_open_files() -> Self {
        Self {
            keeps_open_files: true,
            ..Self::default()
        }
    }

    /// One on which new files get their names through placeholders.
    pub fn without_safe_names() -> Self {
        Self::refusing(
            &[Call::ExclusiveRename, Call::HardLink],
            codes::UNSUPPORTED[0],
        )
    }

    /// Two systems that between them need every fallback, each with a name.
    pub fn awkward() -> [(&'static str, Self); 2] {
        use Call::*;
        let code = codes::UNSUPPORTED[0];
        let worst = [
            Canonicalize,
            ExclusiveRename,
            HardLink,
            SetMode,
            Sync(0),
            Sync(1),
        ];
        let worst = Self {
            has_mandatory_locks: true,
            keeps_open_files: true,
            renumbers_files: true,
            ..Self::refusing(&worst, code)
        };
        [
            (
                "hard links and the second sync",
                Self::refusing(&[ExclusiveRename, Sync(0)], code),
            ),
            ("every last resort", worst),
        ]
    }

    pub fn ask(&self, call: Call) -> io::Result<()> {
        match self.refusals.iter().find(|refusal| refusal.0 == call) {
            Some(&(_, code)) => Err(io::Error::from_raw_os_error(code)),
            None => Ok(()),
        }
    }
}
