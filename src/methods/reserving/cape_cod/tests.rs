use crate::methods::reserving::tests::{triangle, years};
use crate::methods::testing::case;
use serde_json::json;

#[test]
fn nothing_reported_yet() {
    let (reported, premium) = (triangle(json!([[100, 200], [0]])), years(json!({"earned_premium": [400, 400]})));
    case("cape-cod", json!({"reported": reported, "years": premium}))
        .equals("selected_ratio", 1.0 / 3.0)
        .prints("ultimate/2022", "66.667");
}

#[test]
fn the_ratio_is_taken_back_to_each_year() {
    let columns = json!({
        "earned_premium": [1000, 1500], "on_level_factor": [1.25, 1], "tort_factor": [0.8, 1],
        "reported_claims": [500, 400], "reported_factor": [1.25, 3],
    });
    // By hand: (500 × 1.1 × 0.8 + 400) ÷ (1,000 + 500) = 56%.
    case("cape-cod", json!({"years": years(columns), "claim_trend": 0.1}))
        .equals("selected_ratio", 0.56)
        .equals("ibnr/2022", 560.0)
        .equals("ibnr/2021", 0.56 * 1250.0 / 0.88 * 0.2);
}

#[test]
fn the_numerator_of_the_ratio_is_shown_as_a_total() {
    let columns = json!({"earned_premium": [1000, 1200], "reported_claims": [560, 390], "reported_factor": [1.25, 2]});
    case("cape-cod", json!({"years": years(columns)}))
        .equals("claims_to_date", 950.0)
        .equals("selected_ratio", 950.0 / 1400.0);
}

#[test]
fn two_reforms_in_one_year_each_reach_their_own_accidents() {
    let columns = json!({"earned_premium": [1000, 1000], "reported_claims": [600, 400], "reported_factor": [1, 1]});
    let reforms = json!([{"date": "2022-10-01", "change": -0.5}, {"date": "2022-04-01", "change": 0.2}]);
    case("cape-cod", json!({"years": years(columns), "reforms": reforms}))
        .equals("reform_factor/2021", 0.6)
        .equals("average_law_level/2022", 0.25 + 0.5 * 1.2 + 0.25 * 0.6);
}

#[test]
fn shapes_that_lead_nowhere_are_refused_at_their_field() {
    let table =
        years(json!({"earned_premium": [1000, 1200], "reported_claims": [560, 390], "reported_percent": [0.4, 1]}));
    case("cape-cod", json!({"years": table, "reported_percent_is": "remaining"}))
        .refuses("reported_percent_is", "nothing emerged");
    let inputs = json!({"reported": triangle(json!([[300, 560], [390]])), "years": years(json!({"earned_premium": [1000, 1200]})), "case_change": 0.2});
    case("cape-cod", inputs).refuses("case_change", "needs two of");
}
