use super::path::Path;
use super::*;
use crate::worksheet::unit::MONEY;
use serde_json::{Value, json};

static YEAR: Field = Field::year("year", "Year").identifies();
static PREMIUM: Field = Field::money("premium", "Premium");
static FORM: &[Section] = &[Section::new(
    "",
    &[
        &Field::months("term", "Policy term").default(12.0),
        &Field::trend("trend", "Loss trend"),
        &Field::date("date", "Effective date").when(|raw| raw.has(&Field::text("term", ""))).optional(),
        &Field::table("experience", "Experience", &[&YEAR, &PREMIUM]).optional(),
        &Field::triangle("losses", "Losses", MONEY).optional(),
    ],
)];

fn errors(inputs: Value) -> Vec<(String, String)> {
    let errors = read(FORM, inputs.as_object().unwrap()).err().unwrap_or_default();
    errors.into_iter().map(|error| (error.field, error.message)).collect()
}

#[test]
fn each_error_names_its_field() {
    let triangle =
        |ages: Value, values: Value| json!({"losses": {"ages": ages, "rows": [{"origin": 2020, "values": values}]}});
    for (inputs, field, message) in [
        (json!({"term": 0}), "term", "Policy term must be more than zero."),
        (json!({"term": [6]}), "term", "Policy term: A single number or text belongs here."),
        (json!({"trnd": 0}), "trnd", "“trnd” is not a known input. Did you mean “trend”?"),
        (json!({"term": 6, "date": "2021-02-30"}), "date", "Effective date: February 2021 has no day 30."),
        (json!({"experience": [null, {"year": 2020}]}), "experience[1].premium", "Premium in row 2 is needed."),
        (
            json!({"experience": [{"year": 2020, "premium": 1}, {"year": "2020", "premium": "$2k"}]}),
            "experience[1].year",
            "Year 2020 appears twice in Experience.",
        ),
        (
            json!({"experience": vec![json!({"year": 1}); 2001]}),
            "experience",
            "There are 2001 rows in Experience; the limit is 2000.",
        ),
        (triangle(json!([24, 12]), json!([1])), "losses.ages[1]", "The ages of Losses must rise from left to right."),
        (triangle(json!([12]), json!([1, 2])), "losses.ages[1]", "The age over column 2 of Losses is needed."),
    ] {
        assert_eq!(errors(inputs), [(field.into(), message.into())]);
    }
}

#[test]
fn a_field_that_does_not_apply_is_ignored() {
    assert_eq!(errors(json!({"date": "never"})), []);
}

#[test]
fn a_suspicious_value_gets_a_warning() {
    let (_, warnings) = read(FORM, json!({"trend": "500"}).as_object().unwrap()).unwrap();
    assert_eq!(warnings[0].message, "Loss trend is +500%, which is unusual. Check that it is meant.");
}

#[test]
fn a_path_stores_and_is_found_again() {
    let mut inputs = Inputs::new();
    let path = Path::default().key("cells").index(1).key("levels").key("St. Paul [2]");
    path.set(&mut inputs, json!("A"));
    assert_eq!(Value::Object(inputs.clone()), json!({"cells": [null, {"levels": {"St. Paul [2]": "A"}}]}));
    assert_eq!(Path::find(&path.to_string(), &inputs), Some(path));
}

fn warnings(inputs: Value) -> Vec<crate::worksheet::Warning> {
    read(FORM, inputs.as_object().unwrap()).unwrap().1
}

#[test]
fn an_empty_box_is_missing_and_a_wrong_one_invalid() {
    let inputs = json!({"term": 0, "trnd": 1, "experience": [{"year": 2020}]});
    let errors = read(FORM, inputs.as_object().unwrap()).err().unwrap();
    let kinds: Vec<_> = errors.iter().map(|error| error.kind).collect();
    assert_eq!(kinds, [ErrorKind::UnknownKey, ErrorKind::Invalid, ErrorKind::Missing]);
}

#[test]
fn a_fraction_in_a_percent_box_is_offered_as_a_percent() {
    let warning = warnings(json!({"trend": ".05"})).remove(0);
    assert_eq!(warning.message, "Loss trend is read as +0.05%. Did you mean +5%?");
    assert_eq!((warning.field.as_str(), warning.fix.unwrap().value), ("trend", 0.05));
    for meant in [json!(0.005), json!("0.05%"), json!(0)] {
        assert_eq!(warnings(json!({"trend": meant})), []);
    }
    let share = Field::share("", "");
    assert_eq!(
        [0.0022, 0.0065, 0.02].map(|typed| doubts::meant_as_fraction(&share, typed)),
        [Some(0.22), Some(0.65), None]
    );
}

#[test]
fn only_zeros_under_the_diagonal_are_the_future() {
    let future = |ages: &[f64], origins: [&str; 3], rows: [&[f64]; 3]| {
        let rows: Vec<_> = origins.into_iter().zip(rows.map(|row| row.iter().copied().map(Some).collect())).collect();
        doubts::future_zeros(ages, &rows)
    };
    let (ages, years) = ([12.0, 24.0, 36.0], ["2020", "2021", "2022"]);
    let padded: [&[f64]; 3] = [&[5.0, 3.0, 0.0], &[0.0, 0.0, 0.0], &[0.0, 0.0, 0.0]];
    assert_eq!(future(&ages, years, padded), [(1, 2), (2, 1), (2, 2)]);
    assert_eq!(future(&[1.0, 2.0, 3.0], years, padded), [(1, 2), (2, 1), (2, 2)]);
    assert_eq!(future(&[3.0, 6.0, 9.0], ["Q1", "Q2", "Q3"], padded), [(1, 2), (2, 1), (2, 2)]);
    assert_eq!(future(&ages, years, [&[5.0, 3.0, 1.0], &[4.0, 2.0, 0.0], &[6.0, 2.0]]), []);
    assert_eq!(future(&ages, ["2018", "2019", "2022"], [&[5.0, 3.0, 0.0], &[4.0, 2.0, 0.0], &[6.0]]), []);
}

#[test]
fn a_padded_triangle_develops_as_if_it_were_not() {
    let rows = json!([{"origin": 2020, "values": [100, 150]}, {"origin": 2021, "values": [120, 0]}]);
    crate::methods::testing::case("chain-ladder", json!({"losses": {"ages": [12, 24], "rows": rows}}))
        .equals("ultimate/2021", 180.0)
        .remarks("lie in the future");
}

#[test]
fn ages_that_are_calendar_years_get_a_warning() {
    let losses = json!({"ages": [2020, 2021], "rows": [{"origin": 2020, "values": [1, 2]}]});
    assert!(warnings(json!({"losses": losses}))[0].message.contains("look like calendar years"));
}

#[test]
fn a_label_takes_the_verb_of_its_number() {
    for label in ["Policies", "Claims by year", "Exposures observed", "Losses in row 2", "Claims, for credibility"] {
        assert_eq!(super::is_or_are(label), "are", "{label}");
    }
    for label in ["Variable expense", "Loss", "Basis", "Number of claims", "Losses valued at", "Paid", ""] {
        assert_eq!(super::is_or_are(label), "is", "{label}");
    }
}

#[test]
fn half_years_and_quarters_are_read_as_periods() {
    let period = super::date::period;
    assert_eq!([period("2024"), period("2024 h2")], [Some((2024.0, 1.0)), Some((2024.5, 0.5))]);
    assert_eq!([period("Q4-2024"), period("2024Q4")], [Some((2024.75, 0.25)); 2]);
    assert_eq!(["2024H3", "Q", "Qé2024", "24Q1", "2024Q0", ""].map(period), [None; 6]);
}
