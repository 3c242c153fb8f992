//! What is shown: messages, the progress bar, and text made fit to print.

pub mod messages;
pub mod progress;
pub mod text;
