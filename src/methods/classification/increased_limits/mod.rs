//! Increased limit factors. Werner & Modlin, chapter 11.

mod practice;
#[cfg(test)]
mod tests;

use super::curve::{self, Curve};
use super::sizes::{self, BANDS, CLAIM_LIST, CLAIMS, LOSSES, LOWER, Sizes, TREND_FACTOR, UPPER};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "increased-limits",
    title: "Increased limit factors",
    source: "Werner & Modlin, chapter 11",
    summary: "Limited average severities and ILFs from uncensored, grouped or censored losses, or from a fitted curve.",
    guide: Guide {
        use_when: "You price liability limits above the basic limit, where the data at each limit are too thin to stand alone.",
        assumes: "Expenses and profit are variable and the same at every limit. Frequency is independent of severity and of the limit.",
        fails_when: "Losses are not trended and developed, few claims reach the high layers, or buyers of high limits behave differently.",
    },
    form: &[
        Section::new("Limits", &[&BASIC_LIMIT, &LIMITS, &ALAE, &CLAIM_FREQUENCY, &BASIC_PREMIUM]),
        Section::new("Losses", &[&DATA, &BANDS, &CENSORED, &CLAIM_LIST, &TREND_FACTOR]),
        Section::new("Curve", &curve::FIELDS).when(|raw| raw.is(&DATA, "curve")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "All expenses are variable, and they and profit do not differ by limit.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, sizes::MISTAKES],
};

static DATA: Field = Field::choice(
    "data",
    "Losses are",
    &[
        sizes::IN_BANDS,
        Choice("censored", "Censored at policy limits", ""),
        sizes::ONE_BY_ONE,
        sizes::MIXED,
        sizes::CENSORED_CLAIMS,
        Choice("severities", "Limited average severities", ""),
        sizes::CURVE,
    ],
);
static BASIC_LIMIT: Field = Field::money("basic_limit", "Basic limit").above(0.0).says("The basic limit is {}.");
static LIMIT: Field = Field::money("limit", "Limit").above(0.0).identifies();
static FREQUENCY: Field =
    Field::number("relative_frequency", "Frequency relative to basic", FACTOR).above(0.0).optional().rare();
static STATED: Field = Field::money("limited_severity", SEVERITY).above(0.0).when(|raw| raw.is(&DATA, "severities"));
static RISK_LOAD: Field = Field::money("risk_load", "Risk load per claim").optional().rare();
static CLAIM_FREQUENCY: Field = Field::number("frequency", "Claims expected", FACTOR)
    .above(0.0)
    .optional()
    .rare()
    .help("In all, or for one exposure. It gives the expected losses at each limit and in each layer.")
    .says("The expected number of claims is {}.");
static BASIC_PREMIUM: Field = Field::money("basic_premium", "Premium at the basic limit")
    .unit(CENTS)
    .optional()
    .rare()
    .says("Premium at the basic limit is {}.");
static LIMITS: Field = Field::table("limits", "Limits to price", &[&LIMIT, &STATED, &FREQUENCY, &RISK_LOAD])
    .rows(1, 30)
    .optional()
    .help("With severities or risk loads, give the basic limit a row too.");
static ALAE: Field = Field::money("alae", "ALAE per claim")
    .optional()
    .rare()
    .help("Paid in addition to the limit, and the same at every limit.")
    .says("ALAE of {} a claim is paid outside the limit and is included in the factors.");
static POLICY_LIMIT: Field = LIMIT.renamed("policy_limit", "Policy limit");
static CENSORED: Field = Field::table(
    "censored",
    "Losses censored at the policy limit",
    &[
        &POLICY_LIMIT,
        &LOWER,
        &UPPER,
        &CLAIMS,
        &LOSSES.optional().help("Not needed for claims at the limit: give those a row whose size is from the limit."),
    ],
)
.rows(1, 300)
.help("A policy limit's top band holds the claims that it capped.")
.says("Losses censored at the policy limit, with capped claims in each limit's top band")
.when(|raw| raw.is(&DATA, "censored"));

const SEVERITY: &str = "Limited average severity";

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (basic, priced) = (given.figure(&BASIC_LIMIT), given.rows(&LIMITS));
    let highest = priced.column(&LIMIT).largest().value().max(basic.value());
    // A policy limit between two priced limits splits their layer, so that its claims still count as far as they can.
    let written = given.rows(&CENSORED).column(&POLICY_LIMIT).or(given.rows(&CLAIM_LIST).column(&POLICY_LIMIT));
    let written = if written.is_blank() { sheet.list(&[]) } else { written };
    let mut limits: Vec<Figure> =
        [basic].into_iter().chain(priced.column(&LIMIT).iter()).chain(written.iter()).collect();
    limits.retain(|limit| limit.value() <= highest);
    limits.sort_by(|a, b| a.value().total_cmp(&b.value()));
    limits.dedup_by(|a, b| a.value() == b.value());
    let keys: Vec<String> = limits.iter().map(|limit| MONEY.fitting(limit.value()).show(limit.value())).collect();
    let limits = sheet.list(&limits);

    let (mut sizes, mut fitted) = (None, None);
    let severity = if given.is(&DATA, "curve") {
        let curve = *fitted.insert(Curve::read(sheet, given)?);
        sheet.step(
            "Read the limited severities off the curve",
            "Claims below a limit count in full, and the rest count at the limit.",
        );
        sheet.table("Limit", &keys).column(
            "severity",
            SEVERITY,
            MONEY,
            sheet.each(keys.len(), |at| curve.limited(limits.at(at))),
        )
    } else if given.is(&DATA, "severities") {
        let message = "Limits to price needs a row for the basic limit, with its severity.";
        given.require(priced.numbers(&LIMIT).contains(&basic.value()), &BASIC_LIMIT, message)?;
        let stated = priced.clone().sorted_by(&LIMIT).column(&STATED);
        sheet.figures("severity", &keys, SEVERITY, MONEY, stated)
    } else if !written.is_blank() {
        let sizes = sizes.insert(Sizes::show(sheet, given, &CENSORED, Some(&POLICY_LIMIT))?);
        by_layer(sheet, given, sizes, &written.values(), &keys, limits)?
    } else {
        let sizes = sizes.insert(Sizes::show(sheet, given, &BANDS, None)?);
        for limit in limits.values() {
            sizes.require_edge(given, if limit == basic.value() { &BASIC_LIMIT } else { &LIMITS }, limit, &|_| true)?;
        }
        sheet.step(
            "Cap the claims at each limit",
            "Claims below a limit count in full, the rest count at the limit, and the average is over all claims.",
        );
        let table = sheet.table("Limit", &keys);
        let capped = sizes.capped(table, limits, "Capped losses");
        table.column("severity", SEVERITY, MONEY, capped / sizes.total_claims)
    }
    .marked();

    sheet.step(
        "Compare each limit with the basic limit",
        "Where frequency does not depend on the limit, expected losses are in proportion to limited severity.",
    );
    let table = sheet.table("Limit", &keys);
    table.show(severity);
    let layer = table.column("added_severity", "Added by the layer", MONEY, (severity - severity.lag(1)).or(severity));
    let cost = table.column("with_alae", "Severity with ALAE", MONEY, severity + given.figure(&ALAE)).or(severity);
    let tops = limits.values();
    if let Some(at) = (1..tops.len()).find(|&at| layer.at(at).value() <= 0.0) {
        given.warn(
            &LIMITS,
            &format!(
                "No claim exceeds {}, so the limits above it get no charge. These losses are too thin to price them.",
                limits.at(at - 1).say()
            ),
        );
    }
    let row_of = |at: usize| priced.iter().find(|row| row.number(&LIMIT) == Some(tops[at]));
    let frequency =
        table.show(sheet.each(tops.len(), |at| row_of(at).map_or(sheet.blank(), |row| row.figure(&FREQUENCY))));
    let load = table.show(sheet.each(tops.len(), |at| row_of(at).map_or(sheet.blank(), |row| row.figure(&RISK_LOAD))));
    let cost = table.column("with_risk_load", "Severity with the risk load", MONEY, cost + load).or(cost);
    let ratio = cost / cost.at(tops.iter().position(|top| *top == basic.value()).unwrap_or(0));
    let factor = table.column("ilf", "Increased limit factor", FACTOR.places(3), (ratio * frequency).or(ratio));
    sheet.answers(factor.only(|at| row_of(at).is_some() && tops[at] != basic.value()));
    sheet.answers(factor.only(|at| row_of(at).is_some()));
    sheet.answers(severity.only(|_| priced.is_empty()));

    let claims = given.figure(&CLAIM_FREQUENCY);
    table.column("expected_losses", "Expected losses", CENTS, severity * claims);
    table.column("expected_in_layer", "Expected losses in the layer", CENTS, layer * claims);
    sheet.answers(table.column("limit_premium", "Premium", CENTS, factor * given.figure(&BASIC_PREMIUM)));

    let layers: Vec<_> = (0..tops.len()).map(|at| (tops[at], "", layer.at(at))).collect();
    if let Some(sizes) = sizes {
        let written = written.values();
        sizes.diagram(&layers, &|layer, row| written.get(row).is_none_or(|limit| *limit >= tops[layer]));
    } else if let Some(curve) = fitted {
        curve::layer_diagram(sheet, &layers, false, &|_, size| curve.survival(size));
    }
    Ok(())
}

