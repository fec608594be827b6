//! The steps from a history of changes to amounts at the current level. Benefit changes share them with rate changes.

use super::fields::{APPLIES_TO, DATE_COLUMN, NEW_RATE, ON_LEVEL_FACTOR, SIZE, sizes};
use super::geometry::{Change, Geometry, Group, Period};
use super::periods::{in_order, periods};
use super::subject::{RATES, Subject};
use super::term_change::Era;
use super::writings::{WRITINGS, check_writings};
use super::{diagram, earning, geometry, term_change, writings};
use crate::ingredients::experience::{BASIS, EFFECTIVE_DATE, POLICY_TERM, term_in_words};
use crate::method::prelude::*;

pub struct OnLevel<'s> {
    pub current_level: Figure<'s>,
    pub average_level: Column<'s>,
    pub factor: Column<'s>,
    pub premium: Column<'s>,
    pub table: Table<'s>,
}

/// The steps from [`RATE_CHANGES`], [`BASIS`] and [`POLICY_TERM`] to premium at current rate level.
pub fn on_level<'s>(sheet: &'s Sheet, given: Givens<'s>, periods: &[Period], premium: Column<'s>) -> OnLevel<'s> {
    restate(sheet, given, &RATES, periods, premium, sheet.blank())
}

/// The same steps for any subject. A form that holds [`WRITINGS`] must first pass [`check_writings`].
/// `measured` is the size of a change whose row gives none; it may be blank.
pub fn restate<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    subject: &Subject,
    periods: &[Period],
    amounts: Column<'s>,
    measured: Figure<'s>,
) -> OnLevel<'s> {
    let (history, kind) = (given.rows(subject.changes).sorted_by(&DATE_COLUMN), subject.kind);
    let change = |row: &Givens| Change {
        time: row.number(&DATE_COLUMN).unwrap_or_default(),
        in_force: row.is(&APPLIES_TO, "all-in-force"),
        caption: format!(
            "{} {}",
            row.text(&DATE_COLUMN),
            row.number(&NEW_RATE).map_or_else(
                || CHANGE.quote(row.number(&SIZE).unwrap_or(round(measured.value(), 3))),
                |rate| NUMBER.quote(rate)
            )
        ),
    };
    check_changes(given, subject, &history);
    let term = given.number(&POLICY_TERM).unwrap_or(12.0);
    let geometry = Geometry {
        changes: history.iter().map(change).collect(),
        term: term / 12.0,
        by_policy: given.is(&BASIS, "policy-year"),
    };
    let eras = Era::all(given, &geometry, periods);
    let mut groups: Vec<Group> =
        eras.iter().flat_map(|era| &era.regions).flatten().map(|region| region.group).collect();
    groups.sort();
    groups.dedup();

    sheet.step(
        &format!("Index the {kind} levels"),
        &format!("Each change compounds on those before it. The last index is the current {kind} level."),
    );
    let (levels, current_level) = index_levels(sheet, subject, &history, measured, &geometry, &groups);

    let uneven = given.has(&WRITINGS);
    let why = match eras.len() {
        1 => why(subject, &geometry, term, uneven),
        _ => format!(
            "Each policy keeps its {kind} level for its own term, so the old term and the new are earned apart. Their exposures together weight the {kind} levels."
        ),
    };
    sheet.step(&format!("Bring {} to current {kind} level", subject.amounts), &why);
    let keys: Vec<String> = periods.iter().map(|period| period.key.clone()).collect();
    let corner = if periods.iter().all(|period| period.length == 1.0) { "Year" } else { "Period" };
    let names: Vec<String> = groups.iter().map(|group| group.name()).collect();
    let portions: Vec<Column> = match &eras[..] {
        _ if uneven => writings::portions(sheet, given, &eras, periods, &groups, subject.portion),
        [old, new] => term_change::portions(sheet, [old, new], periods, &groups, subject.portion),
        _ => (periods.iter().zip(&eras[0].regions))
            .map(|(period, regions)| geometry::portions(sheet, period, regions, &groups, subject.portion))
            .collect(),
    };
    // Policies of two terms overlap on the diagram, where areas would no longer be shares.
    if let [only] = &eras[..] {
        sheet.chart(diagram::draw(subject, &geometry, periods, &only.regions, &groups, &portions));
    }
    let grid = sheet.grid(corner, &names).titled(&format!("Portion at each {kind} level"));
    for (key, portions) in keys.iter().zip(&portions) {
        grid.show(key, *portions);
    }
    grid.show(&subject.level(), levels);
    grid.strong();
    if !uneven && eras.len() == 1 && periods.iter().all(|period| period.length == 0.25) {
        let grid = sheet.grid(corner, &names).titled("The same as areas on the diagram, where a quarter is 0.25");
        for (key, portions) in keys.iter().zip(&portions) {
            grid.row("area", key, "Area", FACTOR, *portions * 0.25);
        }
    }

    let table = sheet.table(corner, &keys);
    table.show(amounts);
    let weighted = sheet.each(periods.len(), |row| portions[row].sum_product(levels));
    let average_level =
        table.column(&format!("average_{kind}_level"), &format!("Average {kind} level"), FACTOR, weighted);
    table.show(current_level.repeat(periods.len()));
    let factor = table.column(subject.factor.0, subject.factor.1, FACTOR, current_level / average_level).marked();
    let premium = table.column(subject.restated.0, subject.restated.1, MONEY, amounts * factor);
    OnLevel { current_level, average_level, factor, premium, table }
}

