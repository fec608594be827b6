use crate::method::Level;
use crate::methods::indication::overall::METHOD;
use crate::methods::testing::{Case, case, example};
use serde_json::json;

fn exam() -> Case {
    example("overall-indication", "Semi-annual")
}

#[test]
fn the_past_exam_problem() {
    exam()
        .equals("indicated_change", 0.0442480252896)
        .prints("on_level_factor/2013", "1.0681")
        .prints("on_level_factor/2014", "1.0278")
        .prints("selected_loss_ratio", "50.6%")
        .prints("catastrophe_ratio", "14.97%");
    // The examiners' second sample answer, with rounded steps, is 3.77%.
    exam().with(json!({"premium_trend_steps": "two-step-ratio"})).prints("indicated_change", "3.8%");
}

#[test]
fn study_guide_examples() {
    example("overall-indication", "Three years").equals("indicated_change", 0.0679030112456);
    example("overall-indication", "A new product").equals("indicated_rate", 640.13630069);
}

#[test]
fn chapter_8_examples() {
    example("overall-indication", "Loss ratio formula").equals("indicated_change", 0.1);
    example("overall-indication", "Pure premium formula").equals("indicated_rate", 500.0);
}

#[test]
fn credibility_weights_the_change() {
    let partial = example("overall-indication", "Loss ratio formula")
        .with(json!({"claim_count": 270.5, "complement_change": 0.02}));
    partial
        .equals("classical_credibility", 0.5)
        .equals("indicated_change", 0.06)
        .with(json!({"claim_count": 5000}))
        .equals("indicated_change", 0.1);
}

#[test]
fn a_fitted_trend_stands_in_for_a_given_one() {
    let data = json!([{"period": "a", "exposure": 1, "losses": 100}, {"period": "b", "exposure": 2, "losses": 206}]);
    example("overall-indication", "Three years")
        .with(json!({"loss_trend": null, "loss_trend_data": data, "loss_trend_spacing": "yearly"}))
        .equals("indicated_change", 0.0679030112456);
}

#[test]
fn the_two_approaches_agree_on_consistent_data() {
    let mut compared = 0;
    for seed in 0..240 {
        let by_ratio = Case(crate::practice::generate(&METHOD, Level::Exam, seed).unwrap().scenario);
        let (work, inputs) = (by_ratio.work(), by_ratio.0.parts[0].inputs.clone());
        // No one expected pure premium matches an expected loss ratio in every year.
        if inputs.contains_key("expected_loss_ratio") {
            continue;
        }
        let exposure: Option<f64> =
            inputs["experience"].as_array().unwrap().iter().map(|row| row["earned_exposure"].as_f64()).sum();
        let (Some(exposure), Some(premium)) = (exposure, work.value("projected_premium/total")) else { continue };
        let fixed = inputs["fixed_expense_ratio"].as_f64().unwrap() * premium / exposure;
        by_ratio
            .with(json!({"approach": "pure-premium", "fixed_expense_per_exposure": fixed, "current_average_premium": premium / exposure}))
            .near("indicated_change", work.value("indicated_change").unwrap(), 1e-12);
        compared += 1;
    }
    assert!(compared > 20);
}

#[test]
fn bad_input_names_its_field() {
    exam()
        .with(json!({"variable_expense_ratio": 0.94}))
        .refuses("variable_expense_ratio", "Variable expense plus profit");
    let years = |second: u32| json!([{"year": 2013, "earned_premium": 1, "weight": 0.5}, {"year": second, "earned_premium": 1, "weight": 0.4}]);
    exam().with(json!({"experience": years(2013)})).refuses("experience[1].year", "2013 appears twice");
    exam().with(json!({"experience": years(2012)})).refuses("losses", "no amounts for 2012");
    exam().with(json!({"experience": years(2014)})).refuses("experience[0].earned_exposure", "catastrophe load");
    exam()
        .with(json!({"experience": years(2014), "year_weights": "given"}))
        .refuses("experience[1].weight", "total 90%");
}

fn appendix(letter: &str) -> Case {
    example("overall-indication", &format!("Appendix {letter}"))
}

