use crate::methods::testing::example;
use serde_json::json;

const ID: &str = "loss-elimination";

#[test]
fn tables_11_7_and_11_8() {
    example(ID, "From full")
        .each_step()
        .prints("eliminated", "1,841,703")
        .prints("ler", "0.135")
        .prints("relativity", "0.865")
        .prints("credit", "405")
        .remarks("more than the added deductible")
        .with(json!({"credit_cap": 200}))
        .equals("credit", 200.0)
        .with(json!({"base_deductible": 250, "deductible": 500}))
        .equals("eliminated", 463_954.0 - 1_187.0 * 250.0 + 4_388.0 * 250.0)
        .equals("covered", 13_604_390.0 - 1_841_703.0);
}

#[test]
fn table_11_9() {
    example(ID, "Net losses")
        .prints("removed/100", "126,421")
        .prints("eliminated", "505,682")
        .prints("covered", "4,705,075")
        .prints("ler", "0.107");
}

#[test]
fn an_exponential_has_no_memory() {
    example(ID, "A lognormal")
        .with(json!({"curve": "mixed-exponential", "components": [{"mean": 2000, "weight": 1}]}))
        .equals("relativity", (-500.0f64 / 2000.0).exp());
}

#[test]
fn a_deductible_and_a_limit_from_bands_and_large_claims() {
    example("loss-elimination", "A deductible and a limit, from bands and large claims").equals("ler", 0.547058823529);
}

#[test]
fn a_franchise_under_an_existing_limit() {
    example("loss-elimination", "A franchise under an existing limit").equals("ler", 0.177777777778);
}

#[test]
fn net_payments_claim_by_claim() {
    example("loss-elimination", "Net payments, claim by claim").equals("ler", 0.234234234234);
}
