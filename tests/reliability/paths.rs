//! Paths that are long, roundabout, or have no canonical form.

use crate::child::{HISTORY, create};
use nearword::{Error, Index, OpenOptions};
use std::fs;

#[test]
fn a_path_may_have_over_260_characters() {
    let outer = tempfile::tempdir().unwrap();
    let folder = (0..8).fold(outer.path().to_owned(), |path, _| {
        path.join("wörter-".repeat(7))
    });
    fs::create_dir_all(&folder).unwrap();
    let (path, copy) = (&folder.join("words.nw"), &folder.join("copy.nw"));
    let index = create(path);
    index.compact().unwrap();
    HISTORY.commit_next(&index).unwrap();
    index.backup(copy).unwrap();
    assert!(matches!(
        index.backup(copy),
        Err(Error::AlreadyExists { .. })
    ));
    OpenOptions::new().salvage(copy, None).unwrap();
    assert_eq!(HISTORY.check(&Index::open(copy).unwrap()).unwrap(), 1);
    assert_eq!(folder.read_dir().unwrap().count(), 2);
}

#[test]
fn errors_give_the_path_as_the_caller_wrote_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("detour")).unwrap();
    let given = folder.path().join("detour").join("..").join("words.nw");
    let index = create(&given);
    let names_it = |error: Error| {
        let expected = format!("{} ", given.display());
        assert!(error.to_string().starts_with(&expected), "{error}");
        error
    };
    assert!(format!("{index:?}").contains(&format!("{given:?}")));

    let mut tx = index.write().unwrap();
    tx.insert("word", 1).unwrap();
    fs::rename(&given, folder.path().join("moved.nw")).unwrap();
    assert!(matches!(
        names_it(tx.commit().unwrap_err()),
        Error::Replaced { .. }
    ));
    assert!(matches!(
        names_it(index.write().unwrap_err()),
        Error::NotFound { .. }
    ));
    assert!(matches!(
        names_it(index.verify().unwrap_err()),
        Error::NotFound { .. }
    ));
    fs::write(&given, "apple\n").unwrap();
    assert!(matches!(
        names_it(index.snapshot().unwrap_err()),
        Error::NotAnIndex { .. }
    ));
    assert!(matches!(
        names_it(index.write().unwrap_err()),
        Error::NotAnIndex { .. }
    ));
    assert!(matches!(
        names_it(index.compact().unwrap_err()),
        Error::NotAnIndex { .. }
    ));
    assert_eq!(fs::read(&given).unwrap(), b"apple\n");
}

/// Linux takes paths of up to 4,096 bytes, so a deeper folder has only relative ones.
#[cfg(target_os = "linux")]
#[test]
fn a_folder_may_have_no_absolute_path() {
    let folder = tempfile::tempdir().unwrap();
    drop(create(&folder.path().join("words.nw")));
    let name = "d".repeat(250);
    let descend = format!("mkdir {name} && mv words.nw {name} && cd -P {name} && ").repeat(17);
    let mut command = crate::child::after(&format!("{descend} true"));
    command.current_dir(folder.path());
    let job = "rounds commit compact backup create salvage";
    let said = crate::child::Child::start_as(command, job, "words.nw".as_ref()).finish();
    assert_eq!(said, ["1", "2", "3", "4", "5"]);
}

#[test]
fn an_empty_path_is_called_so() {
    let error = Index::open("").unwrap_err();
    assert_eq!(error.to_string(), "the path is empty");
}
