//! Problems and mistakes for trend fits.

use super::{CURVE, MEASURE, POINTS};
use crate::ingredients::trend::fit::{
    CLAIMS, EXPOSURE, LATEST_POINTS, LOSSES, PERIOD, PREMIUM, RATIOS, Ratio, SPACING,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let measure = draft.choose(&MEASURE, ["severity", "pure-premium", "frequency", "average-premium"]);
    let (spacing, per_year) = match draft.level {
        Level::WarmUp => ("yearly", 1),
        _ => draft.pick([("yearly", 1), ("half-yearly", 2), ("quarterly", 4)]),
    };
    draft.set(&SPACING, spacing);
    let linear = draft.level > Level::WarmUp && measure != "frequency" && draft.chance(0.25);
    draft.set(&CURVE, if linear { "linear" } else { "exponential" });
    let (year, count) = (draft.year() - 3, draft.by_level([3, 5, 7]));
    if draft.level == Level::Hard {
        draft.set(&LATEST_POINTS, 4);
    }
    let (frequency_trend, cost_trend) = (draft.pick([-0.08, -0.06, 0.05, 0.07]), draft.number(0.05, 0.12, 0.005));
    let (mut exposure, mut frequency) = (draft.number(20_000.0, 90_000.0, 5_000.0), draft.number(0.15, 0.4, 0.01));
    let mut cost = draft.number(800.0, 3_000.0, 50.0);
    for at in 0..count {
        let (in_year, part) = (year + at / per_year, at % per_year + 1);
        let period = match per_year {
            1 => in_year.to_string(),
            2 => format!("H{part} {in_year}"),
            _ => format!("Q{part} {in_year}"),
        };
        let claims = draft.near(exposure * frequency, 0.004, 10.0);
        let amount = draft.near(cost * if measure == "average-premium" { exposure } else { claims }, 0.004, 1_000.0);
        draft.push(
            &POINTS,
            match measure {
                "average-premium" => row![PERIOD: period, EXPOSURE: exposure, PREMIUM: amount],
                "severity" if draft.level == Level::WarmUp => row![PERIOD: period, CLAIMS: claims, LOSSES: amount],
                _ => row![PERIOD: period, EXPOSURE: exposure, CLAIMS: claims, LOSSES: amount],
            },
        );
        // The hard level's early points follow another trend, which is why only the latest are used.
        let years = if draft.level == Level::Hard && at < 3 { -0.3 } else { 1.0 } / f64::from(per_year);
        exposure = draft.near(exposure * 1.04, 0.01, 100.0);
        frequency *= (1.0f64 + frequency_trend).powf(years);
        cost *= (1.0 + cost_trend).powf(years);
    }
    let (what, measure) = (if linear { "change per year" } else { "annual trend" }, measure.replace('-', " "));
    draft.question = format!("Calculate the fitted {what} in {measure}.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Took the trend per period as annual",
        make: |slip| {
            let spacing = Some(slip.raw().choice(&SPACING)).filter(|spacing| *spacing != "yearly")?;
            slip.set(&SPACING, "yearly");
            Some(format!(
                "The points are {spacing}, so the growth from one to the next is not a year's. Measure time in years before fitting."
            ))
        },
    },
    Mistake {
        name: "Fitted totals instead of averages",
        make: |slip| {
            let Ratio(_, _, label, _, top, bottom) = RATIOS.iter().find(|ratio| slip.raw().is(&MEASURE, ratio.0))?;
            let first = slip.raw().rows(&POINTS).find_map(|row| row.number(bottom))?;
            let rows = slip.rows(&POINTS)?.iter_mut().filter_map(|row| row.as_object_mut());
            rows.filter(|row| row.contains_key(bottom.key))
                .for_each(|row| drop(row.insert(bottom.key.into(), first.into())));
            let (top, bottom) = (top.key, bottom.key);
            Some(format!(
                "Growth in total {top} includes the change in {bottom}. Divide first, and fit the {}.",
                label.to_lowercase()
            ))
        },
    },
    Mistake {
        name: "Gave the slope as the trend",
        make: |slip| {
            slip.replace("annual_trend", slip.value("slope")?)?;
            Some("The slope of the logarithms is a continuous rate. The annual trend is exp(slope) − 1.".into())
        },
    },
    Mistake {
        name: "Fitted all the points",
        make: |slip| {
            let latest = slip.given(&LATEST_POINTS)?;
            slip.clear(&LATEST_POINTS)?;
            Some(format!(
                "The problem asks for the latest {latest} points only, and the earlier ones follow a different trend."
            ))
        },
    },
];
