use crate::methods::reserving::tests::triangle;
use crate::methods::testing::{Case, case};
use serde_json::json;

/// One year, with link ratios of 1.4, 1.2, 0.99 and 1.05.
fn tailed(method: &str, ages: [f64; 5]) -> Case {
    let rows = json!([{"origin": 2020, "values": [1000, 1400, 1680, 1663.2, 1746.36]}]);
    case("development-technique", json!({"reported": {"ages": ages, "rows": rows}, "tail_method": method}))
}

const YEARLY: [f64; 5] = [12.0, 24.0, 36.0, 48.0, 60.0];

#[test]
fn a_fitted_tail_does_not_depend_on_the_unit_of_age() {
    for ages in [YEARLY, [1.0, 2.0, 3.0, 4.0, 5.0], [3.0, 6.0, 9.0, 12.0, 15.0]] {
        tailed("exponential", ages).prints("reported.tail_factor", "1.0508").remarks("left out of the fit");
        // The line through (ln 1, ln 0.4), (ln 2, ln 0.2) and (ln 4, ln 0.05) has slope −1.5.
        let curve = |time: f64| 1.0 + 0.004f64.cbrt() * (time / 2.0).powf(-1.5);
        tailed("inverse-power", ages).equals("reported.tail_factor", (5..105).map(|time| curve(time.into())).product());
    }
}

#[test]
fn bondy_repeats_the_last_factor() {
    tailed("bondy", YEARLY).equals("ibnr/2020", 0.05 * 1746.36);
}

#[test]
fn rising_factors_give_no_tail() {
    let inputs = json!({"reported": triangle(json!([[100, 110, 150]])), "tail_method": "exponential"});
    case("development-technique", inputs).refuses("tail_method", "do not fall");
}

#[test]
fn factors_between_ages() {
    let at = |age: i32, how: &str| {
        let reported = triangle(json!([[100, 200, 250]]));
        case("development-technique", json!({"reported": reported, "interpolate_at": age, "interpolation": how}))
    };
    at(18, "percent").equals("reported.interpolated", 1.0 / 0.6);
    at(18, "factor").equals("reported.interpolated", 1.875);
    at(18, "exponential").equals("reported.interpolated", 1.0 + 0.375f64.sqrt());
    at(6, "percent").equals("reported.interpolated", 5.0);
    at(40, "percent").refuses("interpolate_at", "past the pattern");
}

#[test]
fn factors_below_one_give_negative_ibnr() {
    let inputs = json!({"reported": triangle(json!([[100, 90], [200]])), "paid": triangle(json!([[50, 90], [120]]))});
    case("development-technique", inputs)
        .equals("ibnr/total", -20.0)
        .equals("unpaid/total", 60.0)
        .remarks("Negative IBNR");
}

#[test]
fn rounding_each_step_rounds_a_factor_to_ultimate_once() {
    // 1.164 × 1.056 × 1.027 × 1.012 = 1.27752; rounding 1.03932 and 1.09718 on the way would give 1.277.
    let factors =
        [1.164, 1.056, 1.027].iter().zip([12, 24, 36]).map(|(factor, age)| json!({"age": age, "factor": factor}));
    let inputs = json!({
        "reported": triangle(json!([[1, 1, 1, 1], [1]])), "reported_selections": factors.collect::<Vec<_>>(),
        "reported_tail": 1.012, "factor_places": 3,
    });
    case("development-technique", inputs).each_step().equals("reported.to_ultimate/12", 1.278);
}

#[test]
fn link_ratios_are_averaged_before_they_are_cut_to_three_places() {
    // The average is 1.02733; that of 1.028, 1.028 and 1.027 would round to 1.028.
    let reported = triangle(json!([[10_000, 10_276], [10_000, 10_276], [10_000, 10_268], [10_000]]));
    case("development-technique", json!({"reported": reported, "average": "simple", "factor_places": 3}))
        .each_step()
        .equals("reported.to_ultimate/12", 1.027);
}
