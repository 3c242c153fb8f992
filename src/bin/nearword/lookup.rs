//! `search`, `complete` and `suggest`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use nearword::{Error, Index, Layers, MAX_DISTANCE, Matches, Query, Snapshot};

use crate::args::{Complete, LookupFlags, Search, Suggest};
use crate::batch;
use crate::failure::{Failure, OnIndex, Result, raise_distance};
use crate::messages;
use crate::render::{Layout, Printer};
use crate::session::Session;
use crate::settings::flags_between;
use crate::text::{grouped, shell_word};
use crate::values::{Distance, MetricName};

pub fn search(session: &Session, args: Search) -> Result<ExitCode> {
    let request = Request {
        kind: Kind::Search,
        distance: args.distance,
        metric: Some(args.metric),
        closest: args.closest,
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
        limit: args.limit,
    };
    run(session, args.index, &args.prefixes, request, args.lookup)
}

pub fn suggest(session: &Session, args: Suggest) -> Result<ExitCode> {
    let request = Request {
        kind: Kind::Suggest,
        distance: None,
        metric: None,
        closest: false,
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
    let indexes = paths.iter().map(|path| session.open_read_only(path));
    let finder = Finder {
        indexes: indexes.collect::<Result<_>>()?,
        printer: Printer::new(Layout::choose(session.json()), &paths, flags.stats),
        paths,
        request,
    };
    // Taken even when no query may come, so that a wrong distance or base fails at once.
    let view = finder.latest()?;
    finder.warn_of_lowered_distance()?;

    let started = Instant::now();
    let mut tally = Tally::default();
    if queries.is_empty() {
        drop(view);
        tally = batch::answer_standard_input(finder, session.threads())?;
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
        } => ExitCode::from(crate::ERROR),
        Tally { matches: 0, .. } => ExitCode::from(crate::NO_MATCH),
        _ => ExitCode::SUCCESS,
    })
}

#[derive(Clone, Copy)]
enum Kind {
    Search,
    Complete,
    Suggest,
}

/// What is asked of every query. `None` leaves the library's default.
struct Request {
    kind: Kind,
    distance: Option<Distance>,
    metric: Option<MetricName>,
    closest: bool,
    limit: Option<usize>,
}

impl Request {
    /// The most edits that a query gets if the indexes allow them.
    fn reach(&self) -> usize {
        match (&self.distance, self.kind) {
            (Some(Distance::Fixed(distance)), _) => (*distance).into(),
            (Some(Distance::AutoFrom(lengths)), _) => lengths.len(),
            (Some(Distance::Auto), _) | (None, Kind::Complete) => 2,
            (None, _) => MAX_DISTANCE.into(),
        }
    }

    fn run(&self, view: &View, text: &str) -> Result<Matches, Error> {
        let mut query = Query::new(text);
        query = match &self.distance {
            None => query,
            Some(Distance::Fixed(distance)) => query.distance(*distance),
            Some(Distance::Auto) => query.auto_distance(),
            Some(Distance::AutoFrom(lengths)) => query.distance_by_length(lengths),
        };
        if let Some(metric) = self.metric {
            query = query.metric(metric.into());
        }
        if self.closest {
            query = query.closest();
        }
        if let Some(limit) = self.limit {
            query = query.limit(limit);
        }
        match (view, self.kind) {
            (View::Single(snapshot), Kind::Search) => snapshot.search(query),
            (View::Single(snapshot), Kind::Complete) => snapshot.complete(query),
            (View::Single(snapshot), Kind::Suggest) => snapshot.suggest(query),
            (View::Layered(layers), Kind::Search) => layers.search(query),
            (View::Layered(layers), Kind::Complete) => layers.complete(query),
            (View::Layered(layers), Kind::Suggest) => layers.suggest(query),
        }
    }
}

/// The indexes at one moment.
pub enum View {
    Single(Snapshot),
    Layered(Layers),
}

