//! Which files are taken as a dictionary.

use std::fs;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;

use flate2::{Compression, write::GzEncoder};
use nearword::wordlist::{Column, ErrorKind, Format, Lists, NoticeKind, ReadOptions, Removal};
use tempfile::TempDir;

use crate::{expanded, failure, import};

const DIC: &str = "2\ncat/S\ndog/S\n";
const AFF: &str = "SFX S Y 1\nSFX S 0 s .\n";
const FORMS: &str = "cat cats dog dogs";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            let mut bytes = text.as_bytes().to_vec();
            if name.ends_with(".gz") {
                let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
                packer.write_all(&bytes).unwrap();
                bytes = packer.finish().unwrap();
            }
            fs::write(folder.path(name), bytes).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `names` has spaces between them.
    fn lists(&self, options: ReadOptions, names: &str) -> Lists<'static> {
        let paths = names.split(' ').map(|name| self.path(name));
        paths.fold(Lists::new(options), Lists::file_with_affixes)
    }
}

#[test]
fn either_file_names_the_pair_and_so_do_both() {
    for (dic, aff) in [
        ("en.dic", "en.aff"),
        ("EN.DIC", "EN.AFF"),
        ("en.v2.dic", "en.v2.Aff"),
        ("en.dic.gz", "en.aff.gz"),
        ("en.dic.gz", "en.aff"),
        ("en.dic", "en.aff.gz"),
    ] {
        let folder = Folder::with(&[(dic, DIC), (aff, AFF)]);
        for names in [dic, aff, &format!("{aff} {dic}"), &format!("{dic} {dic}")] {
            import(folder.lists(ReadOptions::new(), names)).has(FORMS);
        }
    }
}

#[test]
fn without_its_affixes_a_dictionary_gives_stems_and_a_warning() {
    let folder = Folder::with(&[("en.dic", DIC), ("other.aff", AFF)]);
    import(folder.lists(ReadOptions::new(), "en.dic"))
        .has("cat dog")
        .says(NoticeKind::Doubt, "only stems");
}

#[test]
fn a_missing_dic_file_is_named() {
    let folder = Folder::with(&[("en.aff", AFF)]);
    let error = failure(folder.lists(ReadOptions::new(), "en.dic"));
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.file().ends_with("en.dic"));
}

#[test]
fn the_format_says_whether_a_file_is_a_dictionary() {
    let folder = Folder::with(&[("en.dic", DIC), ("en.txt", "cat/S\n"), ("en.aff", AFF)]);
    let as_format = |format, name| import(folder.lists(ReadOptions::new().format(format), name));
    as_format(Format::Plain, "en.dic").has("2 cat/S dog/S");
    as_format(Format::Auto, "en.txt").has("cat/S");
    as_format(Format::Hunspell, "en.txt").has("cat cats");
}

#[test]
fn a_format_may_be_for_the_frequencies_or_for_the_dictionary() {
    let folder = Folder::with(&[
        ("en.dic", DIC),
        ("en.aff", AFF),
        ("n.txt", "cats 5\ndog 4\n"),
    ]);
    for format in [Format::WordCount, Format::Hunspell] {
        let lists = folder.lists(ReadOptions::new().format(format), "en.dic");
        import(lists.frequencies(folder.path("n.txt"))).has("cat cats=5 dog=4 dogs");
    }
}

#[test]
fn options_for_columns_are_ignored_with_a_warning() {
    let folder = Folder::with(&[("en.dic", DIC), ("en.aff", AFF)]);
    let options = (ReadOptions::new().header(true)).word_column(Column::Number(2));
    import(folder.lists(options, "en.dic"))
        .has(FORMS)
        .says(NoticeKind::Doubt, "`header: true` is ignored")
        .says(NoticeKind::Doubt, "`word_column` is ignored");
}

#[test]
fn plain_lists_may_come_beside_a_dictionary() {
    let folder = Folder::with(&[("en.dic", DIC), ("en.aff", AFF), ("own.txt", "Rex\t5\n")]);
    import(folder.lists(ReadOptions::new(), "own.txt en.dic")).has(&format!("Rex=5 {FORMS}"));
}

#[test]
fn a_reader_a_file_and_the_option_for_stems_give_stems() {
    let folder = Folder::with(&[("en.dic", DIC), ("en.aff", AFF)]);
    let mut reader = ReadOptions::new().open(folder.path("en.dic")).unwrap();
    let mut stems = Vec::new();
    while let Some(row) = reader.next_row().unwrap() {
        stems.push(row.word().to_owned());
    }
    assert_eq!(stems, ["cat", "dog"]);
    import(Lists::new(ReadOptions::new()).file(folder.path("en.dic"))).has("cat dog");
    import(
        folder
            .lists(ReadOptions::new(), "en.aff en.dic")
            .stems(true),
    )
    .has("cat dog");
}

#[test]
fn a_removal_takes_every_form() {
    let folder = Folder::with(&[("en.dic", DIC), ("en.aff", AFF)]);
    let stored = expanded(AFF, "cat/S; cow/S");
    let removal = Removal::read(folder.lists(ReadOptions::new(), "en.dic")).unwrap();
    let report = removal.apply(&stored.index, |_, _| ControlFlow::Continue(()));
    assert_eq!(report.unwrap().absent_words(), ["dog", "dogs"]);
    stored.has("cow cows");
}
