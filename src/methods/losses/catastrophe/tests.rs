use crate::methods::testing::{case, example};
use serde_json::json;

#[test]
fn appendix_b() {
    example("catastrophe-load", "Twenty years")
        .equals("projected_aiy", 262.198803746)
        .each_step()
        .prints("historical_catastrophe_ratio/2005", "0.912")
        .prints("long_run_catastrophe_ratio", "0.110")
        .prints("catastrophe_provision", "0.111")
        .prints("projected_aiy", "262.21")
        .prints("non_modeled_pure_premium", "29.11")
        .prints("total_pure_premium", "597.31");
}

#[test]
fn a_ratio_to_other_losses() {
    // The ratios are 0, 0.30, 0.05 and 0.05; in total, 455 of 4,600.
    example("catastrophe-load", "Hail")
        .equals("total_pure_premium", 220.0)
        .with(json!({"catastrophe_average": "weighted"}))
        .equals("non_modeled_pure_premium", 200.0 * 455.0 / 4_600.0)
        .with(json!({"non_catastrophe_pure_premium": null}))
        .refuses("non_catastrophe_pure_premium", "is needed");
}

#[test]
fn a_ratio_to_premium() {
    // The ratios are 2%, 0, 18% and 4%; in total, 572 of 9,100.
    example("catastrophe-load", "Wind")
        .equals("total_pure_premium", 500.0 + 0.06 * 1.1 * 900.0)
        .with(json!({"catastrophe_average": "weighted", "ulae_ratio": null}))
        .equals("non_modeled_pure_premium", 900.0 * 572.0 / 9_100.0)
        .with(json!({"average_premium": null}))
        .refuses("average_premium", "is needed");
}

#[test]
fn the_long_run_ratio_needs_no_future_amount_of_insurance() {
    let year = |year: i32, losses: i32| json!({"year": year, "amount_of_insurance": 100, "catastrophe_losses": losses});
    let history = json!({"catastrophe_history": [year(2021, 0), year(2022, 9), year(2023, 3)]});
    let asked = case("catastrophe-load", history).asking(&["long_run_catastrophe_ratio"]);
    asked.equals("long_run_catastrophe_ratio", 0.04);
}
