//! Spreadsheets in and out.
//!
//! `files` holds all that needs the large crates. The app calls it in a second wasm module, loaded on demand, and so
//! speaks to it in plain data: [`book::Book`] going out and [`source::Source`] coming in.

pub mod book;
pub mod cells;
pub mod files;
pub mod import;
#[cfg(test)]
pub mod libreoffice;
pub mod source;
pub mod workbook;
pub mod workings;
