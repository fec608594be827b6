//! Adverse selection, year by year. Werner & Modlin, chapter 9.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "adverse-selection",
    title: "Adverse selection",
    source: "Werner & Modlin, chapter 9",
    summary: "What happens, year by year, to an insurer with one rate when a competitor prices each level of risk.",
    guide: Guide {
        use_when: "You want to see the cost of ignoring a rating variable that competitors use, or the gain from using it first.",
        assumes: "A fixed share of insureds shop each year and buy on price alone. Costs are known and do not change.",
        fails_when: "Insureds are loyal or poorly informed, which slows the spiral, or the insurer screens risks by underwriting instead.",
    },
    form: &[Section::new("Market", &[&LEVELS]), Section::new("Shopping", &[&SHOPPING, &YEARS_AHEAD, &FIRST_RATE])],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Simple charges one rate, reset each year to its average cost of the year before. Refined charges each level its expected cost, where no other rate is given. There are no expenses or profit.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static LEVEL: Field = Field::text("level", "Level").identifies();
static COST: Field = Field::money("cost", "Expected cost").unit(CENTS).above(0.0);
static SIMPLE_RISKS: Field = Field::count("simple_risks", "Simple's risks").above(0.0);
static REFINED_RISKS: Field = Field::count("refined_risks", "Refined's risks").above(0.0);
static REFINED_RATE: Field =
    COST.renamed("refined_rate", "Refined's rate").optional().rare().help("Leave it empty for the expected cost.");
static LEVELS: Field =
    Field::table("levels", "Risks in year 0", &[&LEVEL, &COST, &SIMPLE_RISKS, &REFINED_RISKS, &REFINED_RATE])
        .rows(2, 50);
static SHOPPING: Field =
    Field::share("shopping", "Share who shop").says("At each renewal {} of insureds shop, and take the lower rate.");
static YEARS_AHEAD: Field =
    Field::count("years", "Years to follow").whole().at_least(1.0).at_most(30.0).says("Follow the market to year {}.");
static FIRST_RATE: Field = COST
    .renamed("first_rate", "Simple's starting rate")
    .optional()
    .rare()
    .help("Leave it empty for Simple's average cost.")
    .says("Simple charges {} in years 0 and 1.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (rows, shopping) = (given.rows(&LEVELS), given.figure(&SHOPPING));
    let (levels, cost) = (rows.keys(), rows.column(&COST));
    let refined_rates = rows.column(&REFINED_RATE).or(cost);
    let (mut simple, mut refined) = (rows.column(&SIMPLE_RISKS), rows.column(&REFINED_RISKS));

    sheet.step(
        "Find the subsidy in one rate",
        "An average rate breaks even only while the cheap risks stay to make up for the costly ones.",
    );
    let mut rate = sheet
        .line(
            "starting_rate",
            "Simple's starting rate",
            CENTS,
            given.figure(&FIRST_RATE).or(cost.weighted_average(simple)),
        )
        .marked();
    let table = sheet.table("Level", &levels);
    let subsidy = (rate - table.show(cost)) * table.show(simple);
    table.total(table.column("starting_excess", "Excess, or shortfall", MONEY, subsidy));

    sheet.step("Let the insureds shop", "Those who shop leave whichever insurer charges their level more. Simple then reprices, always a year behind its own mix.");
    let years: Vec<String> =
        (1..=given.number(&YEARS_AHEAD).unwrap_or(1.0) as u8).map(|year| format!("year {year}")).collect();
    let grids = ["Simple's risks", "Refined's risks"].map(|title| sheet.grid("Year", &levels).titled(title));
    let mut results: [Vec<Figure>; 5] = Default::default();
    for (at, year) in years.iter().enumerate() {
        if at > 0 {
            rate = sheet.figure("rate", year, "Simple's rate", CENTS, cost.weighted_average(simple)).marked();
        }
        let gained = sheet.each(levels.len(), |level| match refined_rates.at(level).value() - rate.value() {
            gap if gap > 1e-9 => shopping * refined.at(level),
            gap if gap < -1e-9 => -(shopping * simple.at(level)),
            _ => sheet.constant(0.0),
        });
        simple = grids[0].row("simple", year, "Simple's risks", COUNT, simple + gained).marked();
        refined = grids[1].row("refined", year, "Refined's risks", COUNT, refined - gained);
        let excess = |rates: Column<'s>, risks| (rates - cost).sum_product(risks);
        let row = [
            rate,
            cost.weighted_average(simple),
            excess(rate.repeat(levels.len()), simple),
            refined_rates.weighted_average(refined),
            excess(refined_rates, refined),
        ];
        results.iter_mut().zip(row).for_each(|(column, figure)| column.push(figure));
    }

    sheet.step("Count the result", "Each increase chases the last year's mix, while the mix keeps getting worse.");
    let [rates, costs, excess, refined_average, refined_excess] = results.map(|column| sheet.list(&column));
    let table = sheet.table("Year", &years);
    table.show_as("Simple's rate", rates);
    let costs = table.column("average_cost", "Simple's average cost", CENTS, costs);
    let excess = table.column("excess", "Simple's excess, or shortfall", MONEY, excess);
    let refined_average = table.column("refined_average", "Refined's average rate", CENTS, refined_average);
    if !rows.column(&REFINED_RATE).is_blank() {
        table.column("refined_excess", "Refined's excess, or shortfall", MONEY, refined_excess);
    }
    sheet.answer(excess.last());
    sheet.answer(table.total(excess));
    sheet.chart(
        Plot::by_category("Simple's rate never catches up with its cost", "Year", &years, CENTS)
            .each("Simple's average cost", Mark::Line, &costs.values())
            .each("Simple's rate", Mark::Line, &rates.values())
            .each("Refined's average rate", Mark::Dashed, &refined_average.values()),
    );
    Ok(())
}
