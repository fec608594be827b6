use crate::methods::testing::{case, example};
use serde_json::json;

const ID: &str = "buhlmann-credibility";

#[test]
fn the_chapter_12_example() {
    let book = example(ID, "Twenty-one").prints("k", "4.00").prints("credibility", "0.84").prints("estimate", "204");
    book.with(json!({"vhm": 0})).equals("estimate", 225.0).remarks("no credibility");
}

#[test]
fn parameters_are_estimated_without_bias() {
    let data = |rows: &[(&str, u8, u8)]| {
        let rows = rows.iter().enumerate().map(
            |(at, (risk, exposure, cost))| json!({"risk": risk, "period": at, "exposure": exposure, "loss_cost": cost}),
        );
        case(ID, json!({"parameters": "estimated", "experience": rows.collect::<Vec<_>>()}))
    };
    // Means 5 and 9, sample variances 4 and 9: EVPV 6.5, VHM 8 − 6.5 ÷ 3.
    data(&[("A", 1, 3), ("A", 1, 5), ("A", 1, 7), ("B", 1, 6), ("B", 1, 12), ("B", 1, 9)])
        .equals("variance_of_means", 35.0 / 6.0)
        .equals("estimate/A", 7.0 - 2.0 * 35.0 / 48.0);
    // Means 5 and 12 on 4 and 2 exposures: EVPV (12 + 8) ÷ 2, VHM (196 ÷ 3 − 10) ÷ (8 ÷ 3).
    data(&[("A", 1, 2), ("A", 3, 6), ("B", 1, 10), ("B", 1, 14)])
        .equals("process_variance", 10.0)
        .equals("variance_of_means", 20.75);
    data(&[("A", 1, 0), ("A", 1, 10), ("B", 1, 1), ("B", 1, 11)]).equals("estimate/A", 5.5).remarks("no credibility");
    data(&[("A", 1, 0), ("A", 1, 10), ("A", 1, 1)]).refuses("experience", "two risks");
}

#[test]
fn k_may_be_given() {
    case("buhlmann-credibility", json!({"credibility_k": 60, "observations": 20})).equals("credibility", 0.25);
}
