//! From a history of link ratios to selected factors, and from those to factors to ultimate.

use super::fields::FACTOR_PLACES;
use super::interpolation::factor_at;
use super::{averages, checks};
use crate::ingredients::triangles::ages_reached;
use crate::method::prelude::*;

/// The inputs behind one triangle's factors. A method with two triangles declares a second set under other keys.
pub struct DevelopmentFields {
    pub triangle: &'static Field,
    pub average: &'static Field,
    pub latest: &'static Field,
    pub tail: &'static Field,
    pub selections: &'static Field,
    pub excluded: &'static Field,
    /// Whether every factor builds on rounded ones. If not, as in Friedland, link ratios keep at least four places
    /// until they are averaged, and a factor to ultimate is the product of the selected factors, rounded once.
    pub chained: bool,
}

/// Factors by the age that they start from.
#[derive(Clone, Copy)]
pub struct Pattern<'s> {
    pub ages: Column<'s>,
    /// Age to age; the last is the tail.
    pub selected: Column<'s>,
    pub to_ultimate: Column<'s>,
}

impl<'s> Pattern<'s> {
    pub fn age_keys(&self) -> Vec<String> {
        self.ages.values().into_iter().map(|age| NUMBER.quote(age)).collect()
    }

    /// The factor to ultimate for the age that each row of a triangle has reached. Any that are interpolated
    /// make a step of their own.
    pub fn for_rows(&self, triangle: &Triangle<'s>) -> Column<'s> {
        let (sheet, ages) = (triangle.sheet, self.ages.values());
        let mut begun = false;
        sheet.each(triangle.rows.len(), |at| {
            let Some(age) = triangle.rows[at].last_row().map(|last| triangle.ages[last]) else { return sheet.blank() };
            if let Some(known) = ages.iter().position(|known| *known == age) {
                return self.to_ultimate.at(known);
            }
            let (origin, months) = (&triangle.origins[at], MONTHS.quote(age));
            if age > self.ages.last().value() {
                if self.to_ultimate.last().value() != 1.0 {
                    sheet.warn(
                        "",
                        &format!("The pattern ends before {origin}'s age of {months}, so that year takes its last factor. Add a later age."),
                    );
                }
                return self.to_ultimate.last();
            }
            if age < self.ages.at(0).value() {
                sheet.warn(
                    "",
                    &format!("The pattern begins after {origin}'s age of {months}, so claims are taken to emerge evenly until then."),
                );
            }
            if !std::mem::replace(&mut begun, true) {
sheet.step("Interpolate the pattern", "A year whose age falls between two of the pattern's has emerged by a share that lies as far between theirs."); }
let between = factor_at("percent", self.ages, self.to_ultimate, sheet.constant(age));
            sheet.show(sheet.figure("interpolated_factor", origin, "Interpolated factor to ultimate", FACTOR, between))
        })
    }
}

/// The places that factors show, and keep when each step is rounded.
pub fn factor_unit(given: Givens) -> Unit {
    FACTOR.places(given.number(&FACTOR_PLACES).map_or(4, |places| places as u8))
}

/// Names the columns between these ages: "12–24", and last "Tail".
pub fn spans(ages: &[f64]) -> Vec<String> {
    let span = |at: usize| {
        ages.get(at + 1).map_or("Tail".into(), |next| format!("{}–{}", NUMBER.quote(ages[at]), NUMBER.quote(*next)))
    };
    (0..ages.len()).map(span).collect()
}

/// These ages and one more, a period on.
pub fn with_next(ages: &[f64]) -> Vec<f64> {
    let next = match ages {
        [.., before, last] => 2.0 * last - before,
        _ => ages.first().unwrap_or(&0.0) + 12.0,
    };
    [ages, &[next]].concat()
}

/// Ends a grid of [`spans`] with the selected factors, the last of which is the tail, and their products.
pub fn multiply_out<'s>(
    sheet: &'s Sheet,
    grid: Grid<'s>,
    ages: &[f64],
    factors: Column<'s>,
    unit: Unit,
    chained: bool,
) -> Pattern<'s> {
    let selected = grid.line("selected", "Selected factor", unit, factors);
    grid.strong();
    let mut products = vec![sheet.blank(); ages.len() + 1];
    for age in (0..ages.len()).rev() {
        let product = match chained {
            true => (selected.at(age) * products[age + 1]).or(selected.at(age)),
            false => selected.slice(age..ages.len()).product(),
        };
        products[age] = sheet.figure("to_ultimate", &NUMBER.quote(ages[age]), "Factor to ultimate", unit, product);
    }
    let to_ultimate = grid.show("Factor to ultimate", sheet.list(&products[..ages.len()])).keyed_by("age").marked();
    grid.strong();
    Pattern { ages: sheet.constants(ages), selected, to_ultimate }
}

/// The step from a triangle's link ratios to its factors to ultimate.
pub fn select_pattern<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    fields: &DevelopmentFields,
    triangle: &Triangle<'s>,
) -> Outcome<Pattern<'s>> {
    let ages = &triangle.ages[..ages_reached(triangle).max(1).min(triangle.ages.len())];
    let pattern = select(sheet, given, fields, &averages::History { triangle, ages, of_ratios: false })?;
    checks::check_triangle(given, fields.triangle, triangle, pattern.selected);
    Ok(pattern)
}

/// The same step where the triangle holds the link ratios themselves, each under the age that it starts from.
pub fn select_from_ratios<'s>(
    given: Givens<'s>,
    fields: &DevelopmentFields,
    triangle: &Triangle<'s>,
) -> Outcome<Pattern<'s>> {
    let ages = with_next(&triangle.ages[..ages_reached(triangle)]);
    select(triangle.sheet, given, fields, &averages::History { triangle, ages: &ages, of_ratios: true })
}

fn select<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    fields: &DevelopmentFields,
    history: &averages::History<'_, 's>,
) -> Outcome<Pattern<'s>> {
    let (triangle, unit) = (history.triangle, factor_unit(given));
    sheet.step(
        "Select development factors",
        "A link ratio is how much a year grew from one age to the next. Average them at each age, then multiply out to ultimate.",
    );
    let (spans, last) = (spans(history.ages), history.ages.len().saturating_sub(1));
    let grid = sheet.grid("Year", &spans);
    let (chosen, ratios) = averages::compare(given, fields, history, grid, &spans, unit);
    let tail = given.figure(fields.tail).or(sheet.constant(1.0));
    let factors = sheet.each(spans.len(), |age| if age < last { chosen.at(age) } else { tail });
    let pattern = multiply_out(sheet, grid, history.ages, factors, unit, fields.chained);

    let youngest =
        triangle.rows.iter().filter_map(|row| row.last_row()).min().filter(|_| !history.of_ratios).unwrap_or(0);
    if let Some(age) = (youngest..last).find(|&age| pattern.selected.at(age).get().is_none()) {
        let field = if given.has(fields.excluded) { fields.excluded } else { fields.triangle };
        let message = format!(
            "Column {} has no link ratio that the chosen average can use. Put a ratio back, or select your own factor for it.",
            spans[age]
        );
        return given.refuse(field, &message);
    }
    if ratios.iter().filter(|row| !row.is_blank()).count() > 2 {
        let plot = Plot::by_category("Link ratios by year", "Year", &triangle.origins[..ratios.len()], unit);
        let by_year = |age: usize| ratios.iter().map(|row| row.at(age).value()).collect::<Vec<_>>();
        sheet.chart((0..last.min(4)).fold(plot, |plot, age| plot.each(&spans[age], Mark::Line, &by_year(age))));
    }
    Ok(pattern)
}
