//! A folder a page. A page imports no other page, nor the shell.

pub mod compare;
pub mod concepts;
pub mod directions;
pub mod exam;
pub mod exhibits;
pub mod formulas;
pub mod home;
pub mod practice;
pub mod progress;
pub mod saved;
pub mod sets;
pub mod solve;
