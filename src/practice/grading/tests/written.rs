//! Sheets written from a problem's statement alone, as a candidate would write them.

use super::*;
use crate::practice::scratch::address;
use crate::scenario::Scenario;
use serde_json::{Value, json};

/// Rows of cells parted by bars, from A1.
fn sheet(rows: &str) -> Cells {
    let rows = rows.lines().enumerate().flat_map(|(row, line)| {
        line.split('|').enumerate().map(move |(at, text)| (address(row, at), text.trim().to_string()))
    });
    rows.filter(|cell| !cell.1.is_empty()).collect()
}

fn problem(scenario: Value) -> Problem {
    Problem::from_scenario(&Scenario::from_json(&scenario).unwrap()).unwrap()
}

/// The points lost, and the cells of the slips.
fn outcome(problem: &Problem, rows: &str) -> (f64, Vec<String>) {
    let Graded { marks, slips, .. } = graded(problem, &sheet(rows));
    (problem.points() - marks.points, slips.into_iter().map(|slip| slip.cell).collect())
}

const TRIANGLE: &str = "|12|24|36|48
2021|4100|6480|7450|7750
2022|4420|6760|7900
2023|4700|7900
2024|5150
";

fn development() -> Problem {
    let row = |origin: &str, values: &[u32]| json!({"origin": origin, "values": values});
    let rows = [
        row("2021", &[4100, 6480, 7450, 7750]),
        row("2022", &[4420, 6760, 7900]),
        row("2023", &[4700, 7900]),
        row("2024", &[5150]),
    ];
    let inputs = json!({"losses": {"ages": [12, 24, 36, 48], "rows": rows}});
    problem(
        json!({"format": 2, "parts": [{"id": "a", "method": "chain-ladder", "asks": ["ultimate/2024"], "inputs": inputs}]}),
    )
}

#[test]
fn any_supportable_selection_earns_full_marks() {
    let ratios = "=C2/B2|=D2/C2|=E2/D2\n=C3/B3|=D3/C3\n=C4/B4\n";
    for work in [
        "=SUM(C2:C4)/SUM(B2:B4)|=SUM(D2:D3)/SUM(C2:C3)|=E2/D2\n=B5*PRODUCT(A6:C6)".to_string(),
        format!("{ratios}1.6|1.16|1.04\n=A9*B9*C9\n=A10*B5"),
        format!("{ratios}=B5*A8*B7*C6"),
        format!("{ratios}=AVERAGE(A6:A7)|=AVERAGE(B6:B7)|=C6\n=B5*A9*B9*C9"),
        format!("{ratios}=5150*1.58*1.155*1.04"),
        format!("{ratios}1.55|1.16|1.04\n=B5*A9|=A10*B9|=B10*C9"),
    ] {
        assert_eq!(outcome(&development(), &format!("{TRIANGLE}{work}")), (0.0, vec![]), "{work}");
    }
}

#[test]
fn a_selection_outside_the_data_loses_its_own_line() {
    let work = format!("{TRIANGLE}1.8|1.16|1.04\n=A6*B6*C6\n=A7*B5");
    let (lost, slips) = outcome(&development(), &work);
    assert!((0.25..=0.5).contains(&lost) && slips == ["A6"], "{lost} {slips:?}");
    assert_eq!(graded(&development(), &sheet(&work)).slips[0].title, "The data do not support this selection");
}

#[test]
fn a_slip_straight_after_selections_costs_them_nothing() {
    for work in ["1.6|1.16|1.04\n=A6*B6/C6\n=A7*B5", "1.6|1.16|1.04\n=A6*B6*C6/B5"] {
        let (lost, slips) = outcome(&development(), &format!("{TRIANGLE}{work}"));
        assert!((0.25..=0.5).contains(&lost) && slips == ["A7"], "{work}: {lost} {slips:?}");
    }
}

fn indication() -> Problem {
    let year = |year: u32, premium: u32, losses: u32| json!({"year": year, "earned_premium": premium, "ultimate_losses": losses});
    let experience = [year(2021, 1_200_000, 690_000), year(2022, 1_310_000, 802_000), year(2023, 1_425_000, 861_000)];
    problem(json!({"format": 1, "method": "overall-indication", "inputs": {
        "experience": experience, "effective_date": "2025-01-01", "loss_trend": 0.04, "ulae_ratio": 0.09,
        "rate_changes": [{"date": "2022-01-01", "change": 0.06}],
        "fixed_expense_ratio": 0.07, "variable_expense_ratio": 0.21, "profit_provision": 0.05}}))
}

