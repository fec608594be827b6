use crate::methods::testing::{Case, example};
use serde_json::json;

fn book() -> Case {
    example("one-way-relativities", "Territory")
}

#[test]
fn tables_9_9_to_9_14() {
    book()
        .prints("pure-premium.pure_premium/total", "65.79")
        .prints("pure-premium.indicated/1", "0.7877")
        .prints("pure-premium.to_base/1", "0.7526")
        .prints("adjusted.average_relativity/1", "1.2083")
        .prints("adjusted.average_relativity/3", "0.9528")
        .prints("adjusted.pure_premium/1", "42.89")
        .prints("adjusted.to_base/1", "0.6538")
        .prints("loss-ratio.to_base/1", "0.6538")
        .each_step()
        .prints("pure-premium.to_base/3", "1.0929")
        .prints("adjusted.adjusted_exposure/1", "355.24")
        .prints("loss-ratio.change_factor/3", "0.9354")
        .prints("loss-ratio.to_base/1", "0.6540")
        .prints("loss-ratio.to_base/3", "1.2049");
}

#[test]
fn true_relativities_for_the_other_variable_give_the_true_ones() {
    let current = [("Low", 0.73), ("Medium", 1.0), ("High", 1.43)]
        .map(|(level, value)| json!({"level": level, "relativity": value}));
    let variables = json!([{"name": "Territory"}, {"name": "Amount", "current": current}]);
    let adjusted = book()
        .with(json!({"variables": variables}))
        .prints("adjusted.to_base/1", "0.6312")
        .prints("adjusted.to_base/3", "1.2365");
    adjusted
        .with(json!({"approach": "loss-ratio"}))
        .refuses("variables[0].current", "current relativities of Territory");
}

#[test]
fn fixed_expense_flattens_and_every_variable_can_be_reviewed() {
    book()
        .with(json!({"review": "", "approach": "pure-premium", "fixed_expense": 20}))
        .equals("Amount.pure-premium.to_base/Low", (14_858.30 / 280.0 + 20.0) / (22_886.70 / 360.0 + 20.0));
}

#[test]
fn premium_from_the_manual_without_catastrophes() {
    example("one-way-relativities", "Premium from the manual, without catastrophes")
        .equals("loss-ratio.to_base/South", 1.24722932651);
}

#[test]
fn losses_known_only_by_territory() {
    example("one-way-relativities", "Losses known only by territory").equals("adjusted.to_base/South", 1.31764705882);
}
