//! Switching between the shapes of an ingredient, and what each refuses. Their answers are in `tests/problems/`.

use crate::methods::testing::{Case, example};
use crate::scenario::Scenario;
use serde_json::json;

fn indication(title: &str) -> Case {
    example("overall-indication", title)
}

#[test]
fn complete_projected_losses_take_nothing_left_over_from_raw_experience() {
    let left_over = json!({
        "data": "projected", "ulae_ratio": 0.1, "excess_loss_factor": 1.2, "catastrophe_per_exposure": 30,
        "ceded_premium": 100, "claim_count": 270.5, "complement_change": 0.02, "prior_indication": 0.3,
        "complement": "trended-present-rates",
    });
    // Half of +10% and half of +2%.
    indication("Loss ratio formula").with(left_over).equals("indicated_change", 0.06);
}

#[test]
fn a_switch_sets_the_other_shapes_aside_and_keeps_them() {
    let change = |loaded: f64| (loaded + 0.07) / 0.75 - 1.0;
    indication("A projected loss ratio, still")
        .with(json!({"large_losses_as": "none", "catastrophes_as": "per-exposure"}))
        .equals("indicated_change", change(0.52 * 1.08))
        .with(json!({"lae_as": "premium", "lae_to_premium": 0.05}))
        .equals("indicated_change", change(0.57))
        .with(json!({"large_losses_as": "ratio", "catastrophes_as": "ratio", "lae_as": "ulae"}))
        .equals("indicated_change", change(0.52 * 1.06 * 1.12 * 1.08));
}

#[test]
fn amounts_per_exposure_meet_a_projected_ratio_through_the_average_premium() {
    let loads =
        json!({"catastrophes_as": "per-exposure", "catastrophe_per_exposure": 40, "net_reinsurance_per_exposure": 16});
    let case = indication("A projected loss ratio, still").with(loads);
    case.refuses("current_average_premium", "is needed");
    case.with(json!({"current_average_premium": 800}))
        .equals("indicated_change", ((0.52 * 1.06 + 0.05) * 1.08 + 0.02 + 0.07) / 0.75 - 1.0);
}

#[test]
fn a_nominal_volume_is_never_set_against_real_money() {
    indication("Loss ratios alone")
        .with(json!({"fixed_expense_total": 900}))
        .refuses("experience[0].earned_premium", "needed");
    indication("Loss ratios alone")
        .with(json!({"catastrophe_per_exposure": 9}))
        .refuses("experience[0].earned_exposure", "needed");
    indication("Pure premiums alone")
        .with(json!({"year_weights": "volume"}))
        .refuses("experience[0].earned_exposure", "needed");
}

#[test]
fn bad_input_names_its_field() {
    let claim = |year: i32, amount: f64| json!({"experience_large_claims": [{"year": year, "amount": amount}]});
    indication("Catastrophes and a large")
        .with(claim(2024, 9_000.0))
        .refuses("experience", "More is taken out of 2024");
    indication("Catastrophes and a large")
        .with(claim(2019, 650.0))
        .refuses("experience_large_claims[0].year", "not in the table");
    indication("Loss ratios alone")
        .with(json!({"approach": "pure-premium", "experience": [{"year": 2024, "earned_exposure": 9, "stated_loss_ratio": 0.6, "weight": 1}]}))
        .refuses("losses_as", "loss ratio approach");
    indication("Pure premiums alone")
        .with(json!({"expense_categories": [{"name": "General", "ratio": 0.1, "per_exposure": 5}]}))
        .refuses("expense_categories[0].per_exposure", "one way only");
}

#[test]
fn the_blank_form_waits_only_on_the_common_case() {
    let errors = Scenario::blank(&super::METHOD).attempt().errors;
    let fields: Vec<&str> = errors.iter().map(|error| error.field.as_str()).collect();
    assert_eq!(fields, ["experience", "losses", "variable_expense_ratio", "profit_provision"]);
}
