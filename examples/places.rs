//! Finds places as you type, and keeps answering while another thread imports word lists.
//!
//! Each list is one transaction, so its places appear together. Try a large list after the small one:
//!
//! ```text
//! cargo run --release --example places -- places.nw examples/towns.tsv [MORE_LISTS...]
//! ```

use std::error::Error;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;
use std::{io, thread};

use console::{Key, Term, style, truncate_str};
use nearword::wordlist::{Import, Lists, ReadOptions};
use nearword::{Index, LoadMode, Metric, OpenOptions, Query, Settings};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

enum Event {
    Key(Key),
    Status(String),
    Quit,
}

fn main() -> ExitCode {
    run().map(|()| ExitCode::SUCCESS).unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<()> {
    let mut args = std::env::args_os().skip(1).map(PathBuf::from);
    let path = args.next().ok_or("usage: places INDEX [WORD_LIST...]")?;
    let lists: Vec<PathBuf> = args.collect();
    if !Term::stdout().is_term() {
        return Err("this example needs a terminal".into());
    }

    let (sender, events) = mpsc::channel();
    let progress = sender.clone();
    let options = OpenOptions::new().on_progress(move |step| {
        let status = format!(
            "{} {}%",
            step.stage(),
            100 * step.done() / step.total().max(1)
        );
        // Once the screen has stopped listening, cancel the import.
        match progress.send(Event::Status(status)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    });
    let index = match options.open(&path) {
        Err(nearword::Error::NotFound { .. }) => {
            options.create(&path, Settings::default().with_ignore_accents(true))?
        }
        opened => opened?,
    };

    let (writer, status) = (index.clone(), sender.clone());
    let importer = thread::spawn(move || {
        let report = |text| status.send(Event::Status(text));
        for list in lists {
            report(format!("reading {}", list.display()))?;
            match import(&writer, &list) {
                Ok(added) => report(format!("added {added} from {}", list.display()))?,
                Err(error) => return report(format!("import failed: {error}")),
            }
        }
        Ok(())
    });
    thread::spawn(move || read_keys(&sender));
    let outcome = interact(&index, events);
    let _ = importer.join();
    outcome
}

fn import(index: &Index, list: &Path) -> Result<u64> {
    let lists = Lists::new(ReadOptions::new()).file(list);
    let report = Import::read(lists, LoadMode::Replace)?.load_into(index)?;
    Ok(report.added())
}

fn read_keys(sender: &Sender<Event>) {
    let term = Term::stdout();
    // The terminal is raw only during a read, so it is as we found it once this loop ends.
    while let Ok(key) = term.read_key_raw() {
        if matches!(key, Key::Escape | Key::CtrlC | Key::Enter)
            || sender.send(Event::Key(key)).is_err()
        {
            break;
        }
    }
    let _ = sender.send(Event::Quit);
}

fn interact(index: &Index, events: Receiver<Event>) -> Result<()> {
    let term = Term::buffered_stdout();
    let (mut typed, mut status) = (String::new(), String::new());
    term.clear_screen()?;
    loop {
        // An error goes on the screen: leaving now would leave the terminal raw.
        let rows = answer(index, &typed).unwrap_or_else(|error| vec![error.to_string()]);
        draw(&term, &typed, &status, &rows)?;
        for event in [events.recv()?].into_iter().chain(events.try_iter()) {
            match event {
                Event::Key(Key::Char(character)) if !character.is_control() => {
                    typed.push(character)
                }
                Event::Key(Key::Backspace) => drop(typed.pop()),
                Event::Key(_) => {}
                Event::Status(text) => status = text,
                Event::Quit => {
                    term.clear_screen()?;
                    return Ok(term.flush()?);
                }
            }
        }
    }
}

fn answer(index: &Index, typed: &str) -> Result<Vec<String>> {
    let started = Instant::now();
    // A new snapshot for each keystroke: it is cheap, sees the latest commit, and never waits.
    let snapshot = index.snapshot()?;
    let matches = snapshot.complete(Query::new(typed).metric(Metric::Osa))?;
    let summary = format!(
        "{} places, answered in {:.0?}",
        snapshot.len(),
        started.elapsed()
    );
    let rows = matches
        .iter()
        .map(|found| format!("{:>12}  {}", found.frequency(), found.word()));
    Ok([style(summary).dim().to_string()]
        .into_iter()
        .chain(rows)
        .collect())
}

fn draw(term: &Term, typed: &str, status: &str, rows: &[String]) -> io::Result<()> {
    let (height, width) = term.size();
    let prompt = format!("{} {typed}", style("Place (Esc quits):").bold());
    let heading = [prompt.clone(), style(status).dim().to_string()];
    term.move_cursor_to(0, 0)?;
    for line in heading
        .iter()
        .chain(rows)
        .take(usize::from(height).saturating_sub(1))
    {
        term.clear_line()?;
        term.write_line(&truncate_str(line, width.into(), "…"))?;
    }
    term.clear_to_end_of_screen()?;
    term.move_cursor_to(console::measure_text_width(&prompt), 0)?;
    term.flush()
}
