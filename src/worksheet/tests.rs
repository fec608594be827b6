use super::calendar::DayCount;
use super::print::flatten;
use super::unit::{FACTOR, MONEY, PERCENT};
use super::*;

fn begun(overrides: Overrides, rounding: Rounding) -> Sheet {
    let sheet = Sheet::new(overrides, rounding);
    sheet.begin("", "", DayCount::Twelfths);
    sheet
}

/// Loss ratios for two years, with a total.
fn loss_ratios(premiums: [f64; 2], overrides: &[(&str, f64)], rounding: Rounding) -> Worksheet {
    let overrides = overrides.iter().map(|(id, value)| (id.to_string(), *value)).collect();
    let sheet = begun(overrides, rounding);
    let years = ["2020".to_string(), "2021".to_string()];
    let given = |name: &str, label: &str, values: [f64; 2]| {
        let heading = sheet.given_heading(name, label, MONEY);
        sheet.each(2, |row| sheet.given(heading, format!("{name}[{row}]"), &years[row], values[row], None))
    };
    sheet.step("Loss ratios", "");
    let table = sheet.table("Year", &years);
    let losses = table.show(given("losses", "Losses", [100.0, 200.0]));
    let premium = table.show(given("premium", "Premium", premiums));
    let ratio = table.column("ratio", "Loss ratio", PERCENT, losses / premium);
    let average = table.footer(ratio, "Average", ratio.average());
    sheet.line("factor", "Factor", FACTOR, (1.0 + average).pow(2.0) / (1.0 - (average - 0.1)));
    sheet.finish()
}

#[test]
fn one_formula_prints_three_ways() {
    let work = loss_ratios([300.0, 400.0], &[], Rounding::Full);
    let ratio = work.find("ratio/2021").unwrap();
    assert_eq!(flatten(&work.in_words(ratio)), "losses ÷ premium");
    assert_eq!(flatten(&work.in_numbers(ratio)), "200 ÷ 400");
    assert_eq!(flatten(&work.in_numbers(work.find("factor").unwrap())), "(1 + 41.7%)^2 ÷ (1 − (41.7% − 0.1))");
    let Block::Exhibit(exhibit) = &work.steps[0].blocks[0] else { panic!("the table comes first") };
    assert_eq!(work.column_notes(exhibit, 0), ["(3) = (1) ÷ (2)"]);
    assert_eq!(work.uses(ratio), [work.find("ratio/average").unwrap()]);
}

#[test]
fn a_note_names_the_row_that_every_row_refers_to() {
    for (rows, base) in [(2, 0), (2, 1), (4, 1)] {
        let sheet = begun(Overrides::new(), Rounding::Full);
        let table = sheet.table("Class", &["A", "B", "C", "D"].map(String::from)[..rows]);
        let cost = table.column("cost", "Cost", MONEY, sheet.constants(&[1.0, 2.0, 3.0, 4.0]));
        table.column("relativity", "Relativity", FACTOR, cost / cost.at(base));
        let work = sheet.finish();
        let Block::Exhibit(exhibit) = &work.steps[0].blocks[0] else { panic!("the table comes first") };
        assert_eq!(work.column_notes(exhibit, 0), [format!("(2) = (1) ÷ (1) of {}", ["A", "B"][base])]);
    }
}

#[test]
fn a_note_holds_for_every_row() {
    let sheet = begun(Overrides::new(), Rounding::Full);
    let keys = ["1", "2", "3"].map(String::from);
    let floor = sheet.figures("floor", &keys, "Floor", MONEY, sheet.constants(&[0.0, 5.0, 9.0]));
    let cells = ["a", "b", "c", "d"].map(String::from);
    let cost = sheet.figures("cost", &cells, "Cost", MONEY, sheet.constants(&[1.0, 2.0, 3.0, 4.0]));
    let table = sheet.table("Layer", &keys);
    let width = table.column("width", "Width", MONEY, floor.lead(1) - floor);
    table.column("kept", "Kept", MONEY, sheet.list(&[width.at(0) * 2.0, width.at(1) * 2.0, sheet.constant(0.0)]));
    table.column("pair", "Pair", MONEY, cost * 2.0 + cost.lead(1) * 2.0);
    table.column("gap", "Gap", MONEY, cost.lead(1) - cost);
    table.column("so_far", "So far", MONEY, sheet.each(3, |row| cost.slice(0..row + 1).sum()));
    let so_far = sheet.figures("sums", &keys, "Sums", MONEY, sheet.constants(&[1.0, 3.0, 6.0]));
    table.column("growth", "Growth", FACTOR, table.show(so_far).lead(1) / so_far);
    let work = sheet.finish();
    let Block::Exhibit(exhibit) = &work.steps[0].blocks[0] else { panic!("the table comes first") };
    // The gap has no note, since "cost − cost" would be false.
    let notes = [
        "(1) = next floor − floor",
        "(2) = (1) × 2; for layer 3, 0",
        "(3) = sum of [cost × 2]",
        "(5) = sum of cost",
        "(7) = next (6) ÷ (6)",
    ];
    assert_eq!(work.column_notes(exhibit, 0), notes);
}

#[test]
fn a_triangle_has_a_note_only_if_all_its_cells_are_worked_alike() {
    let sheet = begun(Overrides::new(), Rounding::Full);
    let ages = ["12", "24"].map(String::from);
    let paid = sheet.grid("Year", &ages).row("paid", "2020", "Paid", MONEY, sheet.constants(&[1.0, 2.0]));
    sheet.grid("Year", &ages).row("half", "2020", "Half", MONEY, paid / 2.0);
    sheet.grid("Year", &ages).row("mixed", "2020", "Mixed", MONEY, sheet.list(&[paid.at(0) / 2.0, paid.at(1)]));
    let work = sheet.finish();
    let notes = |block: &Block| if let Block::Exhibit(grid) = block { work.column_notes(grid, 0) } else { Vec::new() };
    assert_eq!(work.steps[0].blocks.iter().flat_map(notes).collect::<Vec<_>>(), ["Half = paid ÷ 2"]);
}

#[test]
fn overrides_and_rounding_flow_on() {
    let overridden = loss_ratios([300.0, 400.0], &[("ratio/2020", 0.7), ("gone", 1.0)], Rounding::Full);
    assert_eq!(overridden.value("ratio/average"), Some(0.6));
    assert_eq!(overridden.warnings[0].field, "overrides.gone");
    // (0.333 + 0.5) / 2 = 0.4165, a tie.
    assert_eq!(loss_ratios([300.0, 400.0], &[], Rounding::EachStep).value("ratio/average"), Some(0.417));
}

#[test]
fn an_undefined_figure_names_the_input_at_fault() {
    let work = loss_ratios([300.0, 0.0], &[], Rounding::Full);
    assert_eq!(work.value("factor"), None);
    let why = work.why_undefined(work.find("factor").unwrap());
    assert_eq!(why.field, "premium[1]");
    assert_eq!(why.message, "“Loss ratio, 2021” cannot be worked out: it would divide by zero. Check “Premium, 2021”.");
}
