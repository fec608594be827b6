use crate::methods::testing::{Case, case, example};
use serde_json::{Value, json};

#[test]
fn the_three_manuals_of_chapter_2() {
    let manual = |title| example("rating-algorithm", title).with(json!({"manual_rounding": "cents"}));
    manual("Homeowners").equals("premium", 501.0);
    manual("Medical")
        .equals("step_factor/Schedule rating", 1.25)
        .equals("premium", 282.0)
        .equals("policy_premium", 6_782.0);
    manual("Workers")
        .equals("manual_premium/total", 7_186.5)
        .equals("step_factor/Schedule rating", 0.825)
        .equals("premium", 5_782.0);
    manual("Medical").with(json!({"base_rate": 500})).equals("premium", 100.0);
}

fn sized(risk: Value) -> Case {
    let mut step = json!({"name": "Size", "table": [{"level": "200", "factor": 1.0}, {"level": "100", "factor": 0.6}, {"level": "300", "factor": 1.2}]});
    step.as_object_mut().unwrap().extend(risk.as_object().unwrap().clone());
    case("rating-algorithm", json!({"base_rate": 100, "steps": [step]}))
}

#[test]
fn amounts_are_interpolated_and_carried_on() {
    sized(json!({"risk_amount": 125})).equals("premium", 70.0);
    sized(json!({"risk_amount": 400})).equals("premium", 140.0).remarks("beyond the table");
    sized(json!({"risk_amount": 50})).refuses("steps[0].risk_amount", "no higher than this amount");
    sized(json!({"risk_level": "150"})).refuses("steps[0].risk_level", "not a level");
}

#[test]
fn added_factors_and_a_change_in_mid_term() {
    example("rating-algorithm", "Added factors, and a change in mid-term")
        .equals("premium", 832.0)
        .equals("additional_premium", 308.0);
}
