//! The frequency lists.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The list for a dictionary such as `de_DE`: `de.txt` in `folder`. If it is not there, it is made
/// from wordfreq.
pub fn list_for(dictionary: &str, folder: &Path) -> Result<PathBuf> {
    let language = dictionary.split('_').next().unwrap_or(dictionary);
    let path = folder.join(format!("{language}.txt"));
    if !path.exists() {
        let output = Command::new("python3")
            .args(["-c", include_str!("frequencies.py"), language])
            .output()
            .context("cannot run python3")?;
        ensure!(
            output.status.success(),
            "{} is not there, and making it needs `pip install wordfreq`: {}",
            path.display(),
            String::from_utf8_lossy(&output.stderr)
        );
        fs::create_dir_all(folder)?;
        fs::write(&path, output.stdout)?;
    }
    Ok(path)
}

/// The words of `word count` rows, the commonest first. Numbers are left out, as a checker passes
/// them whatever its dictionary.
pub fn commonest_first(list: &str) -> Result<Vec<&str>> {
    let mut rows = Vec::new();
    for line in list.lines() {
        let (word, count) = line.rsplit_once(' ').context("a row has no count")?;
        if word.contains(char::is_alphabetic) {
            rows.push((word, count.parse::<u64>()?));
        }
    }
    rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    Ok(rows.into_iter().map(|(word, _)| word).collect())
}
