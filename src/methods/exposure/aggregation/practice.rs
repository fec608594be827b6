//! Problems and mistakes for aggregating exposure and premium.

use super::fields::{
    BASIS, BLOCK_FROM, BLOCK_QUARTER, BLOCK_TO, BLOCK_YEAR, BLOCKS, CHANGE_DATE, CHANGE_KIND, CHANGED_POLICY, CHANGES,
    EFFECTIVE, FEE, IN_FORCE_DATE, IN_FORCE_DATES, MEASURE, NEW_PREMIUM, NEW_UNITS, OWN_TERM, PATTERN, POLICIES,
    POLICY, PREMIUM, SEASON_MONTH, SEASON_WEIGHT, SOURCE, TERM, UNITS, VALUATION,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, what) = (draft.year(), draft.choose(&MEASURE, ["exposure", "premium"]));
    let (hard, of_premium) = (draft.level == Level::Hard, what == "premium");
    let seasonal = hard && draft.chance(0.4);
    let by_policy = draft.level > Level::WarmUp && !seasonal && draft.chance(0.35);
    let term = if seasonal || draft.level == Level::WarmUp { 12 } else { draft.pick([6, 12]) };
    draft.set(&TERM, term);
    if draft.level == Level::Exam && draft.chance(0.4) {
        draft.set(&SOURCE, "quarters");
        for quarter in 0..6 {
            let amount = draft.number(400.0, 1_600.0, 80.0);
            let mut row = row![BLOCK_YEAR: year - 1 + (quarter + 2) / 4, BLOCK_QUARTER: (quarter + 2) % 4 + 1];
            row[what] = (amount * if of_premium { 500.0 } else { 1.0 }).into();
            draft.push(&BLOCKS, row);
        }
    } else if hard && !seasonal && draft.chance(0.3) {
        draft.set(&SOURCE, "periods");
        draft.inputs.remove(TERM.key);
        for (year, term) in [(year - 1, term), (year, 18 - term)] {
            let mut row = row![BLOCK_FROM: Draft::date(year, 1), BLOCK_TO: format!("{year}-12-31"), OWN_TERM: term];
            row[what] = (draft.number(1_200.0, 4_800.0, 240.0) * if of_premium { 500.0 } else { 1.0 }).into();
            draft.push(&BLOCKS, row);
        }
    } else {
        let mut starts = [0; 4];
        for (at, name) in ["A", "B", "C", "D"].into_iter().enumerate() {
            starts[at] = [-2, 2, 6, 9][at] + draft.int(0, 2);
            let premium = of_premium.then(|| draft.number(600.0, 2_400.0, 120.0));
            let units = (!of_premium).then(|| draft.int(1, 6) * 2);
            let fee = (of_premium && hard && !seasonal).then_some(120);
            draft.push(
                &POLICIES,
                row![POLICY: name, EFFECTIVE: Draft::date(year, starts[at]), UNITS: units, PREMIUM: premium, FEE: fee],
            );
        }
        if draft.level > Level::WarmUp && !seasonal {
            let date = Draft::date(year, starts[0] + draft.int(3, 5));
            draft.push(&CHANGES, row![CHANGED_POLICY: "A", CHANGE_DATE: date, CHANGE_KIND: "cancel"]);
        }
        if hard && !seasonal {
            let (date, premium, units) =
                (Draft::date(year, starts[2] + 3), of_premium.then_some(3_000), (!of_premium).then_some(16));
            draft.push(&CHANGES, row![CHANGED_POLICY: "C", CHANGE_DATE: date, CHANGE_KIND: "change", NEW_PREMIUM: premium, NEW_UNITS: units]);
        }
    }
    if seasonal {
        for (month, weight) in (5..).zip([0.1, 0.2, 0.3, 0.3, 0.1]) {
            draft.push(&PATTERN, row![SEASON_MONTH: month, SEASON_WEIGHT: weight]);
        }
    }
    let basis = if by_policy { "policy" } else { "calendar" };
    if by_policy {
        draft.set(&BASIS, "policy-year");
        draft.set(&VALUATION, format!("{year}-12-31"));
    }
    draft.ask(&format!("written_{what}/{year}"));
    draft.ask(&format!("earned_{what}/{year}"));
    let mut in_force = String::new();
    if draft.chance(0.5) {
        draft.push(&IN_FORCE_DATES, row![IN_FORCE_DATE: format!("{year}-10-20")]);
        draft.ask(&format!("in_force_{what}/Oct 20, {year}"));
        in_force = format!(", and the {what} in force on October 20, {year}");
    }
    draft.question = format!("Calculate the written and earned {what} for {basis} year {year}{in_force}.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Mixed up calendar and policy years",
        make: |slip| {
            let by_policy = slip.raw().is(&BASIS, "policy-year");
            slip.set(&BASIS, if by_policy { "calendar-year" } else { "policy-year" });
            Some("A calendar year holds what was booked or earned during it, on any policy. A policy year holds only the policies that took effect in it.".into())
        },
    },
    Mistake {
        name: "Counted a short policy as a full exposure",
        make: |slip| {
            let term = slip.given(&TERM).filter(|term| *term < 12.0)?;
            slip.replace_each("full_term_exposure", &|slip, policy, _| slip.at("insured_units", policy))?;
            Some(format!(
                "An exposure is one unit for a whole year. These policies cover each unit for only {}.",
                MONTHS.quote(term)
            ))
        },
    },
    Mistake {
        name: "Ignored the cancellations and changes",
        make: |slip| {
            slip.clear(&CHANGES)?;
            Some("A cancellation or change alters the amount for the rest of the term, both written and earned.".into())
        },
    },
    Mistake {
        name: "Earned evenly despite the season",
        make: |slip| {
            slip.clear(&PATTERN)?;
            Some("A policy earns as its risk passes. Count the share of the season that falls in the period, not the share of the months.".into())
        },
    },
    Mistake {
        name: "Earned the policy fee at once",
        make: |slip| {
            slip.raw().has_column(&POLICIES, &FEE).then_some(())?;
            let mut policies = slip.rows(&POLICIES)?.clone();
            policies
                .iter_mut()
                .filter_map(|policy| policy.as_object_mut())
                .for_each(|policy| drop(policy.remove(FEE.key)));
            let bare = slip.rework(&POLICIES, policies)?;
            slip.replace_each("earned_premium", &|slip, period, _| {
                let entries =
                    slip.series("written_premium_by_policy").into_iter().filter(|(key, _)| key.ends_with(period));
                let fees = entries.filter_map(|(key, written)| {
                    Some(written - bare.value(&format!("written_premium_by_policy/{key}"))?)
                });
                Some(bare.value(&format!("earned_premium/{period}"))? + fees.sum::<f64>())
            })?;
            Some("The fee is part of the premium, and earns over the term with the rest of it.".into())
        },
    },
];
