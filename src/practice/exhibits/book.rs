//! Five accident years with a little noise and one condition planted, and what each technique makes of them.
//! Amounts are in thousands.

use super::conditions::Condition;
use super::writer::when;

pub const YEARS: usize = 5;
pub const LATEST: usize = YEARS - 1;

/// Cumulative shares of ultimate by age, for the main line and for a slower one.
type Shares = [[f64; YEARS]; 2];
pub const REPORTED: Shares = [[0.5, 0.74, 0.88, 0.96, 1.0], [0.25, 0.5, 0.72, 0.9, 1.0]];
pub const PAID: Shares = [[0.2, 0.48, 0.72, 0.89, 1.0], [0.07, 0.25, 0.5, 0.78, 1.0]];
const COUNTS: Shares = [[0.8, 0.95, 0.99, 1.0, 1.0], [0.6, 0.85, 0.96, 1.0, 1.0]];
const CLOSED: Shares = [[0.4, 0.66, 0.84, 0.94, 1.0], [0.2, 0.45, 0.68, 0.87, 1.0]];

pub const TECHNIQUES: [&str; 6] = [
    "Expected claims",
    "Reported Bornhuetter-Ferguson",
    "Reported development",
    "Paid Bornhuetter-Ferguson",
    "Paid development",
    "Reported Cape Cod",
];

/// What is drawn for a book, so that it can be simulated both with noise and without.
pub struct Terms {
    pub condition: Condition,
    /// Scales the condition; near 1.
    pub strength: f64,
    pub exposures: f64,
    pub severity: f64,
    pub inflation: f64,
    pub claim_ratio: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub paid: f64,
    pub reported: f64,
    pub counts: f64,
    pub closed: f64,
}

#[derive(Default)]
pub struct Year {
    pub exposures: f64,
    pub premium: f64,
    pub expected: f64,
    pub truth: f64,
    /// The shares of its premium earned in the second half of the year, and from the slower line.
    pub late: f64,
    pub slower: f64,
    pub ages: [Cell; YEARS],
}

pub struct Book(pub [Year; YEARS]);

impl Terms {
    pub fn simulate(&self, noise: &mut dyn FnMut() -> f64) -> Book {
        Book(std::array::from_fn(|at| self.year(at, noise)))
    }

    fn year(&self, at: usize, noise: &mut dyn FnMut() -> f64) -> Year {
        use Condition as C;
        let dial = |condition, change: f64| if self.condition == condition { change * self.strength } else { 0.0 };
        let (is_latest, is_recent) = (at == LATEST, at + 1 >= LATEST);
        let growth = if is_latest { dial(C::Growth, 0.7) } else { 0.0 };
        let exposures = self.exposures * 1.03f64.powi(at as i32) * (1.0 + growth);
        let (counts, severity) = (exposures * 0.06, self.severity * (1.0 + self.inflation).powi(at as i32));
        let expected = counts * severity;
        let counts = counts * noise() * when(is_recent, 1.0 + dial(C::MoreClaims, 0.25) - dial(C::FewerClaims, 0.2));
        let severity = severity * noise() * when(is_recent, 1.0 + dial(C::Attorneys, 0.25) - dial(C::Reform, 0.2));
        let (ultimate, slower) = (counts * severity, 0.1 + dial(C::Mix, 0.13) * at as f64);
        let large = |condition| if is_latest { dial(condition, 0.2) * expected } else { 0.0 };
        // Exposure that climbs evenly through the year leaves its average claim younger than half a year.
        let maturity = 1.0 - growth / (3.0 + 3.0 * growth);
        let ages = std::array::from_fn(|age| {
            let share =
                |[main, slow]: Shares| (main[age] + slower * (slow[age] - main[age])) * when(age == 0, maturity);
            let is_now = at + age == LATEST;
            // Settling sooner moves money from case to paid, and leaves the average open claim as it was.
            let still_open = when(is_now, 1.0 - dial(C::Faster, 0.28) + dial(C::Slower, 0.22));
            let adequacy = when(is_now, 1.0 + dial(C::Stronger, 0.4) - dial(C::Weaker, 0.3));
            let case = (share(REPORTED) - share(PAID)) * still_open;
            let paid = ultimate * (share(REPORTED) - case) * noise() + large(C::LargePaid);
            let open = (share(COUNTS) - share(CLOSED)) * still_open;
            Cell {
                paid: paid.round(),
                reported: (paid + ultimate * case * adequacy * noise() + large(C::LargeOpen)).round(),
                counts: (counts * share(COUNTS)).round(),
                closed: (counts * (share(COUNTS) - open)).round(),
            }
        });
        Year {
            exposures,
            premium: (expected / self.claim_ratio).round(),
            expected,
            truth: ultimate + large(C::LargeOpen) + large(C::LargePaid),
            late: 0.5 + growth / (4.0 + 4.0 * growth),
            slower,
            ages,
        }
    }
}

impl Book {
    /// From volume-weighted factors over all years, with no tail.
    fn to_ultimate(&self, year: usize, amount: fn(&Cell) -> f64) -> f64 {
        let total = |years: usize, age: usize| self.0[..years].iter().map(|year| amount(&year.ages[age])).sum::<f64>();
        (LATEST - year..LATEST).map(|age| total(LATEST - age, age + 1) / total(LATEST - age, age)).product()
    }

    /// A year's ultimate claims by each of the `TECHNIQUES`, with nothing adjusted.
    pub fn estimates(&self, year: usize) -> [f64; 6] {
        let now = |year: usize| self.0[year].ages[LATEST - year];
        let reported_factor = |year| self.to_ultimate(year, |cell| cell.reported);
        let (Cell { paid, reported, .. }, Year { expected, premium, .. }) = (now(year), &self.0[year]);
        let (to_report, to_pay) = (reported_factor(year), self.to_ultimate(year, |cell| cell.paid));
        let used_up: f64 = (0..YEARS).map(|year| self.0[year].premium / reported_factor(year)).sum();
        let cape_cod = (0..YEARS).map(|year| now(year).reported).sum::<f64>() / used_up;
        [
            *expected,
            reported + expected * (1.0 - 1.0 / to_report),
            reported * to_report,
            paid + expected * (1.0 - 1.0 / to_pay),
            paid * to_pay,
            reported + premium * cape_cod * (1.0 - 1.0 / to_report),
        ]
    }
}
