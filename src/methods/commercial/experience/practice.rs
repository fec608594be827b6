//! Problems and mistakes.

use super::fields::{
    ALAE, AMOUNT, ANNUAL_TREND, BALLAST, BASIC_LIMIT, CLAIM_YEAR, CLAIMS, COMPARE, CREDIBILITY, CURRENT_COST,
    CURRENT_EXPOSURE, D_RATIO, DETREND, EER, EXCESS_Z, EXPECTED, EXPERIENCE, EXPOSURE, FORMULA, LOSS_RATE, LOSS_TREND,
    LOSSES, MANUAL_PREMIUM, PAYROLL, PAYROLLS, PERIODS, PLAN, POLICY_YEAR, PRIMARY_Z, RATE_PER_100, RATING_YEAR,
    REPORTED, SINGLE_LIMIT, SPLIT, TO_ULTIMATE, TOTAL_D_RATIO, UNREPORTED, WEIGHT,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let year = draft.year();
    match draft.choose(&PLAN, ["general", "iso", "ncci"]) {
        "general" => general(draft, year),
        "iso" => iso(draft, year),
        _ => ncci(draft, year),
    }
    if draft.level == Level::Hard && draft.chance(0.5) {
        draft.draw(&MANUAL_PREMIUM, 100_000.0, 300_000.0, 10_000.0);
        draft.ask("modified_premium");
    }
}

fn general(draft: &mut Draft, first: i32) {
    draft.draw(&CREDIBILITY, 0.3, 0.7, 0.05);
    let (rate, luck) = (draft.draw(&LOSS_RATE, 400.0, 900.0, 50.0), draft.pick([0.65, 1.3]));
    if draft.level > Level::WarmUp {
        draft.set(&RATING_YEAR, first + 4);
        draft.draw(&LOSS_TREND, 0.03, 0.07, 0.01);
        if draft.choose(&COMPARE, ["ultimate", "reported", "paid", "current-level"]) == "current-level" {
            draft.draw(&CURRENT_EXPOSURE, 250.0, 350.0, 10.0);
        }
    }
    for (year, factor) in (first..).zip([1.1, 1.3, 1.7]) {
        let (exposure, factor) = (draft.number(200.0, 300.0, 10.0), draft.near(factor, 0.05, 0.05));
        let mut losses = draft.near(exposure * rate * luck / factor, 0.2, 1_000.0);
        if draft.level == Level::Hard && year == first + 1 {
            let claim =
                draft.draw(&SINGLE_LIMIT, 25_000.0, 50_000.0, 25_000.0) + draft.number(30_000.0, 90_000.0, 5_000.0);
            losses += claim;
            draft.push(&CLAIMS, row![CLAIM_YEAR: year, AMOUNT: claim]);
            draft.fact("The claim listed is included in its year's losses. No other exceeds the maximum single loss.");
        }
        draft.push(&EXPERIENCE, row![POLICY_YEAR: year, EXPOSURE: exposure, LOSSES: losses, TO_ULTIMATE: factor]);
    }
}

fn iso(draft: &mut Draft, first: i32) {
    draft.draw(&CREDIBILITY, 0.35, 0.7, 0.01);
    draft.draw(&EER, 0.8, 0.92, 0.005);
    let (cost, trend) = (draft.number(120_000.0, 200_000.0, 5_000.0), draft.number(0.04, 0.07, 0.005));
    for (at, share) in (0..).zip([0.2, 0.33, 0.48]) {
        let stated = (draft.level == Level::WarmUp).then(|| round((1.0 + trend).powi(at - 4), 3));
        let (share, trend) = (draft.near(share, 0.15, 0.01), stated.is_none().then_some(trend));
        draft.push(
            &PERIODS,
            row![POLICY_YEAR: first + at, CURRENT_COST: cost, DETREND: stated, ANNUAL_TREND: trend, UNREPORTED: share],
        );
    }
    if draft.level > Level::WarmUp {
        draft.set(&RATING_YEAR, first + 4);
    }
    if draft.level < Level::Hard {
        let luck = draft.pick([0.8, 2.1]);
        let reported = draft.near(cost * luck, 0.15, 1_000.0);
        draft.set(&REPORTED, reported);
        return;
    }
    draft.draw(&REPORTED, 30_000.0, 90_000.0, 1_000.0);
    draft.fact("The claims listed are in addition to the amount already limited.");
    draft.set(&BASIC_LIMIT, 100_000);
    draft.choose(&SINGLE_LIMIT, [130_000, 140_000, 150_000]);
    for (loss, alae) in [(160_000.0, 12_000.0), (90_000.0, 85_000.0)] {
        let (loss, alae) = (draft.near(loss, 0.1, 5_000.0), draft.near(alae, 0.2, 1_000.0));
        draft.push(&CLAIMS, row![AMOUNT: loss, ALAE: alae]);
    }
}

