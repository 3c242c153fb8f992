//! What salvage keeps, what it leaves out, and what it leaves alone.

use crate::damage::{PAGE, Sample, salvage};
use crate::model::{Dictionary, Stored, contents};
use nearword::{Batch, Error, Index, LoadMode, OpenOptions, Settings};
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn file_of(bytes: &[u8]) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    fs::write(&path, bytes).unwrap();
    (folder, path)
}

fn find(page: &[u8], text: &[u8]) -> Option<usize> {
    page.windows(text.len()).position(|window| window == text)
}

/// Zeroes every page that has `text`, freed ones too.
fn zero_pages_with(bytes: &mut [u8], text: &[u8]) {
    let pages = bytes
        .chunks_mut(PAGE)
        .filter(|page| find(page, text).is_some());
    assert!(pages.map(|page| page.fill(0)).count() > 0);
}

/// The pages in use that `verify` says hold `contents`.
fn pages_of(bytes: &[u8], contents: &str) -> Vec<usize> {
    let (_folder, path) = file_of(bytes);
    let holds = |&page: &usize| {
        let mut damaged = bytes.to_vec();
        damaged[page..page + PAGE].fill(0);
        fs::write(&path, damaged).unwrap();
        let report = Index::open(&path).and_then(|index| index.verify());
        let wanted = format!("byte {page}, with {contents}");
        report.is_ok_and(|report| {
            report
                .problems()
                .iter()
                .any(|problem| problem.to_string().contains(&wanted))
        })
    };
    let pages = Vec::from_iter(
        (PAGE..bytes.len())
            .step_by(PAGE)
            .filter(|&page| bytes[page] != 0)
            .filter(holds),
    );
    assert!(!pages.is_empty(), "no page with {contents}");
    pages
}

fn without(bytes: &[u8], pages: &[usize]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    pages
        .iter()
        .for_each(|&page| bytes[page..page + PAGE].fill(0));
    bytes
}

fn stored(path: &Path) -> Dictionary {
    contents(&Index::open(path).unwrap().snapshot().unwrap()).unwrap()
}

#[test]
fn a_sound_index_is_kept_whole_with_its_settings_or_new_ones() {
    let sample = Sample::new(700, true);
    let (_folder, path) = file_of(&sample.bytes);
    let settings = || Index::open(&path).unwrap().snapshot().unwrap().settings();
    let (report, found) = salvage(&path, &sample.expected).unwrap();
    assert!(found == sample.expected);
    assert_eq!((report.words_lost(), report.problems()), (Some(0), &[][..]));
    assert_eq!(settings().max_distance(), 1);
    let other = Settings::default().with_case_sensitive(true);
    OpenOptions::new().salvage(&path, Some(other)).unwrap();
    assert_eq!(settings(), other);
}

#[test]
fn either_copy_of_the_words_is_enough_and_rebuild_needs_only_one() {
    let sample = Sample::new(2500, true);
    for (part, rebuilds) in [
        ("word blocks", false),
        ("order nodes", true),
        ("posting", true),
        ("the file's own", true),
    ] {
        let bytes = without(&sample.bytes, &pages_of(&sample.bytes, part));
        let (_folder, path) = file_of(&bytes);
        let (report, found) = salvage(&path, &sample.expected).unwrap();
        assert!(
            found == sample.expected && report.words_lost() == Some(0),
            "{part}"
        );

        let (_folder, path) = file_of(&bytes);
        let index = Index::open(&path).unwrap();
        assert!(!index.verify().unwrap().is_ok());
        assert_eq!(index.rebuild(None).is_ok(), rebuilds, "{part}");
        assert_eq!(index.verify().unwrap().is_ok(), rebuilds);
        assert!(stored(&path) == sample.expected);
    }
}

