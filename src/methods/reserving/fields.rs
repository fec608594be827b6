//! Inputs that several reserving methods share.

use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::{
    AVERAGE, DevelopmentFields, EXCLUDED, FACTOR_PLACES, LATEST, Pattern, SELECTIONS, TAIL, select_pattern,
};

/// A kind of triangle, with the inputs that select its factors.
pub struct Source {
    /// The part that its figures are written in: `paid.to_ultimate/12`.
    pub id: &'static str,
    pub name: &'static str,
    pub triangle: Field,
    pub tail: Field,
    pub selections: Field,
    pub excluded: Field,
}

macro_rules! source {
    ($id:literal, $name:literal, $label:literal, $unit:expr) => {
        Source {
            id: $id,
            name: $name,
            triangle: Field::triangle($id, $label, $unit)
                .help("Ages in months across, accident periods down. Leave a missing amount empty."),
            tail: TAIL.renamed(concat!($id, "_tail"), concat!("Tail factor, ", $name)).says(concat!(
                "The tail factor for ",
                $name,
                " is {}."
            )),
            selections: SELECTIONS
                .renamed(concat!($id, "_selections"), concat!("Selections by age, ", $name))
                .says(concat!("Selected factors for ", $name)),
            excluded: EXCLUDED.renamed(concat!($id, "_excluded"), concat!("Link ratios left out, ", $name)),
        }
    };
}

pub static REPORTED: Source = source!("reported", "reported claims", "Reported claims", MONEY);
pub static PAID: Source = source!("paid", "paid claims", "Paid claims", MONEY);
pub static NET: Source = source!("net", "net claims", "Net reported claims", MONEY);
pub static COUNTS: Source = source!("reported_counts", "reported counts", "Reported claim counts", COUNT);
pub static CLOSED: Source = source!("closed_counts", "closed counts", "Closed claim counts", COUNT);
pub static SEVERITY: Source = source!("severity", "severity", "Reported severity", MONEY);
pub static RATIO: Source = source!("ratio", "the ratio", "Ratio to paid claims", FACTOR);
pub static RECEIVED: Source = source!("received", "recoveries received", "Salvage and subrogation received", MONEY);
pub static RECOVERIES: Source =
    source!("reported_recoveries", "recoveries reported", "Salvage and subrogation reported", MONEY);
pub static PAID_ALAE: Source = source!("paid_alae", "paid ALAE", "Paid ALAE", MONEY);
pub static REPORTED_ALAE: Source = source!("reported_alae", "reported ALAE", "Reported ALAE", MONEY);

impl Source {
    /// The step that selects factors for this kind of triangle.
    pub fn develop<'s>(&'static self, given: Givens<'s>, triangle: &Triangle<'s>) -> Outcome<Pattern<'s>> {
        let Self { triangle: own, tail, selections, excluded, .. } = self;
        // A computed triangle has no input of its own to blame.
        let blamed = if given.has(own) { own } else { selections };
        let fields = DevelopmentFields {
            triangle: blamed,
            average: &AVERAGE,
            latest: &LATEST,
            tail,
            selections,
            excluded,
            chained: false,
        };
        let pattern =
            triangle.sheet.part(self.id, self.name, || select_pattern(triangle.sheet, given, &fields, triangle))?;
        pattern.selected.marked();
        Ok(pattern)
    }

    /// The same step, giving each origin's factor to ultimate.
    pub fn factors<'s>(&'static self, given: Givens<'s>, triangle: &Triangle<'s>) -> Outcome<Column<'s>> {
        Ok(triangle.at_latest(self.develop(given, triangle)?.to_ultimate))
    }
}

pub static ANY_REPORTED: Field = REPORTED.triangle.optional();
pub static ANY_PAID: Field = PAID.triangle.optional();
pub static ANY_COUNTS: Field = COUNTS.triangle.optional();
pub static ANY_CLOSED: Field = CLOSED.triangle.optional();

pub static AVERAGING: [&Field; 3] = [&AVERAGE, &LATEST, &FACTOR_PLACES];
pub static REPORTED_FACTORS: [&Field; 3] = [&REPORTED.tail, &REPORTED.selections, &REPORTED.excluded];
pub static PAID_FACTORS: [&Field; 3] = [&PAID.tail, &PAID.selections, &PAID.excluded];
pub static COUNT_FACTORS: [&Field; 3] = [&COUNTS.tail, &COUNTS.selections, &COUNTS.excluded];

