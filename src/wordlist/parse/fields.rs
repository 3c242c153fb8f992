//! Where a form puts what it has read.

/// The latest row. Its buffers are reused, so that a row costs no allocation.
#[derive(Default)]
pub(crate) struct Fields {
    pub(crate) word: String,
    pub(crate) frequency: u64,
    pub(crate) is_hidden: bool,
    pub(crate) is_suggestible: bool,
    payload: Vec<u8>,
    has_payload: bool,
}

impl Fields {
    /// Starts a new row.
    #[inline]
    pub(crate) fn set(&mut self, word: &str, frequency: u64) {
        self.word.clear();
        self.word.push_str(word);
        (self.frequency, self.is_hidden, self.has_payload) = (frequency, false, false);
        self.is_suggestible = true;
    }

    /// Starts a new row, which hides its word if the list forbids it.
    pub(crate) fn set_unless_forbidden(&mut self, word: &str, is_forbidden: bool) {
        self.set(word, 1);
        self.is_hidden = is_forbidden;
    }

    #[inline]
    pub(crate) fn set_payload(&mut self, payload: &[u8]) {
        self.payload.clear();
        self.payload.extend_from_slice(payload);
        self.has_payload = true;
    }

    #[inline]
    pub(crate) fn payload(&self) -> Option<&[u8]> {
        self.has_payload.then_some(&self.payload)
    }
}
