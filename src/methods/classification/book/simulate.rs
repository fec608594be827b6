//! An auto book drawn from known relativities, so that a model can be held against the truth.

use super::{Book, MOST_ROWS, Row, Variable};
use crate::method::prelude::*;

pub static RESPONSE: Field = Field::choice(
    "response",
    "Simulate",
    &[
        Choice("frequency", "Claim frequency", ""),
        Choice("severity", "Claim severity", ""),
        Choice("pure-premium", "Pure premium", ""),
    ],
);
pub static ROWS: Field = Field::count("simulated_rows", "Rows")
    .whole()
    .at_least(100.0)
    .at_most(MOST_ROWS as f64)
    .default(10_000.0)
    .counts_rows();
pub static VARIABLES: Field = Field::count("simulated_variables", "Variables")
    .whole()
    .at_least(2.0)
    .at_most(6.0)
    .default(4.0)
    .help("In order: driver age, vehicle symbol, prior claims, paint color, territory and mileage. All six make 30 parameters.");
pub static SEED: Field = Field::count("seed", "Seed")
    .whole()
    .default(1.0)
    .help("Another seed draws another book from the same relativities.");

struct Design {
    name: &'static str,
    /// The levels' names; they are numbered if there are none.
    levels: &'static [&'static str],
    frequency: &'static [f64],
    /// How much a young driver pushes the level up, from 0 to 1. This is what distorts a one-way analysis.
    with_youth: f64,
    /// Above 1, the low levels are the common ones.
    skew: f64,
}

const fn design(
    name: &'static str,
    levels: &'static [&'static str],
    frequency: &'static [f64],
    with_youth: f64,
    skew: f64,
) -> Design {
    Design { name, levels, frequency, with_youth, skew }
}

static DESIGNS: [Design; 6] = [
    design("Driver age", &["17-24", "25-34", "35-49", "50-64", "65 and up"], &[2.0, 1.35, 1.0, 0.85, 0.9], 0.0, 1.0),
    design("Vehicle symbol", &[], &[0.8, 0.87, 0.93, 1.0, 1.08, 1.16, 1.25, 1.35], 0.4, 1.1),
    design("Prior claims", &["0", "1", "2"], &[1.0, 1.35, 1.65], 0.25, 2.2),
    design("Paint color", &["Light", "Dark", "Red"], &[1.0; 3], 0.3, 1.3),
    design("Territory", &[], &[0.7, 0.75, 0.8, 0.85, 0.9, 1.0, 1.0, 1.1, 1.15, 1.2, 1.3, 1.5], 0.1, 1.0),
    design("Mileage", &["Low", "Medium", "High", "Very high"], &[0.8, 1.0, 1.15, 1.3], 0.2, 1.2),
];

const BASE_FREQUENCY: f64 = 0.18;
const BASE_SEVERITY: f64 = 3_000.0;
/// Severity relativities are the frequency ones to this power.
const SEVERITY_POWER: f64 = 0.4;

pub fn book(given: Givens<'_>) -> Book {
    let [rows, count, seed] = [&ROWS, &VARIABLES, &SEED].map(|field| given.number(field).unwrap_or(2.0));
    let (designs, response) = (&DESIGNS[..count as usize], given.choice(&RESPONSE));
    let mut rng = fastrand::Rng::with_seed(seed as u64);
    let draw = |_| {
        let (age, mut relativity) = (rng.f64(), 1.0);
        let mut row = Row { period: rng.u8(..3), weight: 1.0, ..Row::default() };
        for (at, design) in designs.iter().enumerate() {
            let place = if at == 0 {
                age
            } else {
                (design.with_youth * (1.0 - age) + (1.0 - design.with_youth) * rng.f64()).powf(design.skew)
            };
            let level = ((place * design.frequency.len() as f64) as usize).min(design.frequency.len() - 1);
            row.levels[at] = level as u8;
            relativity *= design.frequency[level];
        }
        let mut claims = 1;
        if response != "severity" {
            row.weight = if rng.u8(..5) == 0 { 0.5 } else { 1.0 };
            claims = poisson(&mut rng, BASE_FREQUENCY * relativity * row.weight);
        }
        // The sum of two exponentials is a gamma.
        let size =
            |_| -BASE_SEVERITY * relativity.powf(SEVERITY_POWER) / 2.0 * ((1.0 - rng.f64()) * (1.0 - rng.f64())).ln();
        row.total = if response == "frequency" { f64::from(claims) } else { (0..claims).map(size).sum() };
        row
    };
    let rows = (0..rows as usize).map(draw).collect();
    let power = f64::from(response != "severity") + SEVERITY_POWER * f64::from(response != "frequency");
    let variable = |design: &Design| Variable {
        name: design.name.into(),
        levels: (0..design.frequency.len())
            .map(|at| design.levels.get(at).map_or_else(|| (at + 1).to_string(), |name| name.to_string()))
            .collect(),
        base: 0,
        truth: design.frequency.iter().map(|relativity| relativity.powf(power)).collect(),
    };
    Book {
        variables: designs.iter().map(variable).collect(),
        periods: ["Year 1", "Year 2", "Year 3"].map(String::from).into(),
        rows,
    }
}

fn poisson(rng: &mut fastrand::Rng, mean: f64) -> u8 {
    let (floor, mut product) = ((-mean).exp(), 1.0);
    let ends = |_: &u8| {
        product *= rng.f64();
        product <= floor
    };
    (0..50).find(ends).unwrap_or(50)
}
