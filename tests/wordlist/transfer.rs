//! Importing, removing and exporting whole lists.

use std::cell::RefCell;
use std::io;
use std::ops::ControlFlow::{Break, Continue};

use nearword::wordlist::{
    ErrorKind, ExportError, Format, Import, Lists, NoticeKind, ReadOptions, Removal, Writer, export,
};
use nearword::{Error, Index, LoadMode, OpenOptions, Settings, Split};

fn lists<'a>(texts: &[&'a str]) -> Lists<'a> {
    let empty = Lists::new(ReadOptions::new());
    (texts.iter().zip(["a", "b"])).fold(empty, |lists, (text, name)| {
        lists.stream(name, text.as_bytes())
    })
}

/// The warnings of an import.
fn import(index: &Index, lists: Lists<'_>, mode: LoadMode) -> Vec<(NoticeKind, String)> {
    let warnings = RefCell::new(Vec::new());
    let lists = lists.on_notice(|notice| {
        if notice.is_warning() {
            warnings
                .borrow_mut()
                .push((notice.kind(), notice.to_string()));
        }
    });
    Import::read(lists, mode).unwrap().load_into(index).unwrap();
    warnings.take()
}

fn index_of(text: &str) -> Index {
    let index = Index::in_memory(Settings::default()).unwrap();
    import(&index, lists(&[text]), LoadMode::Replace);
    index
}

fn exported(index: &Index) -> String {
    let mut text = Vec::new();
    export(&index.snapshot().unwrap(), Writer::tsv(&mut text)).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn the_first_ten_skipped_rows_are_named_and_all_are_counted() {
    let index = index_of("");
    let spoilt = "cat 1\n".repeat(3000) + &"dog -1\n".repeat(1234);
    let warnings = import(
        &index,
        lists(&["ant\n", &spoilt]).skip_invalid(true),
        LoadMode::Replace,
    );
    assert_eq!(exported(&index), "ant\t1\ncat\t3000\n");
    let named: Vec<_> = warnings
        .iter()
        .filter(|(kind, _)| *kind == NoticeKind::RowSkipped)
        .collect();
    assert_eq!(named.len(), 10);
    assert!(
        named[0].1.starts_with("skipped b, line 3001: "),
        "{named:?}"
    );
    let total = "skipped 1,234 invalid rows in all".to_owned();
    assert_eq!(warnings.last(), Some(&(NoticeKind::SkippedTotal, total)));
}

#[test]
fn only_rows_are_skipped_and_never_in_a_sync() {
    let endless = "cat\n".repeat(50_000) + &"a".repeat(5 << 20);
    let error = Import::read(lists(&[&endless]).skip_invalid(true), LoadMode::Replace).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LineTooLong);
    let error = Import::read(lists(&["cat\n"]).skip_invalid(true), LoadMode::Sync).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidOption);
}

#[test]
fn reading_can_be_cancelled_before_the_end_of_any_form() {
    let text = "cat\n".repeat(1 << 20);
    for format in [Format::Plain, Format::Text] {
        let mut rest = text.as_bytes();
        let lists = Lists::new(ReadOptions::new().format(format))
            .stream("long", &mut rest)
            .on_progress(|_, _| Break(()));
        let error = Import::read(lists, LoadMode::Replace).unwrap_err();
        assert_eq!((error.kind(), error.file()), (ErrorKind::Cancelled, "long"));
        assert!(rest.len() > text.len() / 2, "{format}");
    }
}

#[test]
fn long_running_text_is_counted_whole_but_for_its_bad_lines() {
    let text = ["né cat\n".repeat(200_000).as_bytes(), b"d\xffg\ncat"].concat();
    let lists = Lists::new(ReadOptions::new().format(Format::Text)).stream("t", &text[..]);
    let index = index_of("");
    let warnings = import(&index, lists.skip_invalid(true), LoadMode::Replace);
    assert!(
        warnings[0].1.starts_with("skipped t, line 200001: "),
        "{warnings:?}"
    );
    assert_eq!(exported(&index), "cat\t200001\nné\t200000\n");
}

