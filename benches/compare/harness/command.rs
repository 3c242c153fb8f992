//! Running the `nearword` program on a file of queries.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use super::timing::timed;

/// Gives `None`, and says why, if the program was not built.
pub fn program() -> Option<&'static Path> {
    let path = option_env!("CARGO_BIN_EXE_nearword").map(Path::new);
    let path = path.filter(|path| path.is_file());
    if path.is_none() {
        eprintln!("skipping the search command: it needs the cli feature");
    }
    path
}

/// The rows that `search` prints into a file, and its seconds from start to exit.
pub fn search(
    program: &Path,
    index: &Path,
    queries: &Path,
    flags: &[&str],
) -> Result<(Vec<u8>, f64)> {
    let output = queries.with_file_name("matches.tsv");
    let mut command = Command::new(program);
    command
        .arg("search")
        .arg(index)
        .args(["--metric", "osa"])
        .args(flags);
    command
        .stdin(File::open(queries)?)
        .stdout(File::create(&output)?)
        .stderr(Stdio::inherit());
    let (status, seconds) = timed(|| Ok(command.status()?))?;
    ensure!(status.success(), "the search command ended with {status}");
    let rows = std::fs::read(&output)?;
    // Writing it to the disk would hold up whatever is timed next.
    std::fs::remove_file(output)?;
    Ok((rows, seconds))
}
