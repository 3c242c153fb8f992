//! The promises of `docs/reliability.md`, tried on real files and real processes.
//!
//! Set `NEARWORD_LONG_TESTS` for the long run. Simulated power cuts and failing disks need a hook
//! inside the library, and are in `src/store/fault_tests`.

use nearword as api;

mod child;
mod damage;
mod growth;
mod immutable;
mod kills;
mod model;
mod neighbours;
mod paths;
#[cfg(unix)]
mod permissions;
mod processes;
mod salvage;
#[path = "../support/system.rs"]
mod system;
