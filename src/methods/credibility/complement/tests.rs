use crate::methods::testing::example;
use serde_json::json;

const ID: &str = "first-dollar-complement";

#[test]
fn trended_present_rates() {
    let change = example(ID, "Trended present rates")
        .prints("complement", "229")
        .with(json!({"form": "change", "premium_trend": 0.02}))
        .equals("complement", (1.05f64 / 1.02).powi(2) * 1.1 / 1.06 - 1.0);
    change.with(json!({"effective_date": "2010-01-01"})).refuses("prior_target_date", "cannot be after");
}

#[test]
fn table_12_4() {
    example(ID, "A larger group")
        .prints("complement", "55")
        .prints("pooled_multi_year_pure_premium/Rate group", "57")
        .prints("pooled_pure_premium/All groups", "74")
        .prints("pooled_multi_year_pure_premium/All groups", "74")
        .with(json!({"subject": "excluded", "period": "multi-year"}))
        .equals("complement", (850.0 * 65.0 + 1100.0 * 50.0) / 1950.0);
}

#[test]
fn other_sources() {
    example(ID, "The group's rate change").prints("complement", "220");
    example(ID, "Condominium").equals("complement", 68.0).equals("estimate", 0.4 * 60.0 + 0.6 * 68.0);
    example(ID, "Competitors").equals("complement", 0.65 * (0.2 * 500.0 + 0.1 * 560.0) / 0.3);
}

#[test]
fn a_rate_change_weighted_by_its_claims() {
    example("first-dollar-complement", "A rate change, weighted by its claims").equals("estimate", 0.120629089673);
}
