//! Turns a stream of bytes, perhaps gzipped, into UTF-8 a piece at a time.

use std::{
    collections::VecDeque,
    io::{Cursor, Read},
};

use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, UTF_8};
use flate2::read::MultiGzDecoder;

use crate::wordlist::input::codepage::Guess;
use crate::wordlist::input::{codepage, sniff};
use crate::wordlist::types::error::Error;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

const PIECE_BYTES: usize = 64 << 10;
/// How far to look past the first byte that is not ASCII before naming the encoding.
const SAMPLE_BYTES: usize = 1 << 20;
/// How far to look if that is nearly all ASCII.
const LONG_SAMPLE_BYTES: usize = 16 << 20;

/// Decoded text, and the offsets in it at which the bytes did not fit the encoding.
#[derive(Default)]
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) faults: VecDeque<usize>,
}

pub(crate) struct Decoder<'a> {
    input: Box<dyn Read + 'a>,
    input_ended: bool,
    is_gzip: bool,
    raw: Vec<u8>,
    /// Unset while all is ASCII, which reads the same in every candidate.
    decoder: Option<encoding_rs::Decoder>,
    declared: Option<&'static Encoding>,
    guess: Option<Box<Guess>>,
    /// How many bytes at the start of `raw` the guess has already seen.
    weighed: usize,
    finished: bool,
    pub(crate) warnings: Warnings,
}

impl<'a> Decoder<'a> {
    /// `chosen` is the caller's encoding. `declared` is the code page if the file is not UTF-8.
    pub(crate) fn new(
        mut input: Box<dyn Read + 'a>,
        chosen: Option<&'static Encoding>,
        declared: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let mut raw = Vec::new();
        let mut input_ended = read_up_to(&mut input, &mut raw, PIECE_BYTES)?;
        let is_gzip = raw.starts_with(sniff::GZIP_MAGIC);
        if is_gzip {
            let start = Cursor::new(std::mem::take(&mut raw));
            let rest = input.take(if input_ended { 0 } else { u64::MAX });
            input = Box::new(MultiGzDecoder::new(start.chain(rest)));
            input_ended = read_up_to(&mut input, &mut raw, PIECE_BYTES)?;
        }
        sniff::refuse_known_binary(&raw)?;

        let mut warnings = Warnings::default();
        let marked = Encoding::for_bom(&raw).map(|(marked, length)| {
            raw.drain(..length);
            if chosen.is_some_and(|chosen| chosen != marked) {
                let name = marked.name();
                let warning = Message::from(format!("its byte-order mark says {name}; "));
                warnings.push(warning.option(OptionHint::Encoding).then(" is ignored"));
            }
            marked
        });
        let encoding = marked.or(chosen).or_else(|| sniff::unmarked_utf16(&raw));
        if encoding.is_none_or(Encoding::is_ascii_compatible) {
            sniff::refuse_binary(&raw)?;
        }
        Ok(Self {
            input,
            input_ended,
            is_gzip,
            decoder: encoding.map(Encoding::new_decoder_without_bom_handling),
            declared: declared.or_else(|| codepage::declared_by_header(&raw)),
            raw,
            guess: None,
            weighed: 0,
            finished: false,
            warnings,
        })
    }

