//! Giving each character of a table's slots one byte. A block of Russian or Greek then takes half
//! the memory, and its words suit the fastest kernel.

use super::{
    FREQUENCY_LOAD, Form, LEAD_BYTES, MAX_INLINE_BYTES, PLACE_BYTES, SLOTS, Slot, WordTable,
    end_of_slots,
};
use crate::logic::distance::bit_parallel::CodePoints;
use crate::logic::text::alphabet::Alphabet;
use crate::store::blocks::codec::shared_bytes;

/// The new text of a slot.
#[derive(Clone, Copy)]
struct Text {
    bytes: [u8; MAX_INLINE_BYTES],
    len: usize,
}

impl Text {
    const EMPTY: Self = Self {
        bytes: [0; _],
        len: 0,
    };

    /// Takes a slot's text or place, unless it has what the alphabet lacks.
    #[inline]
    fn fill(&mut self, slot: Slot<'_>, alphabet: Alphabet) -> Option<()> {
        let kept = match slot.form() {
            Form::Vacant => return Some(()),
            Form::Outside => &slot.window()[..PLACE_BYTES],
            Form::Ascii => slot.kept_texts().1,
            Form::Unicode => {
                self.len = alphabet.narrow_text(slot.kept_texts().1, &mut self.bytes)?;
                return Some(());
            }
        };
        self.bytes.get_mut(..kept.len())?.copy_from_slice(kept);
        self.len = kept.len();
        Some(())
    }
}

impl WordTable {
    /// A copy in one alphabet, if the slots have more than ASCII and keep to one.
    pub fn narrowed(&self) -> Option<Self> {
        let first = self.slots().find(|slot| slot.form() == Form::Unicode)?;
        let alphabet = Alphabet::of(CodePoints(first.kept_texts().1));
        let mut texts = [Text::EMPTY; SLOTS];
        for (text, slot) in texts.iter_mut().zip(self.slots()) {
            text.fill(slot, alphabet)?;
        }
        let frequency_bytes = usize::from(self.frequency_bytes);
        let slot_bytes = LEAD_BYTES + texts.iter().map(|text| text.len).max()? + frequency_bytes;
        let [old_end, end] = [self.slot_bytes.into(), slot_bytes].map(|it| end_of_slots(SLOTS, it));
        let (outside, saved) = (self.bytes.get(old_end..)?, old_end.checked_sub(end)?);
        let bytes = shared_bytes(end + outside.len(), |bytes| {
            let starts = (FREQUENCY_LOAD..).step_by(slot_bytes);
            for ((start, text), slot) in starts.zip(&mut texts).zip(self.slots()) {
                if let (Form::Outside, Some(place)) = (slot.form(), text.bytes.first_chunk_mut()) {
                    *place = (u32::from_le_bytes(*place) - saved as u32).to_le_bytes();
                }
                bytes[start - frequency_bytes..][..FREQUENCY_LOAD]
                    .copy_from_slice(&slot.frequency().to_le_bytes());
                bytes[start..][..LEAD_BYTES].copy_from_slice(&[slot.flags(), text.len as u8]);
                bytes[start + LEAD_BYTES..][..text.len].copy_from_slice(&text.bytes[..text.len]);
            }
            bytes[end..].copy_from_slice(outside);
        });
        Some(Self {
            bytes,
            slot_bytes: slot_bytes as u8,
            alphabet,
            ..*self
        })
    }
}
