//! `nearword._native`, on which the classes in `python/nearword` are built.
//!
//! Every call into the library releases the GIL, also a quick one: it may have to wait for a
//! thread that is itself waiting for the GIL.

mod convert;
mod dictionary;
mod errors;
mod found;
mod index;
mod speller;
mod transaction;
mod watch;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::dictionary::{Dictionary, Entries, HiddenWords};
    #[pymodule_export]
    use crate::found::Match;
    #[pymodule_export]
    use crate::index::Index;
    #[pymodule_export]
    use crate::speller::{Speller, Unknown, Unknowns};
    #[pymodule_export]
    use crate::transaction::Transaction;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
