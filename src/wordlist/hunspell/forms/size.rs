//! Whether a dictionary is small enough to be expanded.

use crate::wordlist::hunspell::forms::derive::Deriver;
use crate::wordlist::hunspell::forms::sink::Sink;
use crate::wordlist::hunspell::rules::dictionary::Dictionary;
use crate::wordlist::types::error::Error;

pub(crate) const DEFAULT_MAX_FORMS: u64 = 20_000_000;

/// Rules can cost much and give little, as when thousands are tried on each form and none fits.
/// So the work is bounded too, well above what real dictionaries need.
const STEPS_PER_FORM: u64 = 150;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Size {
    /// It has at most this many forms.
    Fits(u64),
    TooManyForms,
    TooMuchWork,
}

/// Makes the forms without keeping them, and stops at the limit. A form counts once for each way
/// in which it is made.
pub(crate) fn measure(
    dictionary: &Dictionary,
    max_forms: u64,
    sink: &mut impl Sink,
) -> Result<Size, Error> {
    let max_steps = (max_forms.max(DEFAULT_MAX_FORMS)).saturating_mul(STEPS_PER_FORM);
    let deriver = Deriver::new(&dictionary.rules, max_steps);
    let mut forms = 0;
    let mut count = |_: &str, _| {
        forms += 1;
        if forms > max_forms { Err(()) } else { Ok(()) }
    };
    for stem in &dictionary.stems {
        sink.tick()?;
        if count(&stem.word, true).is_err() || deriver.derive(stem, &mut count).is_err() {
            return Ok(Size::TooManyForms);
        }
        if deriver.has_given_up() {
            return Ok(Size::TooMuchWork);
        }
    }
    Ok(Size::Fits(forms))
}
