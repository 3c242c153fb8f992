//! What the flags ask of every query.

use nearword::{Error, Layers, Matches, Query};

use crate::args::values::{Distance, MetricName};

#[derive(Clone, Copy)]
pub enum Kind {
    Search,
    Complete,
    Suggest,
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
        match self.kind {
            Kind::Complete => self.query("").completion_reach(),
            Kind::Search | Kind::Suggest => self.query("").search_reach(),
        }
    }

    pub fn run(&self, layers: &Layers, text: &str) -> Result<Matches, Error> {
        let query = self.query(text);
        match self.kind {
            Kind::Search => layers.search(query),
            Kind::Complete => layers.complete(query),
            Kind::Suggest => layers.suggest(query),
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
