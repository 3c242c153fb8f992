//! Checks the spelling of a text file against a shipped dictionary, with your own on top of it.
//!
//! ```text
//! cargo run -- import english.nw /usr/share/dict/words
//! cargo run --example spellcheck -- english.nw mine.nw letter.txt
//! ```

use std::collections::HashSet;
use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use nearword::{Index, Layers, Query};
use unicode_segmentation::UnicodeSegmentation;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let args: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let outcome = match args.as_slice() {
        [shipped, personal, file] => check(shipped, personal, file),
        _ => Err("usage: spellcheck SHIPPED_INDEX PERSONAL_INDEX TEXT_FILE".into()),
    };
    outcome.map(|()| ExitCode::SUCCESS).unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::FAILURE
    })
}

fn check(shipped: &Path, personal: &Path, file: &Path) -> Result<()> {
    let text = fs::read_to_string(file).map_err(|error| format!("{}: {error}", file.display()))?;
    let shipped = Index::open_read_only(shipped)?.snapshot()?;
    let personal = Index::open_or_create(personal, shipped.settings())?;
    let latest = || Layers::new([personal.snapshot()?, shipped.clone()]);
    let mut dictionary = latest()?;
    let mut ignored = HashSet::new();
    let mut corrected = String::new();
    let mut quitting = false;

    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        for (at, token) in line.split_word_bound_indices() {
            // Dictionaries spell "don’t" with a straight apostrophe.
            let word = token.replace('’', "'");
            let is_word = word.contains(char::is_alphabetic) && !word.contains(char::is_numeric);
            if quitting || !is_word || ignored.contains(&word) || is_known(&dictionary, &word)? {
                corrected += token;
                continue;
            }
            let (before, after) = (&line[..at], line[at + token.len()..].trim_end());
            println!("\nline {number}: {before}[{token}]{after}");
            let suggestions = dictionary.suggest(Query::new(&word).limit(5))?;
            let choices: Vec<&str> = suggestions.iter().map(|found| found.word()).collect();
            let mut replacement = token;
            match ask(&choices)? {
                Choice::Replace(choice) => replacement = choices[choice],
                Choice::Add => {
                    let mut tx = personal.write()?;
                    tx.insert(&word, 1)?;
                    tx.commit()?;
                    dictionary = latest()?;
                }
                Choice::Ignore => drop(ignored.insert(word)),
                Choice::Quit => quitting = true,
            }
            corrected += replacement;
        }
    }
    if corrected == text {
        println!("\n{} is unchanged.", file.display());
    } else {
        save(file, &corrected)?;
        println!("\nSaved {}.", file.display());
    }
    Ok(())
}

/// `The` and `PARIS` pass for the entries `the` and `Paris`, but `paris` does not.
fn is_known(dictionary: &Layers, word: &str) -> Result<bool> {
    let suggestions = dictionary.suggest(Query::new(word).distance(0))?;
    Ok(suggestions.iter().any(|found| found.word() == word))
}

enum Choice {
    Replace(usize),
    Add,
    Ignore,
    Quit,
}

fn ask(choices: &[&str]) -> Result<Choice> {
    for (number, choice) in (1..).zip(choices) {
        println!("  {number}  {choice}");
    }
    loop {
        print!("number, (a)dd to dictionary, (i)gnore, or save and (q)uit: ");
        io::stdout().flush()?;
        let reply = io::stdin().lines().next().transpose()?;
        match reply.as_deref().map(str::trim) {
            Some("a") => return Ok(Choice::Add),
            Some("i" | "") => return Ok(Choice::Ignore),
            Some("q") | None => return Ok(Choice::Quit),
            Some(other) => match other.parse::<usize>() {
                Ok(number @ 1..) if number <= choices.len() => {
                    return Ok(Choice::Replace(number - 1));
                }
                _ => continue,
            },
        }
    }
}

/// Replaces the file whole, so that a crash cannot leave half a text.
fn save(file: &Path, text: &str) -> Result<()> {
    let file = file.canonicalize()?;
    let mut draft = tempfile::NamedTempFile::new_in(file.parent().ok_or("not a file")?)?;
    draft.write_all(text.as_bytes())?;
    draft
        .as_file()
        .set_permissions(fs::metadata(&file)?.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(file)?;
    Ok(())
}
