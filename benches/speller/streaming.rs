//! The time and the memory of the commands, for a text and for ten times as much.

use std::fs;
use std::io::Write;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::data::Data;
use crate::speed::nearword;

/// The seconds that a command takes, and its peak memory in MiB where the system tells it.
fn measure(data: &Data, line: &str, text: &str) -> Result<(f64, f64)> {
    let mut words = line.split(' ');
    let mut command = nearword(data, words.next().context("no command")?)?;
    command
        .args(words)
        .stdin(Stdio::piped())
        .stdout(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn()?;
    let mut input = child.stdin.take().context("no pipe")?;
    input.write_all(text.as_bytes())?;
    // The command has now read all but what the pipe holds, and waits for more.
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak = peak
        .and_then(|kib| kib.trim().parse().ok())
        .unwrap_or(f64::NAN);
    drop(input);
    ensure!(matches!(child.wait()?.code(), Some(0 | 1)), "{line} failed");
    Ok((start.elapsed().as_secs_f64(), peak / 1024.0))
}

pub fn run(data: &Data) -> Result<()> {
    let prose = data.prose(2 << 20)?;
    let unspaced = prose.replace(|c: char| !c.is_alphabetic(), "");
    println!(
        "| Command | Text | Seconds | For ten times the text | MiB | For ten times the text |\n|---|---|---|---|---|---|"
    );
    for line in ["check", "correct", "segment"] {
        for (kind, text) in [("prose", &prose), ("letters without a space", &unspaced)] {
            let (once, tenfold) = (
                measure(data, line, text)?,
                measure(data, line, &text.repeat(10))?,
            );
            let size = text.len() as f64 / f64::from(1 << 20);
            println!(
                "| `{line}` | {size:.1} MiB of {kind} | {:.2} | {:.2} | {:.0} | {:.0} |",
                once.0, tenfold.0, once.1, tenfold.1
            );
        }
    }
    Ok(())
}
