//! The spellings that a listed word may stand for.

use crate::wordlist::hunspell::rules::spelling::Spelling;

/// Of more `ss` in a word, only the first so many are tried as `ß`.
const MAX_SHARP_S: usize = 3;

/// The word, and then each way to read some of its `ss` as `ß`.
pub(super) fn with_sharp_s(word: &str) -> Vec<String> {
    let mut readings = vec![word.to_owned()];
    // `ß` has two bytes, so the places stay as they are. In `fussschalter` the first two `s` are
    // the `ß`, and no word starts with one.
    for (place, _) in word.match_indices("ss").take(MAX_SHARP_S) {
        for earlier in 0..readings.len() {
            let mut reading = readings[earlier].clone();
            reading.replace_range(place..place + 2, "ß");
            readings.push(reading);
        }
    }
    readings
}

/// The capitals to try for a word, in the inner spelling.
///
/// A checker accepts `Haus` and `HAUS` wherever it accepts `haus`. So those with fewer capitals come
/// first, and the first that passes is what the dictionary wants. All capitals would prove nothing.
pub(super) fn casings(word: &str, spelling: &Spelling) -> Vec<String> {
    let lower = spelling.inner(&spelling.lower(word));
    let mut casings = vec![lower.clone(), spelling.with_initial_capital(&lower)];
    if word.contains(char::is_lowercase) {
        casings.push(spelling.inner(word));
    }
    if let Some((first, rest)) = lower.split_once('-') {
        let parts = rest.split('-').map(|it| spelling.with_initial_capital(it));
        let capitalised = Vec::from_iter(parts).join("-");
        let (initial, acronym) = (spelling.with_initial_capital(first), spelling.upper(first));
        // `E-Mail-Adresse`, `NATO-tag` and `US-Präsident`.
        let mixed = [
            format!("{initial}-{capitalised}"),
            format!("{acronym}-{rest}"),
            format!("{acronym}-{capitalised}"),
        ];
        casings.extend(
            mixed
                .into_iter()
                .filter(|it| it.contains(char::is_lowercase)),
        );
    }
    let mut distinct = Vec::with_capacity(casings.len());
    for casing in casings {
        if !distinct.contains(&casing) {
            distinct.push(casing);
        }
    }
    distinct
}
