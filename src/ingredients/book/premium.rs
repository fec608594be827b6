//! A book's premium at current rates, row by row: given, brought on level, or rated from the manual.

use crate::method::prelude::*;

pub static SHAPE: Field = Field::choice(
    "premium_as",
    "Premium is given as",
    &[
        Choice("current", "Amounts at current rates", ""),
        Choice("historical", "Amounts with on-level factors", ""),
        Choice(
            "manual",
            "Base rate × relativities × exposures",
            "Premium at current rates is the base rate times the current relativities, for each exposure.",
        ),
    ],
)
.rare();
pub static BASE_RATE: Field = Field::number("current_base_rate", "Current base rate", CENTS)
    .above(0.0)
    .optional()
    .says("The current base rate is {}.");
pub static AMOUNT: Field =
    Field::money("premium", "Premium at current rates").above(0.0).when(|raw| raw.is(&SHAPE, "current"));
pub static HISTORICAL: Field = AMOUNT.renamed("earned_premium", "Earned premium").when(is_historical);
pub static ON_LEVEL: Field = Field::number("on_level_factor", "On-level factor", FACTOR).above(0.0).when(is_historical);

pub fn is_historical(raw: Raw) -> bool {
    raw.is(&SHAPE, "historical")
}

pub fn is_rated(raw: Raw) -> bool {
    raw.is(&SHAPE, "manual")
}

/// Each row's premium at current rates, without any fee. `manual` gives each row's exposures and the product of its
/// relativities, and is called only if they are needed.
pub fn by_row<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    rows: &Rows<'s>,
    corner: &str,
    manual: &dyn Fn() -> Outcome<[Column<'s>; 2]>,
) -> Outcome<Column<'s>> {
    let step = |why: &str| {
        sheet.step("Find premium at current rates", why);
        sheet.table(corner, &rows.keys())
    };
    let (table, premium) = match given.choice(&SHAPE) {
        "manual" => {
            let [exposure, differential] = manual()?;
            let table = step("Rating every exposure with today's manual puts each row on level exactly.");
            let (exposure, rate) = (table.show(exposure), (given.figure(&BASE_RATE) * differential).or(differential));
            if !given.has(&BASE_RATE) {
                sheet.note("With no base rate given, premium is in units of it. That changes no relativity or percentage change.");
            }
            (table, exposure * table.column("current_rate", "Current rate", CENTS, rate))
        }
        "historical" => {
            let table = step("Past rate changes differed by class, so each row needs its own on-level factor.");
            (table, table.show(rows.column(&HISTORICAL)) * table.show(rows.column(&ON_LEVEL)))
        }
        _ => return rows.complete(&AMOUNT, "for a loss ratio"),
    };
    Ok(table.column("on_level_premium", AMOUNT.label, MONEY, premium))
}
