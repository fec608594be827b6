//! The catalog in three parts, without examples, guides or practice. They are copied while compiling, so that a module
//! that uses one part links only its solvers.

use super::{Guide, Method, TOPICS};
use std::ops::Range;

/// From the basics to the overall indication, which reuses most of them.
pub static INDICATION: [Method; count(0..6)] = copy(0..6);
pub static CLASSES: [Method; count(6..10)] = copy(6..10);
pub static RESERVING: [Method; count(10..TOPICS.len())] = copy(10..TOPICS.len());

const fn count(topics: Range<usize>) -> usize {
    if topics.start == topics.end {
        0
    } else {
        TOPICS[topics.start].methods.len() + count(topics.start + 1..topics.end)
    }
}

const fn lean(method: &Method) -> Method {
    let guide = Guide { use_when: "", assumes: "", fails_when: "" };
    Method { summary: "", guide, examples: "[]", generate: |_| {}, mistakes: &[], ..*method }
}

const fn copy<const COUNT: usize>(topics: Range<usize>) -> [Method; COUNT] {
    let mut solvers = [const { lean(TOPICS[0].methods[0]) }; COUNT];
    let (mut at, mut topic, mut within) = (0, topics.start, 0);
    while at < COUNT {
        if within == TOPICS[topic].methods.len() {
            (topic, within) = (topic + 1, 0);
        } else {
            solvers[at] = lean(TOPICS[topic].methods[within]);
            (at, within) = (at + 1, within + 1);
        }
    }
    solvers
}

#[test]
fn the_parts_make_up_the_catalog() {
    assert!(INDICATION.iter().chain(&CLASSES).chain(&RESERVING).eq(super::catalog()));
}
