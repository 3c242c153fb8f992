//! Names, declarations and guesses of legacy encodings.

use std::{fs::File, io::Read, path::Path, str};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_4, ISO_8859_13, MACINTOSH, WINDOWS_874, WINDOWS_1250,
    WINDOWS_1252, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258,
};

use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

/// Looks a label up, forgiving the spellings of Python, Hunspell and iconv.
pub(crate) fn by_label(label: &str) -> Result<&'static Encoding, Error> {
    let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let alias = match bare.trim_start_matches("microsoft") {
        "utf8sig" | "utf8bom" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "cp874" | "tis6202533" => "windows-874",
        other => other,
    };
    [label, &label.replace('_', "-"), alias]
        .into_iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| {
            let cause = format!(
                "{} is not a known encoding; try a name such as utf-8, utf-16le or windows-1252",
                excerpt(label)
            );
            Error::new(ErrorKind::InvalidOption, cause)
        })
}

/// The `SET` line of the affix file that belongs to a Hunspell dictionary.
pub(crate) fn declared_by_affix_file(dictionary: &Path) -> Option<&'static Encoding> {
    let affixes = dictionary.with_extension("aff");
    if !dictionary.extension()?.eq_ignore_ascii_case("dic") || !affixes.is_file() {
        return None;
    }
    let mut start = Vec::new();
    File::open(affixes)
        .ok()?
        .take(64 << 10)
        .read_to_end(&mut start)
        .ok()?;
    let label = lines(&start).find_map(|line| line.strip_prefix(b"SET"))?;
    by_label(str::from_utf8(label).ok()?.trim()).ok()
}

/// The middle of the name of a Vim word list: `de.latin1.add`.
pub(crate) fn declared_by_name(path: &Path) -> Option<&'static Encoding> {
    let stem = path.file_name()?.to_str()?.strip_suffix(".add")?;
    by_label(stem.rsplit_once('.')?.1).ok()
}

/// The code page that the head of a list names, as aspell's `personal_ws-1.1 de 12 iso-8859-1`,
/// Vim's `/encoding=latin1` and XML's `encoding="ISO-8859-1"` do.
pub(crate) fn declared_by_header(start: &[u8]) -> Option<&'static Encoding> {
    let mut head = lines(start)
        .take(32)
        .filter_map(|line| str::from_utf8(line).ok());
    let label = head.find_map(|line| match line.split_once("encoding=") {
        Some(("/", label)) => Some(label.trim()),
        Some((before, rest)) if before.starts_with("<?xml") => rest.split(['"', '\'']).nth(1),
        _ => line.strip_prefix("personal_ws-")?.split_whitespace().nth(3),
    });
    by_label(label?).ok().filter(|it| it.is_ascii_compatible())
}

pub(crate) fn is_thai_or_cjk(encoding: &'static Encoding) -> bool {
    encoding == WINDOWS_874 || !encoding.is_single_byte()
}

/// Lines with their ends, in any encoding that extends ASCII.
pub(crate) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
}

/// Whether bytes are UTF-8, if perhaps with damaged lines. Legacy text is seldom valid by chance.
pub(crate) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    // The sample may end inside a character.
    let is_valid = |text| {
        str::from_utf8(text)
            .err()
            .is_none_or(|e| e.error_len().is_none())
    };
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut valid, mut invalid) = (0, 0);
    for line in lines(bytes).filter(|line| !line.is_ascii()) {
        if is_valid(line) && line.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
            valid += 1;
        } else {
            invalid += 1;
        }
    }
    valid * 2 >= invalid
}

/// Whether a line of a legacy file is UTF-8 beyond chance, as where two files were joined.
pub(crate) fn is_surely_utf8(line: &[u8], legacy: &'static Encoding) -> bool {
    let Some(text) = (!line.is_ascii())
        .then(|| str::from_utf8(line).ok())
        .flatten()
    else {
        return false;
    };
    let mut foreign = text.chars().filter(|character| !character.is_ascii());
    let count = foreign.clone().count();
    // These pages fill the upper bytes with letters, so a long list has words that are valid UTF-8
    // by chance: Thai's อนุญาต reads as three signs of three scripts. So the script has to fit too.
    if legacy == WINDOWS_874 {
        return count >= 3 && foreign.all(|c| matches!(c, '\u{e01}'..='\u{e5b}'));
    } else if !legacy.is_single_byte() {
        let is_cjk = |c| matches!(c, '\u{3000}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}');
        return count >= 4 && foreign.all(is_cjk);
    }
    let is_latin = line.iter().any(u8::is_ascii_alphabetic)
        && foreign.all(|c| matches!(c, '\u{a0}'..='\u{17f}' | '\u{2010}'..='\u{2026}'));
    count >= 3 || (count > 0 && is_latin)
}

