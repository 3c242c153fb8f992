//! Holds the code to the map in ARCHITECTURE.md: imports run downward, and never in a circle.

mod imports;
mod rules;

use std::fs;
use std::path::Path;

use imports::Files;
use rules::breaches;

fn read_folder(folder: &str, files: &mut Files) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    for entry in fs::read_dir(path).unwrap().map(Result::unwrap) {
        let name = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            read_folder(&name, files);
        } else if name.ends_with(".rs") {
            files.insert(name, fs::read_to_string(entry.path()).unwrap());
        }
    }
}

#[test]
fn the_code_follows_the_map() {
    let mut files = Files::new();
    read_folder("src", &mut files);
    read_folder("benches", &mut files);
    assert!(files.contains_key("src/lib.rs"));
    let found = Vec::from_iter(breaches(&files));
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

/// The breaches in a small, sound project once `code` is added to `file`.
fn with(file: &str, code: &str) -> Vec<String> {
    let sound = [
        (
            "src/lib.rs",
            "mod handles; mod store; pub mod wordlist; pub use handles::Index; use store::Store;",
        ),
        ("src/wordlist/mod.rs", "use crate::Index;"),
        ("src/handles/mod.rs", "use crate::store::{self, Store};"),
        ("src/store/mod.rs", "mod file; mod rows; pub use rows::A;"),
        ("src/store/rows.rs", "use {redb::Table, super::file};"),
        ("src/store/file/mod.rs", "mod lock;"),
        ("src/store/file/lock.rs", "pub(in crate::store) struct B;"),
        ("benches/b/main.rs", "mod suite; fn f() { suite::run() }"),
        ("benches/b/suite.rs", "use redb::Database;"),
    ];
    let mut files = Files::from(sound.map(|(file, code)| (file.into(), code.into())));
    files.entry(file.into()).or_default().push_str(code);
    Vec::from_iter(breaches(&files))
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for code in [
        "use crate::handles::Index;",
        "use crate::{handles::*};",
        "use super::super::handles as up;",
        "fn f(_: Vec<crate::handles::Index>) {}",
        "fn f() { assert!(g(super::super::handles::open())); }",
        "macro_rules! m { () => { $crate::handles::open() } }",
        "mod inner { use super::super::super::handles::Index; }",
        "#[cfg(not(test))] use crate::handles::Index;",
    ] {
        let expected = [
            "cycle: src/handles -> src/store -> src/handles",
            "src/store/rows.rs imports upward, from src/handles/mod.rs",
        ];
        assert_eq!(with("src/store/rows.rs", code), expected, "{code}");
    }
    let through_the_root = "src/store/rows.rs imports upward, from src/lib.rs".to_owned();
    assert!(with("src/store/rows.rs", "use crate::Index;").contains(&through_the_root));
}

#[test]
fn comments_and_tests_may_name_anything() {
    for code in [
        "/// See [`crate::handles::Index`].\nstruct C;",
        "#[cfg(test)] use crate::handles::Index;",
        "#[cfg(all(test, unix))] mod tests { use crate::handles::Index; }",
        "fn f() { #[cfg(test)] crate::handles::open()?; }",
    ] {
        assert_eq!(with("src/store/rows.rs", code), [""; 0], "{code}");
    }
}

#[test]
fn a_cycle_is_found_at_any_level() {
    assert_eq!(
        with("src/store/file/lock.rs", "use crate::store::rows::A;"),
        ["cycle: src/store/file -> src/store/rows.rs -> src/store/file"]
    );
    assert_eq!(
        with("src/store/file/lock.rs", "use crate::store::A;"),
        ["cycle: src/store/file -> src/store/mod.rs -> src/store/rows.rs -> src/store/file"]
    );
    assert_eq!(
        with("benches/b/suite.rs", "use crate::Options;"),
        ["cycle: benches/b/main.rs -> benches/b/suite.rs -> benches/b/main.rs"]
    );
}

#[test]
fn only_the_store_may_name_redb() {
    for code in ["use redb::Table;", "fn f(_: ::redb::Error) {}"] {
        let expected = ["src/handles/mod.rs names redb"];
        assert_eq!(with("src/handles/mod.rs", code), expected, "{code}");
    }
}

#[test]
fn word_lists_may_use_only_what_the_root_exports() {
    for (code, file) in [
        ("use crate::handles::Index;", "src/handles/mod.rs"),
        ("use crate::Store;", "src/lib.rs"),
    ] {
        let expected = format!("src/wordlist/mod.rs reaches past the public API, into {file}");
        assert_eq!(with("src/wordlist/mod.rs", code), [expected]);
    }
}

#[test]
fn every_file_needs_a_layer() {
    assert_eq!(with("src/util.rs", ""), ["src/util.rs belongs to no layer"]);
}