#[derive(Default)]
pub struct Tally {
    pub unreadable: u64,
    queries: u64,
    matches: u64,
    probes: u64,
    postings: u64,
    candidates: u64,
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.unreadable += other.unreadable;
        self.queries += other.queries;
        self.matches += other.matches;
        self.probes += other.probes;
        self.postings += other.postings;
        self.candidates += other.candidates;
    }
}

/// Answers queries from an index and those under it.
pub struct Finder {
    /// The top layer first; never empty.
    paths: Vec<PathBuf>,
    indexes: Vec<Index>,
    request: Request,
    pub printer: Printer,
}

impl Finder {
    pub fn latest(&self) -> Result<View> {
        let mut snapshots: Vec<Snapshot> = Vec::new();
        for (index, path) in self.indexes.iter().zip(&self.paths) {
            let snapshot = index.snapshot().on(path)?;
            let maximum = snapshot.settings().max_distance();
            if let Some(Distance::Fixed(distance)) = self.request.distance
                && distance > maximum
            {
                return Err(Failure::with_hint(
                    format!(
                        "{} was built for distances up to {maximum}, not {distance}",
                        path.display()
                    ),
                    raise_distance(path, distance),
                ));
            }
            snapshots.push(snapshot);
        }
        if let [only] = snapshots.as_slice() {
            return Ok(View::Single(only.clone()));
        }
        match Layers::new(snapshots.iter().cloned()) {
            Ok(layers) => Ok(View::Layered(layers)),
            Err(error) => Err(self.layers_failure(&snapshots, error)),
        }
    }

    /// Layers go only as far as the least of their maximum distances, which is easy to miss.
    fn warn_of_lowered_distance(&self) -> Result {
        let mut maxima = Vec::new();
        for (index, path) in self.indexes.iter().zip(&self.paths) {
            maxima.push((index.snapshot().on(path)?.settings().max_distance(), path));
        }
        maxima.sort_by_key(|&(maximum, _)| maximum);
        if let [(least, limiting), .., (most, other)] = maxima[..]
            && least < most
            && usize::from(least) < self.request.reach()
        {
            messages::warning(&format!(
                "{} limits every layer to distance {least}, though {} allows {most}; {}",
                limiting.display(),
                other.display(),
                raise_distance(limiting, most)
            ));
        }
        Ok(())
    }

    /// Appends the answer to `query` to `out`: all of it, or nothing.
    pub fn answer(&self, view: &View, query: &str, out: &mut Vec<u8>, tally: &mut Tally) -> Result {
        let matches = self
            .request
            .run(view, query)
            .map_err(|error| self.failure(error))?;
        let start = out.len();
        if let Err(error) = self.printer.matches(out, query, &matches) {
            out.truncate(start);
            return Err(self.failure(error));
        }
        let stats = matches.stats();
        tally.queries += 1;
        tally.matches += matches.len() as u64;
        tally.probes += stats.probes();
        tally.postings += stats.postings();
        tally.candidates += stats.candidates();
        Ok(())
    }

    fn failure(&self, error: Error) -> Failure {
        match self.paths.as_slice() {
            [only] => Failure::index(only, error),
            _ => Failure::with_hint(
                error,
                "run `nearword verify` on each index to find the cause",
            ),
        }
    }

    /// Names the first pair of layers that normalise differently, and how to mend the upper one.
    fn layers_failure(&self, snapshots: &[Snapshot], error: Error) -> Failure {
        for (layers, paths) in snapshots.windows(2).zip(self.paths.windows(2)) {
            let (upper, lower) = (layers[0].settings(), layers[1].settings());
            let agreeing = upper
                .with_case_sensitive(lower.case_sensitive())
                .with_ignore_accents(lower.ignore_accents());
            if agreeing != upper {
                return Failure::with_hint(
                    format!(
                        "{} over {}: {error}",
                        paths[0].display(),
                        paths[1].display()
                    ),
                    format!(
                        "to make them agree, run `nearword rebuild {} {}`",
                        shell_word(&paths[0]),
                        flags_between(upper, agreeing)
                    ),
                );
            }
        }
        Failure::new(error)
    }
}
