//! `export`, `info` and `verify`.

use std::io;
use std::path::Path;

use nearword::wordlist::{self, ExportError, Writer, printable};

use nearword::{Error, Info, OpenOptions, Split};
use serde_json::json;

use crate::args::settings::{SWITCHES, split_name};
use crate::output::text::{byte_size, count, grouped, json_line};
use crate::session::context::{Session, print};
use crate::session::failure::{Failure, OnIndex, Result, repair};

pub fn export(session: &Session, path: &Path) -> Result {
    let snapshot = session.open_read_only(path)?.snapshot().on(path)?;
    let writer = match session.json() {
        true => Writer::json_lines(io::stdout().lock()),
        false => Writer::tsv(io::stdout().lock()),
    };
    wordlist::export(&snapshot, writer).map_err(|error| match error {
        ExportError::Index(error) => Failure::index(path, error),
        ExportError::Output(error) => Failure::output(error),
        other => Failure::new(other),
    })
}

pub fn info(session: &Session, path: &Path) -> Result {
    let info = session.open_read_only(path)?.info().on(path)?;
    match session.json() {
        true => print(&json_line(&info_json(&info))),
        false => print(&info_text(&info)),
    }
}

/// Where the bytes go. The parts add up to the file's size.
fn parts(info: &Info) -> [(&'static str, u64); 5] {
    let stored =
        info.posting_bytes() + info.word_bytes() + info.order_bytes() + info.payload_bytes();
    [
        ("postings", info.posting_bytes()),
        ("words", info.word_bytes()),
        ("order", info.order_bytes()),
        ("payloads", info.payload_bytes()),
        ("other", info.file_bytes().saturating_sub(stored)),
    ]
}

fn info_json(info: &Info) -> serde_json::Value {
    let settings = info.settings();
    let bytes: serde_json::Map<_, _> = parts(info)
        .into_iter()
        .chain([("file", info.file_bytes())])
        .map(|(name, bytes)| (name.to_owned(), bytes.into()))
        .collect();
    let mut object = json!({
        "format_version": info.format_version(),
        "max_distance": settings.max_distance(),
        "split": split_name(settings.split()),
        "split_threshold": info.split_threshold(),
        "words": info.words(),
        "hidden_words": info.hidden_words(),
        "postings": info.postings(),
        "bytes": bytes,
    });
    for switch in &SWITCHES {
        object[switch.name] = (switch.is_on)(&settings).into();
    }
    object
}

fn info_text(info: &Info) -> String {
    let settings = info.settings();
    let per_word = |amount: u64, unit: &str| match info.words() {
        0 => String::new(),
        words => format!(" ({:.1}{unit} a word)", amount as f64 / words as f64),
    };
    let split = match settings.split() {
        Split::Auto => format!("auto ({})", info.split_threshold()),
        other => split_name(other),
    };
    let shape = [
        ("format version", info.format_version().to_string()),
        ("max distance", settings.max_distance().to_string()),
        ("split", split),
    ];
    let switches = SWITCHES.map(|switch| {
        let (label, [on, off]) = switch.shown;
        (
            label,
            if (switch.is_on)(&settings) { on } else { off }.to_owned(),
        )
    });
    let contents = [
        ("words", grouped(info.words())),
        ("hidden words", grouped(info.hidden_words())),
        (
            "postings",
            grouped(info.postings()) + &per_word(info.postings(), ""),
        ),
        (
            "file size",
            byte_size(info.file_bytes()) + &per_word(info.file_bytes(), " bytes"),
        ),
    ];
    let mut text = String::new();
    for (label, value) in shape.into_iter().chain(switches).chain(contents) {
        text += &format!("{label:<16}{value}\n");
    }
    for (label, bytes) in parts(info) {
        let share = 100.0 * bytes as f64 / info.file_bytes().max(1) as f64;
        text += &format!("  {label:<12}{:>11} {share:>4.0}%\n", byte_size(bytes));
    }
    text
}

pub fn verify(session: &Session, path: &Path) -> Result {
    let check = |options: &OpenOptions| {
        let index = session.for_reading(options).open(path)?;
        let report = index.verify()?;
        let problems = report.problems().iter().map(ToString::to_string).collect();
        Ok((problems, index.snapshot()?.len()))
    };
    let (problems, words): (Vec<String>, u64) =
        session.work(path, |options| match check(options) {
            Err(Error::Corrupt(damage)) => Ok((vec![damage.to_string()], 0)),
            other => other.on(path),
        })?;
    let report = if session.json() {
        json_line(&json!({ "ok": problems.is_empty(), "problems": problems }))
    } else if problems.is_empty() {
        format!("ok: {}, no damage\n", count(words, "word"))
    } else {
        problems
            .iter()
            .map(|problem| format!("{}\n", printable(problem)))
            .collect()
    };
    let printed = print(&report);
    // Damage decides the exit status, even if nothing reads the report.
    match problems.len() {
        0 => printed,
        found => Err(Failure::with_hint(
            format!(
                "{} is damaged: {}",
                path.display(),
                count(found as u64, "problem")
            ),
            repair(path),
        )),
    }
}
