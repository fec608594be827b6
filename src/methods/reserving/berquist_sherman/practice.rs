//! Problems and mistakes for Berquist-Sherman.

use super::settlement::CURVE;
use super::{ADJUSTMENT, SETTLEMENT_CURVE, TREND};
use crate::ingredients::claims::fields::PAID;
use crate::ingredients::counts::{CLOSED, OPEN};
use crate::ingredients::pattern::fields::AVERAGE;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate, difference, put_ultimate_counts};

pub fn generate(draft: &mut Draft) {
    let options = draft.by_level([["case", "case"], ["case", "settlement"], ["settlement", "both"]]);
    let adjustment = draft.choose(&ADJUSTMENT, options);
    let adequacy = if adjustment == "settlement" { 0.0 } else { draft.pick([0.3, 0.4, -0.25]) };
    let speed = if adjustment == "case" { 0.0 } else { draft.number(0.25, 0.45, 0.05) };
    let sample = Sample::changed(draft, 3, adequacy, speed);
    sample.put_claims(draft);
    sample.put_tails(draft);
    draft.choose(&AVERAGE, ["volume-weighted", "simple"]);
    draft.draw(&TREND, 0.04, 0.08, 0.01);
    match adjustment {
        "case" if draft.level == Level::WarmUp => sample.put(draft, &OPEN, &difference(&sample.counts, &sample.closed)),
        "settlement" => sample.put(draft, &CLOSED.triangle, &sample.closed),
        _ => sample.put_counts(draft),
    }
    if adjustment != "case" {
        put_ultimate_counts(draft, &sample);
    }
    if adjustment == "settlement" && draft.level == Level::Hard {
        draft.set(&CURVE, "exponential");
    }
    if draft.level == Level::WarmUp {
        draft.ask(&format!("adjusted_reported/{}/12", sample.first_year));
        draft.question =
            format!("Calculate adjusted reported claims for accident year {} at 12 months.", sample.first_year);
    } else {
        ask_estimate(draft, sample.last_year, 0.3);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended the average case outstanding the wrong way",
        make: |slip| {
            let trend = slip.given(&TREND)?;
            slip.set(&TREND, 1.0 / (1.0 + trend) - 1.0);
            Some("Earlier years stood at earlier prices. Going up a column, divide by the trend.".into())
        },
    },
    Mistake {
        name: "Copied the latest average without trend",
        make: |slip| {
            slip.given(&TREND)?;
            slip.set(&TREND, 0);
            Some("Only the change in adequacy is to be removed. Earlier years still differ by severity trend.".into())
        },
    },
    Mistake {
        name: "Kept the actual open counts",
        make: |slip| {
            slip.replace_each("adjusted_open", &|slip, key, _| slip.at("open", key))?;
            Some("Claims that are restated as closed are no longer open. Use reported counts less adjusted closed counts.".into())
        },
    },
    Mistake {
        name: "Scaled paid claims by the closed counts",
        make: |slip| {
            slip.replace_each("adjusted_paid", &|slip, key, _| {
                Some(slip.at(PAID.id, key)? * slip.at("adjusted_closed", key)? / slip.at(CLOSED.id, key)?)
            })?;
            Some("The next claims to close do not cost the average so far. Interpolate between the two closed counts on either side.".into())
        },
    },
    Mistake {
        name: "Interpolated along a straight line",
        make: |slip| {
            slip.only(&SETTLEMENT_CURVE, "exponential")?;
            slip.set(&CURVE, "linear");
            Some("Exponential interpolation raises the ratio of the two paid amounts to the fraction of the way between their counts.".into())
        },
    },
];
