//! What is taken out of claims, or restated in them, before they are developed.

use super::fields::{PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE, ULTIMATE, amounts, has_triangles};
use crate::ingredients::counts::is_incremental;
use crate::ingredients::triangles::{accumulate, alongside, as_years, derive, is_blank};
use crate::method::prelude::*;

pub static ADJUSTMENT_FIELDS: [&Field; 7] =
    [&SET_ASIDE, &SET_ASIDE_AS, &CEDED_REPORTED, &CEDED_PAID, &COST_CHANGE, &COST_DATE, &CASE_CHANGE];

pub static CLAIM_NAME: Field = Field::text("claim", "Claim").names_row().optional();
pub static CLAIM_ORIGIN: Field = Field::text("year", "Accident year").names_row();
pub static CLAIM_AGE: Field = Field::months("age", "From age").names_row().optional();
pub static CLAIM_ULTIMATE: Field = ULTIMATE.optional().help("Leave it empty if the claim will cost what is reported.");
pub static SET_ASIDE: Field = Field::table(
    "set_aside",
    "Large claims to set aside",
    &[&CLAIM_NAME, &CLAIM_ORIGIN, &CLAIM_AGE, &REPORTED_TO_DATE, &PAID_TO_DATE, &CLAIM_ULTIMATE],
)
.help("A row's amounts are in the data from its age on, or at every age if that is empty. For a claim whose amounts change, name it and give it a row for each age.")
.says("Large claims, which are in the amounts shown and are to be set aside")
.rows(1, 100)
.optional()
.rare();
pub static SET_ASIDE_AS: Field = Field::choice(
    "set_aside_as",
    "These claims are then",
    &[
        Choice("added-back", "Added back at their own ultimate", "Add the large claims back at their own ultimate."),
        Choice("left-out", "Left out altogether", "Leave the large claims out altogether."),
    ],
)
.when(|raw| raw.has(&SET_ASIDE));

static CEDED_REPORTED: Field = amounts("ceded_reported", "Less ceded reported claims")
    .says("Reported claims ceded to reinsurers, which are to be taken out")
    .rare()
    .when(has_triangles);
static CEDED_PAID: Field = CEDED_REPORTED
    .renamed("ceded_paid", "Less ceded paid claims")
    .says("Paid claims ceded to reinsurers, which are to be taken out");

static COST_CHANGE: Field = Field::change("cost_change", "Change in every payment")
    .optional()
    .rare()
    .help("A change in the law or in costs that acts on all payments from a date, whatever the accident year.")
    .says("A change moved every later payment by {}, whatever the accident date.")
    .when(has_triangles);
static COST_DATE: Field = Field::date("cost_change_date", "It applies to payments from")
    .says("It applies to payments from {}.")
    .when(|raw| has_triangles(raw) && raw.has(&COST_CHANGE));

static CASE_CHANGE: Field = Field::change("case_change", "Change in case adequacy")
    .optional()
    .rare()
    .help("How much stronger case outstanding is on the latest diagonal. The earlier diagonals are restated to match.")
    .says("In the latest period, case outstanding was moved by {} on all open claims.")
    .when(has_triangles);

/// Reported and paid claims.
pub type Sides<'s> = [Triangle<'s>; 2];

/// The step that takes ceded claims out, if there are any.
pub fn net_of_ceded<'s>(given: Givens<'s>, mut sides: Sides<'s>) -> Outcome<Sides<'s>> {
    if !given.has(&CEDED_REPORTED) && !given.has(&CEDED_PAID) {
        return Ok(sides);
    }
    sides[0].sheet.step(
        "Take out the ceded claims",
        "Net claims are gross less ceded, age by age. They develop by a pattern of their own.",
    );
    for (side, (field, source)) in sides.iter_mut().zip([(&CEDED_REPORTED, &REPORTED), (&CEDED_PAID, &PAID)]) {
        if is_blank(side) {
            continue;
        }
        if !given.has(field) {
            given.warn(
                field,
                &format!("Nothing is ceded from {}, so they stay gross while the other amounts are net.", source.name),
            );
            continue;
        }
        let mut ceded = alongside(given, field, side)?;
        if is_incremental(given, source.id) {
            ceded = accumulate(given, field, &format!("ceded {}", source.name), ceded)?;
        }
        *side = derive(side, &format!("net_{}", source.id), &format!("Net {}", source.name), MONEY, &|at| {
            side.rows[at] - ceded.rows[at]
        });
    }
    Ok(sides)
}

