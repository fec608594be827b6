//! Gross, ceded and net claims. Friedland, chapter 14.

mod practice;
#[cfg(test)]
mod tests;
mod treaties;

use super::estimate::check_estimate;
use crate::ingredients::claims::ToDate;

use crate::ingredients::pattern::fields::{AVERAGING, BY_AGE};
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::triangles::{alongside, derive, heat_map, per};
use crate::ingredients::years::{ORIGIN, Years};
use crate::method::prelude::*;
use treaties::{ATTACHMENT, BY_YEAR, COVER, LARGE, LIMIT, RETENTION, SHARE, apply, share_and_cap};

pub static METHOD: Method = Method {
    id: "ceded-and-net",
    title: "Gross, ceded and net claims",
    source: "Friedland, chapter 14",
    summary: "Ultimate, IBNR and unpaid claims net of quota share, excess of loss and stop loss reinsurance.",
    guide: Guide {
        use_when: "Unpaid claims must be stated both gross and net of reinsurance, on assumptions that agree with each other.",
        assumes: "The treaties respond as written and will be collected. Gross less ceded is net for every amount.",
        fails_when: "Retentions have changed within a net triangle, or claims still unreported will reach an excess layer.",
    },
    form: &[
        Section::new("Approach", &[&APPROACH]),
        Section::new("Gross claims and treaties", &[&BY_YEAR]).when(by_terms),
        Section::new("Excess of loss", &[&RETENTION, &LIMIT, &LARGE]).when(by_terms),
        Section::new("Claims", &[&TRIANGLES_GIVEN, &GROSS, &CEDED, &NET.triangle, &PAYMENTS])
            .when(|raw| !by_terms(raw)),
        Section::new("Development", &AVERAGING).when(|raw| !by_terms(raw)),
        Section::new("Gross development", &GROSS_PATTERN.fields()).when(|raw| !by_terms(raw)),
        Section::new("Net development", &NET.fields()).when(|raw| !by_terms(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("treaties", "Apply the treaty terms", ""),
        Choice("triangles", "Develop gross and net triangles", "Develop gross and net reported claims separately."),
    ],
);
static TRIANGLES_GIVEN: Field = Field::choice(
    "triangles_given",
    "Triangles are given",
    &[
        Choice("gross-net", "Gross and net", ""),
        Choice("gross-ceded", "Gross and ceded", ""),
        Choice("ceded-net", "Ceded and net", ""),
    ],
)
.infer(|raw| match [&GROSS, &CEDED, &NET.triangle].map(|field| raw.has(field)) {
    [_, true, false] => "gross-ceded",
    [false, true, true] => "ceded-net",
    _ => "gross-net",
});
static GROSS: Field = Field::triangle("reported", "Gross reported claims", MONEY)
    .when(|raw| raw.choice(&TRIANGLES_GIVEN).contains("gross"));
static CEDED: Field =
    Field::triangle("ceded", "Ceded reported claims", MONEY).when(|raw| raw.choice(&TRIANGLES_GIVEN).contains("ceded"));
static GROSS_PATTERN: Source = source!(GROSS_PATTERN, "reported", "reported_", "reported claims", GROSS, BY_AGE);
static NET: Source = source!(
    NET,
    "net",
    "net_",
    "net claims",
    Field::triangle("net", "Net reported claims", MONEY).when(|raw| raw.choice(&TRIANGLES_GIVEN).contains("net")),
    BY_AGE
);
static GROSS_PAID: Field = Field::money("gross_paid", "Gross paid claims").optional();
static NET_PAID: Field = Field::money("net_paid", "Net paid claims").optional();
static PAYMENTS: Field = Field::table(
    "payments",
    "Paid claims to date, and further treaties",
    &[&ORIGIN, &GROSS_PAID, &NET_PAID, &SHARE.rare(), &ATTACHMENT.rare(), &COVER.rare()],
)
.help("A quota share or stop loss here applies to the net claims, after they are developed.")
.optional();

fn by_terms(raw: Raw) -> bool {
    raw.is(&APPROACH, "treaties")
}

/// Ultimate, reported and paid claims by year.
type Amounts<'s> = [Column<'s>; 3];

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (keys, gross, net) =
        if given.is(&APPROACH, "treaties") { apply(sheet, given)? } else { develop(sheet, given)? };
    sheet.step(
        "Estimate unpaid claims, gross, ceded and net",
        "Net IBNR and unpaid claims come from net ultimate, reported and paid claims. Whatever is gross and not net is ceded.",
    );
    check_estimate(sheet, &ToDate::new(&keys, gross[1], gross[2]), gross[0]);
    let mut answers = Vec::new();
    for (name, label, less) in
        [("ultimate", "ultimate claims", None), ("ibnr", "IBNR", Some(1)), ("unpaid", "unpaid claims", Some(2))]
    {
        let amount = |of: Amounts<'s>| less.map_or(of[0], |less: usize| of[0] - of[less]);
        if amount(gross).or(amount(net)).is_blank() {
            continue;
        }
        let table = sheet.table("Year", &keys);
        let column = |side: &str, title: &str, formula: Column<'s>| {
            let column = table.column(&format!("{side}_{name}"), &format!("{title} {label}"), MONEY, formula);
            (column, table.total(column))
        };
        let (whole, kept) = (column("gross", "Gross", amount(gross)), column("net", "Net", amount(net)));
        let ceded = column("ceded", "Ceded", whole.0 - kept.0);
        if less == Some(1) && ceded.0.values().iter().any(|ibnr| *ibnr < -0.5) {
            sheet.note("Net IBNR exceeds gross IBNR in some year, which is seldom reasonable. Check that the two sets of assumptions agree.");
        }
        answers.insert(0, [kept.1, ceded.1]);
    }
    sheet.answers(sheet.list(&answers.concat()).slice(0..4));
    let plot = Plot::by_category("Ultimate claims, gross and net", "Accident year", &keys, MONEY);
    sheet.chart(plot.each("Gross", Mark::Bars, &gross[0].values()).each("Net", Mark::Bars, &net[0].values()));
    Ok(())
}

