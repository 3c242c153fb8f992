//! Flipped bytes, zeroed and outdated pages, and cut tails, over a whole index.

use crate::model::{Dictionary, History, Stored, audit, contents, scaled};
use nearword::{Error, Index, OpenOptions, SalvageReport, Settings};
use std::fs;
use std::path::Path;
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};

pub const PAGE: usize = 4096;
const COMMITS: u64 = 9;

/// Counts panics outside the tests' own code, even those that the library catches.
fn library_panics() -> usize {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !panic
                .location()
                .is_some_and(|place| place.file().starts_with("tests"))
            {
                COUNT.fetch_add(1, Ordering::Relaxed);
            }
            report(panic);
        }));
    });
    COUNT.load(Ordering::Relaxed)
}

/// An index with a past, so that its free pages hold outdated rows.
pub struct Sample {
    history: History,
    pub expected: Dictionary,
    pub bytes: Vec<u8>,
    earlier: Vec<u8>,
    is_closed: bool,
}

impl Sample {
    pub fn new(vocabulary: u64, is_closed: bool) -> Self {
        Self::made_by(vocabulary, is_closed, |history, path, settings| {
            let created = OpenOptions::new().create_from(path, settings, history.first_batch());
            created.unwrap().0
        })
    }

    fn made_by(
        vocabulary: u64,
        is_closed: bool,
        create: fn(&History, &Path, Settings) -> Index,
    ) -> Self {
        let history = History {
            seed: 3,
            vocabulary,
        };
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("words.nw");
        let settings = Settings::default().with_max_distance(1);
        let index = create(&history, path, settings);
        let mut earlier = Vec::new();
        while history.commit_next(&index).unwrap() < COMMITS {
            earlier = fs::read(path).unwrap();
        }
        let _open = Some(index).filter(|_| !is_closed);
        Self {
            history,
            expected: history.after(COMMITS),
            bytes: fs::read(path).unwrap(),
            earlier,
            is_closed,
        }
    }

    /// The pages that were ever written.
    pub fn pages(&self) -> impl Iterator<Item = usize> {
        let pages = (0..).step_by(PAGE).zip(self.bytes.chunks(PAGE));
        pages
            .filter(|(_, page)| page.iter().any(|&byte| byte != 0))
            .map(|(start, _)| start)
    }
}

/// Salvages the file, and holds the report to its word.
pub fn salvage(path: &Path, expected: &Dictionary) -> Result<(SalvageReport, Dictionary), Error> {
    let report = OpenOptions::new().salvage(path, None)?;
    let snapshot = OpenOptions::new()
        .verify(true)
        .open(path)
        .unwrap()
        .snapshot()
        .unwrap();
    let found = contents(&snapshot).unwrap();
    assert_eq!(report.words_kept(), snapshot.len());
    assert!(
        found == *expected || !report.problems().is_empty(),
        "a loss went unreported"
    );
    if let Some(lost) = report.words_lost() {
        let words = expected
            .values()
            .filter(|stored| **stored != Stored::Hidden);
        assert_eq!(report.words_kept() + lost, words.count() as u64);
        for (word, stored) in found
            .iter()
            .filter(|(word, stored)| expected.get(*word) != Some(stored))
        {
            let Some(&Stored::Entry(frequency, Some(_))) = expected.get(word) else {
                panic!("{word} is wrong")
            };
            assert_eq!(*stored, Stored::Entry(frequency, None));
            assert!(
                report
                    .problems()
                    .iter()
                    .any(|problem| problem.to_string().contains("payload"))
            );
        }
    }
    Ok((report, found))
}

#[derive(Debug, Default)]
struct Tally {
    files: usize,
    harmless: usize,
    refused_at_open: usize,
    found_by_verify: usize,
    repaired_by_rebuild: usize,
    salvaged_every_word: usize,
    salvaged_in_part: usize,
    beyond_salvage: usize,
}

fn corrupt_or<T>(outcome: Result<T, Error>) -> Option<T> {
    outcome
        .inspect_err(|error| assert!(matches!(error, Error::Corrupt(_)), "{error:?}"))
        .ok()
}

