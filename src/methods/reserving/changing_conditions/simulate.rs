//! Five accident years with no noise, as the dials leave them.

use super::{ADEQUACY, CLAIM_RATIO, GROWTH, MIX, SPEED};
use crate::ingredients::triangles::{derive, scaled};
use crate::method::prelude::*;

const YEARS: usize = 5;
const PREMIUM: f64 = 10_000_000.0;
const EXPECTED_RATIO: f64 = 0.7;
const AVERAGE_CLAIM: f64 = 5_000.0;

/// Cumulative shares of ultimate by age, for the main line and for the slower one.
type Shares = [[f64; YEARS]; 2];
const REPORTED_SHARES: Shares = [[0.6, 0.82, 0.93, 0.98, 1.0], [0.35, 0.6, 0.8, 0.93, 1.0]];
const PAID_SHARES: Shares = [[0.25, 0.55, 0.78, 0.92, 1.0], [0.1, 0.3, 0.55, 0.8, 1.0]];
const COUNT_SHARES: Shares = [[0.85, 0.97, 1.0, 1.0, 1.0], [0.7, 0.9, 0.97, 1.0, 1.0]];
const CLOSED_SHARES: Shares = [[0.4, 0.7, 0.87, 0.96, 1.0], [0.2, 0.47, 0.71, 0.89, 1.0]];

pub struct Simulated<'s> {
    pub premium: Column<'s>,
    pub expected: Column<'s>,
    pub truth: Column<'s>,
    pub reported: Triangle<'s>,
    pub paid: Triangle<'s>,
    pub counts: Triangle<'s>,
    pub closed: Triangle<'s>,
}

pub fn simulate<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Simulated<'s> {
    // A dial at rest is blank, and so leaves no trace in the formulas.
    let [ratio, adequacy, speed, growth, mix] = [&CLAIM_RATIO, &ADEQUACY, &SPEED, &GROWTH, &MIX]
        .map(|dial| Some(given.figure(dial)).filter(|dial| dial.is_nonzero()).unwrap_or(sheet.blank()));
    let origins: Vec<String> = (2020..).take(YEARS).map(|year| year.to_string()).collect();
    let like = Triangle { sheet, unit: MONEY, ages: vec![12.0, 24.0, 36.0, 48.0, 60.0], origins, rows: Vec::new() };
    let from = |first: usize, factor: Figure<'s>| factor.repeat(YEARS).only(|year| year >= first);

    sheet.step(
        "See which techniques go wrong",
        "With nothing changed, every technique finds the truth. Each change breaks an assumption of some techniques and leaves others alone.",
    );
    sheet.note(
        "The chart gives each technique's error as a share of true unpaid claims. The last step has the figures.",
    );
    sheet.step("Set the true ultimate claims", "These are what the years will cost. No technique is told them.");
    let table = sheet.table("Year", &like.origins);
    let premium = scaled(sheet.constant(PREMIUM).repeat(YEARS), from(YEARS - 1, 1.0 + growth));
    let premium = table.column("premium", "Earned premium", MONEY, premium);
    let expected = table.column("expected", "Expected claims", MONEY, premium * EXPECTED_RATIO);
    let truth = table.column(
        "truth",
        "True ultimate claims",
        MONEY,
        scaled(premium * EXPECTED_RATIO, from(YEARS - 2, 1.0 + ratio)),
    );
    let slower = table.column(
        "slower_share",
        "Slower line's share",
        PERCENT.places(2),
        mix * sheet.constants(&[0.0, 0.25, 0.5, 0.75, 1.0]),
    );

    sheet.step("See what the actuary sees", "The triangles show the changes only mixed with ordinary development.");
    // Exposure that rises evenly through a year makes its average claim younger than half a year.
    let maturity = sheet.line(
        "maturity",
        "Maturity of the latest year, against a level year",
        FACTOR,
        1.0 - growth / (3.0 + 3.0 * growth),
    );
    let emerged = |shares: &Shares, year: usize, settles: bool| {
        let share = |age: usize| {
            let main = sheet.constant(shares[0][age]);
            (main + slower.at(year) * round(shares[1][age] - shares[0][age], 9)).or(main)
        };
        let row = sheet.each(YEARS - year, |age| match speed.get() {
            Some(change) if settles && year > 0 && age == YEARS - 1 - year => {
                let step = if change > 0.0 {
                    share(age + 1) - share(age)
                } else if age > 0 {
                    share(age) - share(age - 1)
                } else {
                    share(0)
                };
                share(age) + speed * step
            }
            _ => share(age),
        });
        scaled(row * truth.at(year), maturity.repeat(1).only(|_| year == YEARS - 1))
    };
    let paid = derive(&like, "paid", "Paid claims", MONEY, &|year| emerged(&PAID_SHARES, year, true));
    let reported = derive(&like, "reported", "Reported claims", MONEY, &|year| {
        let steady = emerged(&REPORTED_SHARES, year, false);
        (steady + adequacy * (steady - paid.rows[year])).only(|age| age == YEARS - 1 - year).or(steady)
    });
    let counts = derive(&like, "counts", "Reported claim counts", NUMBER.places(1), &|year| {
        emerged(&COUNT_SHARES, year, false) / AVERAGE_CLAIM
    });
    let closed = derive(&like, "closed", "Closed claim counts", NUMBER.places(1), &|year| {
        emerged(&CLOSED_SHARES, year, true) / AVERAGE_CLAIM
    });
    Simulated { premium, expected, truth, reported, paid, counts, closed }
}
