//! Shorthands for this topic's tests, and what holds across its techniques.

use crate::methods::testing::{Case, case};
use serde_json::{Value, json};

/// Yearly origins from 2021, at yearly ages.
pub fn triangle(rows: Value) -> Value {
    let rows = rows.as_array().unwrap();
    let ages: Vec<usize> = (1..=rows[0].as_array().unwrap().len()).map(|age| 12 * age).collect();
    let rows: Value = rows.iter().zip(2021..).map(|(values, year)| json!({"origin": year, "values": values})).collect();
    json!({"ages": ages, "rows": rows})
}

/// A table from 2021 on, given column by column.
pub fn years(columns: Value) -> Value {
    let columns = columns.as_object().unwrap();
    let row = |at: usize| {
        let cells = columns.iter().map(|(key, values)| (key.clone(), values[at].clone()));
        Value::Object(cells.chain([("year".into(), json!(2021 + at))]).collect())
    };
    (0..columns.values().next().unwrap().as_array().unwrap().len()).map(row).collect()
}

/// A book with 10% more claims each year, each costing 5% more, and these triangles of it. Its ultimates are 1,000,
/// 1,155 and 1,334.025, on premium of twice as much.
fn steady(method: &str, triangles: &[&str]) -> Case {
    let rows = |key: &str| {
        let (growth, by_age): (f64, [f64; 3]) = match key {
            "reported" => (1.155, [600.0, 900.0, 1000.0]),
            "paid" => (1.155, [200.0, 700.0, 1000.0]),
            "reported_counts" => (1.1, [80.0, 95.0, 100.0]),
            _ => (1.1, [40.0, 80.0, 100.0]),
        };
        let row = |year: usize| by_age[..3 - year].iter().map(|at| at * growth.powi(year as i32)).collect::<Value>();
        triangle((0..3).map(row).collect())
    };
    case(method, Value::Object(triangles.iter().map(|key| (key.to_string(), rows(key))).collect()))
}

#[test]
fn in_a_steady_state_every_technique_finds_the_true_ultimate() {
    let all = ["reported", "paid", "reported_counts", "closed_counts"];
    let premium = years(json!({"earned_premium": [2000, 2310, 2668.05]}));
    let exposure = years(json!({"earned_exposure": [1000, 1100, 1210]}));
    let cases = [
        ("development-technique", 2, json!({})),
        ("development-technique", 2, json!({"claims_basis": "paid"})),
        ("expected-claims", 2, json!({"years": premium, "claims_basis": "both"})),
        ("expected-claims", 2, json!({"years": exposure, "base": "exposure", "claim_trend": 0.05})),
        ("bornhuetter-ferguson", 2, json!({"years": premium, "expected_ratio": 0.5})),
        ("bornhuetter-ferguson", 2, json!({"years": premium, "claims_basis": "paid", "technique": "benktander"})),
        ("cape-cod", 2, json!({"years": premium})),
        ("cape-cod", 2, json!({"years": exposure, "base": "exposure", "claim_trend": 0.05})),
        ("case-outstanding", 2, json!({})),
        ("frequency-severity", 4, json!({"count_basis": "both"})),
        ("frequency-severity", 4, json!({"approach": "exposure", "years": exposure, "severity_trend": 0.05})),
        ("frequency-severity", 4, json!({"approach": "disposal", "severity_trend": 0.05})),
        ("berquist-sherman", 4, json!({"severity_trend": 0.05})),
        ("berquist-sherman", 4, json!({"adjustment": "settlement"})),
        ("berquist-sherman", 4, json!({"adjustment": "both", "severity_trend": 0.05})),
        ("technique-comparison", 4, json!({"years": premium, "selection": "all", "severity_trend": 0.05})),
    ];
    for (method, triangles, inputs) in cases {
        println!("{method} {inputs}");
        steady(method, &all[..triangles])
            .with(inputs)
            .equals("ultimate/2022", 1155.0)
            .equals("ultimate/2023", 1334.025)
            .equals("ibnr/total", 0.1 * 1155.0 + 0.4 * 1334.025)
            .equals("unpaid/total", 0.3 * 1155.0 + 0.8 * 1334.025);
    }
}

#[test]
fn berquist_sherman_changes_nothing_when_nothing_changed() {
    for interpolation in ["linear", "exponential"] {
        steady("berquist-sherman", &["reported", "paid", "reported_counts", "closed_counts"])
            .with(json!({"adjustment": "both", "severity_trend": 0.05, "interpolation": interpolation}))
            .equals("adjusted_paid/2021/12", 200.0)
            .equals("adjusted_paid/2021/24", 700.0)
            .equals("adjusted_reported/2021/12", 600.0)
            .equals("adjusted_reported/2021/24", 900.0)
            .equals("adjusted_reported/2022/12", 693.0);
    }
}

#[test]
fn triangles_that_disagree_are_refused() {
    let book = || steady("development-technique", &["reported"]);
    book().with(json!({"paid": triangle(json!([[1, 2], [1]]))})).refuses("paid", "same years and ages");
    book().with(json!({"paid": triangle(json!([[1, 2, 3], [1], [1]]))})).refuses("paid", "for 2022 must end");
    book().with(json!({"claims_basis": "paid"})).refuses("paid", "must be given");
}

