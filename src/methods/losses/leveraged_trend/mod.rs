//! How limits and deductibles dampen or magnify severity trend. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "leveraged-trend",
    title: "Leveraged trend",
    source: "Werner & Modlin, chapter 6",
    summary: "The severity trend in losses capped at a limit, in excess of it, or net of a deductible.",
    guide: Guide {
        use_when: "A trend was measured on whole losses, and the losses that you are pricing are one layer of them.",
        assumes: "Every loss grows by the same percentage, while the limit and the deductible stay fixed.",
        fails_when: "Large and small claims trend differently, or losses below the deductible were never reported.",
    },
    form: &[
        Section::new("Claims", &[&CLAIMS]),
        Section::new("Trend and layers", &[&TREND, &TREND_YEARS, &LIMIT, &DEDUCTIBLE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static AMOUNT: Field = Field::money("amount", "Ground-up loss");
static CLAIM_COUNT: Field = Field::count("count", "Claims").optional();
static CLAIMS: Field =
    Field::table("claims", "Claims", &[&AMOUNT, &CLAIM_COUNT]).help("A row is one claim, unless you give a count.");
static TREND: Field =
    Field::change("severity_trend", "Ground-up trend").says("The annual ground-up severity trend is {}.");
static TREND_YEARS: Field = Field::number("trend_years", "Years of trend", YEARS)
    .above(0.0)
    .at_most(100.0)
    .optional()
    .help("One if empty. The answers are then the changes over the whole period.")
    .says("The losses are to be trended for {}.");
static LIMIT: Field =
    Field::money("limit", "Basic limit").above(0.0).optional().says("The basic limit is {} of ground-up loss.");
static DEDUCTIBLE: Field = Field::money("deductible", "Deductible")
    .optional()
    .says("A deductible of {} comes off each loss, after any limit.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (claims, limit, deductible) = (given.rows(&CLAIMS), given.figure(&LIMIT), given.figure(&DEDUCTIBLE));
    given.require(!limit.is_blank() || !deductible.is_blank(), &LIMIT, "A basic limit or a deductible is needed.")?;
    given.require(
        limit.is_blank() || deductible.get().unwrap_or(0.0) < limit.value(),
        &DEDUCTIBLE,
        "The deductible must be below the limit.",
    )?;
    sheet.step("Trend each whole loss", "Inflation acts on the whole loss, before any limit or deductible is applied.");
    let (keys, growth) = (claims.keys(), 1.0 + given.figure(&TREND));
    let table = sheet.table("Row", &keys);
    let (counts, before) = (table.show(claims.column(&CLAIM_COUNT)), table.show(claims.column(&AMOUNT)));
    let growth = growth.pow(given.figure(&TREND_YEARS)).or(growth);
    let after = table.column("trended_loss", "Trended loss", MONEY, before * growth);

    let mut trends = vec![("Ground-up".to_string(), growth.value() - 1.0)];
    let mut layer = |name: &str, kind: &str, why: &str, cut: &dyn Fn(Column<'s>) -> Column<'s>| {
        let lower = kind.to_lowercase();
        sheet.step(&format!("Measure the trend in {lower} losses"), why);
        let table = sheet.table("Row", &keys);
        let [old, new] =
            [("", before, format!("{kind} losses")), ("trended_", after, format!("Trended {lower} losses"))].map(
                |(prefix, losses, label)| {
                    let amounts = cut(losses);
                    table.column(&format!("{prefix}{name}_losses"), &label, MONEY, (amounts * counts).or(amounts))
                },
            );
        let trend = new / old.only(|row| old.at(row).is_nonzero()) - 1.0;
        let trend = table.column(&format!("{name}_trend"), &format!("{kind} trend"), CHANGE, trend);
        let (old, new) = (table.total(old).marked(), table.total(new).marked());
        if old.is_nonzero() {
            let total = table.footer(trend, "Total", new / old - 1.0);
            sheet.answer(total);
            trends.push((kind.into(), total.value()));
        } else {
            sheet.note("No loss reaches this layer before trend, so it has no percentage change.");
        }
    };
    let basic = |losses: Column<'s>| {
        let capped = losses.min(limit).or(losses);
        (capped - deductible).max(0.0).or(capped)
    };
    match deductible.is_blank() {
        true => layer(
            "basic",
            "Basic limits",
            "A loss at the limit cannot grow any further, so the limit dampens the trend.",
            &basic,
        ),
        false => layer(
            "net",
            "Net",
            "The deductible stays put, so all of a loss's growth falls on the insurer, up to any limit. Small losses may pierce it for the first time.",
            &basic,
        ),
    }
    if !limit.is_blank() {
        let why = "The excess layer takes all of the growth in large losses on a small base, and new losses enter it.";
        layer("excess", "Excess", why, &|losses| (losses - limit).max(0.0));
    }
    let (names, values): (Vec<String>, Vec<f64>) = trends.into_iter().unzip();
    sheet.chart(Plot::by_category("One trend, felt differently by each layer", "", &names, PERCENT).each(
        "Trend",
        Mark::Bars,
        &values,
    ));
    Ok(())
}
