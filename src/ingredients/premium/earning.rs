//! Earned premium and exposure by year, from whatever is given of them.

use super::fields::{AVERAGE_PREMIUM, RATE_COVERS, SOURCE, WRITTEN, WRITTEN_EXPOSURE, WRITTEN_PREMIUM};
use crate::ingredients::experience::{BASIS, EARNED_EXPOSURE, EARNED_PREMIUM, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// Each is blank if it is not given.
pub struct Earned<'s> {
    /// As it was charged.
    pub premium: Column<'s>,
    pub exposure: Column<'s>,
}

pub fn earned<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>) -> Outcome<Earned<'s>> {
    match given.choice(&SOURCE) {
        "written" => earn(sheet, given, years),
        "averages" => {
            let exposure = years.complete(&EARNED_EXPOSURE, "to go from average premium to the total")?;
            let averages = years.column(&AVERAGE_PREMIUM);
            if averages.is_blank() {
                return Ok(Earned { premium: averages, exposure });
            }
            sheet.step(
                "Find the earned premium",
                "Premium is the exposures earned times what each was charged for that much coverage.",
            );
            let table = sheet.table("Year", &years.keys());
            let premium = at_rates(sheet, given, table.show(exposure), table.show(averages));
            Ok(Earned {
                premium: table.column("charged_premium", EARNED_PREMIUM.label, MONEY, premium).marked(),
                exposure,
            })
        }
        _ => Ok(Earned { premium: years.column(&EARNED_PREMIUM), exposure: years.column(&EARNED_EXPOSURE) }),
    }
}

/// Exposures in years times rates in dollars, in the scale of the totals.
pub fn at_rates<'s>(sheet: &'s Sheet, given: Givens<'s>, exposure: Column<'s>, rates: Column<'s>) -> Column<'s> {
    let premium = if given.is(&RATE_COVERS, "term") {
        exposure * rates * 12.0 / given.figure(&POLICY_TERM)
    } else {
        exposure * rates
    };
    Scale::of(sheet, given).totals(premium)
}

fn earn<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>) -> Outcome<Earned<'s>> {
    let written = given.rows(&WRITTEN);
    let term = given.figure(&POLICY_TERM);
    let shares = if given.is(&BASIS, "policy-year") {
        sheet.step("Earn what was written", "A policy year earns, in the end, just what was written in it.");
        sheet.constants(&[1.0])
    } else {
        sheet.step("Earn what was written", "Policies written evenly through a year earn partly in it and partly later. A calendar year earns its share of its own writings and of earlier ones.");
        let shares = match term.value() <= 12.0 {
            true => sheet.list(&[1.0 - term / 24.0, term / 24.0]),
            false => sheet.constants(&earning_shares(term.value() / 12.0)),
        };
        let lags: Vec<String> = (0..shares.len()).map(|lag| lag.to_string()).collect();
        sheet
            .table("Years after writing", &lags)
            .column("earning_share", "Share earned", FACTOR, shares)
            .keyed_by("lag")
    };
    let (table, of_years) = (sheet.table("Year", &years.keys()), years.numbers(&YEAR_COLUMN));
    let earn = |field: &Field, name: &str, like: &Field| {
        if written.column(field).is_blank() {
            return Ok(sheet.list(&[]));
        }
        let amount = |row: usize, lag: usize| {
            let year = of_years[row] - lag as f64;
            match written.iter().find(|row| row.number(&YEAR_COLUMN) == Some(year) && row.has(field)) {
                Some(row) => Ok(row.figure(field)),
                None => given.refuse(
                    &WRITTEN,
                    &format!(
                        "{} for {year} must be given, as it earns in {}. For a new book, enter zero.",
                        field.label, of_years[row]
                    ),
                ),
            }
        };
        // All are found before any is shown, so that a missing year leaves no half of an exhibit.
        let of_lag = |lag| Ok(sheet.list(&(0..years.len()).map(|row| amount(row, lag)).collect::<Outcome<Vec<_>>>()?));
        let by_lag = (0..shares.len()).map(of_lag).collect::<Outcome<Vec<_>>>()?;
        for (lag, &amounts) in by_lag.iter().enumerate() {
            let header = match lag {
                0 => field.label.into(),
                1 => "A year earlier".into(),
                _ => format!("{lag} years earlier"),
            };
            table.show_as(&header, amounts);
        }
        let sum = |row: usize| match &by_lag[..] {
            [own] => own.at(row),
            _ => sheet.each(by_lag.len(), |lag| by_lag[lag].at(row)).sum_product(shares),
        };
        Ok(table.column(name, like.label, like.unit, sheet.each(years.len(), sum)).marked())
    };
    let exposure = earn(&WRITTEN_EXPOSURE, "exposure_earned", &EARNED_EXPOSURE)?;
    let premium = earn(&WRITTEN_PREMIUM, "charged_premium", &EARNED_PREMIUM)?;
    given.require(!exposure.is_blank() || !premium.is_blank(), &WRITTEN, "Written premium or exposure is needed.")?;
    Ok(Earned { premium, exposure: exposure.or(years.column(&EARNED_EXPOSURE)) })
}

/// The share of a year's even writings that earns in that year and in each later one, for a term in years.
pub fn earning_shares(term: f64) -> Vec<f64> {
    let ramp = |years: f64| years.max(0.0).powi(2) / 2.0;
    let by = |end: f64| (ramp(end) - ramp(end - 1.0) - ramp(end - term) + ramp(end - term - 1.0)) / term;
    (0..=term.ceil() as u32).map(f64::from).map(|lag| round(by(lag + 1.0) - by(lag), 12)).collect()
}
