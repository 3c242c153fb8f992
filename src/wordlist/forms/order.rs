//! The order in which the forms are tried.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::forms::{
    android, aspell, cedict, chrome, columns, counted, cspell, csv, export, gboard, geonames,
    glossary, headwords, hunspell, hunspell_personal, japanese_ime, json_document, json_lines,
    libreoffice, microsoft, no_list, pairs, plain, pronounced, rime, rime_user, running_text,
    tagged, tsv, vim, xml, yaml,
};
use crate::wordlist::input::lines::Lines;
use crate::wordlist::syntax::comments::{self, Comments};
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::options::ReadOptions;

/// The first that knows a file reads it. What none knows is a plain list.
const FORMS: &[fn(&File<'_>) -> Verdict] = &[
    // An export's words can imitate every other form.
    export::recognise,
    // Forms that a header, a mark or the file's name gives away.
    json_document::recognise,
    json_lines::recognise,
    xml::recognise,
    no_list::recognise,
    aspell::recognise,
    libreoffice::recognise,
    microsoft::recognise,
    chrome::recognise,
    android::recognise,
    gboard::recognise,
    rime::recognise,
    yaml::recognise,
    cspell::recognise,
    hunspell_personal::recognise,
    hunspell::recognise,
    vim::recognise,
    // Forms that show in their rows, the most particular first.
    rime_user::recognise,
    japanese_ime::recognise,
    geonames::recognise,
    cedict::recognise,
    pairs::recognise,
    glossary::recognise,
    headwords::recognise,
    pronounced::recognise,
    tagged::recognise,
    columns::recognise,
    csv::recognise,
    tsv::recognise,
    counted::recognise,
];

/// These start with a line that is no word, so even a `#tag` above it is a comment.
const HEADED_FORMS: &[fn(&File<'_>) -> Verdict] = &[
    json_document::recognise,
    json_lines::recognise,
    xml::recognise,
    aspell::recognise,
    libreoffice::recognise,
    android::recognise,
];

/// Decides the form, and moves `lines` to the first row. Also returns how many lines of comments
/// the file opens with.
pub(crate) fn plan(
    lines: &mut Lines<'_>,
    name: &str,
    options: &ReadOptions,
) -> Result<(Plan, u64), Error> {
    check(options)?;
    let mut comment_lines = 0;
    loop {
        let sample = lines.sample()?;
        let (length, comments) = match options.format {
            Format::Plain | Format::Text => (0, Comments::Never),
            _ => comments::opening(sample.text),
        };
        let opening = &sample.text[..length];
        comment_lines += opening
            .split(['\n', '\r'])
            .filter(|it| !it.is_empty())
            .count() as u64;
        let file = File::new(opening, sample.after(length), comments, name, options);
        // A long licence may fill the whole sample.
        if file.lines.is_empty() && !sample.is_whole_file && length > 0 {
            lines.skip(length);
            continue;
        }
        let hashed = file
            .texts()
            .take_while(|it| it.starts_with('#') && !it.contains('\t'))
            .count();
        if hashed > 0 && options.format == Format::Auto {
            let length = length + file.length_of(hashed);
            let below = File::new(opening, sample.after(length), comments, name, options);
            if let Some(plan) = first_to_know(HEADED_FORMS, &below)? {
                lines.skip(length + plan.skip);
                return Ok((plan, comment_lines + hashed as u64));
            }
        }
        let plan = plan_for(&file)?;
        lines.skip(length + plan.skip);
        return Ok((plan, comment_lines));
    }
}

fn first_to_know(forms: &[fn(&File<'_>) -> Verdict], file: &File<'_>) -> Verdict {
    (forms
        .iter()
        .find_map(|recognise| recognise(file).transpose()))
    .transpose()
}

fn plan_for(file: &File<'_>) -> Result<Plan, Error> {
    let or = |verdict: Verdict, plan: fn(&File<'_>) -> Result<Plan, Error>| {
        verdict?.map_or_else(|| plan(file), Ok)
    };
    match file.options.format {
        Format::Text => running_text::plan(file),
        _ if file.lines.is_empty() => Ok(plain::empty(file)),
        Format::Auto => or(first_to_know(FORMS, file), plain::guess),
        Format::Plain => Ok(plain::plan(file)),
        Format::WordCount => Ok(counted::plan(file, false)),
        Format::CountWord => Ok(counted::plan(file, true)),
        Format::Tsv => or(export::recognise(file), tsv::plan),
        Format::Csv => csv::plan(file),
        Format::Columns => columns::plan(file),
        Format::JsonLines => or(json_document::recognise(file), json_lines::plan),
        Format::Aspell => Ok(aspell::plan(file)),
        Format::Cspell => Ok(cspell::plan(file)),
        Format::Vim => Ok(vim::plan(file)),
        Format::Hunspell => Ok(hunspell::plan(file)),
    }
}

fn check(options: &ReadOptions) -> Result<(), Error> {
    use Format::{Auto, Columns, Csv, JsonLines, Tsv};
    let format = options.format;
    let cause = if options.word_column == Some(Column::None) {
        "the word column cannot be none".to_owned()
    } else if options.picks_columns() && !matches!(format, Auto | Tsv | Csv | Columns | JsonLines) {
        format!("the format {format} has no columns to choose from")
    } else {
        return Ok(());
    };
    Err(Error::new(ErrorKind::InvalidOption, cause))
}
