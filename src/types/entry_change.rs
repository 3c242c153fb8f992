//! A change to some of what is stored for a word.

/// What [`Transaction::add`](crate::Transaction::add) sets. The rest stays as it is, and a new word
/// has the frequency 1 and no payload, and may be suggested.
///
/// ```
/// use nearword::{EntryChange, Index, Outcome, Settings};
///
/// let index = Index::in_memory(Settings::default())?;
/// let mut tx = index.write()?;
/// tx.insert("Karlsruhe", 308_000)?;
/// assert_eq!(tx.add("Karlsruhe", EntryChange::new().payload(b"DE"))?, Outcome::Changed);
/// assert_eq!(tx.get("Karlsruhe")?.map(|entry| entry.frequency()), Some(308_000));
/// # Ok::<(), nearword::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct EntryChange<'a> {
    pub(crate) frequency: Option<u64>,
    /// `Some(None)` drops the payload.
    pub(crate) payload: Option<Option<&'a [u8]>>,
    pub(crate) no_suggest: Option<bool>,
}

impl<'a> EntryChange<'a> {
    pub(crate) const NEW_WORD_FREQUENCY: u64 = 1;

    /// A change that only makes sure that the word is there.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the frequency.
    pub fn frequency(mut self, frequency: u64) -> Self {
        self.frequency = Some(frequency);
        self
    }

    /// Sets the payload.
    pub fn payload(mut self, payload: &'a [u8]) -> Self {
        self.payload = Some(Some(payload));
        self
    }

    /// Drops the payload.
    pub fn no_payload(mut self) -> Self {
        self.payload = Some(None);
        self
    }

    /// Sets whether suggestions and completions may offer the word. One that they may not, such as
    /// an obscenity, is still known: look-ups and searches find it.
    pub fn suggestible(mut self, suggestible: bool) -> Self {
        self.no_suggest = Some(!suggestible);
        self
    }
}

/// What [`Transaction::add`](crate::Transaction::add) did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The word had no entry, or was hidden.
    Added,
    /// Its entry got another frequency, payload or mark.
    Changed,
    /// Its entry was already as asked.
    Unchanged,
}
