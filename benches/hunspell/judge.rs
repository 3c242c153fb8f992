//! The real `hunspell`.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub struct Judge<'a> {
    /// The `.dic` file.
    pub dictionary: &'a Path,
    /// Where it may put files.
    pub scratch: &'a Path,
}

impl Judge<'_> {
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
            .arg(self.dictionary.with_extension(""))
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
