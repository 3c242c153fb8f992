//! A crash-safe dictionary in one file that finds every word within a few edits of a query.
