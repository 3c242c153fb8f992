//! Other processes: this test binary again, told by its environment what to do.

use crate::model::{History, last_commit};
use crate::system;
use nearword::{Error, Index, OpenOptions, Settings};
use std::io::{BufRead, BufReader, Lines};
use std::path::Path;
use std::process::{self, ChildStdout, Command, Stdio};
use std::{env, fs};

const MARK: &str = "child says: ";
pub const HISTORY: History = History {
    seed: 11,
    vocabulary: 1500,
};

pub struct Child {
    process: process::Child,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Child {
    pub fn start(job: &str, index: &Path) -> Self {
        Self::start_as(system::command(env::current_exe().unwrap()), job, index)
    }

    /// `command` runs this binary, with the arguments that are added here.
    pub fn start_as(mut command: Command, job: &str, index: &Path) -> Self {
        command.args(["--exact", "child::main", "--ignored", "--nocapture"]);
        command
            .env("NEARWORD_CHILD_JOB", job)
            .env("NEARWORD_CHILD_INDEX", index);
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap()).lines();
        Self { process, lines }
    }

    pub fn hear(&mut self) -> Option<String> {
        let mut lines = self.lines.by_ref().map(Result::unwrap);
        lines.find_map(|line| Some(line.split_once(MARK)?.1.to_owned()))
    }

    /// Sends SIGKILL, and returns what the child had still said.
    pub fn kill(mut self) -> Vec<String> {
        assert!(
            self.process.try_wait().unwrap().is_none(),
            "the child stopped by itself"
        );
        self.process.kill().unwrap();
        self.process.wait().unwrap();
        std::iter::from_fn(|| self.hear()).collect()
    }

    /// Closes the child's input, and waits for it to succeed.
    pub fn finish(mut self) -> Vec<String> {
        drop(self.process.stdin.take());
        let said = std::iter::from_fn(|| self.hear()).collect();
        assert!(self.process.wait().unwrap().success(), "{said:?}");
        said
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// This binary, after some shell commands.
#[cfg(unix)]
pub fn after(setup: &str) -> Command {
    let mut command = Command::new("sh");
    command
        .arg("-c")
        .arg(format!("{setup} && exec \"$0\" \"$@\""));
    command.args(system::invocation(env::current_exe().unwrap()));
    command
}

pub fn create(path: &Path) -> Index {
    let created = OpenOptions::new().create_from(path, Settings::default(), HISTORY.first_batch());
    created.unwrap().0
}

fn say(what: impl std::fmt::Display) {
    println!("{MARK}{what}");
}

/// One round of a job that goes on until the process is killed. Each ends in a commit.
fn round(job: &str, path: &Path, index: &mut Index) -> nearword::Result<u64> {
    let other = path.with_extension("other");
    if matches!(job, "create" | "import" | "backup") && other.exists() {
        fs::remove_file(&other)?;
    }
    match job {
        "commit" => {}
        "reopen" => return HISTORY.commit_next(&Index::open(path)?),
        "create" => drop(Index::create(&other, Settings::default())?),
        "import" => drop(create(&other)),
        "backup" => index.backup(&other)?,
        "compact" => index.compact()?,
        "insist" => {
            while let Err(error) = index.compact() {
                assert!(matches!(error, Error::InUse { .. }), "{error:?}");
            }
        }
        "rebuild" => {
            let distance = 3 - index.snapshot()?.settings().max_distance();
            index.rebuild(Some(Settings::default().with_max_distance(distance)))?;
        }
        "salvage" if system::replaces_open_files() => drop(OpenOptions::new().salvage(path, None)?),
        "salvage" => {
            // This closes the file.
            *index = Index::in_memory(Settings::default())?;
            OpenOptions::new().salvage(path, None)?;
            *index = Index::open(path)?;
        }
        _ => panic!("no job {job}"),
    }
    HISTORY.commit_next(index)
}

#[test]
#[ignore = "the other tests run this as a process"]
fn main() -> nearword::Result<()> {
    let (Ok(job), Some(path)) = (
        env::var("NEARWORD_CHILD_JOB"),
        env::var_os("NEARWORD_CHILD_INDEX"),
    ) else {
        return Ok(());
    };
    let path = Path::new(&path);
    match job.split_once(' ').unwrap_or((&job, "")) {
        ("repeat", job) => {
            let mut index = Index::open(path)?;
            say(last_commit(&index.snapshot()?)?);
            loop {
                say(round(job, path, &mut index)?);
            }
        }
        ("rounds", jobs) => {
            let mut index = Index::open(path)?;
            for job in jobs.split_whitespace() {
                say(round(job, path, &mut index)?);
            }
        }
        ("hold", _) => {
            let index = Index::open(path)?;
            let mut transaction = index.write()?;
            say(HISTORY.stage(&mut transaction)?);
            std::io::stdin().read_line(&mut String::new())?;
            transaction.commit()?;
        }
        ("read", _) => {
            say(format_args!(
                "writable: {}",
                fs::File::options().write(true).open(path).is_ok()
            ));
            say(HISTORY.check(&Index::open_read_only(path)?)?);
        }
        ("overfill", _) => {
            let index = Index::open(path)?;
            let mut transaction = index.write()?;
            let mut words = (0..40).map(|number| format!("large {number}"));
            let staged = words.try_for_each(|word| {
                transaction
                    .insert_with_payload(&word, 1, &[1; 1 << 20])
                    .map(drop)
            });
            let outcome = staged.and_then(|()| transaction.commit());
            assert!(matches!(outcome, Err(Error::Io(_))), "{outcome:?}");
            say(HISTORY.commit_next(&index)?);
        }
        _ => panic!("no job {job}"),
    }
    Ok(())
}
