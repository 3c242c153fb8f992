//! What the flags ask of every query.

use nearword::{Error, Layers, MAX_DISTANCE, Matches, Query};

use crate::args::values::{Distance, MetricName};

#[derive(Clone, Copy)]
pub enum Kind {
    Search,
    Complete,
    Suggest,
    /// The speller's suggestions, which take none of a query's options but the limit.
    Thorough,
}

/// What is asked of every query. `None` leaves the library's default.
pub struct Request {
    pub kind: Kind,
    pub distance: Option<Distance>,
    pub metric: Option<MetricName>,
    pub closest: bool,
    pub exact_first: bool,
    pub limit: Option<usize>,
}

impl Request {
    /// The most edits that a query gets if the indexes allow them.
    pub fn reach(&self) -> u8 {
        /// What a query's length allows at most, unless the flag gives the lengths.
        const AUTO: u8 = 2;
        match (&self.distance, self.kind) {
            (Some(Distance::Fixed(distance)), _) => *distance,
            (Some(Distance::AutoFrom(lengths)), _) => lengths.len().min(MAX_DISTANCE.into()) as u8,
            (Some(Distance::Auto), _) | (None, Kind::Complete) => AUTO,
            // No index holds these back.
            (Some(Distance::Any), _) | (None, Kind::Thorough) => 0,
            (None, Kind::Search | Kind::Suggest) => MAX_DISTANCE,
        }
    }

    pub fn run(&self, layers: &Layers, text: &str) -> Result<Matches, Error> {
        let query = self.query(text);
        match self.kind {
            Kind::Search => layers.search(query),
            Kind::Complete => layers.complete(query),
            Kind::Suggest | Kind::Thorough => layers.suggest(query),
        }
    }

    fn query<'a>(&self, text: &'a str) -> Query<'a> {
        let mut query = Query::new(text);
        query = match &self.distance {
            None => query,
            Some(Distance::Fixed(distance)) => query.distance(*distance),
            Some(Distance::Any) => query.any_distance(),
            Some(Distance::Auto) => query.auto_distance(),
            Some(Distance::AutoFrom(lengths)) => query.distance_by_length(lengths),
        };
        if let Some(metric) = self.metric {
            query = query.metric(metric.into());
        }
        if self.closest {
            query = query.closest();
        }
        if self.exact_first {
            query = query.exact_first();
        }
        if let Some(limit) = self.limit {
            query = query.limit(limit);
        }
        query
    }
}