#[test]
fn appendix_a() {
    appendix("A")
        .equals("indicated_change", -0.0620539097189)
        .each_step()
        .prints("on_level_factor/2011", "1.2161")
        .prints("premium_trend_factor/2011", "1.1342")
        .prints("three_year_average/15–27", "1.0887")
        .prints("to_ultimate/15", "1.0966")
        .prints("loss_trend_factor/2011", "0.9912")
        .prints("ulae_factor", "1.143")
        .prints("loss_ratio/2015", "63.0%")
        .prints("selected_loss_ratio", "61.9%")
        .prints("fixed_expense_provision", "11.3%")
        .prints("variable_expense_provision", "17.0%")
        .prints("trended_present_rates", "6.2%")
        .prints("indicated_change", "-6.2%");
}

#[test]
fn appendix_b() {
    appendix("B")
        .equals("indicated_rate", 851.061185392)
        .each_step()
        .prints("to_ultimate/15", "1.0555")
        .prints("pure_premium/2015", "576.24")
        .prints("selected_pure_premium", "469.88")
        .prints("weighted_pure_premium", "493.63")
        .prints("non_modeled_pure_premium", "29.11")
        .prints("pure_premium_with_lae", "597.31")
        .prints("reinsurance_per_exposure", "15.68")
        .prints("blended_expense_trend", "3.4%")
        .prints("total_projected_fixed/average", "77.23")
        .prints("fixed_expense_amount", "77.83")
        .prints("variable_permissible", "81.2%")
        .prints("indicated_rate", "850.76");
}

#[test]
fn appendix_c() {
    appendix("C")
        .equals("indicated_change", 0.417465709342)
        .each_step()
        .prints("paid.to_ultimate/21", "140.5057")
        .prints("to_ultimate/21", "36.3768")
        .prints("counts.to_ultimate/21", "2.6039")
        .prints("ultimate/2010", "11,673,500")
        .prints("ultimate/2011", "11,200,835")
        .prints("restated_base_ratio/average", "83.1%")
        .prints("expected_ratio/2014", "124.2%")
        .prints("fitted_severity_trend/2005–2011", "17.0%")
        .prints("fitted_frequency_trend/2010–2014", "-1.0%")
        .prints("selected_loss_ratio", "108.5%")
        .prints("variable_expense_provision", "34.7%")
        .prints("experience_indication", "54.3%")
        .prints("full_standard", "683")
        .prints("indicated_change", "41.6%");
}

/// One year, with no trend or expenses, so that each further step can be checked by itself.
fn bare(inputs: serde_json::Value) -> Case {
    let year = json!({"year": 2022, "earned_premium": 1_000, "earned_exposure": 10, "reported_losses": 400, "development_factor": 2});
    let base = json!({"experience": [year], "effective_date": "2024-07-01", "variable_expense_ratio": 0, "profit_provision": 0});
    case("overall-indication", base).with(inputs)
}

#[test]
fn each_study_enters_as_a_step() {
    let storms =
        json!([{"year": 2020, "non_catastrophe_losses": 100, "amount_of_insurance": 100, "catastrophe_losses": 25}]);
    let large = json!([{"year": 2020, "reported_losses": 1_100, "large_claim_count": 1, "large_claim_losses": 300}]);
    let expenses =
        json!([{"year": 2022, "expenses": {"General": 100}, "written_premium": 2_000, "written_exposure": 10}]);
    let audited =
        json!([{"year": 2022, "earned_premium": 1_000, "premium_development_factor": 1.25, "ultimate_losses": 800}]);
    for (inputs, needed) in [
        (json!({}), 0.8),
        (
            json!({"development_method": "bornhuetter-ferguson", "expected_loss_ratio": 0.6, "rate_changes": [{"date": "2023-01-01", "change": 0.25}]}),
            0.56,
        ),
        (json!({"experience": audited}), 0.64),
        (json!({"exposure_trend": 0.25}), 0.8 / 1.953125),
        (json!({"exposure_trend": 0.1, "compounding": "continuous"}), 0.8 / 0.3f64.exp()),
        (
            json!({"benefit_changes": [{"date": "2022-07-01", "change": 0.2, "applies_to": "all-in-force"}]}),
            0.8 * 1.2 / 1.1,
        ),
        (json!({"large_loss_history": large, "large_loss_threshold": 200}), 0.88),
        (json!({"catastrophe_history": storms, "catastrophe_base": "losses", "ulae_ratio": 0.1}), 1.1),
        (
            json!({"catastrophe_history": storms, "projected_amount_of_insurance": 40, "modeled_catastrophe": 5, "ulae_ratio": 0.1}),
            0.88 + 0.11 + 0.05,
        ),
        (
            json!({"ulae_history": [{"year": 2022, "paid_losses": 10, "paid_ulae": 1}], "catastrophe_per_exposure": 10}),
            0.99,
        ),
        (json!({"ceded_premium": 100, "expected_recoveries": 60, "treaty_date": "2024-07-01"}), 0.84),
        (
            json!({"expense_method": "exposure-based", "expense_categories": [{"name": "General", "fixed_share": 1}], "expense_history": expenses}),
            0.9,
        ),
    ] {
        bare(inputs).equals("indicated_change", needed - 1.0);
    }
}

