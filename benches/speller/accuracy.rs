//! How often the speller is right.

use anyhow::{Result, ensure};
use nearword::Snapshot;
use nearword::speller::Speller;

use crate::data::{Data, Mistake, has_word};
use crate::peers;

const HEADER: &str = "| Typos | Dictionary | Speller | Right word first % | In the first 5 % |\n|---|---|---|---|---|";
/// hunspell takes tens of milliseconds a word, so of a larger set it gets an even sample.
const MOST_FOR_HUNSPELL: usize = 1000;

pub fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}

/// The typos that are not words, and whose correction is.
pub fn countable(mut typos: Vec<Mistake>, snapshot: &Snapshot) -> Vec<Mistake> {
    typos.retain(|it| !has_word(snapshot, &it.typed) && has_word(snapshot, &it.meant));
    typos
}

fn print_row(set: &str, speller: &str, typos: &[Mistake], lists: &[Vec<String>]) {
    let within = |places: usize| {
        let is_hit = |(typo, list): &(&Mistake, &Vec<String>)| {
            let mut first = list.iter().take(places);
            first.any(|word| word.to_lowercase() == typo.meant.to_lowercase())
        };
        percent(typos.iter().zip(lists).filter(is_hit).count(), typos.len())
    };
    println!(
        "| {} of {set} | {speller} | {:.1} | {:.1} |",
        typos.len(),
        within(1),
        within(5)
    );
}

fn print_own_rows(data: &Data, set: &str, snapshot: &Snapshot, typos: &[Mistake]) -> Result<()> {
    let speller = Speller::new(snapshot.clone());
    let (mut plain, mut thorough) = (Vec::new(), Vec::new());
    for typo in typos {
        let found = snapshot.suggest(&typo.typed)?;
        plain.push(Vec::from_iter(found.iter().map(|it| it.word().to_owned())));
        let found = speller.suggest(&typo.typed, 5)?;
        let words = Vec::from_iter(found.iter().map(|it| it.word().to_owned()));
        if data.is_tuning
            && words
                .first()
                .is_none_or(|it| it.to_lowercase() != typo.meant.to_lowercase())
        {
            eprintln!(
                "{set}: {} is {}, not {}",
                typo.typed,
                typo.meant,
                words.join(", ")
            );
        }
        thorough.push(words);
    }
    print_row(set, "`suggest`", typos, &plain);
    print_row(set, "`--thorough`", typos, &thorough);
    Ok(())
}

fn print_hunspell_row(data: &Data, name: &str, dictionary: &str, typos: &[Mistake]) -> Result<()> {
    let sample = Vec::from_iter(
        typos
            .iter()
            .step_by(typos.len().div_ceil(MOST_FOR_HUNSPELL))
            .cloned(),
    );
    let lists = peers::suggestions(peers::hunspell(data, dictionary, "-a"), &sample)?;
    print_row(
        &format!("{name} | {dictionary}"),
        "hunspell",
        &sample,
        &lists,
    );
    Ok(())
}

pub fn english(data: &Data) -> Result<()> {
    let (snapshot, uncounted) = (data.english()?, data.hunspell("en_US", None)?);
    let mut sets = vec![
        ("en-typos", data.half("en-typos.tsv")?),
        ("en-learner-typos", data.half("en-learner-typos.tsv")?),
    ];
    if !data.is_tuning {
        sets.push(("en-hard-typos", data.rows("en-hard-typos.tsv", '\t')?));
    }
    println!("{HEADER}");
    for (name, typos) in sets {
        let typos = countable(typos, &snapshot);
        print_own_rows(data, &format!("{name} | en-frequencies"), &snapshot, &typos)?;
        let typos = countable(typos, &uncounted);
        print_own_rows(data, &format!("{name} | en_US"), &uncounted, &typos)?;
        if data.has_peers {
            let lists = peers::suggestions(peers::aspell(), &typos)?;
            print_row(
                &format!("{name} | aspell's en_US"),
                "aspell",
                &typos,
                &lists,
            );
            print_hunspell_row(data, name, "en_US", &typos)?;
        }
    }
    Ok(())
}

pub fn russian(data: &Data) -> Result<()> {
    let counted = data.hunspell("ru_RU", Some(&data.russian_counts))?;
    let typos = countable(data.half("ru-typos.tsv")?, &counted);
    println!("{HEADER}");
    print_own_rows(data, "ru-typos | ru_RU with counts", &counted, &typos)?;
    print_own_rows(
        data,
        "ru-typos | ru_RU",
        &data.hunspell("ru_RU", None)?,
        &typos,
    )?;
    if data.has_peers {
        print_hunspell_row(data, "ru-typos", "ru_RU", &typos)?;
    }
    Ok(())
}

