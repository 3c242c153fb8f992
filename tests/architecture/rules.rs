//! Which imports are allowed.

use std::collections::{BTreeMap, BTreeSet};

use crate::imports::{Crate, Files, Import};

const LIBRARY: &str = "src/lib.rs";

/// Top first. A file may import from its own layer and from those below.
const LAYERS: [&str; 11] = [
    "src/bin/",
    "src/fuzzing/",
    "src/foreign/",
    "src/speller/",
    "src/wordlist/",
    LIBRARY,
    "src/handles/",
    "src/operations/",
    "src/store/",
    "src/types/",
    "src/logic/",
];

/// These layers are public modules, and see the library as its users do.
const ON_THE_PUBLIC_API: [&str; 3] = ["src/foreign/", "src/speller/", "src/wordlist/"];

fn layer(file: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| file.starts_with(layer))
}

/// One line for each breach of a rule.
pub fn breaches(files: &Files) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for file in files.keys() {
        if file.starts_with("src/") && layer(file).is_none() {
            found.insert(format!("{file} belongs to no layer"));
        }
        if file == LIBRARY || file.ends_with("/main.rs") {
            let modules = Crate::read(files, file);
            let imports = Vec::from_iter(modules.imports());
            found.extend(imports.iter().filter_map(|it| breach(it, &modules)));
            found.extend(cycles(&imports));
        }
    }
    found
}

fn breach(Import { from, to, rest }: &Import, modules: &Crate) -> Option<String> {
    let own = layer(from)?;
    let Some(to) = to else {
        let is_redb = rest.iter().find(|name| !name.is_empty())? == "redb";
        return (is_redb && LAYERS[own] != "src/store/").then(|| format!("{from} names redb"));
    };
    let other = layer(to)?;
    let is_exported = |name: &String| modules.exports(to, name);
    let is_public_module = ON_THE_PUBLIC_API
        .iter()
        .any(|it| *to == format!("{it}mod.rs"));
    let is_public = match is_public_module {
        true => rest.first().is_none_or(is_exported),
        false => to == LIBRARY && rest.first().is_some_and(is_exported),
    };
    if other < own {
        Some(format!("{from} imports upward, from {to}"))
    } else if other != own && ON_THE_PUBLIC_API.contains(&LAYERS[own]) && !is_public {
        Some(format!("{from} reaches past the public API, into {to}"))
    } else {
        None
    }
}

/// The files or folders, side by side in one folder, that hold two files. For `src/store/rows.rs`
/// and `src/store/file/lock.rs` they are `src/store/rows.rs` and `src/store/file`.
fn siblings<'a>(a: &'a str, b: &'a str) -> Option<(&'a str, &'a str)> {
    let ancestors = |file: &'a str| {
        let folders = file.match_indices('/').map(|(end, _)| &file[..end]);
        folders.chain([file])
    };
    ancestors(a).zip(ancestors(b)).find(|(a, b)| a != b)
}

/// For each import on a cycle, the shortest cycle through it.
fn cycles(imports: &[Import]) -> BTreeSet<String> {
    let mut edges = BTreeMap::<&str, BTreeSet<&str>>::new();
    for import in imports {
        if let Some((from, to)) = (import.to.as_ref()).and_then(|to| siblings(&import.from, to)) {
            edges.entry(from).or_default().insert(to);
        }
    }
    let shortest = |from: &str, to| {
        let (mut routes, mut seen) = (vec![vec![to]], BTreeSet::from([to]));
        while !routes.is_empty() {
            let mut route: Vec<&str> = routes.remove(0);
            let last = *route.last()?;
            if last == from {
                // The same cycle then reads the same, from whichever import it was found.
                let first = (0..route.len()).min_by_key(|&step| route[step])?;
                route.rotate_left(first);
                return Some(format!("cycle: {} -> {}", route.join(" -> "), route[0]));
            }
            let onward = edges.get(last).into_iter().flatten();
            let unseen = onward.filter(|&&next| seen.insert(next));
            routes.extend(unseen.map(|&next| [&route[..], &[next]].concat()));
        }
        None
    };
    let pairs = (edges.iter()).flat_map(|(&from, all)| all.iter().map(move |&to| (from, to)));
    pairs.filter_map(|(from, to)| shortest(from, to)).collect()
}
