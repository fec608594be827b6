//! Policy year premium development from audits. Werner & Modlin, chapter 5.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::POLICY_TERM;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "premium-development",
    title: "Premium development",
    source: "Werner & Modlin, chapter 5",
    summary: "How a policy year's premium grows as its audits come in, and the factor to ultimate at any age.",
    guide: Guide {
        use_when: "Premium is booked on an estimate and settled by audit, and a policy year is not yet fully audited. For a triangle of premium, use the chain ladder.",
        assumes: "Policies are written evenly, and each has one audit, at the same lag and with the same change.",
        fails_when: "The economy turns, so that payroll estimates are off by more or less than before, or audit practice changes.",
    },
    form: &[
        Section::new("Policies", &[&MONTHLY, &TERM]),
        Section::new("Audits", &[&AUDIT_CHANGE, &AUDIT_LAG]),
        Section::new("Valuation", &[&AGE, &BOOKED]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written evenly through the year.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static MONTHLY: Field = Field::money("monthly_premium", "Premium written each month")
    .above(0.0)
    .optional()
    .help("The factors do not depend on it. If empty, premium is shown for $1 a month.")
    .says("Each month, policies with an estimated premium of {} are written and booked.");
static TERM: Field = POLICY_TERM.at_most(120.0);
pub static AUDIT_CHANGE: Field =
    Field::change("audit_change", "Change at audit").says("The audit changes each policy's premium by {}.");
pub static AUDIT_LAG: Field = Field::months("audit_lag_months", "Audit comes after")
    .at_least(0.0)
    .at_most(120.0)
    .says("Each policy is audited {} after it expires.");
static AGE: Field = Field::months("age_months", "Age of the policy year")
    .help("From the start of the policy year.")
    .says("The policy year is valued {} after it began.");
static BOOKED: Field = Field::money("booked_premium", "Another year's premium at that age")
    .optional()
    .says("A later policy year with the same pattern has {} of premium at that age.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step(
        "Book the premium at each age",
        "A month's policies are booked at their estimate when written. They take the audit change only after they have expired and the lag has passed.",
    );
    let wait = months_to_audit(sheet, given);
    let (age, monthly) = (given.figure(&AGE), given.figure(&MONTHLY).or(sheet.constant(1.0)));
    let mut ages: Vec<f64> =
        (1..=(wait.value() / 12.0).ceil().clamp(0.0, 20.0) as i32 + 1).map(|year| f64::from(12 * year)).collect();
    ages.push(age.value());
    ages.sort_by(f64::total_cmp);
    ages.dedup_by(|a, b| *a - *b < 1e-6);
    let now = ages.iter().rposition(|known| *known <= age.value()).unwrap_or(0);
    let keys: Vec<String> = ages.iter().map(|age| NUMBER.quote(*age)).collect();
    let months = sheet.each(ages.len(), |row| if row == now { age } else { sheet.constant(ages[row]) });
    let table = sheet.table("Age", &keys);
    let (label, unit) = if given.has(&MONTHLY) { ("Booked premium", MONEY) } else { ("Booked for $1 a month", FACTOR) };
    let premium = table.column("premium", label, unit, monthly * months_booked(table, given, months, wait));
    table.column("link_ratio", "Factor to the next age", FACTOR, premium.lead(1) / premium);
    let (wait, change) = (wait.value(), given.number(&AUDIT_CHANGE).unwrap_or(0.0));
    let mut bends = [0.0, 12.0, wait, wait + 12.0, ages[ages.len() - 1].max(wait + 12.0)];
    bends.sort_by(f64::total_cmp);
    let path = bends.map(|age| monthly.value() * (age.min(12.0) + (age - wait).clamp(0.0, 12.0) * change));
    let plot = Plot::new("Policy year premium as it is booked", "Age in months", COUNT, unit).with(
        "Premium",
        Mark::Curve,
        &bends,
        &path,
    );
    sheet.chart(plot.with("At the valuation", Mark::Points, &[age.value()], &[premium.at(now).value()]));

    sheet.step(
        "Develop to ultimate",
        "The factor is the premium once every audit is in, over the premium booked so far.",
    );
    let (so_far, ultimate) = (sheet.show(premium.at(now)).marked(), sheet.show(premium.last()).marked());
    let factor =
        sheet.line("to_ultimate", "Premium development factor to ultimate", FACTOR, ultimate / so_far).marked();
    sheet.answer(sheet.line(
        "developed_premium",
        "Ultimate premium of the later year",
        MONEY,
        sheet.show(given.figure(&BOOKED)) * factor,
    ));
    sheet.answer(factor);
    Ok(())
}

fn months_to_audit<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    let wait = given.figure(&TERM) + given.figure(&AUDIT_LAG);
    sheet.line("months_to_audit", "Months from writing to audit", NUMBER.places(1), wait)
}

/// A policy year's premium at each age, in units of one month's estimated premium.
fn months_booked<'s>(table: Table<'s>, given: Givens<'s>, ages: Column<'s>, wait: Figure<'s>) -> Column<'s> {
    let written = table.column("months_written", "Months written", NUMBER.places(1), ages.min(12.0));
    let audited = table.column("months_audited", "Months audited", NUMBER.places(1), (ages - wait).max(0.0).min(12.0));
    written + audited * given.figure(&AUDIT_CHANGE)
}

/// The step from the audit pattern to a factor to ultimate for policy years of these ages, in months.
pub fn audit_factors<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &[String], ages: Column<'s>) -> Column<'s> {
    sheet.step(
        "Find premium development from audits",
        "A month's policies take the audit change only after they have expired and the lag has passed. The factor is twelve audited months over what is booked so far.",
    );
    let (change, wait) = (sheet.show(given.figure(&AUDIT_CHANGE)), months_to_audit(sheet, given));
    let table = sheet.table("Year", years);
    let ages = table.column("premium_age", "Age in months", NUMBER.places(1), ages);
    let factors = 12.0 * (1.0 + change) / months_booked(table, given, ages, wait);
    table.column("premium_to_ultimate", "Premium development factor", FACTOR, factors).marked()
}
