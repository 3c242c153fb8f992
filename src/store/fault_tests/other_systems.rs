//! Each way in which another system differs, but for replacing files, which is in `replacing`.

use std::fs;
use std::path::Path;
use std::sync::Barrier;
use std::time::Duration;

use super::disk::Disk;
use super::model::History;
use super::system::{Call, System, codes};
use super::{Action, App, EVERYTHING};
use crate::store::platform::names::resolve;
use crate::{Error, Index, LoadMode, OpenOptions, Settings};

const HISTORY: History = History {
    seed: 3,
    vocabulary: 60,
};

/// An app that has imported its words, on a disk that follows `system` from then on.
fn imported(folder: &Path, system: &System) -> App {
    let disk = Disk::install(&System::default(), &[]);
    let mut app = App::new(folder, HISTORY);
    app.perform(Action::Import).unwrap();
    disk.state().system = system.clone();
    app
}

fn files_in(folder: &Path) -> usize {
    folder.read_dir().unwrap().count()
}

fn everything_works(system: &System) {
    let folder = tempfile::tempdir().unwrap();
    Disk::install(system, &[]);
    let mut app = App::new(folder.path(), HISTORY);
    for &action in EVERYTHING {
        let outcome = app.perform(action);
        assert!(outcome.is_ok(), "{action:?} on {system:?}: {outcome:?}");
    }
    for (path, commit) in [(&app.path, 7), (&app.backup, 5)] {
        assert_eq!(HISTORY.check(&Index::open(path).unwrap()).unwrap(), commit);
    }
    assert_eq!(files_in(folder.path()), 2);
}

#[test]
fn nothing_reads_the_header_without_its_lock() {
    let system = System {
        has_mandatory_locks: true,
        ..System::default()
    };
    everything_works(&system);

    let folder = tempfile::tempdir().unwrap();
    let mut app = imported(folder.path(), &system);
    app.perform(Action::Close).unwrap();
    let mut bytes = fs::read(&app.path).unwrap();
    bytes[..320].fill(0);
    fs::write(&app.path, bytes).unwrap();
    assert!(matches!(Index::open(&app.path), Err(Error::Corrupt(_))));
    app.perform(Action::Salvage).unwrap();
    fs::write(&app.path, "apple\n".repeat(100)).unwrap();
    assert!(matches!(
        Index::open(&app.path),
        Err(Error::NotAnIndex { .. })
    ));
}

#[test]
fn new_files_get_their_names_whatever_is_refused() {
    for code in codes::UNSUPPORTED.into_iter().chain([codes::NOT_PERMITTED]) {
        everything_works(&System::refusing(&[Call::ExclusiveRename], code));
        everything_works(&System::refusing(
            &[Call::ExclusiveRename, Call::HardLink],
            code,
        ));
    }
}

