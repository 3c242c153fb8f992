//! A run of postings from one long list.

use std::sync::Arc;

use super::encoding::{Encoding, POSTING_WIDTHS};
use super::list::{Postings, put_narrow};
use crate::store::blocks::codec::{Decoded, Input, ensure, shared_bytes};

/// A checked copy of a chunk.
#[derive(Clone)]
pub(crate) struct Chunk {
    bytes: Arc<[u8]>,
    len: u32,
    width: u8,
}

impl Chunk {
    pub fn encode(postings: &[u64], encoding: &Encoding, out: &mut Vec<u8>) {
        let width = encoding.posting_width(postings);
        if encoding.fixed_widths.is_none() {
            out.push(width as u8);
        }
        put_narrow(out, postings.iter().copied(), width);
    }

    pub fn decode(body: &[u8], encoding: &Encoding) -> Decoded<Self> {
        let mut input = Input(body);
        let width = match encoding.fixed_widths {
            Some(widths) => widths.posting,
            None => input.byte()?.into(),
        };
        let postings = input.0;
        ensure(POSTING_WIDTHS.contains(&width))?;
        ensure(!postings.is_empty() && postings.len().is_multiple_of(width))?;
        Ok(Self {
            bytes: shared_bytes(Postings::LEAD + postings.len(), |bytes| {
                bytes[Postings::LEAD..].copy_from_slice(postings);
            }),
            len: (postings.len() / width) as u32,
            width: width as u8,
        })
    }

    pub fn heap_bytes(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub fn postings(&self) -> Postings<'_> {
        let places = 0..self.len as usize;
        Postings::within(&self.bytes, Postings::LEAD, self.width.into(), places)
            .unwrap_or(Postings::EMPTY)
    }
}