#[test]
fn pure_premium_credibility() {
    let half = || bare(json!({"approach": "pure-premium", "credibility": 0.5, "ulae_ratio": 0.1, "loss_trend": 0}));
    half()
        .with(json!({"complement_pure_premium": 100, "catastrophe_per_exposure": 10}))
        .equals("indicated_rate", 94.0 + 11.0);
    half()
        .with(json!({"prior_indication": 0.21, "prior_change": 0.1, "prior_effective_date": "2023-07-01", "current_average_premium": 100}))
        .equals("indicated_rate", (88.0 + 110.0) / 2.0)
        .with(json!({"prior_change": null}))
        .refuses("prior_change", "trended present rates");
}

#[test]
fn catastrophes_may_be_related_to_premium() {
    let flat = case(
        "overall-indication",
        json!({
            "effective_date": "2025-01-01", "variable_expense_ratio": 0.2, "profit_provision": 0.05, "ulae_ratio": 0.1,
            "experience": [{"year": 2023, "earned_premium": 1000, "earned_exposure": 2, "ultimate_losses": 600}],
            "catastrophe_base": "premium",
            "catastrophe_history": [
                {"year": 2022, "earned_premium": 900, "catastrophe_losses": 90},
                {"year": 2023, "earned_premium": 1000, "catastrophe_losses": 0}
            ]
        }),
    );
    let by_rate = flat.equals("indicated_change", 0.65 * 1.1 / 0.75 - 1.0).with(json!({"approach": "pure-premium"}));
    by_rate.refuses("current_average_premium", "catastrophe ratio");
    by_rate.with(json!({"current_average_premium": 500})).equals("indicated_rate", 325.0 * 1.1 / 0.75);
}

#[test]
fn policies_are_aggregated_as_a_step() {
    // 2022 earns half of A, B and half of C; 2023 the rest of C, nine months of D and half of E.
    let listed = || example("overall-indication", "From policies");
    listed()
        .equals("projected_premium/2022", 20_000.0 + 66_000.0 + 22_000.0)
        .equals("projected_premium/2023", 22_000.0 + 66_000.0 + 23_000.0)
        .with(json!({"catastrophe_per_exposure": 50}))
        .equals("catastrophe_ratio", 50.0 * 200.0 / 219_000.0)
        .with(json!({"premium_trend_steps": "two-step-ratio"}))
        .equals("average_earned_premium/2022", 1080.0);
    listed().with(json!({"approach": "pure-premium", "loss_trend": 0})).equals("pure_premium/2022", 63_000.0 / 100.0);
    listed().with(json!({"experience": [{"year": 2019}]})).refuses("policies", "no exposure for 2019");

    // A change of premium alone leaves the units as they were.
    let change = json!([{"policy": "B", "date": "2022-07-01", "kind": "change", "premium": 70_000}]);
    listed()
        .with(json!({"changes": change}))
        .equals("projected_premium/2022", 110_000.0)
        .equals("policy_exposure.earned_exposure/2022", 100.0);
}

