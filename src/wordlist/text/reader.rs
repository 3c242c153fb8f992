//! The reader of running text, which also writes it back.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::UTF_8;

use super::encode;
use super::source::Source;
use crate::wordlist::input::codepage;
use crate::wordlist::input::decode::Decoded;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;

impl ReadOptions {
    /// Opens a file of running text. Of the options, only the encoding applies.
    pub fn open_text(&self, path: impl AsRef<Path>) -> Result<TextReader<'static>, Error> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| Error::io(error).in_file(&name))?;
        self.read_text(&name, file)
    }

    /// As [`ReadOptions::open_text`], for a stream. `name` appears in errors.
    pub fn read_text<'a>(
        &self,
        name: &str,
        input: impl Read + 'a,
    ) -> Result<TextReader<'a>, Error> {
        let chosen = self
            .encoding
            .as_deref()
            .map(codepage::by_label)
            .transpose()?;
        Ok(TextReader {
            name: name.to_owned(),
            source: Source::new(Box::new(input), chosen),
            piece: Decoded::default(),
            line: 1,
            has_ended: false,
            checksum: Some(crc32fast::Hasher::new()),
            has_written_utf8: false,
        })
    }
}

/// Running text, read in pieces of bounded size. Its encoding is detected as that of a word list is.
///
/// ```
/// use nearword::wordlist::ReadOptions;
///
/// let options = ReadOptions::new().encoding("windows-1252");
/// let mut reader = options.read_text("menu.txt", &b"caf\xe9 noir"[..])?;
/// let mut bytes = Vec::new();
/// while let Some(piece) = reader.next_piece()? {
///     let changed = piece.replace("noir", "crème");
///     reader.encode(&changed, &mut bytes)?;
/// }
/// reader.check_round_trip()?;
/// assert_eq!(bytes, b"caf\xe9 cr\xe8me");
/// # Ok::<(), nearword::wordlist::Error>(())
/// ```
pub struct TextReader<'a> {
    name: String,
    source: Source<'a>,
    piece: Decoded,
    /// The line on which the last piece ended.
    line: u64,
    has_ended: bool,
    /// That of what the decoder gave, encoded again. There is none if it could not be.
    checksum: Option<crc32fast::Hasher>,
    /// Whether anything but ASCII was written while the text seemed to be UTF-8.
    has_written_utf8: bool,
}

impl TextReader<'_> {
    /// The next piece, which may end inside a word, or `None` at the end. A byte-order mark is the
    /// first character of the first. Bytes that do not fit the encoding are an error, which comes
    /// after all the text before them. After an error there are no more pieces.
    pub fn next_piece(&mut self) -> Result<Option<&str>, Error> {
        self.piece.text.clear();
        while self.piece.text.is_empty() && !self.has_ended {
            if let Err(error) = self.read() {
                self.has_ended = true;
                return Err(self.reworded(error));
            }
        }
        Ok(Some(&*self.piece.text).filter(|text| !text.is_empty()))
    }

    fn read(&mut self) -> Result<(), Error> {
        let encoding = self.source.encoding();
        if !self.piece.faults.is_empty() {
            let cause = format!(
                "this is not {}; if the text has another encoding, pass ",
                encoding.name()
            );
            let cause = Message::from(cause).option(OptionHint::Encoding);
            return Err(Error::new(ErrorKind::Encoding, cause).at_line(self.line));
        }
        self.has_ended = !self.source.append_to(&mut self.piece)?;
        let text = &mut self.piece.text;
        text.truncate(self.piece.faults.front().copied().unwrap_or(text.len()));
        self.line += memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64;
        let encoding = self.source.encoding();
        if self.source.decoder.is_some() && (encoding == UTF_8 || encode::has_variants(encoding)) {
            let mut again = Vec::new();
            match (
                encode::append(text, encoding, &mut again),
                &mut self.checksum,
            ) {
                (Ok(()), Some(checksum)) => checksum.update(&again),
                _ => self.checksum = None,
            }
        }
        Ok(())
    }

    fn reworded(&self, error: Error) -> Error {
        let error = match error.kind() {
            ErrorKind::NotAWordList => Error::new(
                error.kind(),
                "this is not plain text; save or unpack it as such",
            ),
            _ => error,
        };
        error.in_file(&self.name)
    }

    /// The name of the encoding, such as `UTF-16LE`. It is `UTF-8` while all has been ASCII.
    pub fn encoding(&self) -> &'static str {
        self.source.encoding().name()
    }

    /// What a user should know, such as that the encoding was guessed. Each option that a warning
    /// advises is as `spell` gives it.
    pub fn warnings(&self, spell: impl Fn(&OptionHint) -> String) -> Vec<String> {
        let all = self
            .source
            .decoder
            .iter()
            .flat_map(|decoder| decoder.warnings.messages());
        all.map(|warning| format!("{}: {}", self.name, warning.worded(&spell)))
            .collect()
    }

    /// Appends `text` to `out` in the encoding of what has been read, but never gzipped. It fails
    /// if that lacks one of its characters.
    pub fn encode(&mut self, text: &str, out: &mut Vec<u8>) -> Result<(), Error> {
        let (encoding, start) = (self.source.encoding(), out.len());
        let name = encoding.name();
        if encoding == UTF_8 {
            self.has_written_utf8 |= !text.is_ascii();
        } else if encoding == encoding_rs::ISO_2022_JP {
            let cause = format!("the escapes of {name} would move; convert the text to UTF-8");
            return Err(self.cannot_write(cause.into()));
        } else if self.has_written_utf8 {
            let cause =
                format!("it turns out to be {name}, but its start was written as UTF-8; pass ");
            return Err(self.cannot_write(Message::from(cause).option(OptionHint::Encoding)));
        }
        encode::append(text, encoding, out).map_err(|character| {
            out.truncate(start);
            self.cannot_write(
                format!("{name} has no {character:?}; convert the text to UTF-8").into(),
            )
        })
    }

    /// Once all is read, fails if encoding it again would not give the same bytes. That can happen
    /// only in East Asian code pages, which have two codes for a few characters.
    pub fn check_round_trip(&self) -> Result<(), Error> {
        let is_gzip = self.source.decoder.as_ref().is_some_and(|it| it.is_gzip());
        let read = self.source.checksum.borrow().clone().finalize();
        let is_same = self
            .checksum
            .clone()
            .is_some_and(|it| it.finalize() == read);
        if is_same || is_gzip || !encode::has_variants(self.source.encoding()) {
            return Ok(());
        }
        let cause = format!(
            "{} has two codes for some of its characters; convert the text to UTF-8",
            self.encoding()
        );
        Err(self.cannot_write(cause.into()))
    }

    fn cannot_write(&self, cause: Message) -> Error {
        let message = Message::from("it cannot be written back as it was: ").then(cause);
        Error::new(ErrorKind::Encoding, message).in_file(&self.name)
    }
}

impl fmt::Debug for TextReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextReader")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
