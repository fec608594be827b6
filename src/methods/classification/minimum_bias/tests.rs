use crate::methods::testing::{Case, example};
use serde_json::json;

fn book() -> Case {
    example("minimum-bias", "Gender and territory")
}

#[test]
fn the_chapter_10_example() {
    // The book rounds every factor to two places, and so prints 3.39, 1.97, 1.68 and 185.76.
    book()
        .prints("seed/Territory/Urban", "1.86")
        .prints("iteration-1.factor/Gender/Female", "1.72")
        .prints("iteration-1.factor/Territory/Urban", "1.81")
        .prints("iteration-1.factor/Territory/Rural", "1.08")
        .equals("to_base/Gender/Male", 1.96251095575)
        .equals("base_loss_cost", 186.305508241)
        .prints("converged.to_base/Gender/Male", "1.99314")
        .prints("converged.to_base/Territory/Urban", "1.66970")
        .prints("converged.base_loss_cost", "184.531");
    let mut rounded = book();
    for (id, value) in [("seed/Territory/Urban", 1.86), ("iteration-1.factor/Gender/Female", 1.72)] {
        rounded.0.parts[0].overrides.insert(id.into(), value);
    }
    rounded.prints("iteration-1.factor/Gender/Male", "3.39").prints("to_base/Gender/Male", "1.97");
}

#[test]
fn each_rule_ends_at_the_minimum_of_its_bias_function() {
    let cells = [(1, 1, 170.0, 650.0), (1, 0, 90.0, 300.0), (0, 1, 105.0, 250.0), (0, 0, 110.0, 240.0)];
    for structure in ["multiplicative", "additive"] {
        for bias in ["least-squares", "chi-square"] {
            let case = book().with(json!({"structure": structure, "bias": bias}));
            let ids = ["base_loss_cost", "to_base/Gender/Male", "to_base/Territory/Urban"];
            let found = ids.map(|id| case.value(&format!("converged.{id}")));
            let error = |[base, male, urban]: [f64; 3]| -> f64 {
                let cell = |&(is_male, is_urban, exposure, cost): &(i32, i32, f64, f64)| {
                    let sum = base + male * f64::from(is_male) + urban * f64::from(is_urban);
                    let fitted =
                        if structure == "additive" { sum } else { base * male.powi(is_male) * urban.powi(is_urban) };
                    exposure * (cost - fitted).powi(2) / if bias == "chi-square" { fitted } else { 1.0 }
                };
                cells.iter().map(cell).sum()
            };
            for (at, nudge) in (0..3).flat_map(|at| [(at, 0.99999), (at, 1.00001)]) {
                let mut moved = found;
                moved[at] *= nudge;
                assert!(error(moved) > error(found), "{structure} {bias}");
            }
            // A worked iteration that starts there stays there.
            let [base, male, urban] = found;
            let (neutral, women) = if structure == "additive" { (0.0, base - 100.0) } else { (1.0, base / 100.0) };
            let start = |level: &str, start: f64| json!({"level": level, "start": start});
            let variables = json!([
                {"name": "Gender", "base": "Female", "starts": [start("Male", women + male), start("Female", women)]},
                {"name": "Territory", "base": "Rural", "starts": [start("Urban", urban), start("Rural", neutral)]},
            ]);
            case.with(json!({"variables": variables})).equals(ids[0], base).equals(ids[1], male).equals(ids[2], urban);
        }
    }
}

#[test]
fn from_losses_by_cell() {
    example("minimum-bias", "From losses by cell").equals("cell_pure_premium/South · B", 610.0);
}