#[test]
fn verify_lists_every_damaged_page() {
    let sample = Sample::new(2500, true);
    let is_leaf = |page: &usize| sample.bytes[*page] == 1;
    let pages = Vec::from_iter(
        pages_of(&sample.bytes, "posting")
            .into_iter()
            .filter(is_leaf),
    );
    let (_folder, path) = file_of(&without(&sample.bytes, &pages));
    let report = Index::open(path).unwrap().verify().unwrap();
    assert!(pages.len() > 3);
    assert_eq!(report.problems().len(), pages.len());
}

#[test]
fn a_removed_word_stays_removed_when_only_its_old_block_is_left() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let mut batch = Batch::new();
    (0..4000).for_each(|number| batch.add(&format!("word{number:04}"), 1).unwrap());
    let (index, _) = OpenOptions::new()
        .create_from(path, Settings::default(), batch)
        .unwrap();
    // The snapshot keeps the old pages from being reused.
    let old = index.snapshot().unwrap();
    let mut transaction = index.write().unwrap();
    transaction.remove("word0100").unwrap();
    transaction.commit().unwrap();
    drop((index, old));
    let (bytes, expected) = (fs::read(path).unwrap(), stored(path));

    let is_leaf = |page: &usize| bytes[*page] == 1;
    let mut lost = pages_of(&bytes, "word blocks");
    lost.extend(
        pages_of(&bytes, "order nodes")
            .into_iter()
            .filter(is_leaf)
            .filter(|&page| find(&bytes[page..page + PAGE], b"word3").is_some()),
    );
    let damaged = without(&bytes, &lost);
    // Its record: 5 bytes of `word0099`, 3 more, and the frequency.
    assert!(find(&damaged, b"\x05\x03100\x01").is_some());
    fs::write(path, damaged).unwrap();
    let (_, found) = salvage(path, &expected).unwrap();
    assert!(found.contains_key("word0101") && !found.contains_key("word0100"));
}

#[test]
fn without_any_root_the_newest_committed_copies_win() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let batch_of = |prefix: &str, count: u32, frequency| {
        let mut batch = Batch::new();
        (0..count).for_each(|number| batch.add(&format!("{prefix}{number}"), frequency).unwrap());
        batch
    };
    // With so small a cache, a transaction writes pages long before it commits.
    let options = OpenOptions::new().cache_bytes(0);
    let (index, _) = options
        .create_from(path, Settings::default(), batch_of("cleared", 6000, 1))
        .unwrap();
    let old = index.snapshot().unwrap();
    let mut transaction = index.write().unwrap();
    transaction.clear().unwrap();
    transaction
        .load(batch_of("kept", 3000, 1), LoadMode::Replace)
        .unwrap();
    transaction.commit().unwrap();
    for is_last in [false, true] {
        let mut aborted = index.write().unwrap();
        aborted
            .load(batch_of("kept", 3000, 99), LoadMode::Replace)
            .unwrap();
        aborted
            .load(batch_of("aborted", 3000, 1), LoadMode::Replace)
            .unwrap();
        drop(aborted);
        if !is_last {
            let mut transaction = index.write().unwrap();
            transaction.remove("kept7").unwrap();
            transaction.commit().unwrap();
        }
    }
    let (mut bytes, expected) = (fs::read(path).unwrap(), stored(path));
    drop((index, old));
    assert!(find(&bytes, b"aborted").is_some() && find(&bytes, b"cleared").is_some());

    bytes[..PAGE].fill(0);
    for lose_catalogs in [false, true] {
        if lose_catalogs {
            zero_pages_with(&mut bytes, b"payloads");
        }
        fs::write(path, &bytes).unwrap();
        let (report, found) = salvage(path, &expected).unwrap();
        assert!(found == expected);
        assert_eq!(report.words_lost(), None);
    }
}

