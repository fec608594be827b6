//! Why trend and development do not overlap. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{BASIS, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, future_earned_date};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "overlap-fallacy",
    title: "The overlap fallacy",
    source: "Werner & Modlin, chapter 6",
    summary: "A timeline of the average claim, showing that trend and development cover different stretches of time.",
    guide: Guide {
        use_when: "You must show that trending developed losses does not count inflation twice.",
        assumes: "Claims take as long to settle in the future as they did in the past.",
        fails_when: "Inflation between accident and settlement changes, as the development factors hold the old rate.",
    },
    form: &[
        Section::new("Experience", &[&BASIS, &EXPERIENCE_YEAR, &SETTLEMENT]),
        Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM]),
        Section::new("Losses", &[&REPORTED]),
        Section::new("Factors", &[&DEVELOPMENT, &TREND]).when(|raw| raw.has(&REPORTED)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static EXPERIENCE_YEAR: Field = Field::year("year", "Year").says("The experience year is {}.");
static SETTLEMENT: Field =
    Field::months("settlement_months", "Claims settle after").says("The average claim settles {} after its accident.");
static REPORTED: Field =
    Field::money("reported_losses", "Reported losses").optional().says("Its reported losses are {}.");
static DEVELOPMENT: Field = Field::number("development_factor", "Factor to ultimate", FACTOR)
    .above(0.0)
    .says("The development factor to ultimate is {}.");
static TREND: Field = Field::trend("loss_trend", "Loss trend").says("The annual loss trend is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step(
        "Follow the average claim",
        "Trend moves the date of the accident into the future period. Development then carries the claim from its accident to its settlement. One begins where the other ends.",
    );
    let (year, lag, term) = (given.figure(&EXPERIENCE_YEAR), given.figure(&SETTLEMENT), given.figure(&POLICY_TERM));
    let from = if given.is(&BASIS, "policy-year") { year + 0.5 + term / 2.0 / 12.0 } else { year + 0.5 };
    let from = sheet.line("past_accident", "Past average accident date", DATE, from);
    let to = sheet.line("future_accident", "Future average accident date", DATE, future_earned_date(given));
    given.require(to.value() > from.value(), &EFFECTIVE_DATE, "The new rates must come after the experience year.")?;
    let settled = sheet.line("future_settlement", "Future average settlement date", DATE, to + lag / 12.0);
    let trend = sheet.line("trend_months", "Months of trend", MONTHS.places(1), (to - from) * 12.0).marked();
    let total =
        sheet.line("total_months", "Months of trend and development", MONTHS.places(1), trend + sheet.show(lag));
    let (start, effective) = (year.value(), given.number(&EFFECTIVE_DATE).unwrap_or_default());
    let periods = [(start, 2.0 * from.value() - start), (effective, 2.0 * to.value() - effective)];
    let development = format!("Development: {}", lag.say());
    let lane = |name: &str, periods: &[Point], stops: &[f64], captions: &[String]| Lane {
        name: name.into(),
        periods: periods.into(),
        stops: stops.into(),
        captions: captions.into(),
    };
    let captions = [format!("Trend: {}", MONTHS.quote(round(trend.value(), 1))), development];
    let lanes = vec![
        lane("Past", &periods[..1], &[from.value(), from.value() + lag.value() / 12.0], &captions[1..]),
        lane("Projected", &periods, &[from.value(), to.value(), settled.value()], &captions),
    ];
    sheet.chart(Timeline { title: "From the past accident to the future settlement".into(), lanes });
    if given.has(&REPORTED) {
        sheet.step("Apply both", "Each factor covers its own stretch of time, so both apply in full.");
        let ultimate = sheet.show(given.figure(&REPORTED)) * sheet.show(given.figure(&DEVELOPMENT));
        let factor =
            sheet.line("trend_factor", "Trend factor", FACTOR, (1.0 + given.figure(&TREND)).pow(trend / 12.0)).marked();
        sheet.answer(sheet.line("projected_losses", "Projected ultimate losses", MONEY, ultimate * factor));
    }
    sheet.answers(sheet.list(&[total, trend]));
    Ok(())
}
