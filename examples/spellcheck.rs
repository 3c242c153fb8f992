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

use nearword::speller::{Speller, Suggestion};
use nearword::{Index, Layers};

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
    let latest = || Layers::new([personal.snapshot()?, shipped.clone()]).map(Speller::new);
    let mut speller = latest()?;
    let mut ignored = HashSet::new();
    // `corrected` stands for the first `done` bytes of the text.
    let (mut corrected, mut done) = (String::new(), 0);

    for unknown in speller.check(&text) {
        let unknown = unknown?;
        let (word, range) = (unknown.word(), unknown.range());
        // It may have been joined to the word before, or added, since the check began.
        if range.start < done || ignored.contains(word) || speller.is_known(word)? {
            continue;
        }
        let before = text[..range.start]
            .rsplit(['\r', '\n'])
            .next()
            .unwrap_or("");
        let after = text[range.end..].lines().next().unwrap_or("");
        println!("\nline {}: {before}[{word}]{after}", unknown.line());
        let mut choices = speller.suggest_for(&unknown, 5)?;
        choices.retain(|choice| choice.range().start >= done);
        match ask(&choices)? {
            Choice::Replace(index) => {
                let choice = &choices[index];
                corrected += &text[done..choice.range().start];
                corrected += choice.word();
                done = choice.range().end;
            }
            Choice::Add => {
                let mut tx = personal.write()?;
                tx.insert(word, 1)?;
                tx.commit()?;
                speller = latest()?;
            }
            Choice::Ignore => drop(ignored.insert(word.to_owned())),
            Choice::Quit => break,
        }
    }
    corrected += &text[done..];
    if corrected == text {
        println!("\n{} is unchanged.", file.display());
    } else {
        save(file, &corrected)?;
        println!("\nSaved {}.", file.display());
    }
    Ok(())
}

enum Choice {
    Replace(usize),
    Add,
    Ignore,
    Quit,
}

fn ask(choices: &[Suggestion]) -> Result<Choice> {
    for (number, choice) in (1..).zip(choices) {
        println!("  {number}  {}", choice.word());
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
