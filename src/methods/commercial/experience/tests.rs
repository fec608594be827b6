use crate::methods::testing::example;
use serde_json::json;

#[test]
fn the_iso_plan_matches_tables_15_2_and_15_3() {
    example("experience-rating", "ISO general liability")
        .equals("debit", 0.107116141355)
        .each_step()
        .prints("subject_cost/total", "181,366")
        .prints("expected_unreported/total", "58,762")
        .prints("actual_experience_ratio", "1.104")
        .prints("debit", "10.7%");
    example("experience-rating", "ISO, detrending")
        .prints("detrend/2008 · Products", "0.916")
        .prints("detrend/2006 · Premises", "0.804");
}

#[test]
fn iso_limits_the_loss_and_then_the_loss_with_alae() {
    let claims = json!([{"loss": 160_000, "alae": 10_000}, {"loss": 90_000, "alae": 80_000}]);
    example("experience-rating", "ISO general liability")
        .with(json!({"claims": claims, "basic_limit": 100_000, "maximum_single_loss": 150_000}))
        .equals("limited/total", 260_000.0);
}

#[test]
fn the_ncci_plan_matches_tables_15_4_and_15_5_in_both_forms() {
    let z = 225_315.2 / 255_315.2;
    example("experience-rating", "NCCI")
        .equals("primary/total", 40_000.0)
        .prints("expected/total", "225,315")
        .prints("expected_excess/total", "171,240")
        .prints("mod", "1.051")
        .with(json!({"formula": "credibilities", "primary_credibility": z, "excess_credibility": z / 4.0}))
        .equals("mod", 1.05136577846);
    example("experience-rating", "NCCI")
        .with(json!({"claims": []}))
        .equals("mod", (0.75 * 171_239.552 + 30_000.0) / 255_315.2);
}

#[test]
fn the_general_form_on_each_basis() {
    let experience = json!([
        {"year": 2020, "exposure": 121, "losses": 90_000, "to_ultimate": 1.25},
        {"year": 2021, "exposure": 110, "losses": 50_000, "to_ultimate": 2},
    ]);
    // After the cap, 80,000 and 50,000 stand against expected ultimates of 100,000 a year.
    let inputs = json!({
        "experience": experience, "claims": [{"year": 2020, "loss": 60_000}], "maximum_single_loss": 50_000,
        "rating_year": 2022, "loss_trend": 0.1, "expected_loss_rate": 1000, "credibility": 0.5, "current_exposure": 150,
    });
    let on =
        |basis: &str| example("experience-rating", "General form").with(inputs.clone()).with(json!({"compare": basis}));
    for basis in ["ultimate", "reported", "paid", "current-level"] {
        on(basis).equals("mod", 1.0);
    }
    on("reported").equals("expected/total", 130_000.0).with(json!({"aggregate_cap": 54_000})).equals("mod", 0.9);
    on("current-level")
        .equals("actual/total", 150_000.0)
        .with(json!({"exposure_trend": 0.1}))
        .equals("pure_premium", 231_000.0 / 267.41);
    on("ultimate")
        .with(json!({"expected_loss_rate": 500, "maximum_mod": 1.25}))
        .equals("unlimited_mod", 1.5)
        .equals("mod", 1.25);
    on("ultimate").with(json!({"rating_year": 2021})).refuses("rating_year", "after");
    on("ultimate").with(json!({"claims": [{"year": 2019, "loss": 1}]})).refuses("claims[0].year", "not in");
}

#[test]
fn split_plan_from_totals() {
    example("experience-rating", "Split plan from totals").equals("mod", 1.12380952381);
}

#[test]
fn subject_costs_and_development_factors() {
    example("experience-rating", "Subject costs and development factors").equals("debit", -0.00265151515152);
}
