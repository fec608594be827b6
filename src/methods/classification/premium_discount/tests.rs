use crate::methods::testing::example;
use serde_json::json;

#[test]
fn table_11_10() {
    example("premium-discount", "A standard")
        .equals("discount/total", (95_000.0 * 0.05 + 300_000.0 * 0.1) / 0.92)
        .each_step()
        .prints("discount_rate/5,000", "5.4%")
        .prints("discount_rate/100,000", "10.9%")
        .prints("discount_rate/500,000", "16.3%")
        .prints("discount/total", "37,830")
        .with(json!({"standard_premium": 600_000, "expense_constant": 200}))
        .equals("final_premium", 600_200.0 - 5_130.0 - 43_600.0 - 16_300.0);
}

#[test]
fn from_a_table_of_discounts() {
    example("premium-discount", "From a table of discounts").equals("final_premium", 236_500.0);
}