const ON_REPORTED: Choice = Choice("reported", "Reported claims", "Work from reported claims.");
const ON_PAID: Choice = Choice("paid", "Paid claims", "Work from paid claims.");
pub static BASIS: Field = Field::choice("claims_basis", "Work from", &[ON_REPORTED, ON_PAID]);
/// [`BASIS`] with a third option.
pub static EITHER_BASIS: Field = Field::choice(
    "claims_basis",
    "Work from",
    &[ON_REPORTED, ON_PAID, Choice("both", "The average of both", "Average the reported and paid projections.")],
);

pub fn uses_reported(raw: Raw) -> bool {
    !raw.is(&EITHER_BASIS, "paid")
}

pub fn uses_paid(raw: Raw) -> bool {
    !raw.is(&EITHER_BASIS, "reported")
}

pub static AMOUNTS: Field = Field::choice(
    "amounts",
    "Triangles are",
    &[
        Choice("cumulative", "Cumulative", "The triangles are cumulative."),
        Choice("incremental", "Incremental", "The triangles are incremental."),
    ],
);

pub static ACCIDENT_YEAR: Field = Field::year("year", "Accident year").identifies();
/// A row of a triangle, which need not be a year.
pub static ORIGIN: Field = Field::text("year", "Accident year").identifies();
pub static REPORTED_TO_DATE: Field = Field::money("reported_claims", "Reported claims").optional();
pub static PAID_TO_DATE: Field = Field::money("paid_claims", "Paid claims").optional();
pub static ULTIMATE: Field = Field::money("ultimate_claims", "Ultimate claims");
pub static REPORTED_FACTOR: Field =
    Field::number("reported_factor", "Reported factor to ultimate", FACTOR.places(3)).above(0.0).optional();
pub static PAID_FACTOR: Field = REPORTED_FACTOR.renamed("paid_factor", "Paid factor to ultimate");
pub static RATE_CHANGE: Field = Field::change("rate_change", "Change in earned rate level")
    .optional()
    .help("From the year before. Give these or on-level factors.");
pub static ON_LEVEL: Field = Field::number("on_level_factor", "On-level factor", FACTOR.places(3))
    .above(0.0)
    .optional()
    .help("To the latest year's rate level.");
pub static TORT: Field = Field::number("tort_factor", "Tort reform factor", FACTOR.places(3))
    .above(0.0)
    .optional()
    .help("Restates the year's claims under the latest year's law: 0.80 for a year before a reform that saves 20%.");
pub static SEVERITY_TREND: Field =
    Field::trend("severity_trend", "Severity trend").says("The severity trend is {} a year.");

/// Each year's factor to the latest rate level, given or from the rate changes after it; blank with neither.
pub fn on_level_factors<'s>(sheet: &'s Sheet, table: Table<'s>, years: &Rows<'s>) -> Column<'s> {
    let (changes, own) = (table.show(years.column(&RATE_CHANGE)), years.column(&ON_LEVEL));
    if changes.is_blank() {
        if let Some(gap) = own.slice(0..own.last_row().unwrap_or(0)).iter().position(Figure::is_blank) {
            years[gap].warn(
                &ON_LEVEL,
                &format!("{} has no on-level factor, so it is taken to be at the latest rate level.", years[gap].key()),
            );
        }
        return table.show(own);
    }
    let later = |year: usize| (1.0 + changes.slice(year + 1..years.len())).product().or(sheet.constant(1.0));
    table.column("on_level", "On-level factor", FACTOR, own.or(sheet.each(years.len(), later)))
}

/// For a mistake that overlooks columns of a table; `None` if it has none of them.
pub fn overlook(slip: &mut Slip, table: &Field, columns: &[&Field]) -> Option<()> {
    let mut found = None;
    for row in slip.rows(table)?.iter_mut().filter_map(|row| row.as_object_mut()) {
        columns.iter().for_each(|column| found = row.remove(column.key).map(drop).or(found));
    }
    found
}
