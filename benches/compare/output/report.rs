//! Tables: Markdown on standard output, TSV in files.

use std::path::Path;

use anyhow::Result;

/// The fixed part of a table.
pub struct Table {
    /// Its TSV file's name, without the extension.
    pub name: &'static str,
    pub title: &'static str,
    /// How the figures were taken.
    pub method: &'static str,
}

/// A row: the heading and the cell of each column.
pub type Row = Vec<(&'static str, String)>;

/// Builds a [`Row`] from `"Heading" => value` pairs.
macro_rules! row {
    ($($heading:expr => $cell:expr),+ $(,)?) => { vec![$(($heading, $cell.to_string())),+] };
}
pub(crate) use row;

/// The cell for a figure that was not taken, or has no target.
pub const NONE: &str = "-";
const MISSED: &str = "MISSED";

#[derive(Default)]
pub struct Report {
    tables: Vec<(&'static Table, Vec<Row>)>,
}

impl Report {
    pub fn add(&mut self, table: &'static Table, row: Row) {
        match self
            .tables
            .iter_mut()
            .find(|(known, _)| known.name == table.name)
        {
            Some((_, rows)) => rows.push(row),
            None => self.tables.push((table, vec![row])),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.tables.iter().any(|(table, _)| table.name == name)
    }

    pub fn is_empty(&self) -> bool {
        self.tables.is_empty()
    }

    /// Prints the tables, and writes them to `folder`: each as TSV, and all as `report.md`.
    pub fn publish(&self, folder: &Path) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let mut page = format!("{}\n", hardware());
        let mut missed = Vec::new();
        for (table, rows) in &self.tables {
            let headings = rows[0].iter().map(|cell| cell.0).collect();
            let cells = rows
                .iter()
                .map(|row| row.iter().map(|cell| cell.1.as_str()).collect());
            let lines: Vec<Vec<&str>> = std::iter::once(headings).chain(cells).collect();
            let tsv: String = lines.iter().map(|line| line.join("\t") + "\n").collect();
            std::fs::write(folder.join(table.name).with_extension("tsv"), &tsv)?;
            page += &format!(
                "\n### {}\n\n{}\n\n{}",
                table.title,
                table.method,
                markdown(&lines)
            );
            match tsv.matches(MISSED).count() {
                0 => {}
                count => missed.push(format!("{count} in {}", table.name)),
            }
        }
        println!("{page}");
        std::fs::write(folder.join("report.md"), page)?;
        if !missed.is_empty() {
            eprintln!("targets missed: {}", missed.join(", "));
        }
        eprintln!("wrote the tables to {}", folder.display());
        Ok(())
    }
}

fn markdown(lines: &[Vec<&str>]) -> String {
    let mut text = vec![String::from("|"); lines.len() + 1];
    for column in 0..lines[0].len() {
        let cells = || lines.iter().map(|line| line[column]);
        let width = cells().map(|cell| cell.chars().count()).fold(3, usize::max);
        let numeric = cells()
            .skip(1)
            .all(|cell| cell == NONE || cell.parse::<f64>().is_ok());
        let rule = "-".repeat(width - 1) + if numeric { ":" } else { "-" };
        let ruled = cells()
            .take(1)
            .chain([rule.as_str()])
            .chain(cells().skip(1));
        for (line, cell) in text.iter_mut().zip(ruled) {
            *line += &if numeric {
                format!(" {cell:>width$} |")
            } else {
                format!(" {cell:width$} |")
            };
        }
    }
    text.join("\n") + "\n"
}

fn hardware() -> String {
    let cpus = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "Measured on {model}, {cores} cores, {}.",
        std::env::consts::OS
    )
}

/// Three significant digits, or every digit before the point.
pub fn figure(value: f64) -> String {
    let decimals = match value {
        99.95.. => 0,
        9.995.. => 1,
        0.9995.. => 2,
        _ => 3,
    };
    if value.is_finite() {
        format!("{value:.decimals$}")
    } else {
        NONE.into()
    }
}

pub fn micros(seconds: f64) -> String {
    figure(seconds * 1e6)
}

pub fn millis(seconds: f64) -> String {
    figure(seconds * 1e3)
}

pub fn mib(bytes: f64) -> String {
    figure(bytes / f64::from(1 << 20))
}

pub fn at_least(value: f64, target: impl Into<Option<f64>>) -> String {
    verdict(value, "≥", target.into(), f64::ge)
}

pub fn at_most(value: f64, target: impl Into<Option<f64>>) -> String {
    verdict(value, "≤", target.into(), f64::le)
}

fn verdict(value: f64, sign: &str, target: Option<f64>, holds: fn(&f64, &f64) -> bool) -> String {
    match target {
        Some(target) if !value.is_nan() => {
            format!(
                "{sign} {target}: {}",
                if holds(&value, &target) {
                    "met"
                } else {
                    MISSED
                }
            )
        }
        _ => NONE.into(),
    }
}