/// Losses trend from July 1 of each year to January 1, 2026. Half of 2022's premium is at the old rates.
const INDICATION: &str = "2021|1200000|690000|=1.06|=B1*D1|=(1+$B$5)^4.5|=C1*F1*(1+$B$6)
2022|1310000|802000|=1.06/(0.5+0.5*1.06)|=B2*D2|=(1+$B$5)^3.5|=C2*F2*(1+$B$6)
2023|1425000|861000|1|=B3*D3|=(1+$B$5)^2.5|=C3*F3*(1+$B$6)
||||=SUM(E1:E3)||=SUM(G1:G3)
trend|4%
ULAE|9%
F|7%|V|21%|Q|5%
=G4/E4
=(A8+B7)/(1-D7-F7)-1";

#[test]
fn an_indication_is_marked_by_its_slips() {
    let slipped = |from: &str, to: &str| {
        assert!(INDICATION.contains(from));
        outcome(&indication(), &INDICATION.replace(from, to))
    };
    assert_eq!(slipped("trend", "ULAE goes in with each year's losses"), (0.0, vec![]));
    assert_eq!(slipped("-F7)-1", "-F7)"), (0.0, vec![]));
    for (from, to, cell) in [
        ("(1+$B$5)^", "(1+$B$5)^0.5*(1+$B$5)^", "F1"),
        ("*(1+$B$6)", "", "A9"),
        ("(0.5+0.5*1.06)", "(0.8+0.2*1.06)", "D2"),
        ("21%", "12%", "D7"),
        ("(A8+B7)/(1-D7-F7)", "(A8+B7)/(1-D7+F7)", "A9"),
    ] {
        let (lost, slips) = slipped(from, to);
        assert!((0.25..=0.5).contains(&lost) && slips == [cell], "{to}: lost {lost} at {slips:?}");
    }
    let twice = INDICATION.replace("(0.5+0.5*1.06)", "(0.8+0.2*1.06)").replace("21%", "12%");
    let (lost, mut slips) = outcome(&indication(), &twice);
    slips.sort();
    assert!((0.5..=1.0).contains(&lost) && slips == ["D2", "D7"], "lost {lost} at {slips:?}");
}

#[test]
fn work_that_ignores_the_technique_scores_low() {
    let (lost, _) =
        outcome(&indication(), "1200000|690000\n1310000|802000\n1425000|861000\n=SUM(B1:B3)/SUM(A1:A3)\n=A4/0.74-1");
    assert!(lost >= 0.6 * indication().points(), "{lost}");
}

#[test]
fn the_students_own_pointing_decides_which_cell_is_the_answer() {
    let cells =
        sheet(&format!("{TRIANGLE}=SUM(C2:C4)/SUM(B2:B4)|=SUM(D2:D3)/SUM(C2:C3)|=E2/D2\n=B5*PRODUCT(A6:C6)|=A7-B5"));
    let pointed = [(development().asks[0].clone(), "B7".to_string())].into();
    let Graded { slips, .. } = grade(&development(), &Scratch::new(&cells), &pointed).unwrap();
    assert_eq!(slips.iter().map(|slip| slip.cell.as_str()).collect::<Vec<_>>(), ["B7"]);
}

#[test]
fn pasted_values_without_formulas_show_where_they_first_differ() {
    // The 24-month factor is 1.2 × 1.04027, where the data give 1.159; 5,150 × 1.59909 × 1.24832 = 10,280.35.
    let (_, slips) = outcome(
        &development(),
        &format!("{TRIANGLE}1.599092284|1.2|1.040268456\n1.996182461|1.248322148\n10280.33967"),
    );
    assert_eq!(slips, ["B6"]);
}

#[test]
fn a_sheet_in_thousands_is_marked_at_its_own_scale() {
    let thousands = "1200|690|=1.06|=A1*C1|=B1*1.04^4.5\n1310|802|=1.06/1.03|=A2*C2|=B2*1.04^3.5\n\
        1425|861|1|=A3*C3|=B3*1.04^2.5\n=SUM(E1:E3)/SUM(D1:D3)|=(A4*1.09+0.07)/0.74-1";
    assert_eq!(outcome(&indication(), thousands), (0.0, vec![]));
    let (lost, slips) = outcome(&indication(), &thousands.replace("A2*C2", "A2/C2"));
    assert!((0.25..=0.5).contains(&lost) && slips == ["D2"], "lost {lost} at {slips:?}");
}

#[test]
fn a_factor_may_be_carried_on_at_two_places() {
    // The factor to ultimate is 1.9287.
    let factor = "=SUM(C2:C4)/SUM(B2:B4)*SUM(D2:D3)/SUM(C2:C3)*E2/D2";
    for last in ["=B5*ROUND(A6,2)", "=B5*1.93"] {
        assert_eq!(outcome(&development(), &format!("{TRIANGLE}{factor}\n{last}")), (0.0, vec![]), "{last}");
    }
}
