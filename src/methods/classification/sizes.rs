//! Claims by size, in bands or one by one, and what they come to when capped.

use super::curve::layer_diagram;
use crate::method::prelude::*;

pub static LOWER: Field = Field::money("from", "Size from").identifies();
pub static UPPER: Field = Field::money("to", "Size to").optional().help("Leave it empty for the top band.");
pub static CLAIMS: Field = Field::count("claims", "Claims");
pub static LOSSES: Field = Field::money("losses", "Losses");
pub static BANDS: Field = Field::table(
    "bands",
    "Ground-up losses by size",
    &[&LOWER, &UPPER, &CLAIMS, &LOSSES.when(|raw| !raw.has_column(&BANDS, &AVERAGE)), &AVERAGE],
)
.help("Where only the shares of claims are known, give those as the claims.")
.rows(1, 300)
.when(|raw| raw.is(&DATA, "bands") || raw.is(&DATA, "mixed"));
static AVERAGE: Field = Field::money("average", "Or average claim").optional().rare();
pub static SIZE: Field = Field::money("size", "Size of claim");
pub static REPEATS: Field = CLAIMS.optional().help("How many claims are of this size. An empty cell counts as one.");
pub static CLAIM_LIST: Field = Field::table("claim_sizes", "Ground-up claims", &[&OWN_LIMIT, &SIZE, &REPEATS])
    .when(|raw| raw.choice(&DATA).ends_with("claims") || raw.is(&DATA, "mixed"));
pub static OWN_LIMIT: Field =
    Field::money("policy_limit", "Policy limit").above(0.0).when(|raw| raw.is(&DATA, "censored-claims"));
pub const CENSORED_CLAIMS: Choice =
    Choice("censored-claims", "Censored, claim by claim", "Each claim is censored at its policy's limit.");
pub static TREND_FACTOR: Field = Field::number("trend_factor", "Trend factor", FACTOR)
    .above(0.0)
    .usual(0.3, 5.0)
    .optional()
    .when(|raw| raw.is(&DATA, "claims"))
    .help("Trends and develops every claim before it is capped.")
    .says("A factor of {} brings each claim to its future cost.");

pub const IN_BANDS: Choice = Choice("bands", "Ground-up, in bands", "");
pub const ONE_BY_ONE: Choice = Choice("claims", "Ground-up, claim by claim", "");
pub const MIXED: Choice =
    Choice("mixed", "Ground-up, in bands and a list", "The claims listed are in addition to those in the bands.");
pub const CURVE: Choice = Choice("curve", "A fitted curve", "");
/// Each method declares this key with further options of its own; only the ground-up ones are tested here.
static DATA: Field = Field::choice(
    "data",
    "",
    &[
        IN_BANDS,
        ONE_BY_ONE,
        MIXED,
        CENSORED_CLAIMS,
        Choice("severities", "Limited average severities", ""),
        Choice("net-listed", "Net of deductibles, claim by claim", ""),
        CURVE,
        Choice("censored", "Censored at policy limits", ""),
        Choice("net", "Net of deductibles", ""),
    ],
);

pub struct Sizes<'s> {
    sheet: &'s Sheet,
    /// Each row's smallest and largest possible claim.
    bounds: Vec<(f64, f64)>,
    pub claims: Column<'s>,
    pub losses: Column<'s>,
    pub total_claims: Figure<'s>,
    pub total_losses: Figure<'s>,
}

/// A band's ends, and its name.
pub fn band(row: Givens<'_>) -> Outcome<((f64, f64), String)> {
    let (from, to) = (row.number(&LOWER).unwrap_or(0.0), row.number(&UPPER).unwrap_or(f64::INFINITY));
    row.require(from < to, &UPPER, "A band must end above the size at which it starts.")?;
    let name = if to.is_finite() {
        format!("{} to {}", row.text(&LOWER), row.text(&UPPER))
    } else {
        format!("Over {}", row.text(&LOWER))
    };
    Ok(((from, to), name))
}

