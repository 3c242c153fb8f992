//! The other spellers.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use symspell_rs::SymSpell;

use crate::data::{Data, Mistake, SCRATCH};

pub fn aspell() -> Command {
    let mut command = Command::new("aspell");
    command.args(["-a", "--lang=en_US", "--encoding=utf-8"]);
    command
}

/// `mode` is `-a` for suggestions, or `-l` for a list of the unknown words.
pub fn hunspell(data: &Data, dictionary: &str, mode: &str) -> Command {
    let mut command = Command::new("hunspell");
    command
        .args([mode, "-i", "utf-8", "-d"])
        .arg(data.dictionaries.join(dictionary));
    command.env("LC_ALL", "C.UTF-8");
    command
}

pub fn symspell(data: &Data) -> Result<SymSpell> {
    let mut dictionary = SymSpell::new(2, None, 7, 1);
    for row in data.rows("en-frequencies.txt", ' ')? {
        dictionary.create_dictionary_entry(row.typed, row.meant.parse()?);
    }
    Ok(dictionary)
}

/// What a command prints for `input`, and how many seconds it takes.
pub fn run(command: &mut Command, input: &str) -> Result<(String, f64)> {
    let path = Path::new(SCRATCH).join("input.txt");
    fs::write(&path, input)?;
    command.stdin(File::open(path)?).stderr(Stdio::inherit());
    let start = Instant::now();
    let output = command.output().with_context(|| format!("{command:?}"))?;
    let seconds = start.elapsed().as_secs_f64();
    let is_check = command.get_args().any(|it| it == "check");
    ensure!(
        output.status.success() || is_check && output.status.code() == Some(1),
        "{command:?} failed"
    );
    Ok((String::from_utf8(output.stdout)?, seconds))
}

/// The typos as lines for ispell's pipe, in which `^` marks a line as text.
pub fn as_pipe_input(typos: &[Mistake]) -> String {
    typos.iter().map(|it| format!("^{}\n", it.typed)).collect()
}

/// The suggestions for each typo. An answer is `& typo count offset: one, two`, and an empty line.
pub fn suggestions(mut command: Command, typos: &[Mistake]) -> Result<Vec<Vec<String>>> {
    let (output, _) = run(&mut command, &as_pipe_input(typos))?;
    let (mut all, mut current) = (Vec::new(), Vec::new());
    for line in output.lines().skip(1) {
        match line.split_once(": ") {
            Some((_, list)) if current.is_empty() => {
                current.extend(list.split(", ").map(String::from))
            }
            None if line.is_empty() => all.push(std::mem::take(&mut current)),
            _ => {}
        }
    }
    ensure!(all.len() == typos.len(), "{command:?} skipped some typos");
    Ok(all)
}
