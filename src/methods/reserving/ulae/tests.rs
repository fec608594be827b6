use crate::methods::reserving::tests::years;
use crate::methods::testing::example;
use crate::methods::testing::{Case, case};
use serde_json::json;

fn ulae(approach: &str) -> Case {
    let history = years(json!({
        "paid_ulae": [60, 120], "paid_claims": [400, 800], "incurred_claims": [1000, 1400], "year_ultimate": [1000, 1500],
        "expected_claims": [1000, 2000], "opened_claims": [900, 1300], "closed_claims": [200, 600],
    }));
    case("unpaid-ulae", json!({"approach": approach, "history": history, "case_outstanding": 600, "total_ibnr": 700}))
}

#[test]
fn classical_and_kittel() {
    ulae("classical").equals("unpaid_ulae", 0.15 * 1000.0);
    ulae("kittel").equals("unpaid_ulae", 0.1 * 1000.0);
}

#[test]
fn only_pure_ibnr_takes_the_whole_ratio() {
    ulae("kittel")
        .with(json!({"pure_ibnr_from": "amount", "pure_amount": 100}))
        .equals("unpaid_ulae", 70.0)
        .with(json!({"pure_ibnr_from": "claims-made"}))
        .equals("unpaid_ulae", 65.0);
}

#[test]
fn mango_allen_spreads_expected_claims() {
    let paid = json!([{"age": 12, "paid_share": 0.4}, {"age": 24, "paid_share": 0.7}]);
    let both = json!([{"age": 12, "paid_share": 0.4, "reported_share": 0.6}, {"age": 24, "paid_share": 0.7, "reported_share": 0.9}]);
    ulae("mango-allen")
        .with(json!({"pattern": paid}))
        .equals("claims_basis/2022", 1100.0)
        .equals("unpaid_ulae", 120.0)
        .with(json!({"pattern": both}))
        .equals("claims_basis/2022", 1300.0);
}

#[test]
fn the_generalized_approach_three_ways() {
    // By hand: bases of 680 and 1,080, and a latest ratio of 1/9.
    let inputs = json!({"opening_share": 0.6, "closing_share": 0.1, "total_ultimate": 2700, "latest": 1});
    ulae("generalized")
        .with(inputs)
        .equals("unpaid_ulae", 940.0 / 9.0)
        .equals("by_expected", 120.0)
        .equals("by_development", 180.0 * 940.0 / 1760.0)
        .with(json!({"closing_share": 0.5}))
        .refuses("closing_share", "more than 100%");
}

#[test]
fn the_simplified_form() {
    // By hand: bases of 760 and 1,220; 60% of 75 of pure IBNR, and 40% of 1,300 unpaid.
    ulae("simplified")
        .with(json!({"opening_share": 0.6, "pure_ibnr_from": "latest-year", "latest_share": 0.05}))
        .equals("unpaid_ulae", 180.0 / 1980.0 * 565.0);
}

#[test]
fn counts_are_priced_at_future_costs() {
    // Each past year cost $200 a weighted count at the 2022 level.
    let cost = |year: i32| 200.0 * 1.04f64.powi(year - 2022);
    example("unpaid-ulae", "Weighted claim counts")
        .equals("selected_cost", cost(2024))
        .equals("unpaid_ulae", 560.0 * cost(2025) + 150.0 * cost(2026) + 20.0 * cost(2027));
    // Pending claims run down from 550 to 260, 90 and 0.
    let staff = [850.0 * 1.03, 320.0 * 1.03f64.powi(2), 90.0 * 1.03f64.powi(3)].iter().sum::<f64>() / 400.0;
    example("unpaid-ulae", "Claim staffing").equals("pending/2026", 90.0).equals("unpaid_ulae", 90_000.0 * staff);
}

#[test]
fn a_given_ratio_needs_no_history() {
    example("unpaid-ulae", "A given ratio").equals("unpaid_ulae", 0.09 * (4_200_000.0 + 4_970_000.0 / 2.0));
}
