//! SVG charts, drawn from the TSV tables. They have no background, and colours that read on both
//! light and dark pages.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

const TEXT: &str = "#757e88";
const OURS: &str = "#2f81f7";
const PEER: &str = "#939ca6";
const SERIES: [&str; 4] = [OURS, "#d9730d", "#2da44e", "#a371f7"];
const WIDTH: f64 = 760.0;

/// The cells of a row, by heading.
type Row<'a> = HashMap<&'a str, &'a str>;
type Painter = fn(&[Row]) -> Result<Option<String>>;

/// Draws each chart whose table is `wanted` and has a file in `folder`.
pub fn draw(folder: &Path, wanted: impl Fn(&str) -> bool) -> Result<()> {
    let charts: [(&str, &str, Painter); 2] = [
        ("peers", "search.svg", search),
        ("sweep", "sweep.svg", sweep),
    ];
    for (table, file, paint) in charts {
        let source = folder.join(table).with_extension("tsv");
        if !wanted(table) || !source.exists() {
            continue;
        }
        let text = std::fs::read_to_string(&source)?;
        let mut lines = text.lines().map(|line| line.split('\t'));
        let headings = lines.next().context("the table is empty")?;
        let rows: Vec<Row> = lines
            .map(|cells| headings.clone().zip(cells).collect())
            .collect();
        if let Some(svg) = paint(&rows).with_context(|| source.display().to_string())? {
            std::fs::write(folder.join(file), svg)?;
            eprintln!("drew {}", folder.join(file).display());
        }
    }
    Ok(())
}

fn cell<'a>(row: &Row<'a>, heading: &str) -> &'a str {
    row.get(heading).copied().unwrap_or_default()
}

fn number(row: &Row, heading: &str) -> Result<f64> {
    cell(row, heading)
        .parse()
        .with_context(|| format!("no number under {heading:?}"))
}

/// A group of bars for each list: speed at distance 2, as a share of the fastest engine's.
fn search(rows: &[Row]) -> Result<Option<String>> {
    const TITLE: &str = "Finding every word within 2 edits";
    const BAR: f64 = 170.0;
    // A comma marks the extra query sets of a list.
    let shown = |row: &&Row| {
        cell(row, "Distance") == "2"
            && cell(row, "Mode") == "all"
            && !cell(row, "List").contains(',')
    };
    let rows: Vec<&Row> = rows.iter().filter(shown).collect();
    let lists: Vec<&[&Row]> = rows
        .chunk_by(|a, b| cell(a, "List") == cell(b, "List"))
        .collect();
    let Some(engines) = lists.iter().map(|rows| rows.len()).max() else {
        return Ok(None);
    };
    let panel_height = 44.0 + 21.0 * engines as f64;
    let mut svg = Svg::default();
    svg.heading(TITLE, "Bars show searches a second on one thread: longer is faster. Labels give the time of one search.");
    for (at, rows) in lists.iter().enumerate() {
        let (left, top) = (
            (at % 2) as f64 * WIDTH / 2.0,
            76.0 + (at / 2) as f64 * panel_height,
        );
        svg.text(
            (left + 94.0, top),
            cell(rows[0], "List"),
            TEXT,
            r#"font-weight="600""#,
        );
        let times = rows.iter().map(|row| number(row, "Times nearword's"));
        let times = times.collect::<Result<Vec<_>>>()?;
        let fastest = times.iter().copied().fold(f64::INFINITY, f64::min);
        for (line, (row, time)) in rows.iter().zip(times).enumerate() {
            let y = top + 22.0 + 21.0 * line as f64;
            let length = (BAR * fastest / time).max(1.0);
            let mut label = duration(number(row, "Mean")?);
            let (bar, ink) = if line == 0 {
                (OURS, OURS)
            } else {
                (PEER, TEXT)
            };
            if line > 0 {
                label += &format!(" ({time:.*}× as long)", usize::from(time < 10.0));
            }
            svg.text(
                (left + 86.0, y),
                cell(row, "Engine"),
                ink,
                r#"text-anchor="end""#,
            );
            svg.bar((left + 94.0, y - 12.0), length, bar);
            svg.text((left + 100.0 + length, y), &label, ink, "");
        }
    }
    Ok(Some(svg.finish(
        TITLE,
        50.0 + lists.len().div_ceil(2) as f64 * panel_height,
    )))
}

fn duration(micros: f64) -> String {
    let (value, unit) = if micros < 1e3 {
        (micros, "µs")
    } else {
        (micros / 1e3, "ms")
    };
    format!("{value:.*} {unit}", usize::from(value < 10.0))
}

