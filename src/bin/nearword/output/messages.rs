//! Lines for standard error. Colour follows the terminal and `NO_COLOR`.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use nearword::wordlist::printable;

use crate::output::progress;

pub fn note(text: &str) {
    line(Style::new(), "", text);
}

pub fn warning(text: &str) {
    line(AnsiColor::Yellow.on_default().bold(), "warning: ", text);
}

pub fn error(text: &str) {
    line(AnsiColor::Red.on_default().bold(), "error: ", text);
}

pub fn hint(text: &str) {
    line(AnsiColor::Cyan.on_default().bold(), "hint: ", text);
}

fn line(style: Style, label: &str, text: &str) {
    progress::clear();
    let line = format!("{style}{label}{style:#}{}\n", printable(text));
    // With standard error gone, there is nowhere to report that.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
