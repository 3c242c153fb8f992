use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use crate::system;

const NEARWORD: &str = env!("CARGO_BIN_EXE_nearword");

pub const TOWNS: &str = "Bern\t135000\nBerlin\t3700000\tDE\nBonn\t330000\nBorn\t6000\n\
                         Karlsruhe\t308000\tDE\nKarlstad\t67000\nZürich\t430000\n";

/// A folder in which commands run. A command line is split at spaces.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `towns.tsv`, imported as `t.nw`.
    pub fn with_towns() -> Self {
        let sandbox = Self::new();
        sandbox.write("towns.tsv", TOWNS);
        sandbox.ok("import t.nw towns.tsv");
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, line: &str) -> Command {
        self.prepare(system::command(NEARWORD), line.split(' '))
    }

    /// A shell script, in which `$0` is nearword.
    #[cfg(unix)]
    pub fn script(&self, script: &str) -> Command {
        let script = script.replace("\"$0\"", "$NEARWORD_TEST_RUNNER \"$0\"");
        self.prepare(Command::new("sh"), ["-c", &script, NEARWORD])
    }

    fn prepare<'a>(
        &self,
        mut command: Command,
        args: impl IntoIterator<Item = &'a str>,
    ) -> Command {
        command
            .args(args)
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn spawn(&self, line: &str) -> Child {
        self.command(line).spawn().unwrap()
    }

    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.spawn(line);
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        std::thread::scope(|scope| {
            // A command may fail before it reads its input.
            scope.spawn(move || stdin.write_all(input).is_ok());
            Outcome::of(child)
        })
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.feed(line, "")
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        self.run(line).exits(0).stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json"))).unwrap()
    }

    /// The word column of the matches, joined by spaces.
    #[track_caller]
    pub fn words(&self, line: &str) -> String {
        let rows = self.ok(line);
        let words: Vec<_> = rows
            .lines()
            .map(|row| row.split('\t').nth(1).unwrap())
            .collect();
        words.join(" ")
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    #[cfg(unix)]
    pub signal: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            #[cfg(unix)]
            signal: std::os::unix::process::ExitStatusExt::signal(&output.status),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn omits(self, text: &str) -> Self {
        assert!(!self.stderr.contains(text), "{text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert_eq!(self.stdout, text, "{self:#?}");
        self
    }
}

/// A running command that is given a line and answers with one.
pub struct Dialogue {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Dialogue {
    pub fn new(mut child: Child) -> Self {
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self { child, answers }
    }

    pub fn ask(&mut self, text: &str) -> Value {
        self.child
            .stdin
            .as_mut()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    pub fn end(self) -> Outcome {
        Outcome::of(self.child)
    }
}

/// Polls until `is_so`. The limit only turns a hang into a failure.
#[track_caller]
pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    for _ in 0..60_000 {
        if is_so() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    panic!("waited in vain");
}

/// Reads standard error up to a line that has `text`.
#[track_caller]
pub fn wait_for_message(child: &mut Child, text: &str) {
    let (mut stderr, text) = (child.stderr.take().unwrap(), text.to_owned());
    let reader = std::thread::spawn(move || {
        // Unbuffered, so that the later lines stay in the pipe.
        let mut lines = BufReader::with_capacity(1, &mut stderr).lines();
        assert!(
            lines.any(|line| line.unwrap().contains(&text)),
            "no {text:?}"
        );
        stderr
    });
    wait_until(|| reader.is_finished());
    child.stderr = Some(reader.join().unwrap());
}

/// Seeded lines of 3 to 9 letters, from an alphabet small enough for many near matches.
pub fn random_lines(seed: u64, count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut text = String::new();
    for _ in 0..count {
        for _ in 0..rng.usize(3..10) {
            text.push(['a', 'b', 'c', 'd', 'e', 'é', 'n', 'ж'][rng.usize(..8)]);
        }
        text.push('\n');
    }
    text
}
