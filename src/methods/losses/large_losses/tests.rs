use crate::methods::testing::example;
use serde_json::json;

#[test]
fn table_6_3() {
    example("large-losses", "Fifteen years")
        .prints("excess_losses/total", "28,718,201")
        .prints("non_excess_losses/total", "1,812,529,158")
        .prints("excess_ratio/2005", "6.2%")
        .prints("excess_factor", "1.016");
}

#[test]
fn trend_carries_a_claim_over_the_cap() {
    // 95,000 × 1.21 and 150,000 × 1.1 exceed the cap by 14,950 and 65,000, out of 3,310,000 of trended losses.
    example("large-losses", "Trended claims").equals("excess_factor", 3_310_000.0 / (3_310_000.0 - 79_950.0));
}

#[test]
fn bad_input_names_its_field() {
    example("large-losses", "Fifteen years")
        .with(json!({"large_loss_threshold": 2_000_000}))
        .refuses("large_loss_history[0].large_claim_losses", "at least the cap");
    example("large-losses", "Trended claims")
        .with(json!({"large_claims": [{"year": 1999, "amount": 1}]}))
        .refuses("large_claims[0].year", "not in the table of losses");
}