#[test]
fn an_import_warns_of_what_it_took_away_and_of_nothing_else() {
    use LoadMode::{AddFrequencies, Replace, Sync};
    use NoticeKind::{IndexEmptied, PayloadsOverridden, ValuesReset};

    let cases: [(&[&str], _, &[_]); 9] = [
        (&["cat\t5\n"], Replace, &[ValuesReset]),
        (&["dog\n"], Replace, &[ValuesReset]),
        (&["ant\t2\tx\n", "dog\n"], Sync, &[ValuesReset]),
        (&["dog\t5\n"], Replace, &[]),
        (&["dog\thidden\n"], Replace, &[]),
        (&["cat\n"], AddFrequencies, &[]),
        (&[""], Sync, &[IndexEmptied]),
        (
            &["ant\t1\tx\n", "ant\t2\ty\n"],
            Replace,
            &[PayloadsOverridden],
        ),
        (&["ant\t1\nant\t2\nbee\t1\tx\n"], Replace, &[]),
    ];
    for (texts, mode, expected) in cases {
        let warnings = import(&index_of("cat\t2\tpet\ndog\t3\n"), lists(texts), mode);
        let kinds: Vec<_> = warnings.iter().map(|(kind, _)| *kind).collect();
        assert_eq!(kinds, expected, "{texts:?}");
    }
}

#[test]
fn a_costly_split_is_warned_of_before_the_work_starts() {
    let folder = tempfile::tempdir().unwrap();
    let never = Settings::default()
        .with_max_distance(4)
        .with_split(Split::Never);
    let stored = folder.path().join("stored.nw");
    Index::create(&stored, never).unwrap();
    let warns = |name: &str, settings: Settings, words: usize| {
        let text: String = (0..words)
            .map(|number| format!("w{number:024}\n"))
            .collect();
        let mut kinds = Vec::new();
        let lists = lists(&[&text]).on_notice(|notice| kinds.push(notice.kind()));
        let outcome = Import::read(lists, LoadMode::Replace).unwrap().load(
            &OpenOptions::new().on_progress(|_| Break(())),
            folder.path().join(name),
            settings,
        );
        assert!(matches!(outcome, Err(Error::Cancelled)));
        kinds.contains(&NoticeKind::LargeIndex)
    };
    assert!(warns("new.nw", never, 1000));
    assert!(warns("new.nw", never.with_split(Split::Above(30)), 1000));
    assert!(warns("stored.nw", never.with_split(Split::Auto), 1000));
    assert!(!warns("new.nw", never, 100));
    assert!(!warns("new.nw", never.with_split(Split::Auto), 1000));
    assert!(!warns("new.nw", never.with_split(Split::Above(9)), 100_000));
}

#[test]
fn a_removal_tells_absent_words_from_hidden_ones() {
    let index = index_of("ant\t1\nbee\thidden\ncat\t1\ndog\t1\n");
    let mut removal = Removal::read(lists(&["cat\nbee\nelk\n", "cat\nelk\n"])).unwrap();
    removal.add("ant").unwrap();
    assert!(matches!(removal.add(""), Err(Error::EmptyWord)));
    let report = removal.apply(&index, |_, _| Continue(())).unwrap();
    assert_eq!(report.removed(), 2);
    assert_eq!(report.absent_words(), ["elk"]);
    assert_eq!(report.hidden_words(), ["bee"]);
    assert_eq!(exported(&index), "dog\t1\nbee\thidden\n");
}

#[test]
fn a_removal_that_is_cancelled_early_or_late_changes_nothing() {
    let text: String = (0..3000).map(|number| format!("w{number}\n")).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w.nw");
    let index = Index::create(&path, Settings::default()).unwrap();
    import(&index, lists(&[&text]), LoadMode::Replace);
    let removal = || Removal::read(lists(&[&text])).unwrap();

    let early = removal().apply(
        &index,
        |done, _| if done > 0 { Break(()) } else { Continue(()) },
    );
    let stops_writing = OpenOptions::new()
        .on_progress(|_| Break(()))
        .open(&path)
        .unwrap();
    let late = removal().apply(&stops_writing, |_, _| Continue(()));
    assert!(matches!(
        [early, late],
        [Err(Error::Cancelled), Err(Error::Cancelled)]
    ));
    assert_eq!(index.snapshot().unwrap().len(), 3000);
}

#[test]
fn an_export_reports_a_failure_of_its_last_write() {
    let snapshot = index_of("cat\t1\n").snapshot().unwrap();
    let error = export(&snapshot, Writer::tsv(&mut [0_u8; 3][..])).unwrap_err();
    assert!(
        matches!(error, ExportError::Output(cause) if cause.kind() == io::ErrorKind::WriteZero)
    );
}
