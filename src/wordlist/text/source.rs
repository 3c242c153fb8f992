//! Pieces of text from bytes. UTF-8 is passed on as it arrives, so that a line which is typed gets
//! its answer at once. Anything else goes to the decoder of word lists, which reads ahead.

use std::cell::RefCell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8};

use crate::wordlist::input::decode::{Decoded, Decoder};
use crate::wordlist::input::sniff;
use crate::wordlist::types::error::Error;

const PIECE_BYTES: usize = 64 << 10;

pub(super) struct Source<'a> {
    /// Until the decoder takes it over.
    input: Option<Box<dyn Read + 'a>>,
    pub decoder: Option<Decoder<'a>>,
    chosen: Option<&'static Encoding>,
    /// Bytes that were read but not passed on, such as half a character.
    raw: Vec<u8>,
    is_at_start: bool,
    is_surely_utf8: bool,
    /// That of all the bytes that went to the decoder.
    pub checksum: Rc<RefCell<crc32fast::Hasher>>,
}

struct Summing<R>(R, Rc<RefCell<crc32fast::Hasher>>);

impl<R: Read> Read for Summing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.borrow_mut().update(&buffer[..count]);
        Ok(count)
    }
}

impl<'a> Source<'a> {
    pub fn new(input: Box<dyn Read + 'a>, chosen: Option<&'static Encoding>) -> Self {
        Self {
            input: Some(input),
            decoder: None,
            chosen,
            raw: Vec::new(),
            is_at_start: true,
            is_surely_utf8: false,
            checksum: Rc::default(),
        }
    }

    pub fn encoding(&self) -> &'static Encoding {
        self.decoder.as_ref().map_or(UTF_8, Decoder::encoding)
    }

    /// Appends the next piece, which may be empty. Returns false once there is no more.
    pub fn append_to(&mut self, out: &mut Decoded) -> Result<bool, Error> {
        if let Some(decoder) = &mut self.decoder {
            return decoder.append_to(out);
        }
        let has_ended = self.read_more()?;
        if self.raw.is_empty() {
            return Ok(false);
        }
        if self.is_at_start && self.raw.len() < 4 && !has_ended && !self.raw.ends_with(b"\n") {
            return Ok(true);
        }
        let (valid, is_faulty) = match str::from_utf8(&self.raw) {
            Ok(text) => (text.len(), false),
            Err(error) => (
                error.valid_up_to(),
                has_ended || error.error_len().is_some(),
            ),
        };
        let needs_decoder = self.is_at_start
            && (self.chosen.is_some_and(|it| it != UTF_8)
                || self.raw.contains(&0)
                || sniff::refuse_known_binary(&self.raw).is_err()
                || sniff::refuse_binary(&self.raw).is_err());
        // ISO-2022-JP is all ASCII, and shows only by its escapes.
        let has_shift = memchr::memmem::find(&self.raw, b"\x1b$B").is_some();
        if needs_decoder || (is_faulty || has_shift) && !self.is_surely_utf8 {
            return self.hand_over(has_ended, out).map(|()| true);
        }
        let text = str::from_utf8(&self.raw[..valid]).unwrap_or_default();
        self.is_surely_utf8 |= !text.is_ascii();
        self.is_at_start = false;
        out.text.push_str(text);
        out.faults.extend(is_faulty.then_some(out.text.len()));
        self.raw.drain(..valid);
        Ok(true)
    }

    /// Reads once, and returns whether the input has ended.
    fn read_more(&mut self) -> Result<bool, Error> {
        let (Some(input), held) = (&mut self.input, self.raw.len()) else {
            return Ok(true);
        };
        self.raw.resize(held + PIECE_BYTES, 0);
        let count = loop {
            match input.read(&mut self.raw[held..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome.map_err(Error::io)?,
            }
        };
        self.raw.truncate(held + count);
        Ok(count == 0)
    }

    fn hand_over(&mut self, has_ended: bool, out: &mut Decoded) -> Result<(), Error> {
        if Encoding::for_bom(&self.raw).is_some() {
            out.text.push('\u{FEFF}');
        }
        let rest = self.input.take().filter(|_| !has_ended);
        let rest = rest.unwrap_or_else(|| Box::new(io::empty()));
        let all = Cursor::new(std::mem::take(&mut self.raw)).chain(rest);
        let summed = Summing(all, Rc::clone(&self.checksum));
        self.decoder = Some(Decoder::new(Box::new(summed), self.chosen, None)?);
        Ok(())
    }
}