/// Size, import time and query time against the split threshold, with a line for each list.
fn sweep(rows: &[Row]) -> Result<Option<String>> {
    const TITLE: &str = "What the split threshold trades";
    let rows: Vec<&Row> = rows
        .iter()
        .filter(|row| cell(row, "Threshold") != "auto")
        .collect();
    let name = |row: &Row| format!("{}, distance {}", cell(row, "List"), cell(row, "Distance"));
    let lines: Vec<&[&Row]> = rows.chunk_by(|a, b| name(a) == name(b)).collect();
    if lines.is_empty() {
        return Ok(None);
    }
    let mut svg = Svg::default();
    svg.heading(
        TITLE,
        "Words longer than the threshold are split. ∞ is the original FastSS, which never splits.",
    );
    let panels = [
        ("MiB", "File size, MiB"),
        ("Import s", "Import, s"),
        ("Query µs", "Search, µs"),
    ];
    for (at, (column, caption)) in panels.into_iter().enumerate() {
        let left = 42.0 + at as f64 * WIDTH / 3.0;
        svg.text((left, 76.0), caption, TEXT, r#"font-weight="600""#);
        sweep_panel(&mut svg, left, &lines, column)?;
    }
    for (at, (line, colour)) in lines.iter().zip(SERIES.iter().cycle()).enumerate() {
        let (x, y) = (
            42.0 + (at % 3) as f64 * WIDTH / 3.0,
            322.0 + (at / 3) as f64 * 20.0,
        );
        svg.bar((x, y - 12.0), 15.0, colour);
        svg.text((x + 21.0, y), &name(line[0]), TEXT, "");
    }
    Ok(Some(svg.finish(
        TITLE,
        314.0 + lines.len().div_ceil(3) as f64 * 20.0,
    )))
}

fn sweep_panel(svg: &mut Svg, left: f64, lines: &[&[&Row]], column: &str) -> Result<()> {
    const PLOT: (f64, f64) = (196.0, 180.0);
    const BOTTOM: f64 = 272.0;
    let rows = || lines.iter().copied().flatten();
    let threshold = |row: &Row| number(row, "Threshold").ok();
    let low = rows()
        .filter_map(|row| threshold(row))
        .reduce(f64::min)
        .unwrap_or(0.0);
    let high = rows()
        .filter_map(|row| threshold(row))
        .fold(low + 1.0, f64::max);
    // The unsplit index stands apart, at the right edge.
    let x = |at: Option<f64>| left + PLOT.0 * at.map_or(1.0, |at| 0.85 * (at - low) / (high - low));
    let peak = rows()
        .filter_map(|row| number(row, column).ok())
        .fold(1e-3, f64::max);
    let decade = 10_f64.powf((peak / 5.0).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|step| step * decade);
    let step = steps
        .into_iter()
        .find(|step| step * 5.0 >= peak)
        .unwrap_or(10.0 * decade);
    let ticks = (peak / step).ceil();
    let y = |value: f64| BOTTOM - PLOT.1 * value / (ticks * step);

    let decimals = (-step.log10().floor()).max(0.0) as usize;
    for value in (0..=ticks as u32).map(|tick| f64::from(tick) * step) {
        svg.line(
            &[(left, y(value)), (left + PLOT.0, y(value))],
            TEXT,
            r#"opacity="0.3""#,
        );
        let label = format!("{value:.decimals$}");
        svg.text(
            (left - 8.0, y(value) + 4.0),
            &label,
            TEXT,
            r#"text-anchor="end""#,
        );
    }
    let stride = ((high - low) / 6.0).ceil() as usize;
    let marks = (low as u32..=high as u32)
        .step_by(stride)
        .map(|at| Some(f64::from(at)));
    for at in marks.chain([None]) {
        let label = at.map_or("∞".into(), |at| at.to_string());
        svg.text(
            (x(at), BOTTOM + 18.0),
            &label,
            TEXT,
            r#"text-anchor="middle""#,
        );
    }
    for (line, colour) in lines.iter().zip(SERIES.iter().cycle()) {
        let mut split = Vec::new();
        for row in *line {
            let point = (x(threshold(row)), y(number(row, column)?));
            svg.dot(point, colour);
            split.extend(threshold(row).map(|_| point));
        }
        split.sort_by(|a, b| a.0.total_cmp(&b.0));
        svg.line(&split, colour, r#"stroke-width="2""#);
    }
    Ok(())
}

#[derive(Default)]
struct Svg {
    elements: Vec<String>,
}

impl Svg {
    fn heading(&mut self, title: &str, subtitle: &str) {
        self.text(
            (8.0, 22.0),
            title,
            TEXT,
            r#"font-size="17" font-weight="600""#,
        );
        self.text((8.0, 43.0), subtitle, TEXT, "");
    }

    fn text(&mut self, (x, y): (f64, f64), text: &str, colour: &str, attributes: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let place = format!(r#"x="{x:.1}" y="{y:.1}""#);
        self.elements.push(format!(
            r#"<text {place} fill="{colour}" {attributes}>{text}</text>"#
        ));
    }

    fn bar(&mut self, (x, y): (f64, f64), length: f64, colour: &str) {
        let shape = format!(r#"x="{x:.1}" y="{y:.1}" width="{length:.1}" height="15""#);
        self.elements
            .push(format!(r#"<rect {shape} fill="{colour}"/>"#));
    }

    fn dot(&mut self, (x, y): (f64, f64), colour: &str) {
        self.elements.push(format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#
        ));
    }

    fn line(&mut self, points: &[(f64, f64)], colour: &str, attributes: &str) {
        let points: Vec<String> = points
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect();
        let paint = format!(r#"fill="none" stroke="{colour}" {attributes}"#);
        self.elements.push(format!(
            r#"<polyline points="{}" {paint}/>"#,
            points.join(" ")
        ));
    }

    fn finish(self, title: &str, height: f64) -> String {
        let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
        let font = r#"font-family="Helvetica, Arial, sans-serif" font-size="13""#;
        let root = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} {font}>"#);
        format!(
            "{root}\n<title>{title}</title>\n{}\n</svg>\n",
            self.elements.join("\n")
        )
    }
}
