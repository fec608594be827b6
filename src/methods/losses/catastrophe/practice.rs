//! Problems and mistakes for catastrophe loads.

use super::{NON_CATASTROPHE, ULAE};
use crate::ingredients::experience::{EFFECTIVE_DATE, YEAR_COLUMN};
use crate::ingredients::loads::catastrophe::{
    AIY, AVERAGE, BASE, EXPOSURE, HISTORY, LOSSES, MODELED, OTHER_LOSSES, PROJECTED_AIY,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let of_losses = draft.level == Level::WarmUp || draft.level == Level::Exam && draft.chance(0.3);
    let (years, fitted) = (draft.by_level([4, 5, 6]), draft.level == Level::Hard);
    let (first, quiet) = (draft.year() - 3, draft.int(0, years - 1));
    let (size, average) = (draft.number(1_000_000.0, 4_000_000.0, 100_000.0), draft.number(180.0, 320.0, 10.0));
    for at in 0..years {
        let base = draft.near(size * 1.06f64.powi(at), 0.02, 10_000.0);
        let losses = if at == quiet { 0.0 } else { draft.near(base * 0.3, 0.85, 5_000.0) };
        let mut row = row![YEAR_COLUMN: first + at, LOSSES: losses];
        row[if of_losses { OTHER_LOSSES.key } else { AIY.key }] = base.into();
        if fitted && at >= years - 2 {
            row[EXPOSURE.key] = round(base / (average * 1.04f64.powi(at)), -1).into();
        }
        draft.push(&HISTORY, row);
    }
    if of_losses {
        draft.set(&BASE, "losses");
    } else {
        draft.draw(&ULAE, 0.08, 0.15, 0.01);
        if fitted {
            draft.set(&EFFECTIVE_DATE, Draft::date(first + years + 1, 1));
            draft.fact("Amount of insurance per exposure will go on growing at its latest annual rate.");
        } else {
            draft.set(&PROJECTED_AIY, average);
        }
    }
    draft.draw(&NON_CATASTROPHE, 250.0, 600.0, 5.0);
    if draft.level > Level::WarmUp {
        draft.draw(&MODELED, 40.0, 120.0, 5.0);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left the quiet years out of the average",
        make: |slip| {
            let rows = slip.rows(&HISTORY)?;
            let stormy: Vec<f64> =
                rows.iter().filter_map(|row| row[LOSSES.key].as_f64()).filter(|losses| *losses > 0.0).collect();
            let scale = rows.len() as f64 / stormy.len() as f64;
            slip.only(&AVERAGE, "straight")?;
            slip.replace("long_run_catastrophe_ratio", slip.value("long_run_catastrophe_ratio")? * scale)?;
            Some(
                "A year without a catastrophe is as much a part of the long run as a year with one. It counts as zero."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Put no ULAE on the non-modeled load",
        make: |slip| {
            let ulae = slip.given(&ULAE)?;
            slip.clear(&ULAE)?;
            Some(format!(
                "The catastrophe history is loss and ALAE only, so it needs the {} for ULAE.",
                PERCENT.quote(ulae)
            ))
        },
    },
    Mistake {
        name: "Added ULAE to the modeled load",
        make: |slip| {
            let (ulae, modeled) = (slip.given(&ULAE)?, slip.given(&MODELED)?);
            slip.set(&MODELED, modeled * (1.0 + ulae));
            Some(format!("The model's {} already holds all LAE, so it is added as it stands.", CENTS.quote(modeled)))
        },
    },
];
