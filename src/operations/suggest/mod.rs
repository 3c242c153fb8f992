//! Spelling suggestions: a search's matches, ranked by how people mistype and shown in the query's
//! capitalisation. docs/ranking.md has the rules and the evidence.

mod casing;
mod cost;
mod letters;
mod rank;
pub(crate) mod run;
mod umlauts;
pub(crate) mod weights;
