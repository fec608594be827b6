//! Problems and mistakes for the excess complements.

use super::{APPROACH, ATTACHMENT, CAP, CAPPED_LOSSES, FACTORS, ILF, LIMIT, LOSS_RATIO, PREMIUM, TOTAL_LOSSES, WIDTH};
use crate::method::prelude::*;
use crate::methods::classification::curve;
use crate::methods::credibility::weighting;

pub fn generate(draft: &mut Draft) {
    const LIMITS: [f64; 6] = [100e3, 250e3, 500e3, 750e3, 1e6, 2e6];
    let approaches = draft.by_level([
        ["increased-limits", "lower-limits"],
        ["lower-limits", "limits-analysis"],
        ["limits-analysis", "fitted-curve"],
    ]);
    let approach = draft.choose(&APPROACH, approaches);
    let (bottom, top) = draft.pick([(1, 3), (1, 4), (2, 3), (2, 4)]);
    draft.set(&ATTACHMENT, LIMITS[bottom]);
    draft.set(&WIDTH, LIMITS[top] - LIMITS[bottom]);
    draft.question = "Calculate the complement of credibility for losses in the layer.".into();
    if approach == "fitted-curve" {
        curve::draw(draft, 150e3);
        draft.draw(&TOTAL_LOSSES, 2e6, 9e6, 250e3);
        return;
    }
    let mut factor = 1.0;
    for (limit, rise) in LIMITS.into_iter().zip([0.6, 0.5, 0.3, 0.2, 0.4, 0.0]) {
        let premium = (approach == "limits-analysis").then(|| draft.number(200e3, 2e6, 100e3));
        draft.push(&FACTORS, row![LIMIT: limit, ILF: round(factor, 2), PREMIUM: premium]);
        factor += draft.near(rise, 0.15, 0.05);
    }
    if approach == "limits-analysis" {
        draft.draw(&LOSS_RATIO, 0.55, 0.75, 0.01);
    } else {
        draft.draw(&CAPPED_LOSSES, 800e3, 4e6, 100e3);
    }
    if draft.level == Level::Exam && draft.chance(0.4) {
        weighting::draw(draft, 600e3, 10e3);
        draft.question = "Calculate the credibility-weighted losses in the layer.".into();
    }
    if approach == "lower-limits" {
        draft.choose(&CAP, [LIMITS[0], LIMITS[bottom - 1]]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Took the layer's limit as its top",
        make: |slip| {
            let (bottom, width) = (slip.given(&ATTACHMENT)?, slip.given(&WIDTH)?);
            slip.replace("top", Some(width).filter(|width| *width > bottom)?)?;
            Some(format!(
                "The limit of {} sits on top of the attachment point. Add the two for the top of the layer.",
                MONEY.say(width)
            ))
        },
    },
    Mistake {
        name: "Divided by the factor at the attachment point",
        make: |slip| {
            let cap = slip.given(&CAP)?;
            slip.replace("cap_ilf", slip.value("bottom_ilf")?)?;
            Some(format!("The losses are capped at {}, so divide by the factor at that limit.", MONEY.say(cap)))
        },
    },
    Mistake {
        name: "Included the losses below the layer",
        make: |slip| {
            let ratio =
                |id: &str, top: &str, bottom: &str| Some((id.to_string(), slip.value(top)? / slip.value(bottom)?));
            let (id, wrong) =
                ratio("layer_ratio", "top_ilf", "cap_ilf").or(ratio("layer_share", "top_severity", "mean_severity"))?;
            slip.replace(&id, wrong)?;
            Some(
                "That covers everything up to the top of the layer. Subtract the part below the attachment point."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Ran high limits past the top of the layer",
        make: |slip| {
            slip.only(&APPROACH, "limits-analysis")?;
            slip.replace("top_ilf", slip.series("ilf").iter().fold(0.0, |most, ilf| ilf.1.max(most)))?;
            Some(
                "A policy with a limit above the layer adds only the part up to the layer's top. Cap its factor there."
                    .into(),
            )
        },
    },
];
