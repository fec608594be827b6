use crate::methods::testing::example;
use serde_json::json;

#[test]
fn table_16_3() {
    example("claims-made", "An occurrence policy")
        .equals("mature_cost/2011", 1050.0)
        .equals("policy_cost", 1343.28786391)
        .each_step()
        .prints("occurrence_cost/2010", "1,105.13")
        .prints("occurrence_cost/2011", "1,160.39")
        .prints("policy_cost", "1,343.29");
}

#[test]
fn shocks_match_tables_16_4_and_16_5() {
    example("claims-made", "An unexpected trend")
        .equals("shocked.mature_cost/2011", 1070.0)
        .prints("shocked.occurrence_cost/2011", "1,230.66")
        .prints("claims_made_change", "1.9%")
        .prints("occurrence_change", "6.1%");
    example("claims-made", "A shift in reporting")
        .equals("claims_made_change", 0.0)
        .prints("occurrence_change", "1.0%")
        .each_step()
        .prints("shocked.occurrence_cost/2010", "1,115.91")
        .prints("shocked.occurrence_cost/2011", "1,171.70");
}

#[test]
fn step_factors_gaps_and_overlaps() {
    // The 2013 row is 1,157.625, split 40, 30, 15, 10 and 5 percent.
    let third_year = || example("claims-made", "A third-year policy");
    third_year()
        .equals("step_factor/Year 2", 0.7)
        .equals("policy_cost", 0.85 * 1157.625)
        .equals("gap", 0.0)
        .equals("overlap", 0.0);
    third_year().with(json!({"retroactive_year": 2013})).equals("gap", 0.45 * 1157.625);
    third_year().with(json!({"retroactive_year": null})).equals("overlap", 0.15 * 1157.625);
    third_year().with(json!({"retroactive_year": 2014})).refuses("retroactive_year", "after");
    third_year().with(json!({"lags": [{"lag": 0, "share": 0.9}]})).refuses("lags", "not 100%");
}

#[test]
fn a_tail_completes_the_claims_made_years() {
    let tail = || example("claims-made", "Tail coverage");
    tail().equals("policy_cost", 4.0 * 210.0 + 3.0 * 220.5 + 2.0 * 231.525 + 243.10125);
    // A first-year policy and its tail add up to an occurrence policy.
    tail().with(json!({"retroactive_year": 2010})).equals("policy_cost", 1105.12625 - 200.0);
}

#[test]
fn costs_by_accident_year_trend_along_the_diagonals() {
    example("claims-made", "An occurrence policy")
        .with(json!({"cost_basis": "accident-year"}))
        .equals("policy_cost", 1215.50625)
        .equals("mature_cost/2014", 1105.12625);
}

#[test]
fn a_tail_and_an_occurrence_policy_from_one_cell() {
    example("claims-made", "A tail and an occurrence policy, from one cell").equals("policy_cost", 2_020.6344375);
}

#[test]
fn a_given_grid_carried_forward() {
    example("claims-made", "A given grid, carried forward").equals("policy_cost", 1_027.104);
}

#[test]
fn who_pays_each_dated_claim() {
    example("claims-made", "Who pays each dated claim")
        .equals("paid/First insurer", 18_000.0)
        .equals("paid/Second insurer", 5_000.0)
        .equals("uncovered", 7_000.0);
}
