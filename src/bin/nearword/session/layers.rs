//! Stacks an index on its bases, or says how to make them agree.

use std::path::{Path, PathBuf};

use nearword::{Error, Layers, Snapshot};

use crate::args::settings::flags_between;
use crate::output::text::shell_word;
use crate::session::failure::{Failure, Result};

/// `layers` are the top one first. A failure names the first pair that does not stack.
pub fn stack(layers: &[(&Path, Snapshot)]) -> Result<Layers> {
    let stacked = |layers: &[(&Path, Snapshot)]| {
        Layers::new(layers.iter().map(|(_, snapshot)| snapshot.clone()))
    };
    stacked(layers).map_err(
        |error| match layers.windows(2).find(|pair| stacked(pair).is_err()) {
            Some([upper, lower]) => disagreement(upper, lower, &error),
            _ => Failure::new(error),
        },
    )
}

/// An error from one of the indexes at `paths`.
pub fn failure(paths: &[PathBuf], error: Error) -> Failure {
    match paths {
        [only] => Failure::index(only, error),
        _ => Failure::with_hint(
            error,
            "run `nearword verify` on each index to find the cause",
        ),
    }
}

fn disagreement(
    (upper_path, upper): &(&Path, Snapshot),
    (lower_path, lower): &(&Path, Snapshot),
    error: &Error,
) -> Failure {
    let (upper, lower) = (upper.settings(), lower.settings());
    let agreeing = upper
        .with_case_sensitive(lower.case_sensitive())
        .with_ignore_accents(lower.ignore_accents());
    Failure::with_hint(
        format!(
            "{} over {}: {error}",
            upper_path.display(),
            lower_path.display()
        ),
        format!(
            "to make them agree, run `nearword rebuild {} {}`",
            shell_word(upper_path),
            flags_between(upper, agreeing)
        ),
    )
}
