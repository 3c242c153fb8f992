//! Creating and opening files, and the settings stored in them.

use std::fs;
use std::path::PathBuf;

use nearword::{Error, Index, OpenOptions, Settings, Split};
use tempfile::TempDir;

use crate::oracle::Oracle;

fn closed_file(settings: Settings) -> (TempDir, PathBuf, Oracle) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let oracle = Oracle::of_words(settings, &["Karlsruhe", "Łódź", "東京"]);
    OpenOptions::new()
        .create_from(&path, settings, oracle.batch())
        .unwrap();
    (folder, path, oracle)
}

#[test]
fn settings_and_words_outlast_the_process() {
    let unusual = Settings::default()
        .with_max_distance(3)
        .with_case_sensitive(true)
        .with_ignore_accents(true);
    for settings in [
        unusual.with_split(Split::Above(4)),
        unusual.with_split(Split::Never),
        Settings::default(),
    ] {
        let (_folder, path, oracle) = closed_file(settings);
        for way in 0..3 {
            let index = match way {
                0 => Index::open(&path),
                1 => Index::open_read_only(&path),
                _ => Index::open_or_create(&path, settings),
            };
            let snapshot = index.unwrap().snapshot().unwrap();
            assert_eq!(snapshot.settings(), settings);
            oracle.check_contents(&snapshot);
            assert_eq!(oracle.check_search(&snapshot, "Karlsrue"), 2);
        }
    }
}

#[test]
fn conflicting_settings_are_both_named() {
    let built = Settings::default().with_split(Split::Above(5));
    let (_folder, path, oracle) = closed_file(built);
    for asked in [
        built.with_max_distance(1),
        built.with_max_distance(3),
        built.with_split(Split::Above(6)),
        built.with_split(Split::Never),
        built.with_case_sensitive(true),
        built.with_ignore_accents(true),
    ] {
        let error = Index::open_or_create(&path, asked).unwrap_err();
        assert!(
            matches!(error, Error::SettingsConflict { stored, requested, .. } if (stored, requested) == (built, asked))
        );
        assert_ne!(built.to_string(), asked.to_string());
        assert!(
            [built, asked]
                .iter()
                .all(|settings| error.to_string().contains(&settings.to_string())),
            "{error}"
        );
    }
    let any_split = built.with_split(Split::Auto);
    oracle.check_contents(
        &Index::open_or_create(&path, any_split)
            .unwrap()
            .snapshot()
            .unwrap(),
    );
}

#[test]
fn opening_a_missing_file_creates_none() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("missing.nw");
    for outcome in [Index::open(&missing), Index::open_read_only(&missing)] {
        assert!(matches!(outcome, Err(Error::NotFound { path, .. }) if path == missing));
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    assert!(
        Index::open_or_create(&missing, Settings::default())
            .unwrap()
            .snapshot()
            .unwrap()
            .is_empty()
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn creating_never_overwrites() {
    let (_folder, path, oracle) = closed_file(Settings::default());
    assert!(matches!(
        Index::create(&path, Settings::default()),
        Err(Error::AlreadyExists { .. })
    ));
    oracle.check_contents(&Index::open(&path).unwrap().snapshot().unwrap());
}

#[test]
fn a_file_that_is_no_index_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.txt");
    for contents in [b"x".to_vec(), b"apple 12\n".repeat(3_000), vec![0; 1 << 16]] {
        fs::write(&path, &contents).unwrap();
        for outcome in [
            Index::open(&path),
            Index::open_read_only(&path),
            Index::open_or_create(&path, Settings::default()),
        ] {
            assert!(
                matches!(outcome, Err(Error::NotAnIndex { .. })),
                "{outcome:?}"
            );
        }
        assert!(fs::read(&path).unwrap() == contents);
    }
}

#[test]
fn another_programs_database_is_no_index() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.redb");
    let database = redb::Database::create(&path).unwrap();
    let tx = database.begin_write().unwrap();
    tx.open_table(redb::TableDefinition::<u8, u8>::new("theirs"))
        .unwrap()
        .insert(1, 2)
        .unwrap();
    tx.commit().unwrap();
    drop(database);
    let before = fs::read(&path).unwrap();
    let outcome = Index::open_or_create(&path, Settings::default());
    assert!(
        matches!(outcome, Err(Error::NotAnIndex { .. })),
        "{outcome:?}"
    );
    assert!(fs::read(&path).unwrap() == before);
}

#[test]
fn a_read_only_index_refuses_to_write() {
    let (_folder, path, _) = closed_file(Settings::default());
    let before = fs::read(&path).unwrap();
    let index = Index::open_read_only(&path).unwrap();
    assert!(matches!(index.write(), Err(Error::ReadOnly)));
    assert!(matches!(index.try_write(), Err(Error::ReadOnly)));
    assert!(matches!(index.rebuild(None), Err(Error::ReadOnly)));
    assert!(matches!(index.compact(), Err(Error::ReadOnly)));
    drop(index);
    assert!(fs::read(&path).unwrap() == before);
}

#[test]
fn a_newer_format_is_named_and_left_as_it_is() {
    assert_refused_as_newer(3, "version 3", |header| {
        header.truncate(8);
        header.extend(3u32.to_le_bytes());
        header.extend(b"whatever version 3 stores");
    });
}

#[test]
fn a_later_feature_of_this_format_is_named_and_left_as_it_is() {
    assert_refused_as_newer(2, "a feature", |header| {
        header[103] |= 0x80;
        header.extend(b"whatever the feature stores");
    });
}

fn assert_refused_as_newer(version: u32, message: &str, rewrite: impl Fn(&mut Vec<u8>)) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    drop(Index::create(&path, Settings::default()).unwrap());
    crate::header::rewrite(&path, rewrite);

    let before = std::fs::read(&path).unwrap();
    for error in [
        Index::open(&path).unwrap_err(),
        Index::open_read_only(&path).unwrap_err(),
        Index::open_or_create(&path, Settings::default()).unwrap_err(),
        nearword::OpenOptions::new()
            .salvage(&path, None)
            .unwrap_err(),
    ] {
        assert!(
            matches!(
                error,
                Error::NewerFormat {
                    found,
                    supported: 2,
                    ..
                } if found == version
            ),
            "{error:?}"
        );
        assert!(error.to_string().contains(message), "{error}");
    }
    assert!(std::fs::read(&path).unwrap() == before);
}
