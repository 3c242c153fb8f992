//! Judges imported Hunspell dictionaries by the real `hunspell`.

fn main() {}