/// Limited severities from censored losses, built up a layer at a time.
fn by_layer<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    sizes: &Sizes<'s>,
    written: &[f64],
    keys: &[String],
    tops: Column<'s>,
) -> Outcome<Column<'s>> {
    let (mut claims, mut reaching, mut losses) = (Vec::new(), Vec::new(), Vec::new());
    let mut bottom = sheet.blank();
    for top in tops.iter() {
        let (low, high) = (bottom.get().unwrap_or(0.0), top.value());
        let covers = |row: usize| written[row] >= high;
        let message =
            format!("No policy has a limit of {} or more, so these losses cannot price that limit.", top.say());
        given.require((0..written.len()).any(covers), &LIMITS, &message)?;
        sizes.require_edge(given, &CENSORED, high, &covers)?;
        let reaches = |row: usize| covers(row) && sizes.is_above(row, low);
        let within = |row: usize| reaches(row) && !sizes.is_above(row, high);
        let (whole, inside) = (sizes.sum(sizes.losses, &within), sizes.sum(sizes.claims, &within));
        let partial = (whole - inside * bottom).or(whole);
        let through = sizes.claims.only(|row| covers(row) && sizes.is_above(row, high)).sum();
        losses.push((partial + through * (top - bottom).or(top)).or(partial));
        claims.push(sizes.sum(sizes.claims, &covers));
        reaching.push(sizes.sum(sizes.claims, &reaches));
        bottom = top;
    }
    sheet.step(
        "Build up the severity layer by layer",
        "A policy hides whatever lies above its limit, so each layer uses only the policies that cover all of it.",
    );
    let table = sheet.table("Layer up to", keys);
    let losses = table.column("layer_losses", "Losses in the layer", MONEY, sheet.list(&losses));
    let reaching = table.column("claims_reaching", "Claims that reach it", COUNT, sheet.list(&reaching));
    let claims = table.column("layer_claims", "All claims on those policies", COUNT, sheet.list(&claims));
    let reached = reaching.only(|at| reaching.at(at).is_nonzero());
    table.column("conditional_severity", "Per claim that reaches it", MONEY, losses / reached);
    table.column("probability", "Chance of reaching it", PERCENT, reaching / claims);
    let layer = table.column("layer_severity", "Layer severity", MONEY, losses / claims);
    layer.slice(1..keys.len()).marked();
    Ok(table.running("severity", SEVERITY, MONEY, |at, below| (below + layer.at(at)).or(layer.at(at))))
}