    pub(crate) fn encoding(&self) -> &'static Encoding {
        self.decoder
            .as_ref()
            .map_or(UTF_8, |decoder| decoder.encoding())
    }

    pub(crate) fn is_gzip(&self) -> bool {
        self.is_gzip
    }

    /// Appends the next piece. Returns false once there is no more.
    pub(crate) fn append_to(&mut self, out: &mut Decoded) -> Result<bool, Error> {
        if self.finished {
            return Ok(false);
        }
        self.read_up_to(PIECE_BYTES)?;
        if self.decoder.is_none() && self.shifts_to_japanese()? {
            self.decoder = Some(ISO_2022_JP.new_decoder_without_bom_handling());
        } else if self.decoder.is_none() && !self.raw.is_ascii() {
            self.read_up_to(SAMPLE_BYTES)?;
            self.decoder = Some(self.choose_encoding()?.new_decoder_without_bom_handling());
        }
        self.finished = self.input_ended;
        match (&mut self.decoder, &mut self.guess) {
            (None, _) => out
                .text
                .push_str(&UTF_8.decode_without_bom_handling(&self.raw).0),
            (Some(decoder), None) => decode(decoder, &self.raw, self.finished, out),
            (Some(decoder), Some(guess)) => {
                // The checks go by line, so an unfinished one waits for the next piece.
                let last_end = memchr::memrchr2(b'\n', b'\r', &self.raw);
                let end = last_end
                    .filter(|_| !self.finished)
                    .map_or(self.raw.len(), |at| at + 1);
                guess.weigh(&self.raw[self.weighed.min(end)..end]);
                self.weighed = self.weighed.saturating_sub(end);
                let (mut decoded, mut start) = (0, 0);
                for line in codepage::lines(&self.raw[..end]) {
                    if codepage::is_surely_utf8(line, decoder.encoding()) {
                        decode(decoder, &self.raw[decoded..start], false, out);
                        out.faults.push_back(out.text.len());
                        decoded = start;
                    }
                    start += line.len();
                }
                decode(decoder, &self.raw[decoded..end], self.finished, out);
                if self.finished {
                    guess.confirm(decoder.encoding())?;
                }
                self.raw.drain(..end);
                return Ok(true);
            }
        }
        self.raw.clear();
        Ok(true)
    }

    /// ISO-2022-JP is all ASCII, and shows only in the escape that starts its Japanese.
    fn shifts_to_japanese(&mut self) -> Result<bool, Error> {
        let Some(last) = memchr::memrchr(0x1b, &self.raw) else {
            return Ok(false);
        };
        self.read_up_to(last + 3)?;
        Ok(self.raw.is_ascii()
            && self
                .raw
                .windows(3)
                .any(|it| matches!(it, b"\x1b$B" | b"\x1b$@")))
    }

    fn choose_encoding(&mut self) -> Result<&'static Encoding, Error> {
        if codepage::is_mostly_utf8(&self.raw) {
            return Ok(UTF_8);
        }
        if let Some(declared) = self.declared {
            return Ok(declared);
        }
        let mut guess = Box::new(Guess::new());
        guess.weigh(&self.raw);
        let mut best = guess.best();
        // A sorted list has `B超` among its Latin words, long before the Chinese ones. A word or
        // two seldom show such a page, so look further for one.
        if guess.is_weak() && !self.input_ended {
            self.read_up_to(LONG_SAMPLE_BYTES)?;
            *guess = Guess::new();
            guess.weigh(&self.raw);
            if codepage::is_thai_or_cjk(guess.best()) {
                best = guess.best();
            }
        }
        let mut lines = codepage::lines(&self.raw);
        let example = lines.find(|line| !line.is_ascii()).unwrap_or_default();
        let warning = format!(
            "it is not UTF-8 and looks like {}, which gives {}; if that is wrong, pass ",
            best.name(),
            excerpt(&best.decode_without_bom_handling(example.trim_ascii()).0),
        );
        self.warnings
            .push(Message::from(warning).option(OptionHint::Encoding));
        (self.guess, self.weighed) = (Some(guess), self.raw.len());
        Ok(best)
    }

    fn read_up_to(&mut self, length: usize) -> Result<(), Error> {
        if !self.input_ended {
            self.input_ended = read_up_to(&mut self.input, &mut self.raw, length)?;
        }
        Ok(())
    }
}

/// Fills `buffer` to `length`, and returns whether the input ended first.
fn read_up_to(input: &mut dyn Read, buffer: &mut Vec<u8>, length: usize) -> Result<bool, Error> {
    let wanted = length.saturating_sub(buffer.len());
    buffer.reserve(wanted);
    let got = input
        .take(wanted as u64)
        .read_to_end(buffer)
        .map_err(Error::io)?;
    Ok(got < wanted)
}

fn decode(decoder: &mut encoding_rs::Decoder, mut bytes: &[u8], last: bool, out: &mut Decoded) {
    // Decoding straight into `out` would touch all of its spare capacity at each call.
    let mut piece = [0; 1024];
    let Ok(piece) = std::str::from_utf8_mut(&mut piece) else {
        return;
    };
    loop {
        let (result, read, written) = decoder.decode_to_str_without_replacement(bytes, piece, last);
        out.text.push_str(&piece[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                out.faults.push_back(out.text.len());
                out.text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
}