/// The large claims of each origin.
pub struct SetAside<'s> {
    claims: Rows<'s>,
}

impl<'s> SetAside<'s> {
    /// Begins the step that takes them out of triangles like this one; `None` if there are none.
    pub fn begin(given: Givens<'s>, like: &Triangle<'s>) -> Outcome<Option<Self>> {
        let claims = given.rows(&SET_ASIDE);
        if let Some(stray) = claims.iter().find(|claim| !like.origins.contains(&claim.text(&CLAIM_ORIGIN))) {
            return stray.refuse(&CLAIM_ORIGIN, "This claim is in a year that has no amounts.");
        }
        if claims.is_empty() {
            return Ok(None);
        }
        like.sheet.step(
            "Set the large claims aside",
            "An unusual claim does not develop as the others do. Left in, it would distort the factors and be multiplied by them.",
        );
        Ok(Some(Self { claims }))
    }

    /// The sum, over an origin's claims as they stand at an age, of the first of these columns that each has.
    fn sum(&self, sheet: &'s Sheet, origin: &str, age: f64, columns: &[&Field]) -> Figure<'s> {
        let from = |claim: &Givens| claim.number(&CLAIM_AGE).unwrap_or(0.0);
        let known: Vec<&Givens> =
            self.claims.iter().filter(|claim| claim.text(&CLAIM_ORIGIN) == origin && from(claim) <= age).collect();
        let revalued = |claim: &Givens| {
            claim.has(&CLAIM_NAME)
                && known
                    .iter()
                    .any(|later| later.text(&CLAIM_NAME) == claim.text(&CLAIM_NAME) && from(later) > from(claim))
        };
        let amount = |at: usize| {
            columns
                .iter()
                .find(|column| known[at].has(column) && !revalued(known[at]))
                .map_or(sheet.blank(), |column| known[at].figure(column))
        };
        sheet.each(known.len(), amount).sum()
    }

    /// Names and shows a triangle less one column of the claims.
    pub fn remove(&self, triangle: &Triangle<'s>, column: &Field, name: &str, label: &str) -> Triangle<'s> {
        if is_blank(triangle) {
            return triangle.clone();
        }
        let sheet = triangle.sheet;
        if let Some(claim) = self.claims.iter().find(|claim| !claim.has(column)) {
            claim.warn(
                column,
                &format!(
                    "{} is empty for a large claim, so none is taken out. Enter 0 if that is right.",
                    column.label
                ),
            );
        }
        let left = derive(triangle, name, label, MONEY, &|at| {
            let large = sheet
                .each(triangle.ages.len(), |age| self.sum(sheet, &triangle.origins[at], triangle.ages[age], &[column]));
            (triangle.rows[at] - large).or(triangle.rows[at])
        });
        if left.rows.iter().any(|row| row.smallest().value() < 0.0) {
            sheet.warn(
                SET_ASIDE.key,
                "The large claims exceed their year's amount at some age. Give the age from which each is in the data.",
            );
        }
        left
    }

    /// By origin, the claims' latest figures in the first of these columns that each has.
    pub fn totals(&self, sheet: &'s Sheet, origins: &[String], columns: &[&Field]) -> Column<'s> {
        sheet.each(origins.len(), |at| self.sum(sheet, &origins[at], f64::INFINITY, columns))
    }
}

/// The step that restates earlier payments at the level after a change in costs; `None` if there is no such change.
pub fn at_new_costs<'s>(given: Givens<'s>, [reported, paid]: &Sides<'s>) -> Outcome<Option<Sides<'s>>> {
    let (sheet, change) = (paid.sheet, given.figure(&COST_CHANGE));
    let Some(date) = given.number(&COST_DATE) else { return Ok(None) };
    given.require(
        !is_blank(paid),
        &PAID.triangle,
        "Paid claims are needed to restate the payments made before the change.",
    )?;
    let Some(years) = as_years(&paid.origins) else {
        return given.refuse(&COST_DATE, "The rows of the triangles must be years, to be placed against this date.");
    };
    sheet.step(
        "Restate earlier payments at the new cost level",
        "A change that acts from a date cuts across the diagonals, and would pass for development. Restate what was paid before it, and the triangle is at one level throughout.",
    );
    sheet.show(change);
    // What a year had paid by the date. Within a period, payments are taken to be even.
    let before = |at: usize| {
        let (age, row) = (12.0 * (date - years[at]), paid.rows[at]);
        match paid.ages.iter().position(|known| *known >= age - 1e-6) {
            _ if age <= 0.0 => sheet.constant(0.0),
            Some(next) if paid.ages[next] <= age + 1e-6 => row.at(next),
            Some(0) => row.at(0) * age / paid.ages[0],
            Some(next) => {
                row.at(next - 1)
                    + (row.at(next) - row.at(next - 1))
                        * round((age - paid.ages[next - 1]) / (paid.ages[next] - paid.ages[next - 1]), 9)
            }
            None => sheet.blank(),
        }
    };
    let earlier = |at: usize, age: usize| years[at] + paid.ages[age] / 12.0 <= date + 1e-6;
    if let Some(at) = (0..years.len())
        .find(|&at| paid.rows[at].last_row().is_some_and(|last| !earlier(at, last)) && before(at).is_blank())
    {
        return given.refuse(&COST_DATE, &format!("Paid claims for {} are not known at this date.", paid.origins[at]));
    }
    if (0..years.len())
        .all(|at| paid.rows[at].last_row().is_none_or(|last| years[at] + paid.ages[last] / 12.0 < date - 0.01))
    {
        given.warn(
            &COST_DATE,
            "The change comes after the latest valuation, but is applied to all that is then unpaid.",
        );
    }
    Ok(Some([(reported, &REPORTED), (paid, &PAID)].map(|(side, source)| {
        if is_blank(side) {
            return side.clone();
        }
        derive(side, &format!("restated_{}", source.id), &format!("Restated {}", source.name), MONEY, &|at| {
            let (row, paid_before) = (side.rows[at], before(at));
            row + change * sheet.each(side.ages.len(), |age| if earlier(at, age) { row.at(age) } else { paid_before })
        })
    })))
}

/// Reported claims, after the step that restates earlier case outstanding for any stated change in its adequacy.
pub fn at_new_adequacy<'s>(given: Givens<'s>, [reported, paid]: &Sides<'s>) -> Outcome<Triangle<'s>> {
    if !given.has(&CASE_CHANGE) || is_blank(reported) {
        return Ok(reported.clone());
    }
    let (sheet, history) = (paid.sheet, |at: usize| reported.rows[at].last_row().unwrap_or(0));
    let known = (0..paid.rows.len()).all(|at| {
        (0..history(at)).all(|age| reported.rows[at].at(age).is_blank() || !paid.rows[at].at(age).is_blank())
    });
    given.require(
        known,
        &CASE_CHANGE,
        "Restating case outstanding needs two of the reported, paid and case triangles.",
    )?;
    sheet.step("Restate earlier case outstanding",
        "A change in adequacy would pass for development. Move the earlier diagonals' case outstanding by as much, and leave the payments alone.");
    let change = sheet.show(given.figure(&CASE_CHANGE));
    Ok(derive(reported, "adjusted_reported", "Adjusted reported claims", MONEY, &|at| {
        let (reported, paid) = (reported.rows[at], paid.rows[at]);
        (paid + (reported - paid) * (1.0 + change)).only(|age| age < history(at)).or(reported)
    }))
}

/// For a method with one triangle, which adds nothing back.
pub static LEFT_OUT_AMOUNT: Field = Field::money("amount", "Amount");
pub static LEFT_OUT: Field = Field::table(
    SET_ASIDE.key,
    "Large claims to leave out",
    &[&CLAIM_NAME, &CLAIM_ORIGIN, &CLAIM_AGE, &LEFT_OUT_AMOUNT],
)
.help(SET_ASIDE.help)
.says("Large claims, which are in the losses shown and are to be left out altogether")
.rows(1, 100)
.optional()
.rare();
