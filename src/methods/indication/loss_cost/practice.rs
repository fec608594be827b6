//! Problems and mistakes for the loss cost indication.

use super::fields::{
    AGE, ALAE, ALAE_FACTOR, AVERAGE_MOD, BENEFIT_CHANGE, CATEGORY, CURRENT_DEVIATION, EXPECTED_MOD, EXPENSE_RATIO,
    EXPENSES, FACTORS, FEE_CHANGE, FEE_SHARE, INDEMNITY, INDEMNITY_FACTOR, LOSS_DIFFERENCE, MEDICAL, MEDICAL_FACTOR,
    MEDICAL_TREND, OTHER_CHANGE, PAID_ALAE, PAYROLL_CHANGE, PAYROLL_TREND, PREMIUM, PREMIUMS, REPORTED, ULAE_HISTORY,
    WAGE_IMPACT, WAGE_IMPACT_TREND,
};
use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::experience::{EFFECTIVE_DATE, YEAR_COLUMN};
use crate::ingredients::loads::lae::{PAID_LOSSES, PAID_ULAE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (first, years, simple) = (draft.year(), draft.by_level([1, 2, 2]), draft.level == Level::WarmUp);
    let (month, size) = (draft.pick([1, 7]), draft.number(20e6, 90e6, 1e6));
    draft.set(&EFFECTIVE_DATE, Draft::date(first + years + i32::from(month == 1), month));
    draft.draw(&PAYROLL_TREND, 0.03, 0.05, 0.005);
    draft.draw(&WAGE_IMPACT_TREND, 0.01, 0.02, 0.005);
    draft.draw(&MEDICAL_TREND, 0.04, 0.07, 0.01);
    let share = draft.number(0.5, 0.8, 0.1);
    let mut to_ultimate = [1.0; 3];
    let mut links = Vec::new();
    for at in 0..years {
        let growth = if at == years - 1 { 0.6 } else { 0.35 };
        let [indemnity, medical, alae] = [1.0, 0.8, 1.8].map(|pace| draft.near(1.0 + growth * pace, 0.05, 0.05));
        to_ultimate = [to_ultimate[0] * indemnity, to_ultimate[1] * medical, to_ultimate[2] * alae];
        links.push(row![AGE: 12 * (years - at), INDEMNITY_FACTOR: indemnity, MEDICAL_FACTOR: medical, ALAE_FACTOR: (!simple).then_some(alae)]);
        let (year, premium) = (first + at, draft.near(size, 0.04, 100_000.0));
        let mut change = |low: f64, high: f64| (!simple).then(|| draft.nonzero(low, high, 0.01));
        let [payroll, law, wages, fees, other] =
            [(0.02, 0.05), (-0.12, 0.12), (0.01, 0.02), (-0.1, 0.1), (0.03, 0.06)].map(|(low, high)| change(low, high));
        let average_mod = (draft.level == Level::Hard).then(|| draft.number(0.99, 1.03, 0.01));
        draft.push(
            &PREMIUMS,
            row![YEAR_COLUMN: year, PREMIUM: premium, PAYROLL_CHANGE: payroll, AVERAGE_MOD: average_mod],
        );
        let [indemnity, medical, alae] = [(0.42, 0), (0.54, 1), (0.12, 2)]
            .map(|(ratio, kind)| draft.near(premium * ratio / to_ultimate[kind], 0.06, 10_000.0));
        draft.push(&INDEMNITY, row![YEAR_COLUMN: year, REPORTED: indemnity, BENEFIT_CHANGE: law, WAGE_IMPACT: wages]);
        draft.push(
            &MEDICAL,
            row![YEAR_COLUMN: year, REPORTED: medical, FEE_CHANGE: fees, OTHER_CHANGE: other, FEE_SHARE: share],
        );
        if !simple {
            draft.push(&ALAE, row![YEAR_COLUMN: year, PAID_ALAE: alae]);
        }
    }
    links.reverse();
    draft.set(&FACTORS, links);
    let (paid, ulae) = (round(size * 0.8, -6), draft.number(0.07, 0.11, 0.005));
    draft
        .push(&ULAE_HISTORY, row![YEAR_COLUMN: first + years - 1, PAID_LOSSES: paid, PAID_ULAE: round(paid * ulae, 0)]);
    if draft.level == Level::Hard {
        draft.draw(&EXPECTED_MOD, 0.94, 0.97, 0.01);
        draft.draw(&CURRENT_DEVIATION, 1.25, 1.45, 0.05);
        let expenses = draft.number(0.22, 0.28, 0.01);
        draft.push(&EXPENSES, row![CATEGORY: "All underwriting", EXPENSE_RATIO: expenses]);
        draft.draw(&PROFIT, 0.01, 0.04, 0.005);
        draft.choose(&LOSS_DIFFERENCE, [-0.1, -0.05, 0.05]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left premium at past wage levels",
        make: |slip| {
            slip.replace_each("exposure_trend_factor", &|_, _, _| Some(1.0))?;
            Some("Payroll rises with wages, and premium with it. Losses are at future cost levels, so premium must be too.".into())
        },
    },
    Mistake {
        name: "Applied medical trend to scheduled fees",
        make: |slip| {
            slip.replace("future_medical_change", slip.value("future_other_medical")?)?;
            Some(
                "Fees under the schedule change only when the schedule does. Medical trend applies to the rest.".into(),
            )
        },
    },
    Mistake {
        name: "Compounded the ALAE and ULAE ratios",
        make: |slip| {
            let (alae, ulae) = (slip.value("alae_ratio/total")?, slip.value("selected_ulae_ratio")?);
            let losses = slip.value("indemnity_ratio/total")? + slip.value("medical_ratio/total")?;
            slip.replace("loss_and_lae_ratio/total", losses * (1.0 + alae) * (1.0 + ulae))?;
            Some("Here ULAE was measured against losses alone, as ALAE was, so the two ratios are added.".into())
        },
    },
    Mistake {
        name: "Left out the change in loss costs",
        make: |slip| {
            slip.replace("company_change", slip.value("proposed_deviation")? / slip.given(&CURRENT_DEVIATION)? - 1.0)?;
            Some("The new multiplier applies to the new loss costs, so the company's rates take the industry change as well.".into())
        },
    },
];
