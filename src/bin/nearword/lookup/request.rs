//! What the flags ask of every query.

use nearword::{Error, Layers, MAX_DISTANCE, Matches, Query, Snapshot};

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
    pub limit: Option<usize>,
}

impl Request {
    /// The most edits that a query gets if the indexes allow them.
    pub fn reach(&self) -> usize {
        match (&self.distance, self.kind) {
            (Some(Distance::Fixed(distance)), _) => (*distance).into(),
            (Some(Distance::AutoFrom(lengths)), _) => lengths.len(),
            (Some(Distance::Auto), _) | (None, Kind::Complete) => 2,
            (None, _) => MAX_DISTANCE.into(),
        }
    }

    pub fn run(&self, view: &View, text: &str) -> Result<Matches, Error> {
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