fn develop<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Vec<String>, Amounts<'s>, Amounts<'s>)> {
    let frame = given.triangle(if given.has(&GROSS) { &GROSS } else { &CEDED });
    let read = |field: &Field| alongside(given, field, &frame);
    let (mut gross, ceded, mut net) = (read(&GROSS)?, read(&CEDED)?, read(&NET.triangle)?);
    if given.has(&CEDED) {
        sheet.step("Complete the triangles", "At every age, gross claims are ceded claims plus net claims.");
        match given.has(&GROSS) {
            true => net = derive(&frame, NET.id, NET.triangle.label, MONEY, &|at| gross.rows[at] - ceded.rows[at]),
            false => gross = derive(&frame, "gross", GROSS.label, MONEY, &|at| net.rows[at] + ceded.rows[at]),
        }
    }
    if net.latest().iter().zip(gross.latest().iter()).any(|(net, gross)| net.value() > gross.value()) {
        given.warn(
            &NET.triangle,
            "Net claims exceed gross claims in some year. Check that the triangles are not swapped.",
        );
    }
    sheet.step(
        "Compare net with gross",
        "Under a quota share the ratio is level along each row. Under excess of loss it tends to fall, as large claims grow past the retention, so net factors are the lower.",
    );
    heat_map(&gross, "net_to_gross", "Ratio of net to gross claims", FACTOR.places(3), &|at| {
        per(net.rows[at], gross.rows[at])
    });
    let factors = [GROSS_PATTERN.factors(given, &gross)?, NET.factors(given, &net)?];
    sheet.step(
        "Develop to ultimate",
        "Each triangle takes its own factors. Ceded claims are too thin to develop, so they are the difference.",
    );
    let payments = Years::beside(given, &PAYMENTS, &gross)?;
    let paid = [payments.all_or_none(&GROSS_PAID)?, payments.all_or_none(&NET_PAID)?];
    let table = sheet.table("Year", &gross.origins);
    let side = |triangle: &Triangle<'s>, factors: Column<'s>, name: &str, label: &str, paid: Column<'s>| {
        let developed = table.show(triangle.latest()) * table.show_as("Factor to ultimate", factors);
        [table.column(name, label, MONEY, developed).marked(), triangle.latest(), paid]
    };
    let whole = side(&gross, factors[0], "gross_developed", "Gross developed claims", paid[0]);
    let net = side(&net, factors[1], "net_developed", "Net developed claims", paid[1]);
    Ok((gross.origins.clone(), whole, share_and_cap(sheet, &payments, net)))
}
