//! Problems and mistakes for the ULAE load.

use super::LOSSES;
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::loads::lae::{ALAE_RATIO, AVERAGE, HISTORY, LATEST, PAID_LOSSES, PAID_ULAE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, years) = (draft.year() - 2, draft.by_level([2, 3, 5]));
    let (paid, ratio) = (draft.number(800_000.0, 6_000_000.0, 100_000.0), draft.number(0.07, 0.15, 0.005));
    let recent = if draft.level == Level::Hard { draft.choose(&LATEST, [2, 3]) } else { years };
    for at in 0..years {
        let losses = draft.near(paid * 1.06f64.powi(at), 0.05, 1_000.0);
        let ulae = draft.near(losses * ratio * if at < years - recent { 0.65 } else { 1.0 }, 0.06, 100.0);
        draft.push(&HISTORY, row![YEAR_COLUMN: year + at, PAID_LOSSES: losses, PAID_ULAE: ulae]);
    }
    let projected = draft.near(paid * 1.5, 0.1, 10_000.0);
    draft.set(&LOSSES, projected);
    if draft.level == Level::Hard && draft.chance(0.3) {
        draft.draw(&ALAE_RATIO, 0.08, 0.16, 0.01);
    }
    if draft.level > Level::WarmUp {
        draft.leave_open(&AVERAGE);
        let premium = draft.near(paid * 1.9, 0.1, 10_000.0);
        draft.fact(&format!("Earned premium in {} was {}.", year + years - 1, MONEY.say(premium)));
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Divided by one minus the ULAE ratio",
        make: |slip| {
            slip.replace("ulae_factor", 1.0 / (1.0 - slip.value("selected_ulae_ratio")?))?;
            Some("The ratio is to losses, not to premium, so it is added on top of them. Only a share of premium goes in a denominator.".into())
        },
    },
    Mistake {
        name: "Gave the ULAE alone",
        make: |slip| {
            let losses = slip.given(&LOSSES).filter(|_| slip.given(&ALAE_RATIO).is_none())?;
            slip.replace("losses_with_lae", slip.value("losses_with_lae")? - losses)?;
            Some(format!("That is only the load. Loss and LAE also holds the {} of loss and ALAE.", MONEY.say(losses)))
        },
    },
    Mistake {
        name: "Averaged years that are no longer typical",
        make: |slip| {
            slip.clear(&LATEST)?;
            Some(
                "The ratio has moved to a new level, and the older years would pull the selection away from it.".into(),
            )
        },
    },
];
