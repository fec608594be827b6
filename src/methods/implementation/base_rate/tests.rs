use crate::methods::testing::example;
use serde_json::json;

#[test]
fn extension_of_exposures_matches_tables_14_4_to_14_6() {
    example("base-rate", "Extension of exposures")
        .prints("seed_premium/average", "246.83")
        .prints("proposed_base_rate", "218.07")
        .equals("proposed_premium/average", 250.0)
        .prints("current_premium/average", "242.13")
        .prints("compared_base_rate/Average, by exposure", "217.96")
        .each_step()
        // The book adds cells before rounding them to cents.
        .near("seed_premium/total", 214_616_746.63, 0.02);
    example("base-rate", "A target change")
        .prints("proposed_average_premium", "250.00")
        .prints("proposed_base_rate", "218.07")
        .prints("compared_base_rate/Change, by exposure", "217.85");
}

#[test]
fn approximations_match_tables_14_7_to_14_9() {
    example("base-rate", "Approximated average")
        .prints("R1.proposed/average", "1.0247")
        .prints("R2.proposed/average", "1.0257")
        .prints("average_differential", "1.0323")
        .prints("proposed_base_rate", "217.96");
    example("base-rate", "Approximated change")
        .prints("R1.change_factor", "1.0260")
        .prints("R2.change_factor", "0.9648")
        .prints("discount_change_factor", "1.0091")
        .prints("differential_change_factor", "0.9989")
        .prints("base_rate_adjustment", "1.0374")
        .prints("proposed_base_rate", "217.85");
}

#[test]
fn the_proof_shows_what_an_approximation_misses() {
    example("base-rate", "Extension of exposures")
        .with(json!({"approach": "approximated-average-differential"}))
        .equals("proposed_base_rate", 217.956709421)
        .near("miss", 225.0 * (217.956709421 / 218.074990431 - 1.0), 1e-8);
}

#[test]
fn an_unchanged_fee_leaves_more_to_the_base_rate() {
    example("base-rate", "Differentials unchanged")
        .prints("base_rate_change", "5.56%")
        .equals("rerated_average", 262.5);
}

#[test]
fn study_guide_examples() {
    example("base-rate", "Two variables, exact").equals("proposed_base_rate", 207.975663717);
    example("base-rate", "Two variables, approximated")
        .equals("proposed_base_rate", 208.082759782)
        .equals("compared_base_rate/Average, by premium", 208.082759782);
    example("base-rate", "A higher fee").equals("proposed_base_rate", 195.266272189);
}

#[test]
fn premium_weights_average_the_level_changes() {
    // Variable premium over the base rate: classes 145 and 193.2, territories 196 and 142.2.
    let change = (145.0 + 193.2 * 1.4 / 1.2) / 338.2 * (196.0 + 142.2 * 0.85 / 0.9) / 338.2;
    let base = 200.0 * 235.0125 / 211.375 / change;
    example("base-rate", "Two variables, approximated")
        .with(json!({"approach": "approximated-change-in-differential"}))
        .equals("proposed_base_rate", base)
        .equals("compared_base_rate/Change, by premium", base);
}

#[test]
fn one_way_totals_are_enough_for_an_approximation() {
    let levels =
        json!([{"level": "A", "exposure": 30, "proposed": 1}, {"level": "B", "exposure": 10, "proposed": 1.4}]);
    let inputs = json!({
        "approach": "approximated-average-differential", "exposures": [], "variables": [{"name": "Class", "levels": levels}],
    });
    example("base-rate", "A higher fee").with(inputs).equals("proposed_base_rate", 200.0).remarks("unknown");
}

#[test]
fn impossible_books_are_refused() {
    let refuses = |inputs, field, words| example("base-rate", "A higher fee").with(inputs).refuses(field, words);
    refuses(json!({"exposures": [{"levels": {"Class": "4"}, "exposure": 1}]}), "exposures[0].levels.Class", "no level");
    refuses(json!({"exposures": [{"levels": {"Class": "1"}, "exposure": 0}]}), "exposures", "zero");
    refuses(json!({"exposures": []}), "exposures", "needed");
    refuses(json!({"proposed_fee": 250}), "proposed_fee", "less than");
}

#[test]
fn rebased_differentials_and_a_minimum_premium() {
    example("base-rate", "Rebased differentials and a minimum premium")
        .equals("proposed_base_rate", 549.120879121)
        .equals("offset_base_rate", 536.658561297);
}

#[test]
fn the_change_in_premium_from_stated_rates() {
    example("base-rate", "The change in premium from stated rates").equals("premium_change", 0.038064400072);
}
