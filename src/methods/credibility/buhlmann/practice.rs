//! Problems and mistakes for Bühlmann credibility.

use super::{EVPV, EXPERIENCE, EXPOSURE, LOSS_COST, OBSERVATIONS, PARAMETERS, PERIOD, PRIOR_MEAN, RISK, VHM};
use crate::method::prelude::*;
use crate::methods::credibility::weighting::OBSERVED;

pub fn generate(draft: &mut Draft) {
    let prior = draft.number(200.0, 600.0, 25.0);
    if draft.level == Level::WarmUp || draft.level == Level::Exam && draft.chance(0.6) {
        let vhm = draft.draw(&VHM, 200.0, 1_500.0, 50.0);
        let k = draft.number(3.0, 40.0, 0.5);
        draft.set(&EVPV, vhm * k);
        draft.draw(&OBSERVATIONS, 4.0, 60.0, 1.0);
        draft.set(&PRIOR_MEAN, prior);
        let gap = draft.nonzero(-120.0, 150.0, 30.0);
        draft.set(&OBSERVED, prior + gap);
        return;
    }
    draft.set(&PARAMETERS, "estimated");
    let (year, weighted) = (draft.year(), draft.level == Level::Hard);
    for (risk, level) in [("A", 0.85), ("B", 1.15), ("C", 1.0)].into_iter().take(draft.int(2, 3) as usize) {
        for period in year..year + 3 {
            let exposure = weighted.then(|| draft.number(10.0, 60.0, 10.0));
            let cost = draft.near(prior * level, 0.2, 10.0);
            draft.push(&EXPERIENCE, row![RISK: risk, PERIOD: period.to_string(), EXPOSURE: exposure, LOSS_COST: cost]);
        }
    }
    draft.question = "Calculate the credibility-weighted loss cost of risk A.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Turned K upside down",
        make: |slip| {
            slip.replace("k", 1.0 / slip.value("k")?)?;
            Some("K is EVPV ÷ VHM. More noise must call for more data, so the process variance goes on top.".into())
        },
    },
    Mistake {
        name: "Left the noise in the variance of the means",
        make: |slip| {
            slip.replace("variance_of_means", slip.value("between/total")? / slip.value("scale")?)?;
            Some(
                "Sample means would differ by chance even if the risks were alike. Subtract EVPV's share first.".into(),
            )
        },
    },
];