impl Tally {
    fn try_file(&mut self, sample: &Sample, path: &Path, bytes: &[u8]) {
        let put_back = || {
            let _ = fs::remove_file(path);
            fs::write(path, bytes).unwrap();
        };
        let reads_right = |index: &Index, expected: &Dictionary| {
            let errors = corrupt_or(index.snapshot()).map(|snapshot| audit(&snapshot, expected));
            let is_corrupt = |error: &Error| matches!(error, Error::Corrupt(_));
            assert!(errors.iter().flatten().all(is_corrupt), "{errors:?}");
            errors.is_some_and(|errors| errors.is_empty())
        };
        self.files += 1;
        put_back();
        // Every eighth file must fare the same without locks, and as many from memory.
        let shipped = match self.files % 8 {
            0 => Some(OpenOptions::new().immutable(true).open(path)),
            1 => Some(Index::open_bytes(bytes.to_vec())),
            _ => None,
        };
        let examine = |index: &Index| {
            let is_readable = reads_right(index, &sample.expected);
            (is_readable, index.verify().unwrap().is_ok())
        };
        let shipped = shipped.map(|opened| corrupt_or(opened).as_ref().map(examine));
        let usual = corrupt_or(Index::open(path)).map(|index| (examine(&index), index));
        assert!(shipped.is_none_or(|verdict| verdict == usual.as_ref().map(|usual| usual.0)));
        if let Some(((is_readable, is_sound), index)) = usual {
            assert_eq!(
                corrupt_or(OpenOptions::new().verify(true).open(path)).is_some(),
                is_sound
            );
            corrupt_or(index.info());
            assert!(fs::read(path).unwrap() == bytes, "reading changed the file");

            let committed = corrupt_or(sample.history.commit_next(&index));
            let now = sample.history.after(committed.unwrap_or(COMMITS));
            let is_still_readable = reads_right(&index, &now);
            if is_sound {
                assert!(
                    is_readable && is_still_readable && committed.is_some(),
                    "verify missed damage"
                );
                assert_eq!(index.verify().unwrap().problems(), []);
                return self.harmless += 1;
            }
            self.found_by_verify += 1;
            if corrupt_or(index.compact()).is_some() {
                sample.history.check(&index).unwrap();
            }
            drop(index);
            put_back();
            let index = Index::open(path).unwrap();
            if corrupt_or(index.rebuild(None)).is_some() {
                assert_eq!(sample.history.check(&index).unwrap(), COMMITS);
                self.repaired_by_rebuild += 1;
            }
        } else {
            self.refused_at_open += 1;
        }
        put_back();
        match corrupt_or(salvage(path, &sample.expected)) {
            Some((_, found)) if found.keys().eq(sample.expected.keys()) => {
                self.salvaged_every_word += 1
            }
            Some(_) => self.salvaged_in_part += 1,
            None => {
                assert!(fs::read(path).unwrap() == bytes);
                self.beyond_salvage += 1;
            }
        }
    }
}

/// Names the case when a test fails.
struct Case(String);

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the damage was: {}", self.0);
        }
    }
}

type Try<'a> = dyn FnMut(String, &[u8]) + 'a;

