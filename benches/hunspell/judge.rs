//! The real `hunspell`.

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub struct Judge<'a> {
    /// The two files, without their extension.
    dictionary: PathBuf,
    /// Where it may put files.
    pub scratch: &'a Path,
}

impl<'a> Judge<'a> {
    /// The program cuts its input into words at each character that is no letter and not in
    /// `WORDCHARS`. So it would find the mistake `le` in the Turkish `Engin'le`, and `AgBF` in the
    /// French `AgBF₄`, though the dictionaries list both. It gets a copy of the dictionary with such
    /// characters added to `WORDCHARS`, which changes where it cuts and not what it accepts.
    pub fn new(dic: &Path, scratch: &'a Path) -> Result<Self> {
        let stems = String::from_utf8(fs::read(dic)?).unwrap_or_default();
        let is_sign = |it: &char| !it.is_ascii() && !it.is_alphabetic() && !it.is_whitespace();
        let signs = BTreeSet::from_iter(stems.chars().filter(is_sign).chain(['\'']));
        let signs = String::from_iter(signs);

        let aff = fs::read(dic.with_extension("aff"))?;
        let mut lines = Vec::from_iter(aff.split(|&byte| byte == b'\n').map(<[u8]>::to_vec));
        match lines.iter_mut().find(|it| it.starts_with(b"WORDCHARS")) {
            Some(line) => *line = [line.trim_ascii_end(), signs.as_bytes()].concat(),
            None => lines.push(format!("WORDCHARS {signs}\n").into()),
        }
        let dictionary = scratch.join("judge");
        fs::write(dictionary.with_extension("aff"), lines.join(&b'\n'))?;
        fs::copy(dic, dictionary.with_extension("dic"))?;
        Ok(Self {
            dictionary,
            scratch,
        })
    }

    /// The entries in which it finds a mistake.
    pub fn rejected(&self, entries: &[&str]) -> Result<Vec<String>> {
        self.ask("-L", entries)
    }

    /// The words that it takes whole, and finds right.
    pub fn accepted<'w>(&self, words: &[&'w str]) -> Result<Vec<&'w str>> {
        let right: HashSet<String> = self.ask("-G", words)?.into_iter().collect();
        Ok(words
            .iter()
            .copied()
            .filter(|word| right.contains(*word))
            .collect())
    }

    /// A judge that passes everything, or nothing, would make any figure look good.
    pub fn check_itself(&self, some_words: &[&str]) -> Result<()> {
        let word = *self
            .accepted(some_words)?
            .iter()
            .max_by_key(|it| it.len())
            .context("hunspell accepts no word")?;
        let nonsense: String = word.chars().rev().chain(word.chars().rev()).collect();
        ensure!(
            self.rejected(&[&nonsense])? == [&*nonsense],
            "hunspell accepts {nonsense}"
        );
        Ok(())
    }

    fn ask(&self, mode: &str, lines: &[&str]) -> Result<Vec<String>> {
        let input = self.scratch.join("judged.txt");
        fs::write(&input, lines.join("\n") + "\n")?;
        let output = Command::new("hunspell")
            .args([mode, "-i", "utf-8", "-d"])
            .arg(&self.dictionary)
            // A personal dictionary would have a say otherwise.
            .env("HOME", self.scratch)
            .env("LC_ALL", "C.UTF-8")
            .stdin(File::open(input)?)
            .output()
            .context("cannot run hunspell")?;
        ensure!(
            output.status.success(),
            "hunspell: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8(output.stdout)?
            .lines()
            .map(String::from)
            .collect())
    }
}
