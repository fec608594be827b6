use crate::methods::testing::example;
use serde_json::json;

#[test]
fn table_12_5() {
    let book = example("harwayne", "Class 1")
        .prints("reweighted/A", "3.33")
        .prints("reweighted/B", "3.97")
        .prints("adjustment/B", "0.84")
        .prints("adjustment/C", "0.96")
        // The book prints 2.66, from factors rounded to two places.
        .equals("complement", 2.66547159404);
    book.with(json!({"subject_class": "3"})).refuses("subject_class", "“3”");
}

#[test]
fn a_countrywide_total_loses_the_subject_state() {
    let (first, second) = (1100.0 / 370.0, 3300.0 / 775.0);
    example("harwayne", "From countrywide").equals("complement", first * 750.0 / (100.0 * first + 125.0 * second));
}

#[test]
fn a_class_without_exposure_gets_no_weight() {
    let cell = |state, class, exposure, losses| json!({"state": state, "class": class, "exposure": exposure, "losses": losses});
    let with = |experience| example("harwayne", "Class 1").with(json!({"experience": experience}));
    // A class that is new to the state: class 2 alone puts A at twice B's level.
    let new_class = || with([cell("A", 1, 0, 0), cell("A", 2, 10, 80), cell("B", 1, 20, 60), cell("B", 2, 5, 20)]);
    new_class().equals("complement", 6.0);
    new_class().with(json!({"credibility": 0.3})).warns("no experience to give credibility to");
    // B lacks class 2, so class 1 alone sets its level.
    with([cell("A", 1, 10, 50), cell("A", 2, 10, 80), cell("B", 1, 20, 60), cell("B", 2, 0, 0)])
        .equals("adjustment/B", 5.0 / 3.0)
        .warns("B has no exposure in class 2");
}

#[test]
fn pure_premiums_and_a_standard_in_exposures() {
    example("harwayne", "Pure premiums, and a standard in exposures").equals("estimate", 122.618121566);
}
