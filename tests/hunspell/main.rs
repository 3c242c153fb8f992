//! Importing Hunspell dictionaries. All those here are made up.

mod affixes;
mod broken;
mod compounds;
mod files;
mod frequencies;
mod limits;
mod marks;
mod notation;
mod oracle;
mod random;

use nearword::wordlist::{Error, Import, Lists, Notice, NoticeKind, ReadOptions};
use nearword::{Index, LoadMode, Settings};

/// What an import gave.
struct Outcome {
    index: Index,
    notices: Vec<Notice>,
}

impl Outcome {
    fn of(lists: Lists<'_>) -> Result<Self, Error> {
        let mut notices = Vec::new();
        let index = Index::in_memory(Settings::default().with_max_distance(1)).unwrap();
        let lists = lists.on_notice(|notice| notices.push(notice.clone()));
        let import = Import::read(lists, LoadMode::Replace)?;
        import.load_into(&index).unwrap();
        Ok(Self { index, notices })
    }

    /// Sorted, each with `!` if it is never suggested, and with `=count` unless that is 1.
    fn entries(&self) -> Vec<String> {
        let snapshot = self.index.snapshot().unwrap();
        let mut entries = Vec::from_iter(snapshot.iter().map(|entry| {
            let entry = entry.unwrap();
            let mark = if entry.is_suggestible() { "" } else { "!" };
            match entry.frequency() {
                1 => format!("{}{mark}", entry.word()),
                count => format!("{}{mark}={count}", entry.word()),
            }
        }));
        entries.sort();
        entries
    }

    /// `expected` has all the entries in any order, between spaces. `_` is a space within one.
    #[track_caller]
    fn has(self, expected: &str) -> Self {
        let expected = expected.split_whitespace().map(|it| it.replace('_', " "));
        let mut expected = Vec::from_iter(expected);
        expected.sort();
        assert_eq!(self.entries(), expected);
        self
    }

    #[track_caller]
    fn says(self, kind: NoticeKind, text: &str) -> Self {
        let is_it = |it: &Notice| it.kind() == kind && it.to_string().contains(text);
        let all = Vec::from_iter(self.notices.iter().map(Notice::to_string));
        assert!(self.notices.iter().any(is_it), "no {text:?} in {all:#?}");
        self
    }

    #[track_caller]
    fn omits(self, kind: NoticeKind) -> Self {
        let found = self.notices.iter().find(|it| it.kind() == kind);
        assert_eq!(found.map(Notice::to_string), None);
        self
    }
}

/// In these tests a semicolon ends a line.
fn lines(text: &str) -> std::io::Cursor<String> {
    let lines = text.split([';', '\n']).map(str::trim);
    let lines = lines.filter(|line| !line.is_empty());
    std::io::Cursor::new(lines.flat_map(|line| [line, "\n"]).collect())
}

/// `stems` lacks the first line of a `.dic` file, which counts them.
fn dictionary(aff: &str, stems: &str) -> Lists<'static> {
    let count = lines(stems).into_inner().lines().count();
    let dic = lines(&format!("{count};{stems}"));
    Lists::new(ReadOptions::new()).hunspell("t.dic", dic, "t.aff", lines(aff))
}

#[track_caller]
fn import(lists: Lists<'_>) -> Outcome {
    Outcome::of(lists).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn failure(lists: Lists<'_>) -> Error {
    Outcome::of(lists).err().expect("the import should fail")
}

#[track_caller]
fn expanded(aff: &str, stems: &str) -> Outcome {
    import(dictionary(aff, stems))
}

#[track_caller]
fn counted(aff: &str, stems: &str, counts: &str) -> Outcome {
    import(dictionary(aff, stems).frequencies_stream("counts.txt", lines(counts)))
}
