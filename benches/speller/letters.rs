//! Counts which letters follow which in English words, for pricing the words that a list lacks.

use std::fmt::Write;

use anyhow::Result;

use crate::data::Data;

const HEADER: &str = "# What it costs that a letter follows another in an English word. Rows are the first letter and
# columns the second: an end of the word, then a to z.\n";

pub fn table(data: &Data) -> Result<String> {
    let mut counts = [[1.0f64; 27]; 27];
    for row in data.rows("en-frequencies.txt", ' ')? {
        let letters = row.typed.bytes().filter(u8::is_ascii_lowercase);
        let mut before = 0;
        for code in letters.map(|it| usize::from(it - b'a') + 1).chain([0]) {
            counts[before][code] += 1.0;
            before = code;
        }
    }
    let mut text = String::from(HEADER);
    for row in counts {
        let total: f64 = row.iter().sum();
        let costs = row.map(|count| format!("{:3.0}", 20.0 * (total / count).ln()));
        writeln!(text, "{}", costs.join(" "))?;
    }
    Ok(text)
}
