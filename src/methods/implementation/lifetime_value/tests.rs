use crate::methods::testing::example;
use serde_json::json;

#[test]
fn tables_13_16_and_13_17() {
    example("lifetime-value", "A 22-year-old")
        .prints("profit_ratio/1", "-3.1%")
        .equals("pv_profit/total", 82.9689018465)
        .each_step()
        // The book's total of 83.01 is a cent above the sum of its printed cells.
        .prints("pv_profit/1", "-25.00")
        .prints("pv_profit/2", "25.00")
        .prints("pv_profit/3", "38.30")
        .prints("pv_profit/4", "44.70")
        .prints("pv_premium/total", "2,088.06")
        .prints("profit_ratio/total", "4.0%");
    example("lifetime-value", "A 70-year-old")
        .each_step()
        .prints("pv_profit/total", "-38.09")
        // Here too the printed total, 2,097.88, is a cent from the sum of the printed cells.
        .prints("pv_premium/2", "542.86")
        .prints("pv_premium/3", "496.33")
        .prints("pv_premium/4", "458.70")
        .prints("profit_ratio/total", "-1.8%");
}

#[test]
fn a_missing_year_is_refused() {
    let years = json!([{"year": 1, "premium": 1, "losses": 1}, {"year": 3, "premium": 1, "losses": 1}]);
    example("lifetime-value", "A 22-year-old").with(json!({"years": years})).refuses("years", "gap");
}

#[test]
fn from_a_first_year_and_its_growth() {
    example("lifetime-value", "From a first year and its growth")
        .equals("pv_profit/total", 169.223271412)
        .equals("profit_ratio/total", 0.0705033301519);
}
