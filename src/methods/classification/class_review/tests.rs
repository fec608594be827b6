use crate::methods::testing::{case, example};
use serde_json::json;

#[test]
fn appendix_e_by_pure_premium() {
    example("class-review", "Six classes by pure premium")
        .equals("to_base/L", 1.97482015216)
        .equals("change/total", -0.00201701244926)
        .each_step()
        .prints("exposure_standard", "11,050")
        .prints("current/total", "1.2802")
        .prints("weighted/L", "1.5467")
        .prints("to_base/K", "1.2305")
        .prints("to_base/L", "1.9751")
        .prints("to_base/N", "3.4181")
        .prints("selection/total", "1.2776")
        .prints("balanced_change/K", "7.2%")
        .with(json!({"complement": "all-classes"}))
        .near("weighted/L", 0.34 * 1.5922 + 0.66, 5e-5);
}

#[test]
fn appendix_e_by_loss_ratio() {
    example("class-review", "Six classes by loss ratio")
        .equals("balanced_change/N", -0.0729333393109)
        .each_step()
        .prints("weighted_change/L", "3.0%")
        .prints("to_base/K", "1.1793")
        .prints("to_base/L", "1.9633")
        .prints("to_base/M", "1.3117")
        .prints("to_base/P", "0.8375")
        .prints("change/total", "-2.3%")
        .prints("balanced_change/J", "2.4%");
}

#[test]
fn adjusted_exposures_with_a_competitor_as_the_complement() {
    example("class-review", "Adjusted exposures, with a competitor as the complement")
        .equals("to_base/B", 1.32481384385)
        .equals("to_base/C", 0.809558689765)
        .equals("off_balance", 0.956847381619);
}

#[test]
fn from_loss_costs_to_profit_fee_and_base_rate() {
    example("class-review", "From loss costs to profit, fee and base rate")
        .equals("profit", -64_904.0)
        .equals("indicated_fee", 57.6923076923)
        .equals("proposed_base_rate", 564.102564103)
        .equals("overall_indication", 0.126395118993);
}

#[test]
fn two_accident_years_each_developed_and_trended() {
    example("class-review", "Two accident years, each developed and trended")
        .equals("to_base/B", 1.33589935981)
        .equals("proposed_base_rate", 408.025651146);
}

#[test]
fn relativities_to_the_total_need_no_credibility_or_current_ones() {
    let classes =
        json!([{"class": "A", "exposure": 100, "losses": 5000}, {"class": "B", "exposure": 50, "losses": 4000}]);
    case("class-review", json!({"classes": classes})).asking(&["indicated"]).equals("indicated/B", 80.0 / 60.0);
}
