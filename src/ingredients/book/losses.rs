//! A book's losses, row by row: amounts, pure premiums, loss ratios, frequency and severity, or components.

use super::cells;
use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, future_earned_date};
use crate::input::Kind;
use crate::method::prelude::*;

/// The switch, and what components need. A method's table of rows takes the columns below.
pub static FIELDS: [&Field; 7] = [
    &SHAPE,
    &COMPONENTS,
    &TREND_YEARS,
    &ACCIDENT_YEAR,
    &EFFECTIVE_DATE.when(is_dated),
    &RATES_IN_EFFECT.when(is_dated),
    &POLICY_TERM.when(is_dated),
];

const SHAPES: &[Choice] = &[
    Choice("amounts", "Amounts", ""),
    Choice("pure-premiums", "Pure premiums", ""),
    Choice("loss-ratios", "Loss ratios", ""),
    Choice("frequency-severity", "Frequency and severity", ""),
    Choice("components", "Parts to project apart", "Project each part of the losses on its own."),
];
pub static SHAPE: Field = Field::choice("losses_as", "Losses are given as", SHAPES).infer(|raw| {
    let has = |column: &Field| raw.0.values().filter_map(|rows| rows.get(0)).any(|row| row.get(column.key).is_some());
    match () {
        () if raw.has(&COMPONENTS) => "components",
        () if has(&cells::LOSSES) => "amounts",
        () if has(&LOSS_COST) => "pure-premiums",
        () if has(&LOSS_RATIO) => "loss-ratios",
        () if has(&SEVERITY) => "frequency-severity",
        () => "amounts",
    }
});

/// The switch for a method that has no premium and no projection.
pub static AMOUNTS_OR_COSTS: Field = Field { kind: Kind::Choice(SHAPES.split_at(2).0), ..SHAPE }
    .infer(|raw| if raw.is(&SHAPE, "pure-premiums") { "pure-premiums" } else { "amounts" });

pub static AMOUNT: Field = cells::LOSSES.when(|raw| raw.is(&SHAPE, "amounts"));
pub static LOSS_COST: Field =
    Field::money("loss_cost", "Pure premium").unit(CENTS).when(|raw| raw.is(&SHAPE, "pure-premiums"));
pub static LOSS_RATIO: Field = Field::number("stated_loss_ratio", "Loss ratio", PERCENT)
    .at_least(0.0)
    .usual(0.0, 3.0)
    .when(|raw| raw.is(&SHAPE, "loss-ratios"));
pub static FREQUENCY: Field = Field::number("claim_frequency", "Frequency", FACTOR)
    .at_least(0.0)
    .when(|raw| raw.is(&SHAPE, "frequency-severity"));
pub static SEVERITY: Field =
    Field::money("claim_severity", "Severity").when(|raw| raw.is(&SHAPE, "frequency-severity"));
pub static BY_COMPONENT: Field =
    Field::keyed("components", |raw| raw.texts(&COMPONENTS, &COMPONENT), &cells::LOSSES).when(by_component);
pub static EXCLUDED: Field = Field::money("excluded_losses", "Of which to leave out")
    .optional()
    .rare()
    .help("Catastrophe losses, or the excess of large claims.");
pub static LOSS_FACTOR: Field =
    Field::number("loss_factor", "Trend and development", FACTOR).above(0.0).optional().rare();

pub static COMPONENT: Field = Field::text("name", "Part").identifies();
pub static DEVELOPMENT: Field = Field::number("development", "Factor to ultimate", FACTOR).above(0.0).default(1.0);
pub static TREND: Field = Field::trend("trend", "Annual trend");
static OWN_YEAR: Field = Field::year("year", "Accident year").optional().rare().when(is_dated);
pub static COMPONENTS: Field =
    Field::table("loss_components", "Parts of the losses", &[&COMPONENT, &DEVELOPMENT, &TREND, &OWN_YEAR])
        .help("Such as indemnity and medical, or accident years. Each gets a column of losses.")
        .rows(1, 12)
        .when(by_component);
pub static TREND_YEARS: Field = Field::number("trend_years", "Trend period", YEARS)
    .at_least(0.0)
    .at_most(50.0)
    .optional()
    .help("Leave it empty to work it out from the dates.")
    .says("Losses are to be trended for {}.")
    .when(is_trended);
static ACCIDENT_YEAR: Field = Field::year("accident_year", "Accident year")
    .says("The losses are those of accident year {}.")
    .when(|raw| is_dated(raw) && !raw.rows(&COMPONENTS).all(|row| row.has(&OWN_YEAR) || !row.has(&COMPONENT)));

