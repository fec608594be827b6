//! Claims-made, occurrence and tail coverage on the report year by lag grid. Werner & Modlin, chapter 16.

mod dated;
mod fields;
mod grid;
mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use fields::{
    ACTUAL_TREND, BASE_YEAR, COST, COST_BASIS, COVERAGE, FORM, KNOWN_LAG, LAG, LAG_COST, LAGS, LAST_OCCURRENCE,
    POLICY_YEAR, RETROACTIVE, SHAPE, SHARE, SHIFTED, TREND,
};
use grid::LagGrid;

pub static METHOD: Method = Method {
    id: "claims-made",
    title: "Claims-made coverage",
    source: "Werner & Modlin, chapter 16",
    summary: "Occurrence, claims-made and tail costs from a report year by lag grid, with step factors, coverage gaps and shocks.",
    guide: Guide {
        use_when: "Claims take years to be reported, and you are pricing either trigger or a switch from one to the other.",
        assumes: "Exposure is level, the reporting pattern is stable, and costs are not discounted.",
        fails_when: "The insured's exposure has grown or shrunk, or costs at long lags trend differently from those at short ones.",
    },
    form: FORM,
    assumes: "Policies are annual and start on January 1. Exposure is constant.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const MOST_YEARS: f64 = 30.0;

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.is(&SHAPE, "claims") {
        return dated::solve(sheet, given);
    }
    let lags = given.rows(&LAGS).sorted_by(&LAG);
    check(given, &lags)?;
    let (share, amounts, trend) = (lags.column(&SHARE), lags.column(&LAG_COST), given.figure(&TREND));
    let mut total = given.figure(&COST).or(amounts.sum());
    if let Some(lag) = given.number(&KNOWN_LAG) {
        given.require(
            share.at(lag as usize).is_nonzero(),
            &KNOWN_LAG,
            "That lag has no share of the cost in the reporting pattern.",
        )?;
        sheet.step("Find the base year's whole cost", "One lag's cost is a known share of the year's.");
        total = sheet.line("base_total", "Loss cost over all lags", CENTS, total / share.at(lag as usize)).marked();
    }
    let by_lag = amounts.or(total * share);
    sheet.step(
        "Lay out costs by report year and lag",
        "A row is a report year, and a diagonal running down to the right is an accident year. The shaded cells are what this policy covers.",
    );
    let grid = if lags.is_empty() {
        LagGrid::typed(sheet, given, trend)?
    } else {
        LagGrid::trended(sheet, given, by_lag, trend)
    };
    let (year, coverage) = (grid.policy_year, given.choice(&COVERAGE));
    sheet.step(
        "Add up the covered cells",
        match coverage {
            "occurrence" => "An occurrence policy covers its year's accidents whenever they are reported: one diagonal.",
            "tail-and-occurrence" => "The tail takes the claims-made years' accidents that are still unreported, and the occurrence policy takes the next diagonal.",
"tail" => "A tail covers accidents from the claims-made years that are reported after the last policy expires. Without it, these cells are a gap.",
            _ => "A claims-made policy covers what is reported in its year, from accidents on or after the retroactive date: one row, or its left part.",
        },
    );
    let cost = sheet.line("policy_cost", "Loss cost of this coverage", CENTS, grid.covered());
    sheet.answer(cost);
    if let Some(last) = given.number(&LAST_OCCURRENCE).map(|year| year as i32) {
        let reported = |covered: bool| {
            grid.sum(&|report, accident| {
                report == year && (accident >= grid.retroactive) == covered && (accident <= last) == covered
            })
        };
        sheet.answer(sheet.line("gap", "Reported this year and covered by neither policy", CENTS, reported(false)));
        sheet.answer(sheet.line("overlap", "Reported this year and covered by both", CENTS, reported(true)));
        sheet.note(&format!("A retroactive date of January 1, {} leaves no gap and no overlap.", last + 1));
    }

    sheet.step("Compare the two triggers", "An occurrence policy pays for later report years, so it costs more than a mature claims-made policy while costs are rising.");
    let (mature, occurrence) = grid.totals();
    let plot = Plot::by_category("Loss cost by trigger", "Year", &grid.keys, MONEY).each(
        "Mature claims-made",
        Mark::Line,
        &mature.values(),
    );
    sheet.chart(plot.each("Occurrence", Mark::Line, &occurrence.values()));
    let row = grid.row_of(year);

    sheet.step(
        "Find the step factors",
        "Each year since the retroactive date adds one more lag, until the policy is mature.",
    );
    let steps: Vec<String> = (1..=grid.rows[row].len()).map(|step| format!("Year {step}")).collect();
    let table = sheet.table("Claims-made year", &steps);
    let added = table.show_as("Cost of the lag added", grid.rows[row]);
    let so_far = table.running("step_cost", "Loss cost", CENTS, |lag, above| (above + added.at(lag)).or(added.at(lag)));
    // Within one report year the shares alone decide the factors, so no cost is needed.
    let by_share = sheet.each(share.len(), |lag| share.slice(0..lag + 1).sum() / share.sum());
    let by_share = by_share.only(|_| !given.is(&COST_BASIS, "accident-year"));
    table.column("step_factor", "Step factor", PERCENT, by_share.or(so_far / mature.at(row)));

    let (shifted, actual) = (lags.column(&SHIFTED), given.figure(&ACTUAL_TREND));
    if !shifted.is_blank() || !actual.is_blank() {
        sheet.step("Apply the shock", "A claims-made price looks only one report year ahead, so a surprise in trend or reporting has less room to work on it.");
        let (shocked, (new_mature, new_occurrence)) = sheet.part("shocked", "after the shock", || {
            let grid = LagGrid::trended(sheet, given, (total * shifted).or(by_lag), actual.or(trend));
            (grid.covered(), grid.totals())
        });
        let change =
            |name: &str, label: &str, ratio: Figure<'s>| sheet.answer(sheet.line(name, label, CHANGE, ratio - 1.0));
        change("claims_made_change", "Change in the mature claims-made cost", new_mature.at(row) / mature.at(row));
        change("occurrence_change", "Change in the occurrence cost", new_occurrence.at(row) / occurrence.at(row));
        sheet.answer(sheet.line("shocked_cost", "Loss cost of this coverage after the shock", CENTS, shocked));
    }
    Ok(())
}

