use crate::methods::testing::example;
use serde_json::json;

#[test]
fn the_chapter_11_example() {
    let mut book = example("coinsurance", "Four").prints("apportionment", "0.75");
    for (loss, indemnity, penalty) in [
        ("200,000", "150,000", "50,000"),
        ("300,000", "225,000", "75,000"),
        ("350,000", "262,500", "37,500"),
        ("450,000", "300,000", "0"),
    ] {
        book = book.prints(&format!("indemnity/{loss}"), indemnity).prints(&format!("penalty/{loss}"), penalty);
    }
    book.equals("insured_share/450,000", 150_000.0)
        .with(json!({"deductible": 4_000}))
        .equals("insured_share/200,000", 53_000.0)
        .with(json!({"face": 450_000}))
        .equals("indemnity/200,000", 196_000.0);
}

#[test]
fn the_requirement_behind_a_settled_claim() {
    example("coinsurance", "The requirement behind a settled claim").equals("implied_requirement", 0.9);
}

#[test]
fn the_insurance_behind_a_settled_claim() {
    example("coinsurance", "The insurance behind a settled claim").equals("implied_face", 280_000.0);
}

#[test]
fn the_value_behind_a_settled_claim() {
    example("coinsurance", "The value behind a settled claim").equals("implied_value", 500_000.0);
}

#[test]
fn a_deductible_that_comes_after_coinsurance() {
    example("coinsurance", "A deductible that comes after coinsurance")
        .equals("indemnity/100,000", 70_000.0)
        .equals("penalty/100,000", 25_000.0)
        .equals("largest_penalty", 76_250.0);
}