/// A guess at a code page, which goes on weighing the evidence to the end of the file.
pub(crate) struct Guess {
    detector: EncodingDetector,
    /// How often each byte was weighed.
    seen: [usize; 256],
    /// Bytes inside words that are small letters in Mac Roman, and out of place in Windows.
    mac_letters: usize,
    weighed_bytes: usize,
}

impl Guess {
    /// The detector is slow, so past this it is shown only lines with a byte that is new to it.
    const BUDGET_BYTES: usize = 1 << 20;

    pub(crate) fn new() -> Self {
        Self {
            detector: EncodingDetector::new(Iso2022JpDetection::Deny),
            seen: [0; 256],
            mac_letters: 0,
            weighed_bytes: 0,
        }
    }

    pub(crate) fn weigh(&mut self, bytes: &[u8]) {
        for line in lines(bytes).filter(|line| !line.is_ascii()) {
            let has_news = || line.iter().any(|&byte| self.seen[usize::from(byte)] == 0);
            if (self.weighed_bytes < Self::BUDGET_BYTES || has_news())
                && !is_surely_utf8(line, WINDOWS_1252)
            {
                line.iter()
                    .for_each(|&byte| self.seen[usize::from(byte)] += 1);
                let is_mac_letter = |pair: &&[u8]| {
                    pair[0].is_ascii_alphabetic() && matches!(pair[1], 0x87..=0x90 | 0x95 | 0x9f)
                };
                self.mac_letters += line.windows(2).filter(is_mac_letter).count();
                self.detector.feed(line, false);
                self.weighed_bytes += line.len();
            }
        }
    }

    /// Whether so few bytes were weighed that the guess may well change.
    pub(crate) fn is_weak(&self) -> bool {
        self.seen[0x80..].iter().sum::<usize>() < 4096
    }

    pub(crate) fn best(&self) -> &'static Encoding {
        let guess = self.detector.guess(None, Utf8Detection::Deny);
        let count = |from: usize, to: usize| self.seen[from..to].iter().sum::<usize>();
        // The detector falls back on this page when Thai is not spelt as it expects, as in a list
        // of syllables or initials. But no Latin script is nearly all accented letters.
        let thai = count(0xa1, 0xdb) + count(0xdf, 0xfc);
        if guess == WINDOWS_1252 && thai == count(0x80, 0x100) && thai > 256 + 4 * count(0x41, 0x7b)
        {
            return WINDOWS_874;
        }
        // The detector takes a lone `naïve` for Baltic, so a rarer Latin page needs some evidence.
        let needed = if [WINDOWS_1250, ISO_8859_2].contains(&guess) {
            3
        } else if [
            ISO_8859_4,
            ISO_8859_13,
            WINDOWS_1254,
            WINDOWS_1257,
            WINDOWS_1258,
        ]
        .contains(&guess)
        {
            32
        } else {
            0
        };
        let is_western = |byte: usize| match byte {
            0xd0 | 0xd7 | 0xdd | 0xde | 0xf0 | 0xf7 | 0xfd | 0xfe => false,
            _ => matches!(byte, 0x8c | 0x91..=0x97 | 0x9c | 0xc0..),
        };
        if count(0x80, 0x100) < needed
            && (0x80..0x100).all(|byte| self.seen[byte] == 0 || is_western(byte))
        {
            return WINDOWS_1252;
        }
        // Nor does it know Mac Roman, which Excel for Mac writes.
        let is_mac = guess == WINDOWS_1252 && self.mac_letters > count(0xe0, 0x100);
        if is_mac { MACINTOSH } else { guess }
    }

    /// Fails if all the evidence now favours a code page that would have given other text.
    pub(crate) fn confirm(&self, used: &'static Encoding) -> Result<(), Error> {
        let best = self.best();
        let seen: Vec<u8> = (0x80..=0xff)
            .filter(|&byte| self.seen[usize::from(byte)] > 0)
            .collect();
        if best.decode_without_bom_handling(&seen) == used.decode_without_bom_handling(&seen) {
            return Ok(());
        }
        let (used, best) = (used.name(), best.name());
        let cause = Message::from(format!(
            "the file starts like {used} but goes on like {best}; choose with "
        ))
        .option(OptionHint::Encoding);
        Err(Error::new(ErrorKind::Ambiguous, cause))
    }
}
