use crate::methods::testing::{Case, case, example};
use serde_json::{Value, json};

fn book(title: &str) -> Case {
    example("policy-aggregation", title)
}

#[track_caller]
fn by_year(case: Case, name: &str, amounts: [f64; 3]) -> Case {
    (2010..).zip(amounts).fold(case, |case, (year, amount)| case.equals(&format!("{name}/{year}"), amount))
}

#[test]
fn the_exposures_of_chapter_4() {
    by_year(
        by_year(book("Annual policies"), "written_exposure", [1.0, 4.0, 1.0]),
        "earned_exposure",
        [0.25, 3.25, 2.5],
    )
    .equals("in_force_exposure/Jan 1, 2011", 2.0)
    .equals("in_force_exposure/Jun 15, 2011", 3.0)
    .equals("in_force_exposure/Jan 1, 2012", 4.0);
    by_year(book("Annual policies").with(json!({"basis": "policy-year"})), "earned_exposure", [1.0, 4.0, 1.0]);
    by_year(by_year(book("Six-month"), "written_exposure", [0.5, 2.0, 0.5]), "earned_exposure", [0.25, 2.0, 0.75])
        .equals("in_force_exposure/Jun 15, 2011", 2.0)
        .with(json!({"in_force_count": "written"}))
        .equals("in_force_exposure/Jun 15, 2011", 1.0);
    book("A cancellation").equals("written_exposure/2011", 1.0).equals("written_exposure/2012", -0.25);
    book("Monthly blocks")
        .equals("earned_exposure_by_policy/Jan 2010/2010", 230.0)
        .equals("earned_exposure/2010", 1_440.0)
        .equals("in_force_exposure/Jul 1, 2010", 1_440.0)
        .equals("in_force_exposure/Jan 1, 2011", 2_880.0);
}

#[test]
fn the_premium_of_chapter_5() {
    by_year(book("Premium by calendar"), "earned_premium", [50.0, 912.5, 762.5])
        .equals("in_force_premium/Jan 1, 2012", 1_275.0)
        .equals("unearned_premium/2011", 537.5)
        .with(json!({"first_month": 7}))
        .equals("earned_premium/2010–11", 150.0 + 125.0 + 75.0);
    book("Premium returned").equals("written_premium/2012", -100.0);
    book("A mid-term change")
        .equals("written_premium/2011", 600.0)
        .equals("in_force_premium/Dec 31, 2011", 400.0)
        .equals("in_force_premium/Jan 1, 2012", 800.0);
}

#[test]
fn seasonal_earning() {
    // A July policy meets 30%, 30% and 10% of the season in its first year.
    book("Boats").equals("earned_premium_by_policy/B/2023", 840.0).equals("earned_premium_by_policy/B/2024", 360.0);
}

#[test]
fn the_last_day_of_a_year_belongs_to_it() {
    let policies = json!([{"effective": "2011-12-31"}, {"effective": "2012-01-01"}, {"effective": "2011-06-15", "expiration": "2011-12-14"}]);
    case(
        "policy-aggregation",
        json!({"policies": policies, "valuation_date": "2011-12-31", "in_force_dates": [{"date": "2011-12-14"}]}),
    )
    .equals("written_exposure/2011", 1.5)
    .equals("earned_exposure/2011", 0.5)
    .equals("in_force_exposure/Dec 14, 2011", 1.0);
}

#[test]
fn bad_input_names_its_field() {
    let change =
        |policy: &str, date: &str| book("Annual policies").with(json!({"changes": [{"policy": policy, "date": date}]}));
    change("Z", "2011-01-01").refuses("changes[0].policy", "no policy “Z”");
    change("A", "2012-01-01").refuses("changes[0].date", "not in force");
    book("Annual policies").with(json!({"valuation_date": "2001-01-01"})).refuses("valuation_date", "No policy");
}

/// So many copies of a few policies, each with its changes.
fn copies(count: usize, measure: &str) -> Case {
    let (mut policies, mut changes) = (Vec::<Value>::new(), Vec::<Value>::new());
    for at in 0..5 * count {
        let (name, kind) = (format!("P{at}"), at % 5);
        let expiration = (kind == 4).then_some("2022-03-08");
        let effective = format!("2021-{}-9", 2 * kind + 1);
        policies.push(json!({"policy": name, "effective": effective, "expiration": expiration, "units": kind + 1, "premium": 500, "fee": 20}));
        if kind < 2 {
            changes.push(json!({"policy": name, "date": "2022-01-05", "kind": (["cancel", "change"][kind]), "units": 7, "premium": 900}));
        }
    }
    let dates = [json!({"date": "2022-02-01"})];
    case(
        "policy-aggregation",
        json!({"measure": measure, "policies": policies, "changes": changes, "in_force_dates": dates}),
    )
}

#[test]
fn a_long_list_agrees_with_the_formulas() {
    for (count, measure) in [(20, "exposure"), (20_000, "premium")] {
        let (short, long) = (copies(1, measure).work(), copies(count, measure).work());
        for id in ["written_*/2021", "written_*/2022", "earned_*/2021", "earned_*/2022", "in_force_*/Feb 1, 2022"] {
            let id = id.replace('*', measure);
            let ratio = long.value(&id).unwrap() / short.value(&id).unwrap() / count as f64;
            assert!((ratio - 1.0).abs() < 1e-8, "{id}: {ratio}");
        }
    }
}

#[test]
fn writings_by_year_across_a_change_of_term() {
    example("policy-aggregation", "Writings by year, across a change of term")
        .equals("earned_exposure/2022", 900.0)
        .equals("earned_exposure/2023", 1_050.0)
        .equals("in_force_exposure/Jan 1, 2023", 1_200.0)
        .equals("expiring_units/Jan 1, 2023 to Dec 31, 2023", 1_200.0);
}

#[test]
fn by_territory_with_a_move() {
    example("policy-aggregation", "By territory, with a move")
        .equals("earned_exposure_by_segment/East/2023", 0.5)
        .equals("earned_exposure_by_segment/West/2023", 1.75)
        .equals("written_exposure_by_segment/West/2023", 2.75);
}

#[test]
fn policies_rerated_at_current_rates() {
    example("policy-aggregation", "Policies rerated at current rates").equals("on_level_earned_premium/2023", 990.375);
}
