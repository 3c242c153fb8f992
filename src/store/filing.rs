//! How one index files its words, which depends on its format. Only the header also asks which.

use super::blocks::header::{Format, Header};
use super::blocks::postings::encoding::Encoding;
use super::format1;
use super::format1::keys::OwnHalves;
use crate::logic::keys::filing::{file, probe};
use crate::logic::keys::format::Keys;
use crate::logic::keys::halves::{self, SharedHalves};
use crate::logic::keys::piece::Piece;
use crate::logic::keys::probes::{Probes, Sought};
use crate::logic::keys::scheme::{KeyScheme, Side, Sides};

#[derive(Clone, Copy)]
pub(crate) struct Filing {
    format: Format,
    scheme: KeyScheme,
}

impl Filing {
    #[inline]
    pub fn of(header: &Header) -> Self {
        Self {
            format: header.format,
            scheme: header.scheme,
        }
    }

    #[inline]
    pub fn encoding(self) -> &'static Encoding {
        match self.format {
            Format::One => &format1::ENCODING,
            Format::Two => &Encoding::LATEST,
        }
    }

    /// Whether a word block leaves out what a spelling shares with the one before.
    pub fn shortens_spellings(self) -> bool {
        self.format != Format::One
    }

    /// Whether an entry can be marked as not to be suggested.
    pub fn has_marks(self) -> bool {
        self.format != Format::One
    }

    /// Whether any word can have [`Filing::pieces`].
    pub fn has_pieces(self) -> bool {
        self.format != Format::One && Side::Tail.budget(self.scheme.max_distance()) > 0
    }

    /// The halves of a word that can be filed as shared pieces.
    #[inline]
    pub fn pieces(self, key: &[char]) -> [Option<Piece>; 2] {
        halves::pieces(self.scheme, key)
    }

    #[inline]
    pub fn file(self, key: &[char], shared: Sides, keys: &mut Keys) {
        match self.format {
            Format::One => file::<OwnHalves>(self.scheme, key, shared, keys),
            Format::Two => file::<SharedHalves>(self.scheme, key, shared, keys),
        }
    }

    #[inline]
    pub fn probe(self, sought: Sought<'_>, probes: &mut Probes) {
        match self.format {
            Format::One => probe::<OwnHalves>(self.scheme, sought, probes),
            Format::Two => probe::<SharedHalves>(self.scheme, sought, probes),
        }
    }
}