fn sweep(name: &str, vocabulary: u64, mut cases: impl FnMut(&Sample, &mut Try<'_>)) -> Tally {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let (mut tally, panics) = (Tally::default(), library_panics());
    for is_closed in [true, false] {
        let sample = Sample::new(vocabulary, is_closed);
        cases(&sample, &mut |what, bytes| {
            let _case = Case(format!("{what}, closed: {is_closed}"));
            tally.try_file(&sample, path, bytes);
            assert_eq!(library_panics(), panics);
        });
    }
    println!("{name}: {tally:?}");
    assert!(tally.refused_at_open > 0 && tally.files > tally.refused_at_open);
    tally
}

fn assert_every_word_was_salvaged(tally: &Tally) {
    assert_eq!((tally.salvaged_in_part, tally.beyond_salvage), (0, 0));
}

#[test]
fn flipped_bytes() {
    let mut rng = fastrand::Rng::with_seed(1);
    let tally = sweep("flipped bytes", 700, |sample, try_file| {
        for page in sample.pages() {
            let used = sample.bytes[page..page + PAGE]
                .iter()
                .rposition(|&byte| byte != 0)
                .unwrap()
                + 1;
            // A page's structure is at its start.
            for at in (0..scaled(2, 32))
                .map(|n| rng.usize(..used.min([32, PAGE, 256, PAGE][n % 4])))
                .collect::<Vec<_>>()
            {
                let mask = if rng.bool() {
                    1 << rng.u8(..8)
                } else {
                    rng.u8(1..)
                };
                let mut bytes = sample.bytes.clone();
                bytes[page + at] ^= mask;
                if page + at != FLAGS {
                    try_file(format!("byte {} ^ {mask}", page + at), &bytes);
                }
            }
        }
    });
    assert_every_word_was_salvaged(&tally);
    assert!(tally.repaired_by_rebuild > 0);
}

/// The byte whose lowest bit says which of the last two commits counts.
const FLAGS: usize = 9;

#[test]
fn flipped_bits_in_the_header() {
    let tally = sweep("flipped header bits", 700, |sample, try_file| {
        let flags = (1..scaled(16, 256)).map(|mask| (FLAGS, mask as u8));
        let others = (0..320 * 8)
            .step_by(scaled(53, 1))
            .map(|bit| (bit / 8, 1 << (bit % 8)));
        let sizes = [(24, 1), (29, 0x80), (31, 1)];
        for (at, mask) in flags.chain(sizes).chain(others) {
            // On a file that was not closed, this is what a crash before the last commit leaves.
            if at != FLAGS || mask & 1 == 0 || sample.is_closed {
                let mut bytes = sample.bytes.clone();
                bytes[at] ^= mask;
                try_file(format!("byte {at} ^ {mask}"), &bytes);
            }
        }
    });
    assert_every_word_was_salvaged(&tally);
}

#[test]
fn zeroed_pages() {
    let tally = sweep("zeroed pages", scaled(700, 2500), |sample, try_file| {
        for page in sample.pages() {
            let mut bytes = sample.bytes.clone();
            bytes[page..page + PAGE].fill(0);
            try_file(format!("page at {page} zeroed"), &bytes);
        }
    });
    assert_every_word_was_salvaged(&tally);
}

#[test]
fn format_1_with_a_zeroed_page_or_a_flipped_byte() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut tally) = (&folder.path().join("words.nw"), Tally::default());
    let sample = Sample::made_by(scaled(400, 2500), false, History::create_in_format_1);
    for (number, page) in sample.pages().enumerate() {
        let _case = Case(format!("in the page at {page}"));
        let mut bytes = sample.bytes.clone();
        match number % 2 {
            0 => bytes[page..page + PAGE].fill(0),
            _ => bytes[page + number * 7 % 200] ^= 0x10,
        }
        tally.try_file(&sample, path, &bytes);
    }
    assert_every_word_was_salvaged(&tally);
    assert!(tally.found_by_verify > 0, "{tally:?}");
}

#[test]
fn outdated_and_misplaced_pages() {
    let mut rng = fastrand::Rng::with_seed(2);
    sweep(
        "outdated and misplaced pages",
        scaled(700, 2500),
        |sample, try_file| {
            let pages = Vec::from_iter(sample.pages().skip(1));
            for &page in &pages {
                let others = (0..scaled(1, 2))
                    .map(|_| &sample.bytes[pages[rng.usize(..pages.len())]..][..PAGE]);
                for (number, other) in sample
                    .earlier
                    .get(page..page + PAGE)
                    .into_iter()
                    .chain(others)
                    .enumerate()
                {
                    if *other != sample.bytes[page..page + PAGE] {
                        let mut bytes = sample.bytes.clone();
                        bytes[page..page + PAGE].copy_from_slice(other);
                        try_file(format!("page at {page}, replacement {number}"), &bytes);
                    }
                }
            }
        },
    );
}

#[test]
fn cut_tails() {
    sweep("cut tails", scaled(700, 2500), |sample, try_file| {
        let ends = sample
            .pages()
            .step_by(scaled(2, 1))
            .flat_map(|page| [page + 100, page + PAGE]);
        for end in ends.chain([
            9,
            319,
            320,
            sample.bytes.len() - PAGE,
            sample.bytes.len() - 1,
        ]) {
            try_file(format!("cut at {end}"), &sample.bytes[..end]);
        }
    });
}

#[test]
fn many_faults_at_once() {
    let mut rng = fastrand::Rng::with_seed(3);
    sweep(
        "many faults at once",
        scaled(700, 2500),
        |sample, try_file| {
            let pages = Vec::from_iter(sample.pages().skip(1));
            for number in 0..scaled(20, 300) {
                let mut bytes = sample.bytes.clone();
                for _ in 0..rng.usize(2..20) {
                    let page = &mut bytes[pages[rng.usize(..pages.len())]..][..PAGE];
                    match rng.u8(..3) {
                        0 => page.fill(0),
                        1 => rng.fill(&mut page[512 * (number % 8)..][..512]),
                        _ => page[rng.usize(..PAGE)] ^= rng.u8(1..),
                    }
                }
                try_file(format!("mixture {number}"), &bytes);
            }
        },
    );
}