/// The words of a sentence, in lower case and without punctuation.
fn words(sentence: &str) -> Vec<String> {
    let parts = sentence.split(|c: char| !c.is_alphanumeric() && c != '\'');
    let parts = parts.map(|part| part.trim_matches('\'').to_lowercase());
    parts.filter(|part| !part.is_empty()).collect()
}

/// For each of the `right` words, whether it is in their longest common subsequence with `other`.
fn kept(right: &[String], other: &[String]) -> Vec<bool> {
    let mut longest = vec![vec![0; other.len() + 1]; right.len() + 1];
    for r in (0..right.len()).rev() {
        for o in (0..other.len()).rev() {
            longest[r][o] = match right[r] == other[o] {
                true => longest[r + 1][o + 1] + 1,
                false => longest[r + 1][o].max(longest[r][o + 1]),
            };
        }
    }
    let (mut kept, mut r, mut o) = (vec![false; right.len()], 0, 0);
    while r < right.len() && o < other.len() {
        if right[r] == other[o] {
            (kept[r], r, o) = (true, r + 1, o + 1);
        } else if longest[r + 1][o] >= longest[r][o + 1] {
            r += 1;
        } else {
            o += 1;
        }
    }
    kept
}

pub fn sentences(data: &Data) -> Result<()> {
    ensure!(!data.is_tuning, "en-sentences is for measuring only");
    let rows = data.rows("en-sentences.tsv", '\t')?;
    let (speller, symspell) = (Speller::new(data.english()?), peers::symspell(data)?);
    let print = |name: &str, correct: &dyn Fn(&str) -> Result<String>| -> Result<()> {
        // By whether a word was right before, and then by whether it is right after.
        let mut counts = [[0; 2]; 2];
        for row in &rows {
            let right = words(&row.meant);
            let [before, after] =
                [&row.typed, &correct(&row.typed)?].map(|it| kept(&right, &words(it)));
            for (before, after) in before.into_iter().zip(after) {
                counts[usize::from(before)][usize::from(after)] += 1;
            }
        }
        let [[missed, fixed], [broken, spared]] = counts;
        let (fixed, broken) = (
            percent(fixed, fixed + missed),
            percent(broken, broken + spared),
        );
        println!("| {name} | {fixed:.1} | {broken:.2} |");
        Ok(())
    };
    println!("| en-sentences | Errors fixed % | Right words broken % |\n|---|---|---|");
    print("`correct`", &|text| {
        Ok(speller.correct(text)?.text().to_owned())
    })?;
    let uncounted = Speller::new(data.hunspell("en_US", None)?);
    print("`correct`, on en_US without counts", &|text| {
        Ok(uncounted.correct(text)?.text().to_owned())
    })?;
    print("symspell_rs", &|text| {
        let best = symspell
            .lookup_compound(text, 2, &None, false)
            .into_iter()
            .next();
        Ok(best.map(|it| it.term).unwrap_or_default())
    })
}

pub fn domains(data: &Data) -> Result<()> {
    let (rows, symspell) = (data.half("en-domains.tsv")?, peers::symspell(data)?);
    let print = |name: &str, segment: &dyn Fn(&str) -> Result<String>| -> Result<()> {
        let mut right = [0; 2];
        for row in &rows {
            let (small, meant) = (
                segment(&row.typed.to_lowercase())?,
                row.meant.to_lowercase(),
            );
            right[0] += usize::from(small == meant);
            right[1] += usize::from(segment(&row.typed)?.to_lowercase() == meant);
            if data.is_tuning && small != meant {
                eprintln!("{name}: {meant}, not {small}");
            }
        }
        let [small, as_given] = right.map(|it| percent(it, rows.len()));
        println!("| {name} | {small:.1} | {as_given:.1} |");
        Ok(())
    };
    println!(
        "| {} of en-domains | Right in lower case % | With their capitals % |\n|---|---|---|",
        rows.len()
    );
    let [speller, uncounted] = [data.english()?, data.hunspell("en_US", None)?].map(Speller::new);
    print("`segment`", &|text| Ok(speller.segment(text)?))?;
    print("`segment`, on en_US without counts", &|text| {
        Ok(uncounted.segment(text)?)
    })?;
    print("symspell_rs", &|text| {
        Ok(symspell.word_segmentation(text, 0).segmented_string)
    })
}
