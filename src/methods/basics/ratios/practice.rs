//! Problems and mistakes for the insurance ratios.

use super::{
    ACCEPTED, ACQUISITION, CLAIMS, EARNED, EXPOSURE, GENERAL, GENERAL_BASE, LAE, LAE_RATIO, LOSSES, OFFERED, QUOTES,
    RENEWED, WRITTEN,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let exposure = draft.number(20_000.0, 200_000.0, 5_000.0);
    let earned = exposure * draft.number(400.0, 1_200.0, 50.0);
    let share = |draft: &mut Draft, field: &Field, of: f64, step: f64| {
        let amount = draft.near(of, 0.15, step);
        draft.set(field, amount)
    };
    draft.set(&EARNED, earned);
    let losses = share(draft, &LOSSES, earned * 0.62, 50_000.0);
    let written = draft.near(earned * 1.2, 0.06, 100_000.0);
    draft.set(&WRITTEN, written);
    if draft.level != Level::Exam {
        draft.set(&EXPOSURE, exposure);
        share(draft, &CLAIMS, exposure * 0.06, 50.0);
        let asked = draft.pick(["frequency", "severity", "pure_premium"]);
        draft.ask(asked);
    }
    if draft.level == Level::WarmUp {
        return draft.ask("loss_ratio");
    }
    if draft.chance(0.3) {
        draft.draw(&LAE_RATIO, 0.1, 0.18, 0.005);
    } else {
        share(draft, &LAE, losses * 0.14, 10_000.0);
    }
    share(draft, &ACQUISITION, written * 0.18, 10_000.0);
    share(draft, &GENERAL, earned * 0.08, 10_000.0);
    draft.choose(&GENERAL_BASE, ["earned", "earned", "written"]);
    draft.ask("combined_ratio");
    if draft.level == Level::Hard {
        let (offered, quotes) = (draft.set(&OFFERED, exposure * 0.8), draft.set(&QUOTES, exposure));
        share(draft, &RENEWED, offered * 0.82, 100.0);
        share(draft, &ACCEPTED, quotes * 0.25, 100.0);
        let asked = draft.pick(["retention_ratio", "close_ratio"]);
        draft.ask(asked);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Divided losses by written premium",
        make: |slip| {
            slip.replace("loss_ratio", slip.given(&LOSSES)? / slip.given(&WRITTEN)?)?;
            Some("Losses arise as coverage is provided, so they belong with earned premium.".into())
        },
    },
    Mistake {
        name: "Added the LAE ratio to ratios of premium",
        make: |slip| {
            slip.replace(
                "operating_expense_ratio",
                slip.value("underwriting_expense_ratio")? + slip.value("lae_ratio")?,
            )?;
            Some(
                "The LAE ratio is to losses. Divide LAE by earned premium before adding it to the other expenses."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Divided acquisition costs by earned premium",
        make: |slip| {
            let shift = slip.given(&ACQUISITION)? * (1.0 / slip.given(&EARNED)? - 1.0 / slip.given(&WRITTEN)?);
            slip.replace("underwriting_expense_ratio", slip.value("underwriting_expense_ratio")? + shift)?;
            Some("Commission, other acquisition and taxes are paid when a policy is issued, so they belong with written premium.".into())
        },
    },
];
