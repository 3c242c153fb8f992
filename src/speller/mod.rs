//! Checks, corrects and segments whole texts.
//!
//! ```
//! use nearword::speller::Speller;
//!
//! # let index = nearword::Index::in_memory(nearword::Settings::default())?;
//! # let mut tx = index.write()?;
//! # for word in ["the", "quick", "brown", "fox"] { tx.insert(word, 100)?; }
//! # tx.commit()?;
//! let speller = Speller::new(index.snapshot()?);
//!
//! for unknown in speller.check("The quick borwn fox") {
//!     let unknown = unknown?;
//!     assert_eq!((unknown.word(), unknown.column()), ("borwn", 11));
//!     assert_eq!(speller.suggest_for(&unknown, 5)?[0].word(), "brown");
//! }
//! assert_eq!(speller.correct("Teh quick  fox!")?.text(), "The quick  fox!");
//! assert_eq!(speller.segment("thequickbrownfox")?, "the quick brown fox");
//! # Ok::<(), nearword::Error>(())
//! ```
//!
//! A text that is too long to hold goes through a [`Checker`], a [`Corrector`] or a [`Segmenter`]
//! in pieces, with the same result.

// Each part imports only from those that follow it here:
// handle, correct, suggest, check, segment, lexicon, model, text.
mod check;
mod correct;
mod handle;
mod lexicon;
mod model;
mod segment;
mod suggest;
mod text;

pub use check::stream::{Checker, Unknowns};
pub use check::unknown::Unknown;
pub use correct::correction::{Correction, Edit};
pub use correct::stream::Corrector;
pub use handle::Speller;
pub use segment::stream::Segmenter;
pub use suggest::suggestion::Suggestion;
