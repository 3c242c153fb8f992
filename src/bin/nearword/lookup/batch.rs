//! Queries from standard input: answered by several threads, printed in order.
//!
//! Each thread takes a numbered job of a few lines, answers it into a buffer, and hands that in.
//! Input is read only when no whole line is left, so a lone line is answered without waiting for more.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;

use crate::lookup::finder::{Finder, Tally, View};
use crate::lookup::huge_pages::HugePages;
use crate::output::messages;
use crate::session::failure::{Failure, Result};

const READ_BYTES: usize = 256 << 10;
const MAX_LINE_BYTES: usize = 16 << 20;
/// A job is sized to print about this much, which bounds memory however many words match.
const JOB_OUTPUT_BYTES: usize = 64 << 10;
const MAX_JOB_LINES: usize = 256;
/// How many jobs each thread may run ahead of the output.
const JOBS_AHEAD: u64 = 4;
/// With so much input waiting, huge pages save more time than it takes to clear them.
const LONG_BATCH_BYTES: usize = 4 << 10;

pub fn answer_standard_input(finder: Finder, threads: usize, cache_bytes: usize) -> Result<Tally> {
    // The process ends next, which frees a full cache much faster than dropping it would.
    let pipeline = &*Box::leak(Box::new(Pipeline {
        finder,
        input: Mutex::default(),
        output: Mutex::default(),
        printed: Condvar::new(),
        window: JOBS_AHEAD * threads as u64,
        huge_pages: HugePages::prepare(cache_bytes, threads),
    }));
    if threads == 1 {
        // glibc grows any other thread's heap by a system call for each page.
        return pipeline.work();
    }
    let (sender, results) = mpsc::channel();
    for _ in 0..threads {
        let sender = sender.clone();
        // Never joined: after a failure, another thread may wait for input that does not come.
        thread::Builder::new()
            .spawn(move || sender.send(catch_unwind(AssertUnwindSafe(|| pipeline.work()))))
            .map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    }
    drop(sender);
    let mut total = Tally::default();
    for _ in 0..threads {
        // After a panic, the other threads would wait for ever for the missing job.
        let Ok(Ok(tally)) = results.recv() else {
            return Err(Failure::new("a search thread failed"));
        };
        total.add(&tally?);
    }
    Ok(total)
}

struct Pipeline {
    finder: Finder,
    input: Mutex<Input>,
    output: Mutex<Output>,
    printed: Condvar,
    window: u64,
    huge_pages: Option<HugePages>,
}

struct Job {
    /// Lines, separated by line feeds.
    text: Vec<u8>,
    first_line: u64,
    lines: usize,
    view: Arc<View>,
}

#[derive(Default)]
struct Answer {
    text: Vec<u8>,
    unreadable_lines: Vec<u64>,
    /// Reported after `text`, so that the output does not depend on the number of threads.
    failure: Option<Failure>,
}