fn by_component(raw: Raw) -> bool {
    raw.is(&SHAPE, "components")
}

fn is_trended(raw: Raw) -> bool {
    by_component(raw) && raw.has_column(&COMPONENTS, &TREND)
}

fn is_dated(raw: Raw) -> bool {
    is_trended(raw) && !raw.has(&TREND_YEARS)
}

pub fn needs_exposure(raw: Raw) -> bool {
    raw.is(&SHAPE, "pure-premiums") || raw.is(&SHAPE, "frequency-severity")
}

/// Each row's losses, with a step to reach them unless they are given as amounts.
pub fn by_row<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    rows: &Rows<'s>,
    corner: &str,
    [exposure, premium]: [&Outcome<Column<'s>>; 2],
) -> Outcome<Column<'s>> {
    let from = |volume: Column<'s>, fields: &[&Field]| {
        sheet.step(
            "Turn the averages into losses",
            "Averages cannot be added across rows until each is weighted by its volume.",
        );
        let table = sheet.table(corner, &rows.keys());
        let losses = fields.iter().fold(table.show(volume), |product, field| product * table.show(rows.column(field)));
        table.column("implied_losses", "Losses", MONEY, losses)
    };
    let mut losses = match given.choice(&SHAPE) {
        "pure-premiums" => from(exposure.clone()?, &[&LOSS_COST]),
        "frequency-severity" => from(exposure.clone()?, &[&FREQUENCY, &SEVERITY]),
        "loss-ratios" => from(premium.clone()?, &[&LOSS_RATIO]),
        "components" => project(sheet, given, rows, corner),
        _ => rows.column(&AMOUNT),
    };
    let excluded = rows.column(&EXCLUDED);
    if !excluded.is_blank() {
        sheet.step("Take out the unusual losses", "A catastrophe or one large claim falls on a class by chance, so it says little about that class's relative cost.");
        let table = sheet.table(corner, &rows.keys());
        let kept = (table.show(losses) - table.show(excluded)).or(losses);
        for (row, left) in rows.iter().zip(kept.values()) {
            row.require(left >= 0.0, &EXCLUDED, "More cannot be left out than the row's losses.")?;
        }
        losses = table.column("ordinary_losses", "Losses kept", MONEY, kept).marked();
    }
    let factors = rows.column(&LOSS_FACTOR);
    if let Some(row) = rows.iter().find(|row| !factors.is_blank() && !row.has(&LOSS_FACTOR)) {
        row.warn(
            &LOSS_FACTOR,
            "Only some cells have a factor for trend and development. The losses of the others are used as they stand.",
        );
    }
    Ok((losses * factors).or(losses))
}

fn project<'s>(sheet: &'s Sheet, given: Givens<'s>, rows: &Rows<'s>, corner: &str) -> Column<'s> {
    sheet.step(
        "Project each part of the losses",
        "A factor common to all losses would cancel out of a relativity. These do not, as the mix of the parts differs from row to row.",
    );
    let parts = given.rows(&COMPONENTS);
    let to = sheet.line("loss_trend_to", "Future average accident date", DATE, future_earned_date(given));
    let table = sheet.table("Part", &parts.keys());
    let years = parts.column(&OWN_YEAR).or(given.figure(&ACCIDENT_YEAR).repeat(parts.len()));
    let period = table.column("loss_trend_period", "Trend period", YEARS, to - (years + 0.5));
    let period = period.or(given.figure(&TREND_YEARS).repeat(parts.len()));
    let development = table.show(parts.column(&DEVELOPMENT));
    let trend = table.column("loss_trend_factor", "Trend factor", FACTOR, (1.0 + parts.column(&TREND)).pow(period));
    let factor = (development * trend).or(development);
    let factor = table.column("component_factor", "Projection factor", FACTOR, factor).marked();
    let table = sheet.table(corner, &rows.keys());
    let amounts: Vec<Column> = parts
        .iter()
        .map(|part| {
            table.show_as(part.key(), sheet.each(rows.len(), |row| rows[row].keyed_figure(&BY_COMPONENT, part.key())))
        })
        .collect();
    let projected = |row: usize| sheet.each(amounts.len(), |part| amounts[part].at(row)).sum_product(factor);
    table.column("projected_losses", "Projected losses", MONEY, sheet.each(rows.len(), projected))
}