fn check_changes(given: Givens<'_>, subject: &Subject, history: &Rows<'_>) {
    let terms = |row: &Givens| (row.date(&DATE_COLUMN), row.number(&SIZE), row.choice(&APPLIES_TO));
    if let Some(pair) = history.windows(2).find(|pair| terms(&pair[0]) == terms(&pair[1])) {
        pair[1].warn(&DATE_COLUMN, "This change is listed twice, and is applied twice.");
    }
    let effective = given.date(&EFFECTIVE_DATE).filter(|_| subject.kind == "rate");
    if let Some(row) = history.iter().find(|row| effective.is_some() && row.date(&DATE_COLUMN) > effective) {
        row.warn(
            &DATE_COLUMN,
            "This change comes after the new rates take effect, but is counted in the current rate level.",
        );
    }
}

/// The level of each group, and the current one.
fn index_levels<'s>(
    sheet: &'s Sheet,
    subject: &Subject,
    history: &Rows<'s>,
    measured: Figure<'s>,
    geometry: &Geometry,
    groups: &[Group],
) -> (Column<'s>, Figure<'s>) {
    let (kind, name, label) = (subject.kind, format!("{}_level", subject.kind), subject.level());
    let chain: Vec<String> = (0..=history.len()).map(|changes| Group { changes, later_laws: 0 }.name()).collect();
    let table = sheet.table("Level", &chain);
    let from_second_row = |column: Column<'s>| sheet.each(chain.len(), |row| column.at(row.wrapping_sub(1)));
    table.show_as("Effective", from_second_row(history.column(&DATE_COLUMN)));
    let size = from_second_row(sizes(sheet, history).or(measured.repeat(history.len())));
    let size = match table.show(from_second_row(history.column(&NEW_RATE))).is_blank() {
        true => table.show_as(SIZE.label, size),
        false => table.column("implied_change", SIZE.label, CHANGE.places(2), size),
    };
    let index =
        table.running(&name, &label, FACTOR, |row, above| (above * (1.0 + size.at(row))).or(sheet.constant(1.0)));

    // A policy written at an old level keeps it, but still takes each law change that comes during its term.
    let levels = sheet.each(groups.len(), |at| match groups[at] {
        Group { changes, later_laws: 0 } => index.at(changes),
        group => {
            let level =
                geometry.laws_after(group).fold(index.at(group.changes), |level, law| level * (1.0 + size.at(law + 1)));
            sheet.show(sheet.figure(&name, &group.name(), &label, FACTOR, level))
        }
    });
    let current = sheet.line(&format!("current_{name}"), &format!("Current {kind} level"), FACTOR, index.last());
    if groups.iter().any(|group| group.later_laws > 0) {
        sheet.note("A prime (′) marks policies written at an earlier level that took a later law change in mid-term.");
    }
    (levels, current)
}

fn why(subject: &Subject, geometry: &Geometry, term: f64, uneven: bool) -> String {
    let shape = match geometry.by_policy {
        true => "A policy period holds the policies written in it, so a change at renewal splits it by the time before and after.".into(),
        false => format!(
            "With {} policies a change at renewal takes {} to reach the whole book, so it crosses the diagram on a slant.",
            term_in_words(term),
            MONTHS.quote(term)
        ),
    };
    let law = geometry.changes.iter().any(|change| change.in_force);
    let law = if law { " A change to all policies in force is a vertical line." } else { "" };
    let weights = if uneven { "Writings are uneven, so the exposures earned in the areas" } else { "The areas" };
    format!("{shape}{law} {weights} weight the {} levels.", subject.kind)
}

/// A whole method: restates the optional `amount` column of a table of years, quarters or months.
pub fn restate_periods<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    subject: &Subject,
    table: &Field,
    amount: &Field,
) -> Outcome {
    let experience = in_order(given, table);
    if !experience.column(amount).is_blank() {
        experience.complete(amount, "as other periods have it")?;
    }
    let amounts = experience.column(amount).or(earning::earned(sheet, given, &experience)?.premium);
    let periods = periods(given, &experience);
    check_writings(given, &periods)?;
    let on_level = restate(sheet, given, subject, &periods, amounts, sheet.blank());
    on_level.current_level.marked();
    on_level.average_level.marked();
    on_level.premium.marked();
    if experience.len() > 1 {
        sheet.answer(on_level.table.total(on_level.premium));
    }
    sheet.answers(on_level.factor);
    sheet.answers(on_level.premium);
    Ok(())
}

/// The step for factors that a problem gives.
pub fn by_given_factors<'s>(sheet: &'s Sheet, years: &Rows<'s>, premium: Column<'s>) -> Column<'s> {
    sheet.step(
        "Bring premium to current rate level",
        "An on-level factor is the current rate level over the average level at which a year's premium was earned.",
    );
    let table = sheet.table("Year", &years.keys());
    table
        .column(
            "on_level_premium",
            "On-level premium",
            MONEY,
            table.show(premium) * table.show(years.column(&ON_LEVEL_FACTOR)),
        )
        .marked()
}
