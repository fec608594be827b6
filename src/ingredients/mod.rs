//! The things that most problems give, each with all of its shapes. A method names those that it needs.
