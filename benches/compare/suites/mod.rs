//! The suites. Each measures one list at one distance, and adds rows to its tables.

mod awkward;
mod change;
mod churn;
mod command;
mod far;
mod import;
mod memory;
mod open;
mod paper;
mod profile;
mod search;
mod threads;
mod typing;
mod word_starts;

use anyhow::Result;

use crate::harness::case::Case;
use crate::output::report::Report;
use crate::plan::suite::Suite;

pub fn run(suite: Suite, case: &Case, report: &mut Report) -> Result<()> {
    match suite {
        Suite::Import => import::time(case, report),
        Suite::Search => search::all_matches(case, report),
        Suite::Closest => search::closest(case, report),
        Suite::Far => far::run(case, report),
        Suite::Open => open::first_query(case, report),
        Suite::Size => import::size(case, report),
        Suite::Memory => memory::run(case, report),
        Suite::Command => command::run(case, report),
        Suite::Change => change::run(case, report),
        Suite::Churn => churn::run(case, report),
        Suite::Threads => threads::run(case, report),
        Suite::Recovery => open::recovery(case, report),
        Suite::Complete => typing::complete(case, report),
        Suite::WordStarts => word_starts::run(case, report),
        Suite::Suggest => typing::suggest(case, report),
        Suite::Awkward => awkward::run(case, report),
        Suite::Paper => paper::tables(case, report),
        Suite::Sweep => paper::sweep(case, report),
        Suite::Profile => profile::run(case, report),
        Suite::All | Suite::Charts => Ok(()),
    }
}
