//! The study behind a net trend, as in Appendix C: severity, and claims per dollar of on-level premium.

use super::fields::BASE_TO;
use super::fields::{CLAIM_COUNTS, LATEST_YEARS};
use super::ultimates::{NONE, side_development};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// Gives the net trend over all years, to stand in if the form selects none.
pub fn study<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    on_level: Column<'s>,
    ultimate: Column<'s>,
) -> Outcome<Figure<'s>> {
    let (reported, factors) = side_development(sheet, given, &CLAIM_COUNTS, ("counts", &NONE), experience)?;
    sheet.step(
        "Study the net trend",
        "Frequency is counted per million dollars of on-level premium, so its trend is already net of premium trend. A long-tailed line is studied at ultimate.",
    );
    let scale = Scale::of(sheet, given);
    let (keys, years) = (experience.keys(), experience.column(&YEAR_COLUMN));
    let table = sheet.table("Year", &keys);
    let claims = table.column("ultimate_claims", "Ultimate claims", COUNT, table.show(reported) * table.show(factors));
    let severity = table.column("ultimate_severity", "Severity", MONEY, scale.averages(table.show(ultimate) / claims));
    let frequency = table.column(
        "adjusted_frequency",
        "Adjusted frequency",
        NUMBER,
        scale.totals(claims / table.show(on_level) * 1e6),
    );
    let fits = keys.len() > 1 && severity.iter().chain(frequency.iter()).all(|point| point.value() > 0.0);
    given.require(fits, &CLAIM_COUNTS, "A net trend needs two years or more, each with claims and losses.")?;

    // Expected losses may rest only on the years that were developed without them.
    let base_end = years.iter().position(|year| year.get() == given.number(&BASE_TO)).map_or(0, |row| row + 1);
    let recent = given.number(&LATEST_YEARS).map_or(0, |count| keys.len().saturating_sub(count as usize));
    let mut spans: Vec<_> = std::iter::once(0..keys.len()).collect();
    spans.extend([0..base_end, recent..keys.len()].into_iter().filter(|span| (2..keys.len()).contains(&span.len())));
    let names: Vec<String> = spans.iter().map(|span| format!("{}–{}", keys[span.start], keys[span.end - 1])).collect();
    let table = sheet.table("Years", &names).titled("Exponential fits");
    let fit = |name: &str, label: &str, values: Column<'s>| {
        let slope = |at: usize| values.slice(spans[at].clone()).ln().slope(years.slice(spans[at].clone()));
        table.column(name, label, CHANGE, sheet.each(spans.len(), slope).exp() - 1.0)
    };
    let growth = (1.0 + fit("fitted_severity_trend", "Severity trend", severity))
        * (1.0 + fit("fitted_frequency_trend", "Adjusted frequency trend", frequency));
    let net = table.column("fitted_net_trend", "Net trend", CHANGE, growth - 1.0);
    for (title, unit, values) in
        [("Ultimate severity", MONEY, severity), ("Claims per $1 million of on-level premium", NUMBER, frequency)]
    {
        let curve = (values.ln().intercept(years) + values.ln().slope(years) * years).exp();
        let plot = Plot::by_category(title, "Year", &keys, unit).each("Actual", Mark::Points, &values.values());
        sheet.chart(plot.each("Fit to all years", Mark::Curve, &curve.values()));
    }
    Ok(net.at(0))
}