#[test]
fn a_file_that_appears_during_the_work_is_never_overwritten() {
    let by_link = System::refusing(&[Call::ExclusiveRename], codes::UNSUPPORTED[0]);
    for (system, contents) in [
        (System::default(), ""),
        (by_link, ""),
        (System::without_safe_names(), "precious"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let app = imported(folder.path(), &system);
        let taken = app.backup.clone();
        let meddling = OpenOptions::new().on_progress(move |_| {
            fs::write(&taken, contents).unwrap();
            std::ops::ControlFlow::Continue(())
        });
        let index = meddling.open(&app.path).unwrap();
        // The second time, it is there from the start.
        for _ in 0..2 {
            let outcome = index.backup(&app.backup);
            assert!(
                matches!(outcome, Err(Error::AlreadyExists { .. })),
                "{outcome:?}"
            );
            assert_eq!(fs::read_to_string(&app.backup).unwrap(), contents);
            assert_eq!(files_in(folder.path()), 2);
        }
    }
}

#[test]
fn every_way_to_make_an_index_gets_past_a_placeholder() {
    let folder = tempfile::tempdir().unwrap();
    let app = imported(folder.path(), &System::without_safe_names());
    let (path, settings) = (&app.backup, Settings::default());
    let load = || OpenOptions::new().load(path, settings, HISTORY.first_batch(), LoadMode::Sync);
    let ways: [&dyn Fn() -> crate::Result<()>; 4] = [
        &|| Index::create(path, settings).map(drop),
        &|| Index::open_or_create(path, settings).map(drop),
        &|| load().map(drop),
        &|| app.index.as_ref().unwrap().backup(path),
    ];
    for make in ways {
        fs::write(path, "").unwrap();
        make().unwrap();
        assert!(Index::open(path).unwrap().verify().unwrap().is_ok());
        assert_eq!(files_in(folder.path()), 2);
    }
}

#[test]
fn a_reader_finds_no_index_in_a_placeholder() {
    let folder = tempfile::tempdir().unwrap();
    let app = imported(folder.path(), &System::without_safe_names());
    fs::write(&app.backup, "").unwrap();
    let error = Index::open_read_only(&app.backup).unwrap_err();
    assert!(matches!(error, Error::NotAnIndex { .. }), "{error:?}");
}

// Windows lets few users make links.
#[cfg(unix)]
#[test]
fn a_link_is_no_placeholder() {
    let folder = tempfile::tempdir().unwrap();
    let app = imported(folder.path(), &System::without_safe_names());
    std::os::unix::fs::symlink("empty", &app.backup).unwrap();
    fs::write(folder.path().join("empty"), "").unwrap();
    let error = Index::create(&app.backup, Settings::default()).unwrap_err();
    assert!(matches!(error, Error::AlreadyExists { .. }), "{error:?}");
    assert!(app.backup.is_symlink());
}

#[test]
fn of_several_who_want_one_placeholder_one_gets_it() {
    let folder = tempfile::tempdir().unwrap();
    let system = System {
        rename_delay: Duration::from_millis(50),
        ..System::without_safe_names()
    };
    let disk = Disk::install(&system, &[]);
    for round in 0..4 {
        let path = &folder.path().join(format!("{round}.nw"));
        let start = Barrier::new(4);
        let create = |distance| {
            disk.serve_this_thread();
            start.wait();
            match Index::create(path, Settings::default().with_max_distance(distance)) {
                Err(Error::AlreadyExists { .. }) => None,
                outcome => outcome.map(|_| Some(distance)).unwrap(),
            }
        };
        let winners: Vec<u8> = std::thread::scope(|scope| {
            let rivals = [1, 2, 3, 4].map(|distance| scope.spawn(move || create(distance)));
            rivals
                .into_iter()
                .filter_map(|it| it.join().unwrap())
                .collect()
        });
        let stored = Index::open(path).unwrap().snapshot().unwrap().settings();
        assert_eq!(winners, [stored.max_distance()]);
    }
}

#[test]
fn a_sync_that_is_unsupported_gives_way_to_the_next() {
    for code in codes::UNSUPPORTED {
        everything_works(&System::refusing(&[Call::Sync(0)], code));
        everything_works(&System::refusing(&[Call::Sync(0), Call::Sync(1)], code));
        everything_works(&System::refusing(&[Call::SyncFolder], code));
    }
}

#[test]
fn any_other_failure_to_sync_is_an_error() {
    let every_sync = [0, 1, 2].map(Call::Sync);
    for (calls, code) in [
        (&[Call::Sync(0)][..], codes::BROKEN),
        (&[Call::Sync(0)], codes::NOT_PERMITTED),
        (&every_sync, codes::UNSUPPORTED[0]),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let mut app = imported(folder.path(), &System::refusing(calls, code));
        for action in [Action::Commit, Action::Backup, Action::Compact] {
            let Err(Error::Io(cause) | Error::CommitUncertain(cause)) = app.perform(action) else {
                panic!("{action:?} with {calls:?} failing");
            };
            assert_eq!(cause.raw_os_error(), Some(code));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let mut app = imported(
        folder.path(),
        &System::refusing(&[Call::SyncFolder], codes::BROKEN),
    );
    assert!(matches!(
        app.perform(Action::Backup),
        Err(Error::CommitUncertain(_))
    ));
}

#[test]
fn files_need_not_have_modes() {
    for code in [codes::NOT_PERMITTED, codes::UNSUPPORTED[0]] {
        everything_works(&System::refusing(&[Call::SetMode], code));
    }
    let folder = tempfile::tempdir().unwrap();
    let mut app = imported(
        folder.path(),
        &System::refusing(&[Call::SetMode], codes::BROKEN),
    );
    assert!(matches!(app.perform(Action::Compact), Err(Error::Io(_))));
}

#[test]
fn files_need_not_keep_their_numbers() {
    let system = System {
        renumbers_files: true,
        ..System::default()
    };
    everything_works(&system);

    let folder = tempfile::tempdir().unwrap();
    let mut app = imported(folder.path(), &system);
    app.perform(Action::Backup).unwrap();
    app.perform(Action::Commit).unwrap();
    let index = app.index.as_ref().unwrap();
    let mut transaction = index.write().unwrap();
    HISTORY.stage(&mut transaction).unwrap();
    fs::rename(&app.path, folder.path().join("moved.nw")).unwrap();
    fs::rename(&app.backup, &app.path).unwrap();
    assert!(matches!(transaction.commit(), Err(Error::Replaced { .. })));
    assert_eq!(HISTORY.check(index).unwrap(), 0);
}

#[test]
fn a_path_need_not_have_a_canonical_form() {
    let system = System::refusing(&[Call::Canonicalize], codes::UNSUPPORTED[0]);
    everything_works(&system);
    // Or a change of directory would part an open index from its file.
    assert!(resolve("words.nw".as_ref()).is_absolute());

    // Windows lets few users make links.
    #[cfg(unix)]
    {
        let folder = tempfile::tempdir().unwrap();
        let app = imported(folder.path(), &system);
        let links = ["first.nw", "second.nw"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("second.nw", &links[0]).unwrap();
        std::os::unix::fs::symlink("words.nw", &links[1]).unwrap();
        let index = Index::open(&links[0]).unwrap();
        index.compact().unwrap();
        HISTORY.commit_next(&index).unwrap();
        assert!(links.iter().all(|link| link.is_symlink()));
        assert_eq!(HISTORY.check(app.index.as_ref().unwrap()).unwrap(), 1);
    }
}

#[test]
fn without_locks_an_index_opens_as_immutable_and_the_error_says_so() {
    for code in codes::UNSUPPORTED.into_iter().chain([codes::NO_LOCKS]) {
        let folder = tempfile::tempdir().unwrap();
        let app = imported(folder.path(), &System::refusing(&[Call::Lock], code));
        let new = folder.path().join("new.nw");
        for error in [
            Index::open(&app.path).unwrap_err(),
            Index::open_read_only(&app.path).unwrap_err(),
            Index::create(new, Settings::default()).unwrap_err(),
            OpenOptions::new().salvage(&app.path, None).unwrap_err(),
        ] {
            assert!(matches!(error, Error::NoRangeLocks), "{error:?}");
            assert!(error.to_string().contains("immutable"));
        }
        assert_eq!(files_in(folder.path()), 1);
        let index = OpenOptions::new().immutable(true).open(&app.path).unwrap();
        assert_eq!(HISTORY.check(&index).unwrap(), 0);
    }
}

#[test]
fn an_immutable_index_works_again_after_a_failed_read() {
    let folder = tempfile::tempdir().unwrap();
    let app = imported(folder.path(), &System::default());
    let disk = Disk::install(&System::default(), &[]);
    let index = App::options().immutable(true).open(&app.path).unwrap();
    disk.state().failing = 0..u64::MAX;
    let entries = |index: &Index| index.snapshot()?.iter().collect::<crate::Result<Vec<_>>>();
    assert!(matches!(entries(&index), Err(Error::Io(_))));
    disk.state().failing = 0..0;
    assert!(!entries(&index).unwrap().is_empty());
}