impl<'s> Sizes<'s> {
    /// The step that shows the claims of `bands` and of [`CLAIM_LIST`].
    pub fn show(sheet: &'s Sheet, given: Givens<'s>, bands: &Field, limit: Option<&Field>) -> Outcome<Self> {
        sheet.step(
            "Lay out the claims by size",
            "A cap changes only the claims that are above it, so the data must show which those are.",
        );
        if !given.has(bands) {
            let rows = given.rows(&CLAIM_LIST);
            let table = sheet.table("Row", &rows.keys());
            table.show(rows.column(&OWN_LIMIT));
            let size = table.show(rows.column(&SIZE));
            let size = table.column("trended_size", "Trended size", MONEY, size * given.figure(&TREND_FACTOR)).or(size);
            let claims = table.column(
                "claim_count",
                "Claims",
                COUNT,
                rows.column(&REPEATS).or(sheet.constant(1.0).repeat(rows.len())),
            );
            let losses = table.column("claim_losses", "Losses", MONEY, size * claims);
            return Ok(Self::totaled(
                sheet,
                table,
                size.iter().map(|size| (size.value(), size.value())).collect(),
                claims,
                losses,
            ));
        }
        let rows = given.rows(bands);
        let (mut bounds, mut keys, mut caps) = (Vec::<(f64, f64)>::new(), Vec::new(), Vec::new());
        for row in rows.iter() {
            let ((from, to), mut name) = band(*row)?;
            let cap = limit.and_then(|limit| row.number(limit)).unwrap_or(f64::INFINITY);
            if cap.is_finite() {
                row.require(from <= cap, &LOWER, "A band cannot start above its policy limit.")?;
                name = format!("Limit {}: {}", MONEY.show(cap), if from == cap { "At the limit" } else { &name });
            }
            let (to, claims) = (to.min(cap), row.number(&CLAIMS).unwrap_or(0.0));
            let losses = row.number(&LOSSES).or(row.number(&AVERAGE).map(|average| average * claims));
            let Some(losses) = losses.or((from == cap).then_some(claims * cap)) else {
                return match limit {
                    Some(_) => row.refuse(&LOSSES, &format!("Losses are needed for the band “{name}”.")),
                    None => row.refuse(&AVERAGE, "Average claim is needed, as other bands have it."),
                };
            };
            if losses < claims * from || losses > claims * to {
                row.warn(
                    &LOSSES,
                    &format!(
                        "The average claim in the band “{name}” is outside that band. Check its claims and losses."
                    ),
                );
            }
            if bounds.iter().zip(&caps).any(|(other, own)| *own == cap && other.0 < to && from < other.1) {
                row.warn(&LOWER, &format!("The band “{name}” overlaps another, so some claims may count twice. Each band must hold only its own claims."));
            }
            caps.push(cap);
            bounds.push((from, to));
            keys.push(name);
        }
        let listed = given.rows(&CLAIM_LIST);
        for (at, size) in listed.numbers(&SIZE).into_iter().enumerate() {
            bounds.push((size, size));
            keys.push(format!("Claim {}: {}", at + 1, MONEY.show(size)));
        }
        let table = sheet.table("Size of claim", &keys);
        let (claims, losses) = (rows.column(&CLAIMS), rows.column(&LOSSES));
        if listed.is_empty() && !losses.iter().any(Figure::is_blank) {
            return Ok(Self::totaled(sheet, table, bounds, table.show(claims), table.show(losses)));
        }
        let after_bands = |column: Column<'s>| sheet.each(keys.len(), |row| column.at(row.wrapping_sub(rows.len())));
        let claims = claims.or(after_bands(listed.column(&REPEATS))).or(sheet.constant(1.0).repeat(keys.len()));
        let claims = table.column("claim_count", "Claims", COUNT, claims);
        let size = rows.column(&AVERAGE).or(after_bands(listed.column(&SIZE)));
        let size = limit.map_or(size, |limit| rows.column(limit));
        let losses = table.column("claim_losses", "Losses", MONEY, losses.or(size * claims));
        Ok(Self::totaled(sheet, table, bounds, claims, losses))
    }

    fn totaled(
        sheet: &'s Sheet,
        table: Table<'s>,
        bounds: Vec<(f64, f64)>,
        claims: Column<'s>,
        losses: Column<'s>,
    ) -> Self {
        Self { sheet, bounds, claims, losses, total_claims: table.total(claims), total_losses: table.total(losses) }
    }

