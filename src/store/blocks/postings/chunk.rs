//! A run of postings from one long list.

use std::sync::Arc;

use super::encoding::{Encoding, POSTING_WIDTHS};
use super::list::{GROUP, Postings};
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
        encoding.put_list(out, postings, width);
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
            bytes: shared_bytes(postings.len() + GROUP, |bytes| {
                let list = &mut bytes[..postings.len()];
                list.copy_from_slice(postings);
                if let Some(rearrange) = encoding.after_reading {
                    rearrange(list);
                }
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
        Postings::within(&self.bytes, 0, self.len as usize, self.width.into())
    }
}
