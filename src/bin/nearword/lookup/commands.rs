//! From a lookup's arguments to its exit status.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use crate::args::commands::{Complete, LookupFlags, Search, Suggest};
use crate::lookup::batch;
use crate::lookup::finder::{Finder, Tally};
use crate::lookup::request::{Kind, Request};
use crate::output::messages;
use crate::output::text::grouped;
use crate::session::context::Session;
use crate::session::failure::Result;
use crate::session::status::{ERROR, NO_MATCH};

pub fn search(session: &Session, args: Search) -> Result<ExitCode> {
    let request = Request {
        kind: Kind::Search,
        distance: args.distance,
        metric: Some(args.metric),
        closest: args.closest,
        exact_first: false,
        limit: args.limit,
    };
    run(session, args.index, &args.queries, request, args.lookup)
}

pub fn complete(session: &Session, args: Complete) -> Result<ExitCode> {
    let request = Request {
        kind: Kind::Complete,
        distance: args.distance,
        metric: Some(args.metric),
        closest: false,
        exact_first: args.exact_first,
        limit: args.limit,
    };
    run(session, args.index, &args.prefixes, request, args.lookup)
}

pub fn suggest(session: &Session, args: Suggest) -> Result<ExitCode> {
    let request = Request {
        kind: if args.thorough {
            Kind::Thorough
        } else {
            Kind::Suggest
        },
        distance: None,
        metric: None,
        closest: false,
        exact_first: false,
        limit: args.limit,
    };
    run(session, args.index, &args.queries, request, args.lookup)
}

fn run(
    session: &Session,
    index: PathBuf,
    queries: &[String],
    request: Request,
    flags: LookupFlags,
) -> Result<ExitCode> {
    let paths: Vec<PathBuf> = [index].into_iter().chain(flags.base).collect();
    let finder = Finder::open(session, paths, request, flags.stats)?;
    // Taken even when no query may come, so that a wrong distance or base fails at once.
    let view = finder.latest()?;
    finder.warn_of_lowered_distance()?;

    let started = Instant::now();
    let mut tally = Tally::default();
    if queries.is_empty() {
        drop(view);
        tally = batch::answer_standard_input(finder, session.threads(), session.cache_bytes())?;
    } else {
        let mut out = Vec::new();
        for query in queries {
            out.clear();
            finder.answer(&view, query, &mut out, &mut tally)?;
            finder.printer.write(&out)?;
        }
    }
    if flags.stats {
        messages::note(&format!(
            "queries {}, matches {}, probes {}, postings {}, candidates {}, time {:.1?}",
            grouped(tally.queries),
            grouped(tally.matches),
            grouped(tally.probes),
            grouped(tally.postings),
            grouped(tally.candidates),
            started.elapsed()
        ));
    }
    Ok(match tally {
        Tally {
            unreadable: 1.., ..
        } => ExitCode::from(ERROR),
        Tally { matches: 0, .. } => ExitCode::from(NO_MATCH),
        _ => ExitCode::SUCCESS,
    })
}
