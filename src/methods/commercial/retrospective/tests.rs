use crate::methods::testing::example;
use serde_json::json;

fn plan() -> crate::methods::testing::Case {
    example("retrospective-rating", "Workers")
}

#[test]
fn table_15_17() {
    plan()
        .equals("retrospective_premium", 501_245.636_831)
        .each_step()
        .prints("basic_premium", "318,346")
        .prints("converted_losses", "168,300")
        .prints("minimum_premium", "461,539")
        .prints("maximum_premium", "1,076,923")
        .prints("retrospective_premium", "501,245");
}

#[test]
fn the_bounds_apply_after_tax() {
    plan().with(json!({"limited_losses": 0})).equals("retrospective_premium", 0.6 * 769_231.0);
    plan().with(json!({"limited_losses": 900_000, "premium_paid": 769_231})).equals("adjustment", 0.4 * 769_231.0);
    plan().with(json!({"maximum_ratio": 0.5})).refuses("maximum_ratio", "below the minimum");
}

#[test]
fn an_accident_limit_priced_on_its_own() {
    // By hand: basic 250,000, excess loss premium 55,000, and limited losses of 150,000 + 100,000 + 60,000.
    example("retrospective-rating", "An accident limit")
        .equals("retrospective_premium", (305_000.0 + 341_000.0) * 1.04);
}

#[test]
fn a_net_insurance_charge_at_three_valuations() {
    example("retrospective-rating", "A net insurance charge, at three valuations")
        .equals("basic_premium", 180_800.0)
        .equals("retrospective_premium/18", 480_000.0)
        .equals("adjustment/18", -320_000.0)
        .equals("adjustment/42", 382_291.666667);
}
