//! Factors to ultimate from link ratios, which is how a bureau publishes development.

use super::THREE_PLACES;
use super::fields::{
    AGE, ALAE_FACTOR, ALAE_RATIOS, FACTORS, INDEMNITY_FACTOR, INDEMNITY_RATIOS, MEDICAL_FACTOR, MEDICAL_RATIOS,
};
use crate::ingredients::pattern::{latest_average, without_extremes};
use crate::method::prelude::*;

/// The indemnity, medical and ALAE factors of so many accident years, oldest first.
pub fn to_ultimate<'s>(sheet: &'s Sheet, given: Givens<'s>, years: usize, with_alae: bool) -> Outcome<[Column<'s>; 3]> {
    sheet.step(
        "Select development factors",
        "Indemnity, medical and ALAE each develop at their own pace. A factor to ultimate is the product of all later link ratios and the tail.",
    );
    let rows = given.rows(&FACTORS).sorted_by(&AGE);
    let ages = rows.numbers(&AGE);
    if let Some(row) = (1..ages.len()).find(|&row| ages[row] != ages[row - 1] + 12.0) {
        return rows[row].refuse(&AGE, "The ages of the link ratios must be twelve months apart.");
    }
    let kinds = [
        ("indemnity", &INDEMNITY_FACTOR, &INDEMNITY_RATIOS),
        ("medical", &MEDICAL_FACTOR, &MEDICAL_RATIOS),
        ("alae", &ALAE_FACTOR, &ALAE_RATIOS),
    ];
    let kinds = &kinds[..2 + usize::from(with_alae)];
    let selected: Vec<Column> = kinds
        .iter()
        .map(|(name, column, history)| rows.column(column).or(averages(sheet, given, name, history, &ages)))
        .collect();
    let table = sheet.table("From age", &rows.keys());
    let mut plot = Plot::new("Share of ultimate at each age", "Age in months", COUNT, PERCENT);
    let mut factors = [sheet.list(&[]); 3];
    for (at, (&(name, column, _), selected)) in kinds.iter().zip(selected).enumerate() {
        if let Some(row) = selected.iter().position(Figure::is_blank) {
            return rows[row]
                .refuse(column, &format!("{} needs a link ratio from age {}.", column.label, rows[row].key()));
        }
        table.show_as(column.label, selected);
        let products = sheet.each(ages.len(), |row| selected.slice(row..ages.len()).product());
        let products = table.column(
            &format!("{name}_to_ultimate"),
            &format!("{} to ultimate", column.label),
            THREE_PLACES,
            products,
        );
        plot = plot.with(column.label, Mark::Curve, &ages, &(1.0 / products).values());
        factors[at] = sheet.each(years, |year| products.at(years - 1 - year));
    }
    sheet.chart(plot);
    given.require(ages.len() >= years, &FACTORS, "Selected link ratios needs a row for the age of each year.")?;
    Ok(factors)
}

/// Shows a history of link ratios, if there is one, and gives its average excluding high and low at these ages.
fn averages<'s>(sheet: &'s Sheet, given: Givens<'s>, name: &str, field: &Field, ages: &[f64]) -> Column<'s> {
    let history = given.triangle(field);
    if history.rows.is_empty() {
        return sheet.list(&[]);
    }
    let grid =
        sheet.grid("Year", &history.age_keys()).titled(&format!("{}, by the age that they start from", field.label));
    for (origin, row) in history.origins.iter().zip(&history.rows) {
        grid.show(origin, *row);
    }
    let latest_three = sheet.each(history.ages.len(), |age| latest_average(history.column(age), 3));
    grid.line(&format!("{name}_three_year_average"), "3-year average", THREE_PLACES, latest_three);
    let trimmed = sheet.each(history.ages.len(), |age| without_extremes(history.column(age)));
    let trimmed =
        grid.line(&format!("{name}_excluding_high_low"), "Average excluding high and low", THREE_PLACES, trimmed);
    sheet.each(ages.len(), |row| {
        history.ages.iter().position(|age| *age == ages[row]).map_or(sheet.blank(), |at| trimmed.at(at))
    })
}