/// Reported factors of 1.5 and 10/9, and paid ones of 3.5 and 10/7, on ultimates of 1,000, 2,000 and 3,000.
fn book(key: &str) -> Value {
    triangle(match key {
        "reported" => json!([[600, 900, 1000], [1200, 1800], [1800]]),
        "paid" => json!([[200, 700, 1000], [400, 1400], [600]]),
        "case" => json!([[400, 200, 0], [800, 400], [1200]]),
        "counts" => json!([[8, 10, 10], [16, 20], [24]]),
        "closed" => json!([[4, 8, 10], [8, 16], [12]]),
        _ => json!([[4, 2, 0], [8, 4], [12]]),
    })
}

#[test]
fn every_shape_of_claims_and_of_pattern_gives_the_same_estimate() {
    let latest = |more: Value| {
        let mut columns = json!({"reported_claims": [1000, 1800, 1800], "paid_claims": [1000, 1400, 600]});
        columns.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        years(columns)
    };
    let by_age = |column: &str, values: &[f64]| -> Value {
        values.iter().zip(1..).map(|(value, age)| json!({"age": 12 * age, column: value})).collect()
    };
    let shapes = [
        json!({"case": book("case"), "paid": book("paid")}),
        json!({"case": book("case"), "reported": book("reported"), "claims_basis": "both"}),
        json!({"amounts": "incremental", "case": book("case"), "paid": triangle(json!([[200, 500, 300], [400, 1000], [600]]))}),
        json!({"scale": "thousands", "severity": triangle(json!([[75e3, 90e3, 1e5], [75e3, 90e3], [75e3]])), "reported_counts": book("counts"), "paid": book("paid")}),
        json!({"reported": book("reported"), "years": years(json!({"paid_claims": [1000, 1400, 600]}))}),
        json!({"years": latest(json!({"reported_percent": [1, 0.9, 0.6]}))}),
        json!({"years": latest(json!({"reported_developed": [1000, null, 3000], "reported_remaining": [null, 200, null]}))}),
        json!({"years": latest(json!({})), "reported_pattern": by_age("age_to_age", &[1.5, 10.0 / 9.0])}),
        json!({"years": latest(json!({})), "reported_pattern": by_age("factor", &[1.0 / 0.6, 1.0 / 0.9, 1.0])}),
        json!({"years": latest(json!({})), "reported_pattern": by_age("percent", &[0.6, 0.9, 1.0])}),
        json!({"years": latest(json!({})), "reported_link_ratios": triangle(json!([[1.4, 10.0 / 9.0], [1.6]]))}),
        json!({"years": latest(json!({})), "reported_industry": triangle(json!([[6, 9, 10], [6, 9], [6]]))}),
        json!({"reported": triangle(json!([[600, 1000, 1150], [1200, 1800], [1850]])), "ceded_reported": triangle(json!([[0, 100, 150], [0, 0], [50]])),
            "paid": book("paid"), "ceded_paid": triangle(json!([[0, 0, 0], [0, 0], [0]]))}),
    ];
    for shape in shapes {
        for method in ["development-technique", "bornhuetter-ferguson"] {
            println!("{method} {shape}");
            let mut inputs = shape.clone();
            if method == "bornhuetter-ferguson" {
                inputs["claims_basis"] = json!("reported");
                for (at, expected) in [1000, 2000, 3000].into_iter().enumerate() {
                    if inputs["years"].is_null() {
                        inputs["years"] = years(json!({"expected_claims": [0, 0, 0]}));
                    }
                    inputs["years"][at]["expected_claims"] = json!(expected);
                }
            }
            let solved = case(method, inputs).equals("ibnr/total", 1400.0).equals("unpaid/total", 3000.0);
            assert_eq!(solved.work().warnings, []);
        }
    }
}

#[test]
fn any_two_counts_give_the_third_and_the_scale_keeps_averages_in_dollars() {
    for pair in
        [["reported_counts", "open_counts"], ["closed_counts", "open_counts"], ["reported_counts", "closed_counts"]]
    {
        let counts = |key: &str| book(key.strip_suffix("_counts").unwrap().replace("reported", "counts").as_str());
        let inputs = json!({"scale": "thousands", "reported": book("reported"), "paid": book("paid"), pair[0]: counts(pair[0]), pair[1]: counts(pair[1])});
        case("triangle-diagnostics", inputs.clone())
            .equals("average_case/2023/12", 100_000.0)
            .equals("closed_to_reported/2022/24", 0.8);
        for approach in ["development", "disposal"] {
            case("frequency-severity", inputs.clone())
                .with(json!({"approach": approach}))
                .equals("ultimate/total", 6000.0);
        }
        case("berquist-sherman", inputs).with(json!({"adjustment": "both"})).equals("ultimate/total", 6000.0);
    }
}

