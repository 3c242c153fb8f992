//! The word lists, the mistakes, and how they are split.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use nearword::wordlist::{Import, Lists, ReadOptions};
use nearword::{Index, LoadMode, OpenOptions, Query, Settings, Snapshot};

pub const SCRATCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/speller");

pub struct Data {
    pub folder: PathBuf,
    pub dictionaries: PathBuf,
    pub russian_counts: PathBuf,
    pub prose: Option<PathBuf>,
    pub is_tuning: bool,
    pub has_peers: bool,
}

#[derive(Clone)]
pub struct Mistake {
    pub typed: String,
    pub meant: String,
}

impl Mistake {
    /// One bit of the correction's FNV-1a hash, so all typos of a word fall on the same side.
    pub fn is_held_out(&self) -> bool {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        let meant = self.meant.to_lowercase();
        meant.bytes().fold(0xCBF2_9CE4_8422_2325, mix) >> 32 & 1 == 1
    }
}

pub fn has_word(snapshot: &Snapshot, word: &str) -> bool {
    let matches = snapshot.search(Query::new(word).distance(0));
    matches.is_ok_and(|matches| !matches.is_empty())
}

impl Data {
    pub fn rows(&self, name: &str, separator: char) -> Result<Vec<Mistake>> {
        let path = self.folder.join(name);
        let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let rows = text.trim_start_matches('\u{FEFF}').lines().map(|row| {
            let (typed, meant) = row.split_once(separator).context("a row has one column")?;
            let (typed, meant) = (typed.to_owned(), meant.to_owned());
            Ok(Mistake { typed, meant })
        });
        rows.collect()
    }

    /// The half of a set that is being measured.
    pub fn half(&self, name: &str) -> Result<Vec<Mistake>> {
        let mut rows = self.rows(name, '\t')?;
        rows.retain(|row| row.is_held_out() != self.is_tuning);
        Ok(rows)
    }

    /// The path of an index with the default settings, which is kept for later runs.
    fn index(&self, name: &str, lists: Lists<'_>) -> Result<PathBuf> {
        let path = Path::new(SCRATCH).join(name);
        if Index::open_read_only(&path).is_err() {
            fs::create_dir_all(SCRATCH)?;
            _ = fs::remove_file(&path);
            let import = Import::read(lists, LoadMode::Replace)?;
            import.load(&OpenOptions::new(), &path, Settings::default())?;
        }
        Ok(path)
    }

    pub fn english_path(&self) -> Result<PathBuf> {
        let list = self.folder.join("en-frequencies.txt");
        self.index("en.nw", Lists::new(ReadOptions::new()).file(list))
    }

    pub fn english(&self) -> Result<Snapshot> {
        Ok(Index::open_read_only(self.english_path()?)?.snapshot()?)
    }

    /// A Hunspell dictionary, with the counts in a file or with none.
    pub fn hunspell(&self, name: &str, counts: Option<&Path>) -> Result<Snapshot> {
        let dictionary = self.dictionaries.join(format!("{name}.dic"));
        let lists = Lists::new(ReadOptions::new()).file_with_affixes(dictionary);
        let path = match counts {
            Some(counts) => self.index(&format!("{name}-counted.nw"), lists.frequencies(counts)),
            None => self.index(&format!("{name}.nw"), lists),
        };
        Ok(Index::open_read_only(path?)?.snapshot()?)
    }

    /// At least so many bytes of English. Without a file, its words are drawn by their frequencies,
    /// and one in fifty is a typo.
    pub fn prose(&self, bytes: usize) -> Result<String> {
        if let Some(path) = &self.prose {
            let text = fs::read_to_string(path).with_context(|| path.display().to_string())?;
            let mut text = text.repeat(bytes.div_ceil(text.len().max(1)));
            text.truncate((bytes..).find(|&at| text.is_char_boundary(at)).unwrap_or(0));
            return Ok(text);
        }
        let (words, typos) = (
            self.rows("en-frequencies.txt", ' ')?,
            self.half("en-typos.tsv")?,
        );
        let mut sums = vec![0];
        for row in &words {
            sums.push(sums[sums.len() - 1] + row.meant.parse::<u64>()?);
        }
        let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
        while text.len() < bytes {
            let (start, length) = (text.len(), random.usize(5..25));
            for place in 1..=length {
                let drawn = random.u64(..sums[words.len()]);
                text += match random.u8(..50) {
                    0 => &typos[random.usize(..typos.len())].typed,
                    _ => &words[sums.partition_point(|&sum| sum <= drawn) - 1].typed,
                };
                text += match random.u8(..12) {
                    _ if place == length => ".\n",
                    0 => ", ",
                    _ => " ",
                };
            }
            text[start..=start].make_ascii_uppercase();
        }
        Ok(text)
    }
}
