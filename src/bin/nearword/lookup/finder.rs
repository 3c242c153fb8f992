//! Answers one query from an index and those under it.

use std::path::PathBuf;

use nearword::speller::Speller;
use nearword::{Error, Index, Layers, SearchStats};

use crate::args::values::Distance;
use crate::lookup::render::{Layout, Printer};
use crate::lookup::request::{Kind, Request};
use crate::output::messages;
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result, raise_distance};
use crate::session::layers;

/// As many as plain `suggest` gives.
const THOROUGH_LIMIT: usize = 10;

#[derive(Default)]
pub struct Tally {
    pub unreadable: u64,
    pub queries: u64,
    pub matches: u64,
    pub probes: u64,
    pub postings: u64,
    pub candidates: u64,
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

/// The indexes at one moment.
pub struct View {
    layers: Layers,
    speller: Speller,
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
    pub fn open(
        session: &Session,
        paths: Vec<PathBuf>,
        request: Request,
        with_stats: bool,
    ) -> Result<Self> {
        let indexes = paths.iter().map(|path| session.open_read_only(path));
        let indexes: Vec<Index> = indexes.collect::<Result<_>>()?;
        let mut printer = Printer::new(Layout::choose(session.json()), &paths, with_stats);
        if let Kind::Complete = request.kind {
            for (index, path) in indexes.iter().zip(&paths) {
                printer.shows_matched_parts |= index.snapshot().on(path)?.settings().word_starts();
            }
        }
        Ok(Self {
            indexes,
            printer,
            paths,
            request,
        })
    }

    /// The indexes as they are now.
    pub fn latest(&self) -> Result<View> {
        let mut snapshots = Vec::new();
        for (index, path) in self.indexes.iter().zip(&self.paths) {
            let snapshot = index.snapshot().on(path)?;
            let maximum = snapshot.settings().max_distance();
            if let Some(Distance::Fixed(distance)) = self.request.distance
                && distance > maximum
            {
                let mut hint = raise_distance(path, distance);
                if let Kind::Search = self.request.kind {
                    hint += "; `-d any` finds the nearest words without that";
                }
                return Err(Failure::with_hint(
                    format!(
                        "{} was built for distances up to {maximum}, not {distance}",
                        path.display()
                    ),
                    hint,
                ));
            }
            snapshots.push((path.as_path(), snapshot));
        }
        let layers = layers::stack(&snapshots)?;
        let speller = Speller::new(layers.clone());
        Ok(View { layers, speller })
    }

    /// Layers go only as far as the least of their maximum distances, which is easy to miss.
    pub fn warn_of_lowered_distance(&self) -> Result {
        let mut maxima = Vec::new();
        for (index, path) in self.indexes.iter().zip(&self.paths) {
            maxima.push((index.snapshot().on(path)?.settings().max_distance(), path));
        }
        maxima.sort_by_key(|&(maximum, _)| maximum);
        if let [(least, limiting), .., (most, other)] = maxima[..]
            && least < most
            && least < self.request.reach()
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
        let start = out.len();
        let (matches, stats) = self.print(view, query, out).map_err(|error| {
            out.truncate(start);
            layers::failure(&self.paths, error)
        })?;
        tally.queries += 1;
        tally.matches += matches as u64;
        tally.probes += stats.probes();
        tally.postings += stats.postings();
        tally.candidates += stats.candidates();
        Ok(())
    }

    /// Returns how many matches there were, and the work that they took.
    fn print(
        &self,
        view: &View,
        query: &str,
        out: &mut Vec<u8>,
    ) -> Result<(usize, SearchStats), Error> {
        if let Kind::Thorough = self.request.kind {
            let limit = self.request.limit.unwrap_or(THOROUGH_LIMIT);
            let (suggestions, stats) =
                (view.speller.suggest(query, limit)?, SearchStats::default());
            let rows = suggestions.iter().map(|it| (it, &view.layers));
            self.printer.matches(out, query, rows, stats)?;
            return Ok((suggestions.len(), stats));
        }
        let matches = self.request.run(&view.layers, query)?;
        self.printer
            .matches(out, query, matches.iter(), matches.stats())?;
        Ok((matches.len(), matches.stats()))
    }
}
