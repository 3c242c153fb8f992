//! An import from options, with its advice in the language's own spelling.

use std::ops::ControlFlow;
use std::path::Path;
use std::slice;

use super::error::{Error, ErrorKind, Result};
use super::language::Language;
use super::options::{Misfit, Options, Reader, Value, choice, integer, text};
use super::settings::describe_split;
use super::watch::Step;
use crate::wordlist::{self, Column, Import, Lists, OptionHint, ReadOptions};
use crate::{LoadMode, LoadReport, Stage};

const MODES: [(&str, LoadMode); 3] = [
    ("replace", LoadMode::Replace),
    ("add", LoadMode::AddFrequencies),
    ("sync", LoadMode::Sync),
];

const FILES: &str = "a path, the bytes of a file, or a list of those";

/// What an import did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportReport {
    /// As [`Import::rows`].
    pub rows: u64,
    /// As [`Import::skipped_rows`].
    pub skipped: u64,
    /// What became of the entries.
    pub load: LoadReport,
    /// How each list was read.
    pub notes: Vec<String>,
    /// Why the result may not be what the user meant.
    pub warnings: Vec<String>,
}

enum File<'a> {
    Path(&'a Path),
    Bytes(&'a [u8]),
}

fn files(value: &Value) -> Result<Vec<File<'_>>, Misfit> {
    let values = match value {
        Value::List(values) => values,
        one => slice::from_ref(one),
    };
    let files = values.iter().map(|value| match value {
        Value::Text(path) => Ok(File::Path(Path::new(path))),
        Value::Path(path) => Ok(File::Path(path)),
        Value::Bytes(bytes) => Ok(File::Bytes(bytes)),
        _ => Err(Misfit::Type),
    });
    files.collect()
}

pub(super) fn import(
    index: &crate::Index,
    source: &Value,
    options: &Options,
    on_step: &dyn Fn(Step) -> ControlFlow<()>,
) -> Result<ImportReport> {
    let spell = |hint: &OptionHint| spell(hint, options.language());
    let (mut notes, mut warnings) = (Vec::new(), Vec::new());
    let (lists, mode) = options.read("import", |options| {
        let expected = r#""replace", "add" or "sync""#;
        let mode = options.take("mode", expected, |value| choice(value, &MODES))?;
        Ok((lists_of(source, options)?, mode.unwrap_or_default()))
    })?;
    let lists = lists
        .on_notice(|notice| match notice.is_warning() {
            true => warnings.push(notice.worded(spell)),
            false => notes.push(notice.worded(spell)),
        })
        .on_progress(|_, done| {
            let (stage, total) = (Stage::Reading, 0);
            on_step(Step { stage, done, total })
        });
    let import = Import::read(lists, mode).map_err(|it| Error::of_list(&it, it.worded(spell)))?;
    let (rows, skipped) = (import.rows(), import.skipped_rows());
    let load = import.load_into(index)?;
    Ok(ImportReport {
        rows,
        skipped,
        load,
        notes,
        warnings,
    })
}

fn lists_of<'a, 'v: 'a>(source: &'v Value, options: &mut Reader<'v>) -> Result<Lists<'a>> {
    let mut lists = Lists::new(read_options(options)?)
        .skip_invalid(options.switch("skip_invalid")?.unwrap_or(false))
        .stems(options.switch("stems")?.unwrap_or(false));
    if let Some(max_forms) = options.count("max_forms")? {
        lists = lists.max_forms(max_forms);
    }
    for file in (options.take("frequencies", FILES, files)?).unwrap_or_default() {
        lists = match file {
            File::Path(path) => lists.frequencies(path),
            File::Bytes(bytes) => lists.frequencies_stream("the frequencies", bytes),
        };
    }
    let affixes = options.take(
        "affixes",
        "the bytes of an .aff file",
        |value| match value {
            Value::Bytes(bytes) => Ok(&bytes[..]),
            _ => Err(Misfit::Type),
        },
    )?;
    let sources = files(source).map_err(|misfit| misfit.error("the source", FILES))?;
    // With "sync", a pattern that matched no file would empty the index.
    if sources.is_empty() {
        return Err(Misfit::Value.error("the source", "at least one file"));
    }
    for file in sources {
        lists = match (file, affixes) {
            (File::Path(path), None) => lists.file_with_affixes(path),
            (File::Bytes(bytes), None) => lists.stream("the list", bytes),
            (File::Bytes(dic), Some(aff)) => lists.hunspell("the stems", dic, "the affixes", aff),
            (File::Path(_), Some(_)) => {
                let message = "affixes go with the bytes of a .dic file; \
                               for a path, the .aff file beside it is used";
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
        };
    }
    Ok(lists)
}

fn read_options(options: &mut Reader<'_>) -> Result<ReadOptions> {
    let mut read = ReadOptions::new();
    if let Some(name) = options.text("format")? {
        let unknown = |error: wordlist::Error| Error::of_list(&error, error.to_string());
        read = read.format(name.parse().map_err(unknown)?);
    }
    if let Some(label) = options.text("encoding")? {
        read = read.encoding(label);
    }
    if let Some(has_header) = options.switch("header")? {
        read = read.header(has_header);
    }
    type Setter = fn(ReadOptions, Column) -> ReadOptions;
    let columns: [(&str, Setter); 3] = [
        ("word_column", ReadOptions::word_column),
        ("frequency_column", ReadOptions::frequency_column),
        ("payload_column", ReadOptions::payload_column),
    ];
    for (name, set) in columns {
        if let Some(column) =
            options.take(name, r#"a number from 1, a heading or "none""#, column)?
        {
            read = set(read, column);
        }
    }
    Ok(read)
}

fn column(value: &Value) -> Result<Column, Misfit> {
    let name = match value {
        Value::Integer(_) => &integer::<usize>(value)?.to_string(),
        _ => text(value)?,
    };
    name.parse().map_err(|_| Misfit::Value)
}

fn spell(hint: &OptionHint, language: Language) -> String {
    let quoted = |text: &str| format!("{text:?}");
    let column = |column: &Option<Column>| {
        column.as_ref().map(|column| match column {
            Column::Number(number) => number.to_string(),
            named => quoted(&named.to_string()),
        })
    };
    let (name, value) = match hint {
        OptionHint::Format(format) => ("format", Some(quoted(&format.to_string()))),
        OptionHint::Encoding => ("encoding", None),
        OptionHint::Header(has_header) => ("header", Some(has_header.to_string())),
        OptionHint::WordColumn => ("word_column", None),
        OptionHint::FrequencyColumn(choice) => ("frequency_column", column(choice)),
        OptionHint::PayloadColumn(choice) => ("payload_column", column(choice)),
        OptionHint::Mode(mode) => {
            let named = MODES.iter().find(|(_, known)| known == mode);
            ("mode", named.map(|(name, _)| quoted(name)))
        }
        OptionHint::Split(split) => match describe_split(*split) {
            Value::Integer(length) => ("split", Some(length.to_string())),
            Value::Text(name) => ("split", Some(quoted(&name))),
            _ => ("split", None),
        },
        OptionHint::Stems => ("stems", Some("true".into())),
        OptionHint::Frequencies => ("frequencies", None),
    };
    language.option(name, value.as_deref())
}
