//! Complements of credibility for first-dollar ratemaking, other than Harwayne's. Werner & Modlin, chapter 12.

mod larger_group;
mod practice;
#[cfg(test)]
mod tests;

use super::weighting;
use crate::method::prelude::*;
use crate::methods::fields::EFFECTIVE_DATE;

pub static METHOD: Method = Method {
    id: "first-dollar-complement",
    title: "First-dollar complements",
    source: "Werner & Modlin, chapter 12",
    summary: "Trended present rates, a larger or related group's loss cost or rate change, and competitors' rates.",
    guide: Guide {
        use_when: "The subject experience is not fully credible, and the rest of the weight needs somewhere to go.",
        assumes: "The complement is accurate, unbiased, independent of the subject, available, easy to compute and logically related.",
        fails_when: "The other group differs from the subject in a way that is not adjusted for, or is made up mostly of the subject.",
    },
    form: &[
        Section::new("Complement", &[&APPROACH]),
        Section::new(
            "Present rates",
            &[
                &FORM,
                &PRESENT_RATE,
                &LOSS_TREND,
                &PREMIUM_TREND,
                &INDICATED,
                &IMPLEMENTED,
                &TARGET_DATE,
                &ACTUAL_DATE,
                &EFFECTIVE_DATE,
            ],
        )
        .when(|raw| raw.is(&APPROACH, "trended-present-rates")),
        Section::new("Larger group", &larger_group::FIELDS).when(|raw| raw.is(&APPROACH, "larger-group")),
        Section::new("Rate change", &[&CURRENT_COST, &GROUP_INDICATED, &GROUP_CURRENT])
            .when(|raw| raw.is(&APPROACH, "group-rate-change")),
        Section::new("Outside source", &[&RELATED_COST, &COMPETITORS, &PERMISSIBLE, &ADJUSTMENT])
            .when(|raw| raw.is(&APPROACH, "related-group") || raw.is(&APPROACH, "competitors")),
        Section::new("Weighted estimate", &[&weighting::OBSERVED.when(|raw| !is_change(raw)), &OBSERVED_CHANGE]),
        Section::new("Credibility", &weighting::FIELDS).when(|raw| !is_change(raw) || raw.has(&OBSERVED_CHANGE)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, weighting::MISTAKES],
};

static APPROACH: Field = Field::choice(
    "approach",
    "Complement",
    &[
        Choice(
            "trended-present-rates",
            "Trended present rates",
            "The complement of credibility is trended present rates.",
        ),
        Choice("larger-group", "A larger group that holds the subject", ""),
        Choice("related-group", "A larger related group", "The complement is a related group's loss cost."),
        Choice(
            "group-rate-change",
            "The larger group's rate change",
            "The complement applies the larger group's rate change to present rates.",
        ),
        Choice("competitors", "Competitors' rates", "The complement comes from competitors' rates."),
    ],
);
static FORM: Field = Field::choice(
    "form",
    "Complement to",
    &[
        Choice("rate", "An indicated rate", ""),
        Choice("change", "An indicated rate change", "The indication is a rate change, by the loss ratio method."),
    ],
);
static PRESENT_RATE: Field = Field::money("present_rate", "Present rate")
    .unit(CENTS)
    .when(|raw| !is_change(raw))
    .says("The present average rate is {}.");
static LOSS_TREND: Field = Field::trend("loss_trend", "Loss trend").says("The annual loss trend is {}.");
static PREMIUM_TREND: Field =
    Field::trend("premium_trend", "Premium trend").when(is_change).says("The annual premium trend is {}.");
static INDICATED: Field =
    Field::change("prior_indicated", "Last indicated change").says("The last review indicated a change of {}.");
static IMPLEMENTED: Field =
    Field::change("prior_implemented", "Last implemented change").says("A change of {} was implemented.");
static TARGET_DATE: Field =
    Field::date("prior_target_date", "Last target date").says("That review assumed an effective date of {}.");
static ACTUAL_DATE: Field = Field::date("prior_actual_date", "Last actual date")
    .optional()
    .help("When the last change really took effect. It does not enter the calculation.")
    .says("The change took effect on {}.");
static CURRENT_COST: Field = Field::money("current_loss_cost", "Subject's current loss cost")
    .unit(CENTS)
    .says("The subject's current loss cost is {}.");
static GROUP_INDICATED: Field = Field::money("group_indicated", "Group's indicated loss cost")
    .unit(CENTS)
    .above(0.0)
    .says("The larger group's indicated loss cost is {}.");
static GROUP_CURRENT: Field = GROUP_INDICATED
    .renamed("group_current", "Group's current loss cost")
    .says("The larger group's current average loss cost is {}.");
static RELATED_COST: Field = Field::money("related_loss_cost", "Related group's loss cost")
    .unit(CENTS)
    .when(|raw| raw.is(&APPROACH, "related-group"))
    .says("The related group's loss cost is {}.");
static COMPETITOR: Field = Field::text("competitor", "Competitor").identifies();
static RATE: Field = Field::money("rate", "Rate").unit(CENTS);
static MARKET_SHARE: Field = Field::share("market_share", "Market share").above(0.0).optional();
static COMPETITORS: Field = Field::table("competitors", "Competitors", &[&COMPETITOR, &RATE, &MARKET_SHARE])
    .help("Without market shares, the rates are weighted equally.")
    .when(|raw| raw.is(&APPROACH, "competitors"));
static PERMISSIBLE: Field = Field::share("permissible_loss_ratio", "Their permissible loss ratio")
    .optional()
    .when(|raw| raw.is(&APPROACH, "competitors"))
    .help("Turns their rates into loss costs. Leave it empty for a complement to a rate.")
    .says("Competitors price to a loss ratio of {}.");
static ADJUSTMENT: Field = Field::change("adjustment", "Adjustment for bias")
    .optional()
    .help("How much more or less the subject is expected to cost.")
    .says("The subject's costs are expected to differ from theirs by {}.");

static OBSERVED_CHANGE: Field = Field::change("observed_change", "Change that the experience indicates")
    .optional()
    .when(is_change)
    .says("The experience alone indicates a change of {}.");

fn is_change(raw: Raw) -> bool {
    raw.is(&APPROACH, "trended-present-rates") && raw.is(&FORM, "change")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (complement, evaluation) = match given.choice(&APPROACH) {
        "larger-group" => (
            larger_group::complement(sheet, given)?,
            "It is stable, available and easy to compute, but biased if the subject really differs from its group. It is independent only if the subject is left out or is a small part.",
        ),
        "group-rate-change" => (
            group_rate_change(sheet, given),
            "It is largely unbiased, and accurate while rate changes are small. It is independent if the subject is a small part of the group.",
        ),
        "related-group" => (
            outside_source(sheet, given)?,
            "It is independent and available. It is usually biased by an unknown amount, and an adjustment for that can be hard to explain.",
        ),
        "competitors" => (
            outside_source(sheet, given)?,
            "It is independent and accepted by regulators, but can be hard to obtain. It carries the competitors' marketing, underwriting and claim practices.",
        ),
        _ => (
            trended_present_rates(sheet, given)?,
            "It is unbiased, available and easy to explain. It is as accurate as the last review, and not independent if the two reviews share years of data.",
        ),
    };
    let unit = if given.is(&FORM, "change") { CHANGE } else { CENTS };
    let complement = sheet.line("complement", "Complement of credibility", unit, complement);
    sheet.note(evaluation);
    let observed = given.figure(&weighting::OBSERVED).or(given.figure(&OBSERVED_CHANGE));
    weighting::conclude(sheet, given, [observed, complement, sheet.blank()], unit)
}

fn trended_present_rates<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let (from, to) = (given.figure(&TARGET_DATE), given.figure(&EFFECTIVE_DATE));
    given.require(
        from.value() <= to.value(),
        &TARGET_DATE,
        "The last target date cannot be after the effective date.",
    )?;
    sheet.step(
        "Trend from the last review",
        "The last review priced for its target date, whenever its rates really took effect, so trend runs from one target date to the next.",
    );
    let years = sheet.line("trend_period", "Trend period", YEARS, to - from).marked();
    let lane = Lane {
        name: "Target dates".into(),
        periods: Vec::new(),
        stops: vec![from.value(), to.value()],
        captions: vec![YEARS.quote(YEARS.round(years.value()))],
    };
    sheet.chart(Timeline { title: "From the last target date to the next".into(), lanes: vec![lane] });
    let losses = sheet
        .line("loss_trend_factor", "Loss trend factor", FACTOR, (1.0 + given.figure(&LOSS_TREND)).pow(years))
        .marked();
    let premium = sheet.line(
        "premium_trend_factor",
        "Premium trend factor",
        FACTOR,
        (1.0 + given.figure(&PREMIUM_TREND)).pow(years),
    );

    sheet.step(
        "Restore the change not taken",
        "Present rates hold only what was implemented. The rest of the last indication is still needed.",
    );
    let residual = (1.0 + given.figure(&INDICATED)) / (1.0 + given.figure(&IMPLEMENTED));
    let residual = sheet.line("residual", "Indicated over implemented", FACTOR, residual).marked();
    Ok((given.figure(&PRESENT_RATE) * losses * residual).or(losses / premium * residual - 1.0))
}

