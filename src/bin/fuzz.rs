//! libFuzzer's way in. `TARGET` names what to fuzz, and `CORPUS` the folder that its seeds are written to.

#![no_main]
#![allow(clippy::expect_used)]

use onlevel::fuzzing::{TARGETS, Target};
use std::sync::LazyLock;

static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    let name = std::env::var("TARGET").unwrap_or_default();
    TARGETS.iter().find(|target| target.name == name).expect("TARGET must name a target in src/fuzzing.rs")
});

fn write_seeds() {
    let Some(corpus) = std::env::var_os("CORPUS").map(std::path::PathBuf::from) else { return };
    for (at, seed) in (TARGET.seeds)().iter().enumerate() {
        std::fs::write(corpus.join(format!("seed-{at}")), seed).expect("CORPUS must be a folder that can be written");
    }
}

libfuzzer_sys::fuzz_target!(init: write_seeds(), |bytes: &[u8]| (TARGET.run)(bytes));