fn check<'s>(given: Givens<'s>, lags: &Rows<'s>) -> Outcome {
    let in_order = lags.numbers(&LAG).iter().zip(0..).all(|(lag, at)| *lag == f64::from(at));
    given.require(in_order, &LAGS, "The lags must run 0, 1, 2 and so on, without a gap.")?;
    for field in [&SHARE, &SHIFTED].into_iter().filter(|field| !lags.column(field).is_blank()) {
        let total = lags.complete(field, "as other lags have it")?.sum().value();
        given.require(
            (total - 1.0).abs() < 1.1e-3,
            &LAGS,
            &format!("{} adds to {}, not 100%.", field.label, PERCENT.show(total)),
        )?;
    }
    let year = given.number(&POLICY_YEAR).unwrap_or_default();
    let near = given.number(&BASE_YEAR).is_none_or(|base| (year - base).abs() <= MOST_YEARS);
    given.require(near, &POLICY_YEAR, "Policy year must be within 30 years of the base year.")?;
    let begun = given.number(&RETROACTIVE).is_none_or(|retroactive| retroactive <= year);
    given.require(begun, &RETROACTIVE, "The retroactive date cannot come after the policy starts.")?;
    let ended = given.number(&LAST_OCCURRENCE).is_none_or(|last| last < year);
    given.require(ended, &LAST_OCCURRENCE, "Last year of occurrence coverage must come before the policy year.")
}
