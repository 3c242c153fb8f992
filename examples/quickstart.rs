//! Builds `quickstart.nw` from a few towns, or reopens it, and prints the matches of some typos.
//!
//! ```text
//! cargo run --example quickstart
//! cargo run --example quickstart -- lundon "new yrok"
//! ```

use std::error::Error;

use nearword::{Index, Metric, Query, Settings};

const PATH: &str = "quickstart.nw";
/// Rows of a name and a rough population.
const TOWNS: &str = include_str!("towns.tsv");
const TYPOS: [&str; 5] = ["karlsrue", "hanburg", "dubiln", "sao paolo", "киів"];

fn main() -> Result<(), Box<dyn Error>> {
    let index = Index::open_or_create(PATH, Settings::default())?;
    if index.snapshot()?.is_empty() {
        let mut tx = index.write()?;
        for row in TOWNS.lines() {
            let (name, population) = row.split_once('\t').ok_or("a row has no population")?;
            tx.insert(name, population.parse()?)?;
        }
        tx.commit()?;
        print!("Built {PATH}");
    } else {
        print!("Reopened {PATH}");
    }
    let snapshot = index.snapshot()?;
    println!(" with {} towns.", snapshot.len());

    let mut queries: Vec<String> = std::env::args().skip(1).collect();
    if queries.is_empty() {
        queries = TYPOS.map(String::from).to_vec();
    }
    for query in &queries {
        let matches = snapshot.search(Query::new(query).metric(Metric::Osa).limit(5))?;
        println!("\n{query}");
        for found in &matches {
            let (town, distance, population) = (found.word(), found.distance(), found.frequency());
            println!("  {town:<12} distance {distance}, population {population}");
        }
        if matches.is_empty() {
            println!("  no match");
        }
    }
    Ok(())
}
