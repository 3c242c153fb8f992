//! Several processes on one file.

use crate::child::{Child, HISTORY, create};
use crate::model::{audit, last_commit, scaled};
use nearword::{Error, Index, OpenOptions, Settings};

#[test]
fn a_warm_reader_sees_each_commit_and_an_old_snapshot_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let reader = Index::open_read_only(path).unwrap();
    let mut held = vec![reader.snapshot().unwrap()];
    let jobs = [
        "commit", "compact", "reopen", "rebuild", "commit", "salvage", "commit",
    ];
    for (commit, job) in (1..).zip(jobs) {
        Child::start(&format!("rounds {job}"), path).finish();
        held.push(reader.snapshot().unwrap());
        assert_eq!(HISTORY.check(&reader).unwrap(), commit);
    }
    for (commit, snapshot) in (0..).zip(&held) {
        assert!(audit(snapshot, &HISTORY.after(commit)).is_empty());
    }
}

#[test]
fn writers_take_turns_and_lose_nothing_while_the_file_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let index = create(path);
    let jobs = [
        "commit commit commit commit ",
        "commit compact reopen backup ",
        "reopen rebuild commit salvage ",
    ];
    let rounds = scaled(3, 80);
    let children = jobs.map(|jobs| Child::start(&format!("rounds {}", jobs.repeat(rounds)), path));
    let reader = OpenOptions::new()
        .read_only(true)
        .cache_bytes(50_000)
        .open(path)
        .unwrap();
    let mut commits: Vec<u64> = Vec::new();
    std::thread::scope(|scope| {
        let theirs = children.map(|child| scope.spawn(|| child.finish()));
        let ours = scope
            .spawn(|| Vec::from_iter((0..rounds).map(|_| HISTORY.commit_next(&index).unwrap())));
        let (mut seen, mut expected) = (0, HISTORY.after(0));
        while !theirs.iter().all(|child| child.is_finished()) {
            // Opening meets writers that are opening, closing and renaming.
            let fresh = Index::open_read_only(path).unwrap();
            for index in [&reader, &index, &fresh] {
                let snapshot = index.snapshot().unwrap();
                let commit = last_commit(&snapshot).unwrap();
                assert!(commit >= seen, "back from {seen} to {commit}");
                (seen + 1..=commit).for_each(|commit| HISTORY.advance(&mut expected, commit));
                seen = commit;
                let errors = audit(&snapshot, &expected);
                assert!(errors.is_empty(), "{errors:?}");
            }
            assert_eq!(fresh.verify().unwrap().problems(), []);
        }
        commits.extend(ours.join().unwrap());
        for child in theirs {
            commits.extend(
                child
                    .join()
                    .unwrap()
                    .iter()
                    .map(|said| said.parse::<u64>().unwrap()),
            );
        }
    });
    commits.sort_unstable();
    let total = 13 * rounds as u64;
    assert_eq!(commits, Vec::from_iter(1..=total));
    assert_eq!(HISTORY.check(&reader).unwrap(), total);
    println!("{total} commits by 4 processes side by side");
}

/// Unlike the test above, this one has no reader, and so runs where open files cannot be replaced.
#[test]
fn writers_lose_nothing_beside_others_who_insist_on_compacting() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let rounds = scaled(4, 80);
    let children = ["commit commit ", "commit insist ", "insist commit "]
        .map(|jobs| Child::start(&format!("rounds {}", jobs.repeat(rounds)), path));
    let said = children.into_iter().flat_map(Child::finish);
    let mut commits = Vec::from_iter(said.map(|said| said.parse::<u64>().unwrap()));
    commits.sort_unstable();
    let total = 6 * rounds as u64;
    assert_eq!(commits, Vec::from_iter(1..=total));
    assert_eq!(HISTORY.check(&Index::open(path).unwrap()).unwrap(), total);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_second_writer_is_told_busy_or_waits_and_readers_go_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let mut holder = Child::start("hold", path);
    assert_eq!(holder.hear().unwrap(), "1");

    let index = Index::open(path).unwrap();
    assert!(matches!(index.try_write(), Err(Error::Busy)));
    let impatient = OpenOptions::new().wait_for_writer(false);
    assert!(matches!(impatient.salvage(path, None), Err(Error::Busy)));
    let impatient = impatient.open(path).unwrap();
    assert!(matches!(impatient.write(), Err(Error::Busy)));
    assert!(matches!(impatient.compact(), Err(Error::Busy)));
    assert!(matches!(impatient.rebuild(None), Err(Error::Busy)));
    assert_eq!(HISTORY.check(&index).unwrap(), 0);
    let copy = &folder.path().join("copy.nw");
    index.backup(copy).unwrap();
    assert_eq!(HISTORY.check(&Index::open(copy).unwrap()).unwrap(), 0);

    std::thread::scope(|scope| {
        let waiting = scope.spawn(|| HISTORY.commit_next(&index).unwrap());
        std::thread::sleep(std::time::Duration::from_millis(50));
        assert!(!waiting.is_finished());
        assert_eq!(HISTORY.check(&index).unwrap(), 0);
        holder.finish();
        assert_eq!(waiting.join().unwrap(), 2);
    });
}

#[test]
fn a_killed_writer_frees_its_turn() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let index = create(path);
    let mut holder = Child::start("hold", path);
    holder.hear().unwrap();
    holder.kill();
    drop(index.try_write().unwrap());
    assert_eq!(HISTORY.commit_next(&index).unwrap(), 1);
}

#[test]
fn replacing_through_a_link_strands_nobody() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let index = create(path);
    #[cfg(unix)]
    let alias = {
        let link = folder.path().join("link.nw");
        std::os::unix::fs::symlink("words.nw", &link).unwrap();
        link
    };
    #[cfg(not(unix))]
    let alias = folder.path().join(".").join("words.nw");
    Child::start("rounds compact rebuild salvage", &alias).finish();
    assert_eq!(HISTORY.commit_next(&index).unwrap(), 4);
    assert_eq!(HISTORY.check(&Index::open(alias).unwrap()).unwrap(), 4);
}

#[test]
fn a_commit_to_a_file_that_was_swapped_or_deleted_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (path, synced) = (
        folder.path().join("words.nw"),
        folder.path().join("synced.nw"),
    );
    let index = Index::create(&path, Settings::default()).unwrap();
    index.backup(&synced).unwrap();
    let commit_beside = |meddle: &dyn Fn()| {
        let mut tx = index.write().unwrap();
        tx.insert("word", 1).unwrap();
        meddle();
        tx.commit()
    };
    let swapped = commit_beside(&|| std::fs::rename(&synced, &path).unwrap());
    assert!(
        matches!(swapped, Err(Error::Replaced { .. })),
        "{swapped:?}"
    );
    commit_beside(&|| ()).unwrap();
    assert!(
        Index::open(&path)
            .unwrap()
            .snapshot()
            .unwrap()
            .contains("word")
            .unwrap()
    );
    let deleted = commit_beside(&|| std::fs::remove_file(&path).unwrap());
    assert!(
        matches!(deleted, Err(Error::Replaced { .. })),
        "{deleted:?}"
    );
}
