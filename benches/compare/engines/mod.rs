//! The dictionaries under test, behind one trait.

mod bit_parallel;
mod bk_tree;
mod engine;
mod fst;
mod nearword;
mod scan;
mod symspell;

pub use self::bk_tree::BkTree;
pub use self::engine::{Engine, Entry, Found, Mode, Peer, Task};
pub use self::fst::{Fst, FstMap};
pub use self::nearword::{Nearword, import};
pub use self::scan::Scan;
pub use self::symspell::SymSpell;
