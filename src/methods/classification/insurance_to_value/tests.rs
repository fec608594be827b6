use crate::methods::testing::example;
use serde_json::json;

const ID: &str = "insurance-to-value";

#[test]
fn tables_11_12_to_11_15() {
    for (title, severity, pure_premium, rate) in [
        ("A $250,000 home insured for", "120,000", "1,200", "6.00"),
        ("A $250,000 home insured in full", "125,000", "1,250", "5.00"),
        ("A $200,000", "100,000", "1,000", "5.00"),
        ("Total losses, underinsured", "400,000", "4,000", "10.00"),
        ("Total losses, insured in full", "500,000", "5,000", "10.00"),
    ] {
        example(ID, title).prints("severity", severity).prints("pure_premium", pure_premium).prints("rate", rate);
    }
}

#[test]
fn a_face_inside_a_band() {
    // Uniform losses give F − F² ÷ 2V, however they are banded.
    let banded =
        example(ID, "A $250,000 home insured for").with(json!({"face": 160_000})).equals("severity", 108_800.0);
    let whole = banded.with(json!({"sizes": "uniform"})).equals("severity", 108_800.0);
    whole
        .with(json!({"sizes": "bands", "bands": [{"from": 0, "probability": 1, "average": 9_000}]}))
        .refuses("face", "Split");
}

#[test]
fn some_losses_are_total() {
    example("insurance-to-value", "Some losses are total").equals("rate_per_100", 1.46);
}
