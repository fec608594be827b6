use crate::methods::testing::example;
use serde_json::json;

#[test]
fn a_non_base_level_matches_tables_14_10_and_14_11() {
    example("rate-capping", "Capping a non-base")
        .prints("relativity_change/total", "2.57%")
        .prints("off_balance", "0.9749")
        .prints("total_change/1", "26.13%")
        .prints("base_rate_adjustment", "1.0087")
        .prints("final_relativity/1", "0.8489")
        .equals("final_change/1", 0.2)
        .equals("final_change/total", 0.15)
        .each_step()
        .prints("proposed_premium/total", "1,149,948")
        .prints("shortfall/total", "8,459")
        .prints("relativity_at_cap/1", "0.8563");
}

#[test]
fn the_base_level_matches_tables_14_12_and_14_13() {
    example("rate-capping", "Capping the base")
        .equals("final_relativity/1", 0.671498418177)
        .equals("final_change/2", 0.2)
        .equals("final_change/total", 0.15)
        .each_step()
        .prints("off_balance", "1.0541")
        .prints("shortfall/total", "8,040")
        .prints("uncapped_premium/total", "351,238")
        .prints("base_rate_adjustment", "0.9899")
        .prints("relativity_adjustment", "1.0333")
        .prints("final_relativity/1", "0.6716")
        .prints("final_relativity/3", "1.0850");
}

#[test]
fn a_second_level_is_capped_in_turn() {
    // Levels 1 and 3 pay 17% more, and the base level pays the rest of 1,150,000.
    let base = (1_150_000.0 - 341_000.0 * 1.17) / 659_000.0;
    example("rate-capping", "The cap binds twice")
        .equals("base_rate_change", base - 1.0)
        .equals("final_relativity/3", 1.2 * 1.17 / base)
        .with(json!({"cap": 0.15}))
        .equals("final_relativity/1", 0.8)
        .with(json!({"cap": 0.3}))
        .remarks("No level exceeds")
        .with(json!({"cap": 0.1}))
        .refuses("cap", "below the overall");
}

#[test]
fn the_rerated_book_gives_the_target() {
    let levels = serde_json::json!([
        {"level": "A", "premium": 600, "current": 1, "selected": 1},
        {"level": "B", "premium": 400, "current": 1.2, "selected": 1.8}
    ]);
    crate::methods::testing::case(
        "rate-capping",
        serde_json::json!({"overall_change": 0.1, "cap": 0.2, "levels": levels}),
    )
    .equals("target_premium", 1100.0)
    .equals("rerated_premium/A", 1100.0 - 480.0)
    .near("miss", 0.0, 1e-9);
}

#[test]
fn from_loss_ratios_with_a_cap_and_a_floor() {
    example("rate-capping", "From loss ratios, with a cap and a floor")
        .equals("final_change/B", 0.0611320109439)
        .equals("final_change/D", -0.1)
        .equals("final_relativity/A", 1.47012811216)
        .equals("proposed_base_rate", 265.283002736);
}

#[test]
fn a_limit_on_the_spread_at_a_fixed_base_rate() {
    example("rate-capping", "A limit on the spread, at a fixed base rate")
        .equals("fixed_base_relativity/Low", 0.781420765027)
        .equals("fixed_base_relativity/Middle", 0.962962962963)
        .equals("fixed_base_relativity/High", 1.40655737705);
}
