//! Claim counts: any two of reported, closed and open; ultimate counts; and disposal rates.

use super::pattern::Source;
use super::pattern::ages::at_ages;
use super::pattern::fields::{AGE, BY_AGE};
use super::triangles::{accumulate, alongside, by_age, derive, diagonal, fill, is_blank, per};
use super::years::{ORIGIN, Years};
use crate::ingredients::pattern::source;
use crate::ingredients::triangles::need;
use crate::method::prelude::*;

const CUMULATIVE: Choice = Choice("cumulative", "Cumulative", "");
const INCREMENTAL: Choice = Choice(
    "incremental",
    "Incremental",
    "The triangles are incremental, apart from any of case outstanding or open counts.",
);
pub static AMOUNTS: Field = Field::choice("amounts", "Triangles are", &[CUMULATIVE, INCREMENTAL])
    .help("Case outstanding and open counts are balances either way.");

/// [`AMOUNTS`] for a form whose triangles may be of both kinds.
pub static MIXED_AMOUNTS: Field = Field::choice(
    AMOUNTS.key,
    AMOUNTS.label,
    &[
        CUMULATIVE,
        INCREMENTAL,
        Choice(
            "paid",
            "Incremental for paid claims only",
            "Paid claims are shown as increments, and the other triangles are not.",
        ),
        Choice(
            "counts",
            "Incremental for counts only",
            "Reported and closed counts are shown as increments, and the other triangles are not.",
        ),
    ],
)
.help(AMOUNTS.help);

/// Whether the triangles of "reported" or "paid" claims, or of "counts", hold increments.
pub fn is_incremental(given: Givens, kind: &str) -> bool {
    ["incremental", kind].contains(&given.choice(&AMOUNTS))
}

static COUNTS_GIVEN: Field = Field::choice(
    "counts_given",
    "Counts are given as",
    &[
        Choice("reported-closed", "Reported and closed", ""),
        Choice("reported-open", "Reported and open", ""),
        Choice("closed-open", "Closed and open", ""),
        Choice("reported-closed-open", "All three", ""),
    ],
)
.help("Leave empty any triangle that the problem does not give.")
.infer(|raw| match [&COUNTS.triangle, &CLOSED.triangle, &OPEN].map(|field| raw.has(field)) {
    [true, true, true] => "reported-closed-open",
    [true, false, true] => "reported-open",
    [false, _, true] => "closed-open",
    _ => "reported-closed",
});

const fn counts(key: &'static str, label: &'static str) -> Field {
    Field::triangle(key, label, COUNT).optional()
}

pub static COUNTS: Source = source!(
    COUNTS,
    "reported_counts",
    "reported_counts_",
    "reported counts",
    counts("reported_counts", "Reported claim counts"),
    BY_AGE
);
pub static CLOSED: Source = source!(
    CLOSED,
    "closed_counts",
    "closed_counts_",
    "closed counts",
    counts("closed_counts", "Closed claim counts"),
    BY_AGE
);
pub static OPEN: Field =
    counts("open_counts", "Open claim counts").at_least(0.0).when(|raw| raw.choice(&COUNTS_GIVEN).contains("open"));
pub static COUNT_FIELDS: [&Field; 4] = [
    &COUNTS_GIVEN,
    &COUNTS.triangle.when(|raw| raw.choice(&COUNTS_GIVEN).contains("reported")),
    &CLOSED.triangle.when(|raw| raw.choice(&COUNTS_GIVEN).contains("closed")),
    &OPEN,
];

pub static ULTIMATE_COUNT: Field = Field::count("count", "Ultimate claim count").above(0.0);
pub static ULTIMATE_COUNTS: Field =
    Field::table("ultimate_counts", "Ultimate claim counts", &[&ORIGIN, &ULTIMATE_COUNT])
        .optional()
        .help("Leave it empty to develop them from reported claim counts.");
static OWN_RATE: Field = Field::number("rate", "Disposal rate", FACTOR).at_least(0.0).at_most(1.0);
pub static OWN_RATES: Field = Field::table("disposal_rates", "Selected disposal rates", &[&AGE, &OWN_RATE])
    .help("They replace the rates that the counts would give at these ages.")
    .rows(1, 240)
    .optional()
    .rare();

/// Cumulative counts. A triangle that is neither given nor follows from the others has blank rows.
#[derive(Clone)]
pub struct Counts<'s> {
    pub reported: Triangle<'s>,
    pub closed: Triangle<'s>,
    /// Blank unless given, or already worked out: see [`Self::open`].
    pub given_open: Triangle<'s>,
}

