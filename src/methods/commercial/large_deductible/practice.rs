//! Problems and mistakes.

use super::{ALAE, CREDIT_RISK, EXCESS_RATIO, FIXED, GROUND_UP, LER, PROCESSING, RISK_MARGIN, TREATMENT};
use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE};

pub fn generate(draft: &mut Draft) {
    draft.draw(&GROUND_UP, 800_000.0, 4_000_000.0, 100_000.0);
    if draft.chance(0.3) {
        draft.draw(&EXCESS_RATIO, 0.08, 0.3, 0.01);
    } else {
        draft.draw(&LER, 0.7, 0.92, 0.01);
    }
    draft.draw(&ALAE, 0.08, 0.15, 0.01);
    draft.draw(&FIXED, 30_000.0, 100_000.0, 5_000.0);
    draft.draw(&VARIABLE_EXPENSE, 0.1, 0.16, 0.01);
    draft.draw(&PROFIT, 0.02, 0.05, 0.01);
    draft.draw(&PROCESSING, 0.03, 0.06, 0.005);
    if draft.level > Level::WarmUp {
        draft.draw(&CREDIT_RISK, 0.01, 0.02, 0.005);
        draft.draw(&RISK_MARGIN, 0.06, 0.15, 0.01);
        if draft.chance(draft.by_level([0.0, 0.25, 0.7])) {
            draft.set(&TREATMENT, "inside");
        }
    }
    if draft.level == Level::Hard {
        draft.ask("retained");
        draft.question =
            "Calculate the amount that the insured expects to bear under the deductible, and the premium.".into();
    }
    draft.ask("premium");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Swapped the insured's and insurer's shares",
        make: |slip| {
            slip.set(&LER, 1.0 - slip.given(&LER)?);
            Some("The loss elimination ratio is the share below the deductible, which the insured bears. Excess losses are the rest.".into())
        },
    },
    Mistake {
        name: "Put the deductible charges in the divisor",
        make: |slip| {
            let charges = [&PROCESSING, &CREDIT_RISK, &RISK_MARGIN]
                .iter()
                .filter_map(|field| slip.given(field))
                .reduce(|a, b| a + b)?;
            let dollars: f64 =
                ["processing", "credit_risk", "risk_margin"].iter().filter_map(|id| slip.value(id)).sum();
            slip.replace("premium", (slip.value("costs")? - dollars) / (slip.value("permissible")? - charges))?;
            Some(
                "These charges are shares of losses, not of premium. Turn them into dollars and add them to the costs."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Charged ALAE on excess losses only",
        make: |slip| {
            slip.only(&TREATMENT, "outside")?;
            slip.replace("alae", slip.given(&GROUND_UP)? * slip.given(&ALAE)? * (1.0 - slip.given(&LER)?))?;
            Some("The deductible does not apply to ALAE, so the insurer pays it on ground-up losses.".into())
        },
    },
    Mistake {
        name: "Left ALAE outside the deductible",
        make: |slip| {
            slip.only(&TREATMENT, "inside")?;
            slip.set(&TREATMENT, "outside");
            Some("Here ALAE counts toward the deductible, so add it to losses before splitting them.".into())
        },
    },
    Mistake {
        name: "Charged processing on all losses",
        make: |slip| {
            slip.only(&TREATMENT, "outside")?;
            slip.replace("processing", slip.given(&GROUND_UP)? * slip.given(&PROCESSING)?)?;
            Some("Only amounts below the deductible are billed back to the insured.".into())
        },
    },
];
