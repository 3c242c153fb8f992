//! File modes, read-only folders and a real limit on file size.

use crate::child::{Child, HISTORY, after, create};
use nearword::{Index, OpenOptions};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

const NOBODY: u32 = 65534;

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().mode() & 0o777
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn is_root(own_file: &Path) -> bool {
    fs::metadata(own_file).unwrap().uid() == 0
}

#[test]
fn new_files_follow_the_umask() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    for (umask, expected) in [("022", 0o644), ("007", 0o660), ("077", 0o600)] {
        for job in ["rounds create", "rounds import"] {
            Child::start_as(after(&format!("umask {umask}")), job, path).finish();
            assert_eq!(mode(&path.with_extension("other")), expected);
        }
    }
}

#[test]
fn a_backup_is_no_more_public_than_its_original() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    for (original, umask, expected) in [(0o600, "022", 0o600), (0o666, "027", 0o640)] {
        set_mode(path, original);
        Child::start_as(after(&format!("umask {umask}")), "rounds backup", path).finish();
        assert_eq!(mode(&path.with_extension("other")), expected);
    }
}

#[test]
fn mode_and_owner_survive_replacement() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let index = create(path);
    if is_root(path) {
        chown(path, Some(NOBODY), Some(NOBODY)).unwrap();
    }
    let owner = || {
        fs::metadata(path)
            .map(|file| (file.uid(), file.gid()))
            .unwrap()
    };
    for wanted in [0o600, 0o666] {
        set_mode(path, wanted);
        let before = (wanted, owner());
        index.rebuild(None).unwrap();
        assert_eq!((mode(path), owner()), before);
        index.compact().unwrap();
        assert_eq!((mode(path), owner()), before);
        OpenOptions::new().salvage(path, None).unwrap();
        assert_eq!((mode(path), owner()), before);
    }
}

/// Modes do not bind root, so there a child is another user, who needs this binary in reach.
fn bound_by_modes(outer: &Path) -> impl Fn() -> Command {
    set_mode(outer, 0o755);
    let binary = outer.join("child");
    let mut copy = Command::new("cp");
    assert!(
        copy.arg(std::env::current_exe().unwrap())
            .arg(&binary)
            .status()
            .unwrap()
            .success()
    );
    set_mode(&binary, 0o755);
    move || {
        let mut command = crate::system::command(&binary);
        if is_root(&binary) {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    }
}

#[test]
fn a_folder_may_be_writable_but_not_listable() {
    let outer = tempfile::tempdir().unwrap();
    let command = bound_by_modes(outer.path());
    let folder = &outer.path().join("drop-box");
    fs::create_dir(folder).unwrap();
    let path = &folder.join("words.nw");
    drop(create(path));
    set_mode(path, 0o666);
    set_mode(folder, 0o333);
    let said = Child::start_as(command(), "rounds backup compact", path).finish();
    set_mode(folder, 0o755);
    assert_eq!(said, ["1", "2"]);
}

#[test]
fn an_index_in_a_read_only_folder_can_be_searched() {
    let outer = tempfile::tempdir().unwrap();
    let command = bound_by_modes(outer.path());
    let folder = &outer.path().join("shipped");
    fs::create_dir(folder).unwrap();
    let path = &folder.join("words.nw");
    let read = |file_mode| {
        set_mode(path, file_mode);
        set_mode(folder, 0o555);
        let said = Child::start_as(command(), "read", path).finish();
        set_mode(folder, 0o755);
        set_mode(path, 0o644);
        said
    };

    let index = create(path);
    assert_eq!(read(0o444), ["writable: false", "0"]);
    HISTORY.commit_next(&index).unwrap();
    assert_eq!(read(0o444), ["writable: false", "1"]);
    drop(index);
    let closed = fs::read(path).unwrap();
    assert_eq!(read(0o444), ["writable: false", "1"]);
    assert!(fs::read(path).unwrap() == closed);

    let mut writer = Child::start("hold", path);
    writer.hear().unwrap();
    writer.kill();
    assert_eq!(read(0o444), ["writable: false", "1"]);
}

#[test]
fn a_writer_carries_on_after_the_system_refuses_it_space() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let limited = after("trap '' XFSZ; ulimit -f 16384");
    assert_eq!(Child::start_as(limited, "overfill", path).finish(), ["1"]);
    assert_eq!(HISTORY.check(&Index::open(path).unwrap()).unwrap(), 1);
}
