use crate::methods::testing::example;
use serde_json::json;

#[test]
fn tables_15_14_to_15_16() {
    example("large-deductible", "ALAE outside")
        .equals("excess", 50_000.0)
        .equals("processing", 38_000.0)
        .equals("credit_risk", 9_500.0)
        .prints("premium", "308,824");
}

#[test]
fn alae_inside_and_claims_handled_by_the_insured() {
    // By hand: 1,110,000 splits into 1,032,300 and 77,700.
    example("large-deductible", "ALAE inside")
        .equals("premium", (77_700.0 * 1.1 + 1_032_300.0 * 0.05 + 50_000.0) / 0.85);
    example("large-deductible", "ALAE outside")
        .with(json!({"claims_handling": "insured", "leakage": 0.2}))
        .equals("premium", (60_000.0 * 1.1 + 110_000.0 + 50_000.0) / 0.85);
}

#[test]
fn from_full_coverage_premium_and_limit_factors() {
    example("large-deductible", "From full-coverage premium and limit factors").equals("premium", 604_444.444444);
}