fn group_rate_change<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.step(
        "Borrow the group's change",
        "Taking the group's change, not its level, keeps the subject's own difference from the group.",
    );
    let change = given.figure(&GROUP_INDICATED) / given.figure(&GROUP_CURRENT);
    given.figure(&CURRENT_COST) * sheet.line("group_change", "Group's change factor", FACTOR, change).marked()
}

fn outside_source<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    sheet.step(
        "Put the source on the subject's footing",
        "An outside figure serves once its known differences from the subject are taken out.",
    );
    let mut cost = sheet.show(given.figure(&RELATED_COST));
    if given.has(&COMPETITORS) {
        let rows = given.rows(&COMPETITORS);
        let table = sheet.table("Competitor", &rows.keys());
        let rates = table.show(rows.column(&RATE));
        let average = match rows.column(&MARKET_SHARE).is_blank() {
            true => rates.average(),
            false => rates.weighted_average(table.show(rows.complete(&MARKET_SHARE, "to weight the rates")?)),
        };
        cost = table.footer(rates, "Average", average).marked();
        cost = sheet
            .line("competitor_loss_cost", "Competitors' loss cost", CENTS, cost * given.figure(&PERMISSIBLE))
            .marked()
            .or(cost);
    }
    Ok((cost * (1.0 + given.figure(&ADJUSTMENT))).or(cost))
}