#[derive(Default)]
struct Output {
    next_job: u64,
    waiting: BTreeMap<u64, Answer>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pipeline {
    fn work(&self) -> Result<Tally> {
        let mut tally = Tally::default();
        let (mut job_lines, mut huge_pages) = (1, self.huge_pages);
        loop {
            let mut input = lock(&self.input);
            let Some(job) = input.take(job_lines, &self.finder).transpose() else {
                return Ok(tally);
            };
            let number = input.jobs_taken;
            input.jobs_taken += 1;
            input.failed = job.is_err();
            let is_long = input.whole >= LONG_BATCH_BYTES;
            drop(input);
            if let Some(huge_pages) = huge_pages.take_if(|_| is_long) {
                huge_pages.ask();
            }

            let mut answer = Answer::default();
            let outcome = job.and_then(|job| {
                answer.text.reserve(JOB_OUTPUT_BYTES);
                self.answer(&job, &mut answer, &mut tally)?;
                let fitting = JOB_OUTPUT_BYTES * job.lines / answer.text.len().max(1);
                job_lines = fitting.clamp(1, MAX_JOB_LINES.min(2 * job_lines));
                Ok(())
            });
            answer.failure = outcome.err();
            self.hand_in(number, answer)?;
        }
    }

    fn answer(&self, job: &Job, answer: &mut Answer, tally: &mut Tally) -> Result {
        for (number, line) in (job.first_line..).zip(job.text.split(|&byte| byte == b'\n')) {
            let mut line = line.strip_suffix(b"\r").unwrap_or(line);
            if number == 1 {
                line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
            }
            match str::from_utf8(line) {
                Ok(query) => self
                    .finder
                    .answer(&job.view, query, &mut answer.text, tally)?,
                Err(_) => {
                    tally.unreadable += 1;
                    answer.unreadable_lines.push(number);
                    self.finder.printer.unreadable(&mut answer.text, line);
                }
            }
        }
        Ok(())
    }

    /// Prints every answer whose turn has come, then waits if this thread is far ahead.
    fn hand_in(&self, number: u64, answer: Answer) -> Result {
        let mut guard = lock(&self.output);
        let output = &mut *guard;
        output.waiting.insert(number, answer);
        while let Some(answer) = output.waiting.remove(&output.next_job) {
            for line in answer.unreadable_lines {
                messages::error(&format!(
                    "standard input, line {line}: the query is not UTF-8"
                ));
            }
            self.finder.printer.write(&answer.text)?;
            if let Some(failure) = answer.failure {
                return Err(failure);
            }
            output.next_job += 1;
            self.printed.notify_all();
        }
        drop(
            self.printed
                .wait_while(guard, |output| number >= output.next_job + self.window),
        );
        Ok(())
    }
}

#[derive(Default)]
struct Input {
    /// Whole lines not yet taken are at `start..whole`, and the start of another at `whole..filled`.
    buffer: Vec<u8>,
    start: usize,
    whole: usize,
    filled: usize,
    /// The indexes as they were just after the whole lines arrived.
    view: Option<Arc<View>>,
    lines_taken: u64,
    jobs_taken: u64,
    ended: bool,
    failed: bool,
}

impl Input {
    fn take(&mut self, most_lines: usize, finder: &Finder) -> Result<Option<Job>> {
        if self.failed {
            return Ok(None);
        }
        if self.start == self.whole {
            // A snapshot held through a long wait would keep writers from reusing space.
            self.view = None;
            if self.read_lines()? {
                self.view = Some(Arc::new(finder.latest()?));
            }
        }
        let Some(view) = self.view.clone() else {
            return Ok(None);
        };
        let available = &self.buffer[self.start..self.whole];
        let (lines, bytes) = available
            .split_inclusive(|&byte| byte == b'\n')
            .take(most_lines)
            .fold((0, 0), |(lines, bytes), line| {
                (lines + 1, bytes + line.len())
            });
        let text = &available[..bytes];
        let job = Job {
            text: text.strip_suffix(b"\n").unwrap_or(text).to_vec(),
            first_line: self.lines_taken + 1,
            lines,
            view,
        };
        self.start += bytes;
        self.lines_taken += lines as u64;
        Ok(Some(job))
    }

    /// Reads until there is a whole line, and says whether there is one.
    fn read_lines(&mut self) -> Result<bool> {
        self.buffer.copy_within(self.whole..self.filled, 0);
        self.filled -= self.whole;
        (self.start, self.whole) = (0, 0);
        while self.whole == 0 && !self.ended {
            if self.filled > MAX_LINE_BYTES {
                return Err(Failure::with_hint(
                    format!(
                        "standard input, line {}: longer than {} MiB",
                        self.lines_taken + 1,
                        MAX_LINE_BYTES >> 20
                    ),
                    "give one query a line",
                ));
            }
            if self.filled == self.buffer.len() {
                self.buffer.resize(self.filled + READ_BYTES, 0);
            }
            let free = &mut self.buffer[self.filled..];
            match io::stdin().read(free) {
                Ok(0) => (self.whole, self.ended) = (self.filled, true),
                Ok(count) => {
                    if let Some(last) = free[..count].iter().rposition(|&byte| byte == b'\n') {
                        self.whole = self.filled + last + 1;
                    }
                    self.filled += count;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(Failure::new(format!("cannot read standard input: {error}")));
                }
            }
        }
        Ok(self.whole > 0)
    }
}
