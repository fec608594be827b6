use crate::methods::testing::{case, example};
use serde_json::json;

const ID: &str = "increased-limits";

#[test]
fn tables_11_3_to_11_5() {
    let book = example(ID, "Five thousand")
        .prints("severity/100,000", "77,046")
        .prints("severity/250,000", "122,696")
        .prints("ilf/250,000", "1.59");
    book.with(json!({"basic_limit": 150_000})).refuses("basic_limit", "inside a band");
    example(ID, "What a limit").prints("losses/total", "283,837,387").prints("capped_losses/100,000", "156,657,898");
}

#[test]
fn table_11_6() {
    let book = example(ID, "Censored")
        .each_step()
        .prints("layer_losses/250,000", "132,876,901")
        .prints("conditional_severity/250,000", "84,153")
        .prints("layer_severity/250,000", "44,575")
        .prints("layer_severity/500,000", "15,213")
        .prints("severity/250,000", "121,621");
    // The 250,000 policies still count for the layer below their limit when it is not priced.
    let top_only = book.with(json!({"limits": [{"limit": 500_000}]})).prints("severity/500,000", "136,834");
    top_only.with(json!({"limits": [{"limit": 1e6}]})).refuses("limits", "No policy");
}

#[test]
fn claims_are_trended_before_they_are_capped() {
    let claims = json!([{"size": 40, "claims": 2}, {"size": 90}, {"size": 300}]);
    case(ID, json!({"data": "claims", "claim_sizes": claims, "trend_factor": 1.25, "basic_limit": 100, "alae": 5}))
        .with(json!({"limits": [{"limit": 200, "relative_frequency": 0.9}]}))
        .equals("ilf/200", 0.9 * (412.5 / 4.0 + 5.0) / 80.0);
}

#[test]
fn curves_match_their_integrated_survival_functions() {
    let lognormal = |x: f64| libm::erfc((x.ln() - 4.0) / 1.5 / 2f64.sqrt()) / 2.0;
    let mixed = json!([{"mean": 20, "weight": 0.7}, {"mean": 400, "weight": 0.3}]);
    let curves: [(_, &dyn Fn(f64) -> f64); 4] = [
        (json!({"curve": "lognormal", "mu": 4, "sigma": 1.5}), &lognormal),
        (json!({"curve": "pareto", "shape": 2.5, "scale": 150}), &|x| (150.0 / (150.0 + x)).powf(2.5)),
        (json!({"curve": "pareto", "shape": 1, "scale": 150}), &|x| 150.0 / (150.0 + x)),
        (json!({"curve": "mixed-exponential", "components": mixed}), &|x| {
            0.7 * (-x / 20.0).exp() + 0.3 * (-x / 400.0).exp()
        }),
    ];
    for (curve, survival) in curves {
        let area: f64 = (0..50_000).map(|at| 0.01 * survival(0.01 * (f64::from(at) + 0.5))).sum();
        case(ID, json!({"data": "curve", "basic_limit": 100, "limits": [{"limit": 500}]})).with(curve).near(
            "severity/500",
            area,
            1e-6,
        );
    }
}

#[test]
fn censored_claims_one_by_one() {
    example("increased-limits", "Censored claims, one by one").equals("ilf/250,000", 1.97872340426);
}

#[test]
fn given_severities_with_a_risk_load() {
    example("increased-limits", "Given severities, with a risk load")
        .equals("ilf/500,000", 1.58333333333)
        .equals("limit_premium/500,000", 1_425.0)
        .equals("expected_in_layer/500,000", 350.0);
}
