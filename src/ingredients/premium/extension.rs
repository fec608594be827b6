//! Premium at current rates from exposures: by a manual, or by one rate.

use super::earning::at_rates;
use super::fields::{DATE_COLUMN, FLAT_RATE, FLAT_RATE_DATE, RATE_CHANGES, sizes};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static CLASS: Field = Field::text("class", "Class").optional();
pub static TERRITORY: Field =
    Field::text("territory", "Territory").optional().rare().help("Or the level of any second rating variable.");
pub static TERRITORY_FACTOR: Field = CLASS_FACTOR.renamed("factor", "Territory factor");
/// Like [`FACTORS`].
pub static TERRITORY_FACTORS: Field = Field::keyed("territory_factors", |_| Vec::new(), &TERRITORY_FACTOR);
pub static EXPOSURES: Field = Field::count("exposures", "Exposures");
pub static POLICY_COUNT: Field = Field::count("policy_count", "Policies").optional();
pub static RATE: Field = Field::money("rate", "Rate per exposure").unit(CENTS);
pub static CLASS_FACTOR: Field = Field::number("factor", "Class factor", FACTOR.places(2)).at_least(0.0);
pub static FEE: Field = Field::money("fee", "Policy fee").optional();
pub static UNIT_FEE: Field = Field::money("fee_per_exposure", "Fee per exposure").unit(CENTS).optional().rare();
pub static WRITTEN: Field = Field::date("effective", "Written on").optional();
/// Each method declares this key with the classes of its own table.
pub static FACTORS: Field = Field::keyed("class_factors", |_| Vec::new(), &CLASS_FACTOR);

/// Refuses a column that some rows have and others lack.
pub fn require_alike(policies: &Rows<'_>) -> Outcome {
    for field in [&CLASS, &TERRITORY, &WRITTEN] {
        if policies.iter().any(|policy| policy.has(field)) {
            policies.complete(field, "as other rows have one")?;
        }
    }
    Ok(())
}

pub fn begin_rerating(sheet: &Sheet) {
    sheet.step(
        "Rerate at current rates",
        "Each policy keeps its own exposures and class, and takes today's rate, factor and fee. Nothing is assumed about when policies were written.",
    );
}

/// Writes the exhibit that rates each policy by the row of rates beside it in `manuals`, at the rate beside it in `rates`.
pub fn rate<'s>(
    sheet: &'s Sheet,
    policies: &Rows<'s>,
    (manuals, rates): (&[Givens<'s>], Column<'s>),
    given: Givens<'s>,
    name: &str,
    label: &str,
) -> (Table<'s>, Column<'s>) {
    let table = sheet.table("Policy", &policies.keys());
    let entry = |figure: &dyn Fn(Givens<'s>, Givens<'s>) -> Figure<'s>| {
        table.show(sheet.each(policies.len(), |row| figure(manuals[row], policies[row])))
    };
    let base = at_rates(sheet, given, table.show(policies.column(&EXPOSURES)), table.show(rates));
    let variable = (base * entry(&|manual, policy| manual.keyed_figure(&FACTORS, &policy.text(&CLASS)))).or(base);
    let by_territory = entry(&|manual, policy| manual.keyed_figure(&TERRITORY_FACTORS, &policy.text(&TERRITORY)));
    let variable = (variable * by_territory).or(variable);
    let unit_fees = at_rates(sheet, given, policies.column(&EXPOSURES), entry(&|manual, _| manual.figure(&UNIT_FEE)));
    let variable = (variable + unit_fees).or(variable);
    let fee = entry(&|manual, _| manual.figure(&FEE));
    // A dated row is one policy, and so is a lone small one. Any other of several exposures is more likely a block.
    let most = if policies.len() == 1 { 5.0 } else { 1.0 };
    let uncounted = |row: &Givens| !row.has(&POLICY_COUNT) && !row.has(&WRITTEN) && row.number(&EXPOSURES) > Some(most);
    if let Some((row, _)) = policies.iter().zip(fee.iter()).find(|(row, fee)| fee.is_nonzero() && uncounted(row)) {
        row.warn(
            &POLICY_COUNT,
            &format!("{} has no policy count, so it is charged the fee once, as a single policy.", row.key()),
        );
    }
    let fees = (fee * table.show(policies.column(&POLICY_COUNT))).or(fee);
    (table, table.column(name, label, MONEY, (variable + Scale::of(sheet, given).totals(fees)).or(variable)))
}

/// The step from one rate, rolled forward through any later changes, to each year's premium at the current rate.
pub fn at_flat_rate<'s>(sheet: &'s Sheet, given: Givens<'s>, keys: &[String], exposure: Column<'s>) -> Column<'s> {
    sheet.step("Rerate at the current rate", "With one rate for every exposure, premium at current rates is the exposures earned times today's rate. When they were written does not matter.");
    let (changes, rate) = (given.rows(&RATE_CHANGES).sorted_by(&DATE_COLUMN), sheet.show(given.figure(&FLAT_RATE)));
    let is_later =
        |row: usize| given.has(&FLAT_RATE_DATE) && changes[row].date(&DATE_COLUMN) > given.date(&FLAT_RATE_DATE);
    let later = sizes(sheet, &changes).only(is_later);
    if !changes.is_empty() && !given.has(&FLAT_RATE_DATE) {
        given.warn(
            &FLAT_RATE_DATE,
            "The rate has no date, so it is taken as current and the rate changes are not applied to it.",
        );
    }
    let current =
        sheet.line("current_exposure_rate", "Current rate", CENTS, rate * (1.0 + later).product()).marked().or(rate);
    let table = sheet.table("Year", keys);
    let premium = at_rates(sheet, given, table.show(exposure), current.repeat(keys.len()));
    table.column("on_level_premium", "On-level premium", MONEY, premium).marked()
}
