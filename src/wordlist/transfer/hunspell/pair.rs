//! Which paths name a Hunspell dictionary.

use std::path::{Path, PathBuf};

use crate::wordlist::types::choices::Format;

/// What a path among the lists stands for.
pub(in crate::wordlist::transfer) enum Meant {
    List,
    Dictionary {
        dic: PathBuf,
        aff: PathBuf,
    },
    /// An `.aff` file whose `.dic` file is named too, as by `de_DE.*`.
    Nothing,
}

/// `format` is the one that was asked for, and `named` has all the paths.
pub(super) fn meant_by(path: &Path, format: Format, named: &[PathBuf]) -> Meant {
    if !matches!(format, Format::Auto | Format::Hunspell) {
        return Meant::List;
    }
    let pair = if ends_in(path, "aff") {
        let is_its_dic = |it: &PathBuf| ends_in(it, "dic") && base(it) == base(path);
        if named.iter().any(is_its_dic) {
            return Meant::Nothing;
        }
        beside(path, "dic").map(|dic| (dic, path.to_owned()))
    } else if ends_in(path, "dic") || format == Format::Hunspell {
        beside(path, "aff").map(|aff| (path.to_owned(), aff))
    } else {
        None
    };
    pair.map_or(Meant::List, |(dic, aff)| Meant::Dictionary { dic, aff })
}

fn has_extension(path: &Path, extension: &str) -> bool {
    (path.extension()).is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

fn unpacked(path: &Path) -> PathBuf {
    match has_extension(path, "gz") {
        true => path.with_extension(""),
        false => path.to_owned(),
    }
}

fn ends_in(path: &Path, extension: &str) -> bool {
    has_extension(&unpacked(path), extension)
}

/// `de_DE` for `de_DE.dic` and for `de_DE.AFF.gz`.
fn base(path: &Path) -> PathBuf {
    unpacked(path).with_extension("")
}

/// The file of the same name as `path` that has this extension.
fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let upper = extension.to_ascii_uppercase();
    let capitalised = format!("{}{}", &upper[..1], &extension[1..]);
    let spellings = [extension, &upper, &capitalised];
    let ends = ["", ".gz"].map(|packing| spellings.map(|it| format!("{it}{packing}")));
    let mut candidates = (ends.iter().flatten()).map(|end| unpacked(path).with_extension(end));
    candidates.find(|it| it.is_file())
}
