//! One byte a character, for text that keeps to ASCII and one other alphabet.
//!
//! Unicode lays most alphabets out within one run of 128 code points. Cyrillic is run 8, from
//! U+0400. So `ж`, U+0436, is the byte 0x80 + 0x36, and `жук` takes three bytes in place of six.

const RUN_BITS: u32 = 7;
const OTHER: u8 = 0x80;
/// Beyond this lie symbols, and scripts whose words are spread over many runs.
const END: u32 = 0x2000;

/// A byte that stands for no character in any alphabet.
pub(crate) const NO_CHARACTER: u8 = u8::MAX;

/// The number of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet(u8);

impl Alphabet {
    pub const ONLY_ASCII: Self = Self(0);

    /// That of the first of these characters that is not ASCII, if it has one.
    #[inline]
    pub fn of(mut codes: impl Iterator<Item = u32>) -> Self {
        let first = codes.find(|&code| code >= OTHER.into());
        first
            .filter(|&code| code < END)
            .map_or(Self::ONLY_ASCII, |code| Self((code >> RUN_BITS) as u8))
    }

    /// A character's byte, or [`NO_CHARACTER`].
    #[inline(always)]
    pub fn narrow(self, code: u32) -> u8 {
        match code >> RUN_BITS {
            0 => code as u8,
            run if run == u32::from(self.0) => code as u8 | OTHER,
            _ => NO_CHARACTER,
        }
    }

    /// Writes UTF-8 `text` into `room`, and returns its new length. It gives `None` if the text is
    /// malformed, does not fit, or has a character that the alphabet lacks.
    #[inline]
    pub fn narrow_text(self, text: &[u8], room: &mut [u8]) -> Option<usize> {
        let mut wide = [0; 4];
        let wide = self.widen(&[OTHER], &mut wide);
        // Each character of the run has these bytes but for its last seven bits.
        let (&[.., before_last, _], start) = (wide, &wide[..wide.len().saturating_sub(2)]) else {
            return None;
        };
        let (mut rest, mut len) = (text, 0);
        while let [first, after @ ..] = rest {
            let byte;
            (byte, rest) = match (*first, rest.get(start.len()..)?) {
                (..OTHER, _) => (*first, after),
                (_, [high, low, after @ ..])
                    if start.iter().all(|byte| byte == first)
                        && (high & !1, low & 0xC0) == (before_last, 0x80) =>
                {
                    (low | (high & 1) << 6, after)
                }
                _ => return None,
            };
            *room.get_mut(len).filter(|_| byte != NO_CHARACTER)? = byte;
            len += 1;
        }
        Some(len)
    }

    /// Writes `narrow` into `room` as UTF-8, as far as it fits, and returns that.
    #[inline]
    pub fn widen<'a>(self, narrow: &[u8], room: &'a mut [u8]) -> &'a [u8] {
        let mut len = 0;
        for &byte in narrow {
            let run = u32::from(self.0) * u32::from(byte >= OTHER);
            let c = char::from_u32(run << RUN_BITS | u32::from(byte & !OTHER)).unwrap_or_default();
            let Some(place) = room.get_mut(len..len + c.len_utf8()) else {
                break;
            };
            len += c.encode_utf8(place).len();
        }
        &room[..len]
    }
}

#[cfg(test)]
mod tests {
    use super::{Alphabet, NO_CHARACTER};

    #[test]
    fn a_character_comes_back_from_its_byte_or_has_none() {
        for first in ['a', 'é', 'ж', 'ก', '中'] {
            let (alphabet, mut with_a_byte) = (Alphabet::of([first.into()].into_iter()), 0);
            for c in char::MIN..=char::MAX {
                let byte = alphabet.narrow(c.into());
                let (text, mut room) = (format!("{c}z"), [0; 2]);
                let whole = alphabet
                    .narrow_text(text.as_bytes(), &mut room)
                    .map(|_| room);
                if alphabet != Alphabet::ONLY_ASCII {
                    assert_eq!(whole, (byte != NO_CHARACTER).then_some([byte, b'z']));
                }
                if byte != NO_CHARACTER {
                    let widened = alphabet.widen(&[byte], &mut [0; 4]).to_vec();
                    assert_eq!(widened, c.to_string().as_bytes());
                    with_a_byte += 1;
                }
            }
            let has_alphabet = !matches!(first, 'a' | '中');
            assert_eq!(with_a_byte, if has_alphabet { 255 } else { 128 });
        }
    }
}
