//! Which methods an actuary would go on to. Names alone would also offer a method that merely has a like-named input.

use crate::method::Method;

/// The reserving techniques that start from a pattern, premium or earlier ultimates.
const BLENDS: &str = "bornhuetter-ferguson cape-cod expected-claims technique-comparison";
/// What takes ultimate claims.
const FROM_ULTIMATES: &str =
    "overall-indication trend-factor claim-emergence ceded-and-net salvage-subrogation unpaid-alae";

/// Methods or topics, then the methods or topics that may follow them. The first line that names a method holds.
const SEQUELS: [(&str, &[&str]); 16] = [
    (
        "policy-aggregation",
        &["parallelogram trend-factor exposure-trend overall-indication expense-provisions", BLENDS],
    ),
    ("extension-of-exposures", &["rate-capping"]),
    ("parallelogram", &["overall-indication trend-factor triangle-diagnostics frequency-severity", BLENDS]),
    ("loss-aggregation", &["overall-indication chain-ladder large-losses development-technique", BLENDS]),
    ("chain-ladder", &["benefit-level development-technique", FROM_ULTIMATES, BLENDS]),
    ("trend-fit", &["trend-factor overall-indication leveraged-trend first-dollar-complement"]),
    ("trend-factor", &["overall-indication first-dollar-complement"]),
    ("expense-provisions", &["overall-indication fundamental-equation expense-fee expense-distortion class-review"]),
    ("overall-indication", &["class-review implementation"]),
    ("one-way-relativities class-review", &["base-rate rate-capping class-review"]),
    (
        "classical-credibility",
        &["overall-indication class-review first-dollar-complement harwayne excess-complement experience-rating"],
    ),
    ("base-rate", &["rating-algorithm minimum-premium expense-fee rate-capping"]),
    ("experience-rating", &["schedule-rating retrospective-rating"]),
    ("unpaid-ulae", &["overall-indication"]),
    ("development-technique berquist-sherman", &[FROM_ULTIMATES, BLENDS, "development-technique"]),
    (
        "expected-claims bornhuetter-ferguson cape-cod case-outstanding claim-emergence frequency-severity",
        &[FROM_ULTIMATES, "bornhuetter-ferguson"],
    ),
];

/// Anything may follow a method that is not listed.
pub fn may_follow(from: &Method, next: &Method) -> bool {
    let names =
        |list: &str, method: &Method| list.split(' ').any(|name| name == method.id || name == method.topic().id);
    SEQUELS.iter().find(|line| names(line.0, from)).is_none_or(|line| line.1.iter().any(|list| names(list, next)))
}

#[test]
fn each_name_is_a_method_or_a_topic() {
    for name in SEQUELS.iter().flat_map(|line| line.1.iter().chain([&line.0])).flat_map(|list| list.split(' ')) {
        assert!(crate::catalog::catalog().any(|method| name == method.id || name == method.topic().id), "{name}");
    }
}
