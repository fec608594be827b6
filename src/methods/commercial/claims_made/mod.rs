//! Claims-made, occurrence and tail coverage on the report year by lag grid. Werner & Modlin, chapter 16.

mod grid;
mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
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
    form: &[
        Section::new("Policy", &[&COVERAGE, &POLICY_YEAR, &RETROACTIVE, &LAST_OCCURRENCE]),
        Section::new("Loss costs", &[&COST_BASIS, &BASE_YEAR, &COST, &TREND, &LAGS, &ACTUAL_TREND]),
    ],
    assumes: "Policies are annual and start on January 1. Exposure is constant.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const MOST_YEARS: f64 = 30.0;

static COVERAGE: Field = Field::choice(
    "coverage",
    "Coverage",
    &[
        Choice("claims-made", "Claims-made", "The coverage to be priced is a claims-made policy."),
        Choice("occurrence", "Occurrence", "The coverage to be priced is an occurrence policy."),
        Choice(
            "tail",
            "Tail (extended reporting)",
            "The coverage to be priced is an unlimited tail, bought when the last claims-made policy expires.",
        ),
    ],
);
static POLICY_YEAR: Field = Field::year("policy_year", "Policy year")
    .help("For a tail, the year of the last claims-made policy.")
    .says("The policy year is {}.");
static RETROACTIVE: Field = Field::year("retroactive_year", "Retroactive date is January 1 of")
    .optional()
    .help("Leave it empty for a mature policy.")
    .says("The retroactive date is January 1, {}.")
    .when(|raw| !raw.is(&COVERAGE, "occurrence"));
static LAST_OCCURRENCE: Field = Field::year("last_occurrence_year", "Last year of occurrence coverage")
    .optional()
    .rare()
    .help("To look for a gap or an overlap on switching to claims-made.")
    .says("The insured had occurrence policies through {}.")
    .when(|raw| raw.is(&COVERAGE, "claims-made"));
static COST_BASIS: Field = Field::choice(
    "cost_basis",
    "Costs are by",
    &[
        Choice("report-year", "Report year", "The loss cost, its split by lag and its trend are by report year."),
        Choice("accident-year", "Accident year", "The loss cost, its split by lag and its trend are by accident year."),
    ],
)
.rare();
static BASE_YEAR: Field = Field::year("base_year", "Base year").says("The base year is {}.");
static COST: Field = Field::number("base_loss_cost", "Loss cost in the base year", CENTS)
    .above(0.0)
    .says("The loss cost for the base year, over all lags, is {}.");
static TREND: Field = Field::trend("trend", "Loss cost trend").says("Loss costs change by {} a year.");
static LAG: Field = Field::count("lag", "Lag in years").whole().identifies();
static SHARE: Field = Field::share("share", "Share of cost");
static SHIFTED: Field = Field::share("shifted_share", "Share after a shift").optional().rare();
static LAGS: Field = Field::table("lags", "Reporting pattern", &[&LAG, &SHARE, &SHIFTED]).rows(1, 50);
static ACTUAL_TREND: Field = Field::change("actual_trend", "Trend after a shock")
    .optional()
    .rare()
    .says("After pricing, the trend from the base year on turns out to be {} a year.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let lags = given.rows(&LAGS).sorted_by(&LAG);
    check(given, &lags)?;
    let (share, trend) = (lags.column(&SHARE), given.figure(&TREND));
    sheet.step(
        "Lay out costs by report year and lag",
        "A row is a report year, and a diagonal running down to the right is an accident year. The shaded cells are what this policy covers.",
    );
    let grid = LagGrid::write(sheet, given, share, trend);
    let (year, coverage) = (grid.policy_year, given.choice(&COVERAGE));
    sheet.step(
        "Add up the covered cells",
        match coverage {
            "occurrence" => "An occurrence policy covers its year's accidents whenever they are reported: one diagonal.",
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
    let steps: Vec<String> = (1..=lags.len()).map(|step| format!("Year {step}")).collect();
    let table = sheet.table("Claims-made year", &steps);
    let added = table.show_as("Cost of the lag added", grid.rows[row]);
    let so_far = table.running("step_cost", "Loss cost", CENTS, |lag, above| (above + added.at(lag)).or(added.at(lag)));
    table.column("step_factor", "Step factor", PERCENT, so_far / mature.at(row));

    let (shifted, actual) = (lags.column(&SHIFTED), given.figure(&ACTUAL_TREND));
    if !shifted.is_blank() || !actual.is_blank() {
        sheet.step("Apply the shock", "A claims-made price looks only one report year ahead, so a surprise in trend or reporting has less room to work on it.");
        let (shocked, (new_mature, new_occurrence)) = sheet.part("shocked", "after the shock", || {
            let grid = LagGrid::write(sheet, given, shifted.or(share), actual.or(trend));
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
    let near = given.number(&BASE_YEAR).is_some_and(|base| (year - base).abs() <= MOST_YEARS);
    given.require(near, &POLICY_YEAR, "Policy year must be within 30 years of the base year.")?;
    let begun = given.number(&RETROACTIVE).is_none_or(|retroactive| retroactive <= year);
    given.require(begun, &RETROACTIVE, "The retroactive date cannot come after the policy starts.")?;
    let ended = given.number(&LAST_OCCURRENCE).is_none_or(|last| last < year);
    given.require(ended, &LAST_OCCURRENCE, "Last year of occurrence coverage must come before the policy year.")
}
