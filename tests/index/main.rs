//! The public API against a full scan that shares no code with the index.

mod any_distance;
mod complete;
mod editing;
mod exact_search;
mod fixtures;
mod formats;
#[path = "../support/header.rs"]
mod header;
mod korean;
mod large_lists;
mod layers;
mod limits;
mod loading;
mod marks;
mod model;
mod normalisation;
mod opening;
mod oracle;
mod queries;
mod settings_changes;
mod slips;
mod suggest;
mod texts;
mod threads;
mod transactions;
mod typography;
mod watching;
mod word_starts;
