//! What the browser does for us: the only users of `web-sys`, `js-sys` and `gloo`.

pub mod address;
pub mod clock;
pub mod dom;
pub mod files;
pub mod host;
pub mod storage;
pub mod window;
pub mod worker;
