//! Problems and mistakes.

use super::fields::{
    ACTUAL_TREND, BASE_YEAR, COST, COST_BASIS, COVERAGE, KNOWN_LAG, LAG, LAG_COST, LAGS, POLICY_YEAR, RETROACTIVE,
    SHARE, TREND,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let base = draft.year();
    draft.set(&BASE_YEAR, base);
    let year = base + draft.int(1, 3);
    draft.set(&POLICY_YEAR, year);
    let (cost, in_dollars) = (draft.number(800.0, 3_000.0, 100.0), draft.chance(0.35));
    if !in_dollars {
        draft.set(&COST, cost);
        if draft.level > Level::WarmUp && draft.chance(0.25) {
            draft.set(&KNOWN_LAG, 0);
        }
    }
    let trend = draft.draw(&TREND, 0.04, 0.1, 0.01);
    let (first, second) = (draft.number(0.25, 0.45, 0.05), draft.number(0.2, 0.3, 0.05));
    let rest = round(1.0 - first - second, 2);
    let shares = if draft.level == Level::WarmUp {
        vec![first, second, rest]
    } else {
        vec![first, second, round(rest - 0.1, 2), 0.1]
    };
    for (lag, share) in shares.into_iter().enumerate() {
        draft.push(
            &LAGS,
            if in_dollars { row![LAG: lag, LAG_COST: round(cost * share, 0)] } else { row![LAG: lag, SHARE: share] },
        );
    }
    let coverages = draft.by_level([
        ["claims-made", "occurrence", "occurrence"],
        ["claims-made", "occurrence", "tail"],
        ["tail", "tail", "occurrence"],
    ]);
    let coverage = draft.choose(&COVERAGE, coverages);
    if draft.level == Level::Hard && coverage == "tail" && draft.chance(0.4) {
        draft.set(&COST_BASIS, "accident-year");
    }
    let mut policy = format!("the {year} {coverage} policy");
    if coverage == "claims-made" || coverage == "tail" && draft.level == Level::Hard {
        let years_before = draft.int(i32::from(coverage == "claims-made"), 1 + i32::from(draft.level == Level::Exam));
        draft.set(&RETROACTIVE, year - years_before);
    } else if coverage == "tail" {
        draft.fact("The last claims-made policy is mature.");
    }
    if coverage == "tail" {
        policy = format!("the tail that follows the {year} claims-made policy");
    }
    draft.question = format!("Calculate the loss cost of {policy}.");
    if coverage == "occurrence" && draft.level == Level::Hard {
        let shock = draft.number(0.02, 0.04, 0.01);
        draft.set(&ACTUAL_TREND, round(trend + shock, 2));
        draft.ask("policy_cost");
        draft.ask("shocked_cost");
        draft.question = format!("Calculate the loss cost of {policy}, as priced and at the actual trend.");
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Added a row for an occurrence policy",
        make: |slip| {
            slip.only(&COVERAGE, "occurrence")?;
            slip.set(&COVERAGE, "claims-made");
            slip.clear(&RETROACTIVE);
            Some("An occurrence policy's claims are reported over several years, so follow the diagonal: each lag is one report year later.".into())
        },
    },
    Mistake {
        name: "Added a diagonal for a claims-made policy",
        make: |slip| {
            slip.only(&COVERAGE, "claims-made")?;
            slip.set(&COVERAGE, "occurrence");
            Some("A claims-made policy covers one report year, so its cells lie in one row.".into())
        },
    },
    Mistake {
        name: "Ignored the retroactive date",
        make: |slip| {
            let year = slip.given(&RETROACTIVE)?;
            slip.clear(&RETROACTIVE)?;
            Some(format!("Accidents before {year} are not covered, so the longer lags drop out."))
        },
    },
    Mistake {
        name: "Left the last year's accidents out of the tail",
        make: |slip| {
            slip.only(&COVERAGE, "tail")?;
            let year = slip.given(&POLICY_YEAR)?;
            let late =
                slip.value(&format!("occurrence_cost/{year}"))? - slip.value(&format!("loss_cost/{year}/Lag 0"))?;
            slip.replace("policy_cost", Some(slip.value("policy_cost")? - late).filter(|rest| *rest > 1.0)?)?;
            Some(format!(
                "The {year} policy covered only those {year} accidents that were reported in {year}. The rest fall to the tail."
            ))
        },
    },
];