fn ncci(draft: &mut Draft, first: i32) {
    let split = draft.choose(&SPLIT, [5_000.0, 10_000.0, 15_000.0]);
    for size in [6.0, 0.6, 3.0, 1.6, 0.3, 14.0].into_iter().take(draft.by_level([3, 5, 6])) {
        let loss = draft.near(split * size, 0.3, 500.0);
        draft.push(&CLAIMS, row![AMOUNT: loss]);
    }
    let (rate, d_ratio) = (draft.number(1.5, 3.5, 0.05), draft.number(0.2, 0.4, 0.01));
    let in_total = draft.level == Level::WarmUp && draft.chance(0.5);
    if in_total {
        draft.set(&EXPECTED, round(split * 5.4 * rate, -3));
        draft.set(&TOTAL_D_RATIO, d_ratio);
    }
    for year in (first..first + 3).filter(|_| !in_total) {
        let payroll = draft.near(split * 180.0, 0.15, 50_000.0);
        draft.push(&PAYROLLS, row![POLICY_YEAR: year, PAYROLL: payroll, RATE_PER_100: rate, D_RATIO: d_ratio]);
    }
    if draft.level > Level::WarmUp && draft.chance(0.3) {
        draft.set(&FORMULA, "credibilities");
        draft.draw(&PRIMARY_Z, 0.6, 0.85, 0.05);
        draft.draw(&EXCESS_Z, 0.1, 0.25, 0.05);
    } else {
        draft.draw(&BALLAST, 20_000.0, 50_000.0, 2_500.0);
        draft.draw(&WEIGHT, 0.1, 0.35, 0.05);
    }
    if draft.level == Level::Hard {
        draft.set(&SINGLE_LIMIT, split * 9.0);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Compared losses of unlike maturity",
        make: |slip| {
            slip.only(&PLAN, "general")?;
            for row in slip.rows(&EXPERIENCE)? {
                row.as_object_mut()?.remove(TO_ULTIMATE.key);
            }
            Some("The actual losses are immature and the expected loss rate is an ultimate one. One of them must be adjusted.".into())
        },
    },
    Mistake {
        name: "Compared losses at unlike cost levels",
        make: |slip| {
            slip.given(&LOSS_TREND)?;
            slip.clear(&LOSS_TREND)?;
            Some("The expected loss rate is at the cost level of the new policy, and the actual losses are not.".into())
        },
    },
    Mistake {
        name: "Ignored the maximum single loss",
        make: |slip| {
            slip.clear(&SINGLE_LIMIT)?;
            Some("No claim enters the experience for more than the maximum single loss.".into())
        },
    },
    Mistake {
        name: "Ignored the basic limit",
        make: |slip| {
            slip.clear(&BASIC_LIMIT)?;
            Some("Cap each loss at the basic limit first. Then add its ALAE and apply the maximum single loss.".into())
        },
    },
    Mistake {
        name: "Trended instead of detrending",
        make: |slip| {
            slip.replace_each("detrend", &|_, _, right| Some(1.0 / right))?;
            Some(
                "The loss costs are today's, and the losses are from earlier years, so divide by the trend factor."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left the expected experience ratio out of unreported losses",
        make: |slip| {
            let eer = slip.given(&EER)?;
            slip.replace_each("expected_unreported", &|_, _, right| Some(right / eer))?;
            Some("Unreported losses will be capped like the reported ones, so they take the expected experience ratio too.".into())
        },
    },
    Mistake {
        name: "Compared the actual experience ratio with 1",
        make: |slip| {
            slip.replace("debit", (slip.value("actual_experience_ratio")? - 1.0) * slip.given(&CREDIBILITY)?)?;
            Some("Because losses are capped, an average risk shows the expected experience ratio, not 1.".into())
        },
    },
    Mistake {
        name: "Left out claims below the split point",
        make: |slip| {
            let split = slip.given(&SPLIT)?;
            slip.rows(&CLAIMS)?.retain(|claim| claim[AMOUNT.key].as_f64().is_none_or(|loss| loss >= split));
            Some("A claim below the split point is primary in full.".into())
        },
    },
    Mistake {
        name: "Put the weight on expected excess losses",
        make: |slip| {
            slip.set(&WEIGHT, 1.0 - slip.given(&WEIGHT)?);
            Some(
                "The weighting value goes on actual excess losses, and its complement on expected excess losses."
                    .into(),
            )
        },
    },
];