#[test]
fn claim_transactions_are_aggregated_as_a_step() {
    // 2022 is reported at 50,000 and then 60,000; 2023 at 55,000. Trend runs to January 1, 2026.
    let losses = 60_000.0 * 1.05 * 1.03f64.powf(3.5) + 55_000.0 * 1.2 * 1.05 * 1.03f64.powf(2.5);
    example("overall-indication", "From policies")
        .equals("indicated_change", (losses / 219_000.0 + 0.06) / 0.75 - 1.0)
        .with(json!({"basis": "policy-year"}))
        .equals("reported_to_date/2022/24", 42_000.0)
        .equals("projected_premium/2022", 110_000.0);
    example("overall-indication", "From policies")
        .with(json!({"experience": [{"year": 2024}]}))
        .refuses("transactions", "no amounts for 2024");
}

fn payroll() -> Case {
    example("overall-indication", "Rerated payroll")
}

#[test]
fn extension_of_exposures_is_a_step() {
    let rerated = || payroll().with(json!({"premium_status": "final"}));
    rerated().equals("on_level_premium/2022", 600_000.0).equals("projected_premium/2023", 650_000.0);
    rerated()
        .with(json!({"experience": [{"year": 2021, "ultimate_losses": 1}]}))
        .refuses("rerated_blocks", "no premium for 2021");

    // Expected losses still rest on premium as it was charged.
    let year = json!([{"year": 2023, "earned_premium": 500_000, "reported_losses": 100_000, "development_factor": 2}]);
    rerated()
        .with(json!({"experience": year, "development_method": "bornhuetter-ferguson", "expected_loss_ratio": 0.6}))
        .equals("ultimate/2023", 250_000.0)
        .equals("average_rate_level/2023", 500.0 / 650.0);
}

#[test]
fn audits_develop_premium_as_a_step() {
    // Werner & Modlin's pattern in chapter 5: 6,240,000 at 24 months becomes 6,480,000.
    payroll().equals("on_level_premium/2022", 600_000.0).equals("on_level_premium/2023", 650_000.0 * 648.0 / 624.0);
    let year = json!([{"year": 2023, "earned_premium": 6_240_000, "ultimate_losses": 4_000_000}]);
    payroll()
        .with(json!({"on_level_method": "parallelogram", "experience": year}))
        .equals("projected_premium/2023", 6_480_000.0);
    payroll().with(json!({"basis": "calendar-accident-year"})).refuses("premium_status", "policy years");
    payroll()
        .with(json!({"premium_valuation_date": "2022-12-31"}))
        .refuses("premium_valuation_date", "after the latest");
}

#[test]
fn a_benefit_change_is_measured_as_a_step() {
    // Benefits rise by a tenth, on half of policy year 2023.
    let losses = 380_000.0 * 1.1 + 450_000.0 * 1.1 / 1.05;
    let claims = json!([{"amount": 1000}, {"amount": 5000}]);
    payroll()
        .equals("indicated_change", losses / 1_275_000.0 / 0.72 - 1.0)
        .with(json!({"benefit_study": "coverage", "proposed_limit": 3500, "covered_losses": claims}))
        .equals("adjusted_losses/2022", 380_000.0 * 0.75)
        .with(json!({"proposed_limit": 0}))
        .refuses("benefit_study", "something is paid");
    payroll().with(json!({"benefit_study": "none"})).refuses("benefit_changes[0].change", "is needed");
    payroll()
        .with(json!({"benefit_changes": [{"date": "2023-07-01", "change": 0.1}]}))
        .refuses("benefit_changes", "exactly one");
}

#[test]
fn a_history_of_fixed_expenses_takes_the_typed_variable_ratio() {
    let inputs = json!({
        "effective_date": "2023-01-01", "profit_provision": 0.05, "variable_expense_ratio": 0.2,
        "experience": [{"year": 2021, "earned_premium": 1000, "ultimate_losses": 600}],
        "expense_categories": [{"name": "General", "fixed_share": 1}],
        "expense_history": [{"year": 2021, "expenses": {"General": 100}, "written_premium": 1000}],
    });
    case("overall-indication", inputs).equals("indicated_change", 0.7 / 0.75 - 1.0);
}
