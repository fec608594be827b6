//! A Bayesian estimate over a few types of risk, beside the Bühlmann and classical ones. Werner & Modlin, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::weighting::Z;
use crate::ingredients::credibility;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "bayesian-credibility",
    title: "Bayesian estimate",
    source: "Werner & Modlin, chapter 12",
    summary: "Bayes' theorem over a few types of risk, compared with Bühlmann and classical credibility.",
    guide: Guide {
        use_when: "You can say what types of risk there are, how common each is, and how each produces claims.",
        assumes: "The risk is of one type throughout, and its periods are independent given that type.",
        fails_when: "The prior or the claim distribution is a guess. The estimate can never leave the range of the listed types.",
    },
    form: &[
        Section::new("Prior", &[&TYPES, &DISTRIBUTION]),
        Section::new("Experience", &[&PERIODS, &CLAIMS, &FULL_CLAIMS]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "One risk is drawn at random, and its type does not change.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static TYPE: Field = Field::text("type", "Type").identifies();
static PRIOR: Field = Field::share("prior", "Share of risks");
static MEAN: Field = Field::number("frequency", "Annual frequency", FACTOR).above(0.0).at_most(100.0);
static TYPES: Field = Field::table("types", "Types of risk", &[&TYPE, &PRIOR, &MEAN]).rows(2, 50);
static DISTRIBUTION: Field = Field::choice(
    "distribution",
    "Claims in a year are",
    &[
        Choice("poisson", "Poisson", "Each risk's annual claim count is Poisson."),
        Choice("bernoulli", "One or none", "A risk has at most one claim a year."),
    ],
);
static PERIODS: Field = Field::count("years", "Years observed")
    .whole()
    .at_least(1.0)
    .at_most(100.0)
    .says("Years for which the risk is observed: {}.");
static CLAIMS: Field = Field::count("claims", "Claims observed").whole().at_most(60.0).says("Claims in that time: {}.");
static FULL_CLAIMS: Field = Field::count("full_claims", "Classical standard")
    .above(0.0)
    .optional()
    .rare()
    .help("Claims for full credibility, to add the classical estimate to the comparison.")
    .says("The classical standard for full credibility is {} claims.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (types, poisson) = (given.rows(&TYPES), given.is(&DISTRIBUTION, "poisson"));
    let (prior, mean) = (types.column(&PRIOR), types.column(&MEAN));
    let (years, claims) = (given.figure(&PERIODS), given.figure(&CLAIMS));
    given.require((prior.sum().value() - 1.0).abs() < 1e-3, &TYPES, "The shares of risks must add up to 100%.")?;
    if !poisson {
        given.require(
            mean.largest().value() < 1.0,
            &TYPES,
            "With at most one claim a year, each frequency must be below 1.",
        )?;
        given.require(claims.value() <= years.value(), &CLAIMS, "Claims observed cannot exceed one a year.")?;
    }
    let likelihood_of = |claims: Figure<'s>| {
        let factorial = |count: Figure<'_>| libm::tgamma(count.value() + 1.0).round();
        if poisson {
            (-(mean * years)).exp() * (mean * years).pow(claims) / factorial(claims)
        } else {
            let ways = factorial(years) / factorial(claims) / factorial(years - claims);
            ways.round() * mean.pow(claims) * (1.0 - mean).pow(years - claims)
        }
    };

    sheet.step(
        "Update the chance of each type",
        "By Bayes' theorem, a type gains weight in proportion to how likely it makes the claims that were seen.",
    );
    let table = sheet.table("Type", &types.keys());
    table.show(mean);
    table.show(prior);
    let likelihood =
        table.column("likelihood", "Chance of these claims", FACTOR.places(6), likelihood_of(claims)).marked();
    let joint = table.column("joint", "Joint probability", FACTOR.places(6), prior * likelihood);
    let posterior = table.column("posterior", "Posterior probability", FACTOR, joint / table.total(joint)).marked();
    let estimate =
        sheet.line("bayesian_estimate", "Bayesian estimate of frequency", FACTOR, mean.sum_product(posterior));
    sheet.answer(estimate);

    sheet.step("Summarize the prior", "Bühlmann credibility needs only the prior's mean and two variances.");
    let overall = sheet.line("prior_mean", "Prior mean", FACTOR, mean.sum_product(prior));
    let variance = if poisson { mean } else { mean * (1.0 - mean) };
    let evpv = sheet.line("evpv", "EVPV", FACTOR.places(6), variance.sum_product(prior));
    let table = sheet.table("Type", &types.keys());
    let gap = table.show(mean) - overall;
    let spread = table.column("squared_gap", "Squared gap from the mean", FACTOR.places(6), gap.pow(2.0));
    let vhm = sheet.line("vhm", "VHM", FACTOR.places(6), spread.sum_product(table.show(prior)));
    let k = super::buhlmann::find_k(sheet, evpv, vhm);
    let z = sheet.line("credibility", "Bühlmann credibility", Z, (years / (years + k)).or(sheet.constant(0.0)));

    sheet.step(
        "Compare the estimates",
        "The Bühlmann estimate is the straight line that comes closest to the Bayesian one.",
    );
    let weighted = |z: Figure<'s>, claims: Figure<'s>| z * claims / years + (1.0 - z) * overall;
    let classical_z = |claims: Figure<'s>| credibility::classical(claims.repeat(1), given.figure(&FULL_CLAIMS)).at(0);
    sheet.show(estimate);
    sheet.answer(sheet.line("buhlmann_estimate", "Bühlmann estimate of frequency", FACTOR, weighted(z, claims)));
    let classical = sheet.line("classical_credibility", "Classical credibility", Z, classical_z(claims));
    sheet.answer(sheet.line(
        "classical_estimate",
        "Classical estimate of frequency",
        FACTOR,
        weighted(classical, claims),
    ));
    let most =
        if poisson { (2.0 * years.value() * mean.largest().value()).max(claims.value() + 2.0) } else { years.value() };
    let counts: Vec<f64> = (0..=most.min(62.0) as u8).map(f64::from).collect();
    let line = |estimate: &dyn Fn(Figure<'s>) -> Figure<'s>| {
        sheet.each(counts.len(), |at| estimate(sheet.constant(counts[at]))).values()
    };
    let mut plot = Plot::new("Estimated frequency for each outcome", "Claims observed", COUNT, FACTOR.places(2))
        .with("Bayesian", Mark::Line, &counts, &line(&|claims| mean.weighted_average(prior * likelihood_of(claims))))
        .with("Bühlmann", Mark::Curve, &counts, &line(&|claims| weighted(z, claims)));
    if given.has(&FULL_CLAIMS) {
        plot = plot.with("Classical", Mark::Dashed, &counts, &line(&|claims| weighted(classical_z(claims), claims)));
    }
    sheet.chart(plot);
    Ok(())
}
