//! Writers killed at a random instant.

use crate::child::{self, Child, HISTORY};
use crate::model::scaled;
use crate::system::replaces_open_files;
use nearword::{Index, Settings};
use std::path::Path;
use std::time::Instant;

fn survives_kills(job: &str, create: fn(&Path) -> Index) {
    let mut rng = fastrand::Rng::with_seed(job.bytes().map(u64::from).sum());
    let (mut kills, mut in_flight, mut temporaries) = (0, 0, 0);
    for file in 0..scaled(1, 6) {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("words.nw");
        let other = &path.with_extension("other");
        let strays = || {
            let paths = folder
                .path()
                .read_dir()
                .unwrap()
                .map(|entry| entry.unwrap().path());
            // One that is still empty may belong to a live process, and is cleared only later.
            let paths = paths.filter(|found| found.metadata().unwrap().len() > 0);
            paths
                .filter(|found| found != path && found != other)
                .count()
        };
        // Half of the files stay open here throughout, as in an app beside the killed process.
        let is_in_the_way =
            matches!(job, "compact" | "rebuild" | "salvage") && !replaces_open_files();
        let bystander =
            Some(create(path)).filter(|_| (file + job.len()).is_multiple_of(2) && !is_in_the_way);
        for _ in 0..scaled(6, 25) {
            let mut child = Child::start(&format!("repeat {job}"), path);
            child.hear().unwrap();
            // A first round shows how long one takes on this machine.
            let start = Instant::now();
            let first = child.hear().unwrap();
            std::thread::sleep(start.elapsed().mul_f64(rng.f64() * 1.5));
            let acknowledged: u64 = child.kill().pop().unwrap_or(first).parse().unwrap();
            kills += 1;
            assert!(strays() <= 1, "temporary files pile up");
            temporaries += strays();

            let open = if rng.bool() {
                Index::open(path)
            } else {
                Index::open_read_only(path)
            };
            let found = HISTORY.check(&open.unwrap()).unwrap();
            assert!(
                found == acknowledged || found == acknowledged + 1,
                "{found} after {acknowledged}"
            );
            in_flight += found - acknowledged;
            if let Some(index) = &bystander {
                assert_eq!(HISTORY.check(index).unwrap(), found);
            }
            if other.exists() {
                let made = Index::open_read_only(other).unwrap();
                match job {
                    "create" => assert!(
                        made.snapshot().unwrap().is_empty() && made.verify().unwrap().is_ok()
                    ),
                    "import" => assert_eq!(HISTORY.check(&made).unwrap(), 0),
                    _ => assert!(found - HISTORY.check(&made).unwrap() <= 1),
                }
            }
        }
        Child::start(&format!("rounds {job}"), path).finish();
        assert_eq!(strays(), 0, "the next run clears up");
    }
    println!(
        "{job}: {kills} kills; {in_flight} kept an unacknowledged commit, {temporaries} left a temporary file"
    );
}

macro_rules! during {
    ($($job:ident)*) => {$(
        #[test]
        fn $job() {
            survives_kills(stringify!($job), child::create);
        }
    )*};
}

during!(commit reopen create import compact rebuild backup salvage);

#[test]
fn commit_in_format_1() {
    survives_kills("commit", |path| {
        HISTORY.create_in_format_1(path, Settings::default())
    });
}
