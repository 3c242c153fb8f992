//! One file for each form of list, which says how to recognise it and how to read it. `order` has
//! the order in which they are tried.

mod android;
mod aspell;
mod cedict;
mod chrome;
mod columns;
mod counted;
mod cspell;
mod csv;
mod export;
mod gboard;
mod geonames;
mod glossary;
mod headwords;
mod hunspell;
mod hunspell_personal;
mod japanese_ime;
mod json_document;
pub(crate) mod json_lines;
mod libreoffice;
mod microsoft;
mod no_list;
pub(crate) mod order;
mod pairs;
mod plain;
mod pronounced;
mod rime;
mod rime_user;
mod running_text;
mod tagged;
mod tsv;
mod vim;
mod xml;
mod yaml;