    /// Whether a row's claims exceed a size.
    pub fn is_above(&self, row: usize, size: f64) -> bool {
        self.bounds[row].1 > size
    }

    /// Refuses a size that cuts through one of these rows, as a band does not say how its claims lie on each side.
    pub fn require_edge(&self, given: Givens<'s>, field: &Field, size: f64, rows: &dyn Fn(usize) -> bool) -> Outcome {
        let cut = self.bounds.iter().enumerate().any(|(row, band)| rows(row) && band.0 < size && size < band.1);
        let message = format!(
            "{} falls inside a band. Grouped losses can be capped only at the edge of a band.",
            MONEY.quote(size)
        );
        given.require(!cut, field, &message)
    }

    /// The sum of some rows, which is zero if there are none.
    pub fn sum(&self, column: Column<'s>, rows: &dyn Fn(usize) -> bool) -> Figure<'s> {
        column.only(rows).sum().or(self.sheet.constant(0.0))
    }

    /// Adds to a table of caps the columns that lead to the losses under each.
    pub fn capped(&self, table: Table<'s>, caps: Column<'s>, label: &str) -> Column<'s> {
        let sums = |column: Column<'s>, above: bool| {
            self.sheet.each(caps.len(), |at| self.sum(column, &|row| self.is_above(row, caps.at(at).value()) == above))
        };
        let below = table.column("losses_below", "Losses on smaller claims", MONEY, sums(self.losses, false));
        let above = table.column("claims_above", "Larger claims", COUNT, sums(self.claims, true));
        table.column("capped_losses", label, MONEY, below + above * caps)
    }

    /// Draws the layers, each from the rows that `counts` allows it. A band's claims stand at their average size.
    pub fn diagram(&self, layers: &[(f64, &str, Figure<'_>)], counts: &dyn Fn(usize, usize) -> bool) {
        let (claims, losses) = (self.claims.values(), self.losses.values());
        layer_diagram(self.sheet, layers, true, &|layer, size| {
            let rows = || (0..claims.len()).filter(|&row| counts(layer, row));
            let above: f64 = rows().filter(|&row| losses[row] > claims[row] * size).map(|row| claims[row]).sum();
            above / rows().map(|row| claims[row]).sum::<f64>()
        });
        if self.bounds.iter().any(|band| band.0 < band.1) {
            self.sheet.note("The claims of each band are drawn at their average size.");
        }
    }
}

/// A band of a drawn problem: its ends, claims and losses. The claims thin out as `edges` rise.
pub fn draw_band(draft: &mut Draft, edges: &[f64], at: usize) -> (f64, Option<f64>, f64, f64) {
    let (from, to) = (edges[at], edges.get(at + 1).copied());
    let claims = draft.near(600.0 * 0.45f64.powi(at as i32), 0.3, 5.0);
    let average = draft.near(to.map_or(from * 1.8, |to| from + 0.45 * (to - from)), 0.1, edges[1] / 50.0);
    (from, to, claims, claims * average)
}

/// Gives a problem ground-up data around these edges, in bands or as a list of claims.
pub fn draw(draft: &mut Draft, edges: &[f64], in_bands: bool) {
    for at in 0..edges.len() {
        let (from, to, claims, losses) = draw_band(draft, edges, at);
        match in_bands {
            true => draft.push(&BANDS, row![LOWER: from, UPPER: to, CLAIMS: claims, LOSSES: losses]),
            false => draft.push(&CLAIM_LIST, row![SIZE: losses / claims, REPEATS: claims / 5.0]),
        }
    }
    if !in_bands && draft.level > Level::WarmUp {
        draft.choose(&TREND_FACTOR, [1.1, 1.2, 1.25, 1.4]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left out the larger claims",
        make: |slip| {
            slip.replace_each("capped_losses", &|slip, key, _| slip.at("losses_below", key))?;
            Some(
                "A claim above the limit or deductible still contributes that full amount. Add it for each such claim."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Capped the claims without trending them",
        make: |slip| {
            slip.given(&TREND_FACTOR)?;
            slip.clear(&TREND_FACTOR)?;
            Some(
                "Trend does not cancel out, because the claims grow and the cap does not. Trend each claim first."
                    .into(),
            )
        },
    },
];