impl<'s> Counts<'s> {
    /// The steps to reported and closed counts, on the years and ages of `frame`.
    pub fn read(given: Givens<'s>, frame: &Triangle<'s>) -> Outcome<Self> {
        let sheet = frame.sheet;
        // Of three triangles, one that does not fit is more likely left from an earlier problem than part of this one.
        let read = |field: &Field| match alongside(given, field, frame) {
            Err(error) if given.is(&COUNTS_GIVEN, "reported-closed-open") => {
                given.warn(field, &format!("{} It is not used.", error.message));
                Ok(diagonal(frame, sheet.list(&[])))
            }
            read => read,
        };
        let (mut reported, mut closed, open) = (read(&COUNTS.triangle)?, read(&CLOSED.triangle)?, read(&OPEN)?);
        let has = [&reported, &closed, &open].map(|triangle| !is_blank(triangle));
        if is_incremental(given, "counts") && (has[0] || has[1]) {
            sheet.step("Accumulate the counts", "A cumulative count is the sum of a year's increments up to that age.");
            reported = accumulate(given, &COUNTS.triangle, COUNTS.name, reported)?;
            closed = accumulate(given, &CLOSED.triangle, CLOSED.name, closed)?;
        }
        if has[2] && has[0] != has[1] {
            sheet.step("Complete the counts", "Every reported claim is either closed or still open.");
            match has[0] {
                true => {
                    closed =
                        derive(frame, CLOSED.id, "Closed claim count", COUNT, &|at| reported.rows[at] - open.rows[at])
                }
                false => {
                    reported =
                        derive(frame, COUNTS.id, "Reported claim count", COUNT, &|at| closed.rows[at] + open.rows[at])
                }
            }
        }
        let apart = |at: usize| (reported.rows[at] - closed.rows[at] - open.rows[at]).abs().largest().value() > 0.5;
        if let Some(at) = (0..frame.rows.len()).find(|&at| has == [true; 3] && apart(at)) {
            given.warn(
                &OPEN,
                &format!("Open and closed counts for {} do not add up to its reported counts.", frame.origins[at]),
            );
        }
        Ok(Self { reported, closed, given_open: open })
    }

    pub fn has_open(&self) -> bool {
        !is_blank(&self.given_open) || !is_blank(&self.reported) && !is_blank(&self.closed)
    }

    /// Open counts as given, or else worked out in the current step.
    pub fn open(&self) -> Triangle<'s> {
        match is_blank(&self.given_open) {
            true => derive(&self.closed, "open", "Open claim count", COUNT, &|at| {
                self.reported.rows[at] - self.closed.rows[at]
            }),
            false => self.given_open.clone(),
        }
    }

    /// Refuses to go on without this kind of count, at a triangle that would supply it.
    pub fn need(&self, given: Givens<'s>, source: &Source) -> Outcome {
        let (triangle, word) =
            if source.id == COUNTS.id { (&self.reported, "reported") } else { (&self.closed, "closed") };
        match given.choice(&COUNTS_GIVEN) {
            _ if !is_blank(triangle) => Ok(()),
            _ if given.has(&source.triangle) => {
                given.refuse(&source.triangle, "These counts must cover the same years and ages as the claims.")
            }
            shape if shape.is_empty() || shape.contains(word) => need(given, &source.triangle),
            shape => need(given, &OPEN)
                .and(need(given, if shape.contains("closed") { &CLOSED.triangle } else { &COUNTS.triangle })),
        }
    }

    pub fn need_open(&self, given: Givens<'s>) -> Outcome {
        match given.choice(&COUNTS_GIVEN) {
            _ if self.has_open() => Ok(()),
            shape if shape.is_empty() || shape.contains("open") => {
                given.refuse(&OPEN, "Open claim counts must be given for this approach.")
            }
            _ => self.need(given, &COUNTS).and(self.need(given, &CLOSED)),
        }
    }

    /// Ultimate counts as given, or else the steps that develop them from reported counts.
    pub fn ultimate(&self, given: Givens<'s>) -> Outcome<Column<'s>> {
        let counts = &self.reported;
        if given.has(&ULTIMATE_COUNTS) {
            return Years::beside(given, &ULTIMATE_COUNTS, counts)?
                .complete(&ULTIMATE_COUNT, "as the triangles have that year");
        }
        given.require(!is_blank(counts), &ULTIMATE_COUNTS, "Give reported claim counts, or ultimate claim counts.")?;
        let factors = COUNTS.factors(given, counts)?;
        counts
            .sheet
            .step("Develop claim counts", "Disposal rates are shares of all the claims that a year will ever have.");
        let table = counts.sheet.table("Year", &counts.origins);
        let developed = table.show(counts.latest()) * table.show(factors);
        Ok(table.column("ultimate_count", "Ultimate claim count", NUMBER.places(1), developed).marked())
    }
}

/// The step that selects the share of claims closed by each age: as given, or else the latest diagonal's or an average.
pub fn disposal_rates<'s>(given: Givens<'s>, closed: &Triangle<'s>, ultimate: Column<'s>, average: bool) -> Column<'s> {
    let sheet = closed.sheet;
    sheet.step(
        "Select disposal rates",
        "A disposal rate is closed claims over ultimate claims. A rise down a column shows that claims are settling sooner.",
    );
    let grid = sheet.grid("Year", &closed.age_keys()).heat_map();
    let rate = |at: usize| per(closed.rows[at], ultimate.at(at).repeat(closed.ages.len()));
    let rates = fill(grid, closed, "disposal_rate", "Disposal rate", FACTOR, &rate);
    if rates.latest().largest().value() > 1.005 {
        sheet
            .warn(CLOSED.id, "A year has closed more claims than its ultimate count, so its disposal rate is above 1.");
    }
    let selected = by_age(&rates, &|rates| if average { rates.average() } else { rates.last() });
    let selected = grid
        .line(
            "selected_disposal",
            "Selected disposal rate",
            FACTOR,
            at_ages(given, &OWN_RATES, &OWN_RATE, closed).or(selected),
        )
        .marked();
    grid.strong();
    selected
}
