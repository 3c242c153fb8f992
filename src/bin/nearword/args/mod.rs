//! What may be typed: the commands, their flags and their help.

pub mod commands;
mod help;
pub mod hints;
pub mod lists;
pub mod parse;
pub mod settings;
pub mod texts;
pub mod values;
