//! What the forms with columns share: choosing the columns, saying so, and reading the rows.

mod columns;
pub(crate) mod layout;
pub(crate) mod planning;
pub(crate) mod rows;
