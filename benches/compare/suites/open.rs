//! The time to a first answer in a fresh process: after a clean close, and after a kill.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use anyhow::{Result, ensure};
use nearword::Index;

use crate::engines::Peer;
use crate::harness::case::{Case, Imported};
use crate::harness::child;
use crate::harness::timing::{median, percentile, timed};
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, figure, millis, row};

static OPEN: Table = Table {
    name: "open",
    title: "Open and answer a first query",
    method: "Milliseconds in a fresh process, with another query each time, against the time that \
        symspell_rs takes to load. For cold, the file's pages are dropped from the operating \
        system's cache first; a cache in the disk or a virtual machine's host stays warm.",
};

static RECOVERY: Table = Table {
    name: "recovery",
    title: "Reopen after a kill",
    method: "Median milliseconds for a fresh process to open the index and answer a query, after a \
        process that was committing without pause was killed, against a full verify.",
};

const OPENS_A_ROUND: usize = 7;
const RECOVERY_WORDS: usize = 1_000_000;
const ACCESS: [(bool, &str); 2] = [(true, "read-only"), (false, "writable")];

pub fn first_query(case: &Case, report: &mut Report) -> Result<()> {
    let path = &case.index()?.path;
    let count = OPENS_A_ROUND * case.options.rounds as usize;
    let queries = queries::perturbed(case.list, case.distance, count);
    let load = if case.options.wants(Peer::Symspell) {
        case.symspell()?.1
    } else {
        f64::NAN
    };
    for (read_only, access) in ACCESS {
        let (mut warm, mut cold) = (Vec::new(), Vec::new());
        for query in &queries {
            if drop_from_page_cache(path)? {
                cold.push(open_in_child(path, case.distance, read_only, query)?);
            }
        }
        std::io::copy(&mut std::fs::File::open(path)?, &mut std::io::sink())?;
        for query in &queries {
            warm.push(open_in_child(path, case.distance, read_only, query)?);
        }
        let ratio = load / median(&warm);
        let row = row![
            "List" => case.list.name,
            "Distance" => case.distance,
            "Access" => access,
            "Warm p50" => millis(median(&warm)),
            "Warm worst" => millis(percentile(&warm, 100)),
            "Cold p50" => millis(median(&cold)),
            "Cold worst" => millis(percentile(&cold, 100)),
            "symspell_rs" => millis(load),
            "Times faster, warm" => figure(ratio),
            "Target" => at_least(ratio, 200.0),
            "Times faster, cold" => figure(load / median(&cold)),
        ];
        report.add(&OPEN, row);
    }
    Ok(())
}

pub fn recovery(case: &Case, report: &mut Report) -> Result<()> {
    let list = case.list.sample(RECOVERY_WORDS)?;
    let imported = Imported::new(&list, case.settings())?;
    let queries = queries::perturbed(&list, case.distance, case.options.rounds as usize);
    let mut reopens = [Vec::new(), Vec::new()];
    for (round, query) in queries.iter().enumerate() {
        for ((read_only, access), seconds) in ACCESS.into_iter().zip(&mut reopens) {
            let committed = kill_a_writer(&imported.path, &format!("{access}-{round}-"))?;
            seconds.push(open_in_child(
                &imported.path,
                case.distance,
                read_only,
                query,
            )?);
            let snapshot = Index::open_read_only(&imported.path)?.snapshot()?;
            for word in &committed {
                ensure!(
                    snapshot.contains(word)?,
                    "the kill lost the committed word {word:?}"
                );
            }
        }
    }
    let index = Index::open(&imported.path)?;
    let (verified, verify) = timed(|| Ok(index.verify()?))?;
    ensure!(
        verified.is_ok(),
        "the kills damaged the index: {:?}",
        verified.problems()
    );
    for ((_, access), seconds) in ACCESS.into_iter().zip(reopens) {
        let ratio = verify / median(&seconds);
        let row = row![
            "List" => list.name,
            "Words" => list.len(),
            "Distance" => case.distance,
            "Access" => access,
            "Reopen" => millis(median(&seconds)),
            "Verify" => millis(verify),
            "Times faster" => figure(ratio),
            "Target" => at_least(ratio, 10.0),
        ];
        report.add(&RECOVERY, row);
    }
    Ok(())
}

fn open_in_child(index: &Path, distance: u8, read_only: bool, query: &str) -> Result<f64> {
    let (distance, read_only) = (distance.to_string(), read_only.to_string());
    let [seconds] = child::measure("open", index, &[&distance, &read_only, &query])?;
    Ok(seconds)
}

/// Gives some of the words whose commits the writer had acknowledged.
fn kill_a_writer(index: &Path, stem: &str) -> Result<Vec<String>> {
    const COMMITS: usize = 20;
    let mut writer = child::command("write", index, &[&stem])?
        .stdout(Stdio::piped())
        .spawn()?;
    let output = writer.stdout.as_mut().map(BufReader::new);
    let lines = output.into_iter().flat_map(BufRead::lines).take(COMMITS);
    let committed = lines.collect::<Result<Vec<_>, _>>();
    // Let it get into the next commit.
    std::thread::sleep(Duration::from_micros(fastrand::u64(..2_000)));
    writer.kill()?;
    writer.wait()?;
    let committed = committed?;
    ensure!(
        committed.len() == COMMITS,
        "the writer ended before it was killed"
    );
    Ok(committed)
}

/// Returns whether this system can do it.
#[cfg(target_os = "linux")]
fn drop_from_page_cache(path: &Path) -> Result<bool> {
    let file = std::fs::File::open(path)?;
    // Dirty pages would stay.
    file.sync_all()?;
    rustix::fs::fadvise(&file, 0, None, rustix::fs::Advice::DontNeed)?;
    Ok(true)
}

#[cfg(not(target_os = "linux"))]
fn drop_from_page_cache(_: &Path) -> Result<bool> {
    Ok(false)
}