#[test]
fn a_total_is_not_made_of_only_some_years() {
    let inputs = json!({"reported": book("reported"), "years": years(json!({"paid_claims": [null, null, 600]}))});
    let work = case("development-technique", inputs).equals("unpaid/2023", 2400.0).work();
    assert_eq!(work.value("unpaid/total"), None);
}

#[test]
fn a_year_between_a_patterns_ages_is_interpolated() {
    let pattern = json!([{"age": 12, "percent": 0.6}, {"age": 24, "percent": 0.9}]);
    let inputs =
        json!({"years": years(json!({"reported_claims": [750]})), "latest_age": 18, "reported_pattern": pattern});
    let at = |age: u8| case("development-technique", inputs.clone()).with(json!({"latest_age": age}));
    at(18).equals("ultimate/2021", 1000.0);
    at(36).warns("The pattern ends before");
    at(6).warns("The pattern begins after");
}

#[test]
fn a_large_claim_is_developed_around() {
    let large = json!([
        {"claim": "A", "year": 2022, "age": 12, "reported_claims": 100, "paid_claims": 0},
        {"claim": "A", "year": 2022, "age": 24, "reported_claims": 500, "paid_claims": 0, "ultimate_claims": 650},
    ]);
    let inputs = json!({"reported": triangle(json!([[600, 900, 1000], [1300, 2300], [1800]])), "paid": book("paid"), "set_aside": large});
    let with = |treatment| case("development-technique", inputs.clone()).with(json!({"set_aside_as": treatment}));
    with("added-back")
        .equals("whole_ultimate/2022", 2650.0)
        .equals("ibnr/total", 1550.0)
        .equals("unpaid/total", 3650.0);
    with("left-out").equals("ultimate/total", 6000.0).equals("ibnr/total", 1400.0);
}

#[test]
fn restated_payments_go_back_to_what_they_cost() {
    // Every payment in 2023 is double what it would have been.
    let paid = triangle(json!([[200, 700, 1300], [400, 2400], [1200]]));
    let inputs = json!({"claims_basis": "paid", "paid": paid, "cost_change": 1, "cost_change_date": "2023-01-01"});
    case("development-technique", inputs).equals("unpaid/total", 6000.0).equals("whole_ultimate/2022", 3600.0);
}

#[test]
fn written_premium_earns_by_the_term() {
    let expected = |term: u8| {
        let inputs = json!({"expected_ratio": 1, "policy_term_months": term, "years": years(json!({"written_premium": [80, 160, 400]}))});
        case("expected-claims", inputs)
    };
    expected(12).equals("ultimate/2023", 280.0);
    expected(6).equals("ultimate/2023", 0.25 * 160.0 + 0.75 * 400.0);
    expected(24).equals("ultimate/total", 0.25 * 80.0 + 0.5 * 160.0 + 0.25 * 400.0);
}

#[test]
fn selections_already_trended_go_back_to_each_year() {
    let table =
        years(json!({"earned_exposure": [100, 200, 400], "frequency": [0.3, 0.1, 0.2], "severity": [10, 20, 30]}));
    let inputs = json!({"approach": "exposure", "ultimates_from": "trended", "years": table, "frequency_years": 2, "projected_years": 2, "frequency_trend": 0.25, "severity_trend": 0.2});
    case("frequency-severity", inputs)
        .equals("ultimate/2023", 1200.0)
        .equals("ultimate/2022", 400.0)
        .equals("ultimate/2021", 300.0 / 2.25);
}

#[test]
fn averages_per_open_claim_stand_in_for_case_outstanding() {
    let inputs = json!({"case_per_open": triangle(json!([[50, 50, 0], [50, 100], [100]])), "paid": book("paid"), "open_counts": book("open")});
    // Restated at 100 a claim, the triangle is the steady one.
    case("berquist-sherman", inputs.clone())
        .equals("adjusted_reported/2021/12", 600.0)
        .equals("ultimate/total", 6000.0);
    case("development-technique", inputs).equals("reported/2021/12", 400.0);
}

#[test]
fn disposal_needs_only_selections_and_the_counts_to_date() {
    let inputs = json!({
        "approach": "disposal", "closed_counts": triangle(json!([[40]])), "ultimate_counts": years(json!({"count": [100]})),
        "disposal_rates": [{"age": 12, "rate": 0.5}, {"age": 24, "rate": 0.9}, {"age": 36, "rate": 1}],
        "closing_severities": [{"age": 24, "severity": 10}, {"age": 36, "severity": 30}],
    });
    case("frequency-severity", inputs).equals("future_payments/2021", 48.0 * 10.0 + 12.0 * 30.0);
}

#[test]
fn the_paid_tail_can_come_from_reported_claims() {
    let inputs = json!({"claims_basis": "paid", "tail_method": "reported", "reported_tail": 1.1, "reported": triangle(json!([[60, 100], [70]])), "paid": triangle(json!([[40, 80], [50]]))});
    case("development-technique", inputs).equals("paid.tail_factor", 110.0 / 80.0).equals("ultimate/2022", 137.5);
}