#[test]
fn a_word_outlives_its_payload_and_large_payloads_are_found() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let mut batch = Batch::new();
    batch
        .add_with_payload("large", 1, &vec![1; 1 << 20])
        .unwrap();
    batch
        .add_with_payload("unlucky", 2, &b"spoilt".repeat(1000))
        .unwrap();
    OpenOptions::new()
        .create_from(path, Settings::default(), batch)
        .unwrap();
    let (mut bytes, mut expected) = (fs::read(path).unwrap(), stored(path));
    let at = find(&bytes, b"spoilt").unwrap();
    bytes[at] ^= 1;
    zero_pages_with(&mut bytes, b"payloads");
    zero_pages_with(&mut bytes, b"nearword");
    fs::write(path, bytes).unwrap();

    let (report, found) = salvage(path, &expected).unwrap();
    expected.insert("unlucky".into(), Stored::Entry(2, None));
    assert!(found == expected);
    let problems = Vec::from_iter(report.problems().iter().map(ToString::to_string));
    assert!(
        problems.contains(&"the payload of \"unlucky\" is lost".into()),
        "{problems:?}"
    );
    assert!(problems[0].contains("settings are lost"));
}

#[test]
fn files_that_are_no_index_are_left_alone() {
    let sample = Sample::new(700, true);
    let mut noise = vec![0; 100_000];
    fastrand::Rng::with_seed(1).fill(&mut noise);
    let archive = [&[b'x'; PAGE][..], &sample.bytes].concat();

    let (_folder, path) = file_of(b"");
    let database = redb::Database::create(&path).unwrap();
    let transaction = database.begin_write().unwrap();
    let words = redb::TableDefinition::<u32, &[u8]>::new("words");
    transaction
        .open_table(words)
        .unwrap()
        .insert(0, &b"theirs"[..])
        .unwrap();
    transaction.commit().unwrap();
    let crashed = fs::read(&path).unwrap();
    drop(database);
    let foreign = fs::read(&path).unwrap();

    for bytes in [
        vec![],
        b"apple\npear\n".to_vec(),
        vec![0; 100_000],
        noise,
        archive,
        foreign,
        crashed,
    ] {
        let (folder, path) = file_of(&bytes);
        assert!(matches!(Index::open(&path), Err(Error::NotAnIndex { .. })));
        assert!(matches!(
            OpenOptions::new().salvage(&path, None),
            Err(Error::NotAnIndex { .. })
        ));
        assert!(fs::read(&path).unwrap() == bytes);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
    let folder = path.parent().unwrap();
    assert!(matches!(
        OpenOptions::new().salvage(folder, None),
        Err(Error::NotAnIndex { .. })
    ));
    assert!(matches!(
        OpenOptions::new().salvage(folder.join("none"), None),
        Err(Error::NotFound { .. })
    ));
}

#[test]
fn a_cancelled_or_read_only_salvage_changes_nothing() {
    let sample = Sample::new(700, true);
    let (_folder, path) = file_of(&sample.bytes);
    let cancelling = OpenOptions::new().on_progress(|_| ControlFlow::Break(()));
    assert!(matches!(
        cancelling.salvage(&path, None),
        Err(Error::Cancelled)
    ));
    assert!(matches!(
        OpenOptions::new().read_only(true).salvage(&path, None),
        Err(Error::ReadOnly)
    ));
    assert!(fs::read(&path).unwrap() == sample.bytes);
}

#[test]
fn half_a_backup_has_every_word_and_a_file_without_any_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut batch = Batch::new();
    (0..20_000).for_each(|n| batch.add(&format!("word-{n}"), 1).unwrap());
    let options = OpenOptions::new();
    let (index, _) = options
        .create_from(folder.path().join("words.nw"), Settings::default(), batch)
        .unwrap();
    index.backup(folder.path().join("backup.nw")).unwrap();
    let bytes = fs::read(folder.path().join("backup.nw")).unwrap();

    let (_folder, half) = file_of(&bytes[..bytes.len() / 2]);
    assert_eq!(options.salvage(&half, None).unwrap().words_kept(), 20_000);

    let mut wordless = bytes.clone();
    zero_pages_with(&mut wordless, b"word-");
    let (_folder, path) = file_of(&wordless);
    assert!(matches!(
        options.salvage(&path, None),
        Err(Error::Corrupt(_))
    ));
    assert!(fs::read(&path).unwrap() == wordless);
}
