//! Problems and mistakes for the first-dollar complements.

use super::larger_group::{CLASS, CLASSES, EXPOSURE, GROUP, POOL, PURE_PREMIUM, SUBJECT};
use super::{
    ACTUAL_DATE, ADJUSTMENT, APPROACH, COMPETITOR, COMPETITORS, CURRENT_COST, FORM, GROUP_CURRENT, GROUP_INDICATED,
    IMPLEMENTED, INDICATED, LOSS_TREND, MARKET_SHARE, PERMISSIBLE, PREMIUM_TREND, PRESENT_RATE, RATE, RELATED_COST,
    TARGET_DATE,
};
use crate::method::prelude::*;
use crate::methods::credibility::weighting;
use crate::methods::fields::EFFECTIVE_DATE;

pub fn generate(draft: &mut Draft) {
    const TRENDED: &str = "trended-present-rates";
    let approaches = draft.by_level([
        ["group-rate-change", "related-group", TRENDED],
        [TRENDED, "larger-group", "competitors"],
        [TRENDED, TRENDED, "larger-group"],
    ]);
    let cost = draft.number(150.0, 600.0, 10.0);
    match draft.choose(&APPROACH, approaches) {
        "group-rate-change" => {
            draft.set(&CURRENT_COST, cost);
            let (current, change) = (draft.draw(&GROUP_CURRENT, 200.0, 700.0, 50.0), draft.nonzero(-0.1, 0.2, 0.02));
            draft.set(&GROUP_INDICATED, round(current * (1.0 + change), 0));
        }
        "related-group" => {
            draft.set(&RELATED_COST, cost);
            draft.choose(&ADJUSTMENT, [-0.2, -0.1, 0.1, 0.25]);
            weighting::draw(draft, cost, 5.0);
        }
        "competitors" => {
            for name in ["A", "B", "C"] {
                let (rate, share) = (draft.near(cost * 1.5, 0.2, 5.0), draft.number(0.05, 0.3, 0.05));
                draft.push(&COMPETITORS, row![COMPETITOR: name, RATE: rate, MARKET_SHARE: share]);
            }
            draft.draw(&PERMISSIBLE, 0.6, 0.75, 0.01);
            draft.fact("Weight the competitors by market share.");
            weighting::draw(draft, cost, 5.0);
        }
        "larger-group" => {
            for (group, class) in [("A", "1"), ("A", "2"), ("A", "3"), ("B", "4"), ("B", "5")] {
                let (exposure, cost) = (draft.number(100.0, 900.0, 50.0), draft.near(cost, 0.35, 1.0));
                draft.push(&CLASSES, row![GROUP: group, CLASS: class, EXPOSURE: exposure, PURE_PREMIUM: cost]);
            }
            draft.choose(&POOL, ["group", "all"]);
            draft.choose(&SUBJECT, ["included", "excluded"]);
        }
        _ => draw_present_rates(draft, cost),
    }
}

fn draw_present_rates(draft: &mut Draft, rate: f64) {
    let (year, month) = (draft.year(), draft.pick([1, 4, 7]));
    draft.set(&TARGET_DATE, Draft::date(year, month));
    let months = if draft.level == Level::WarmUp { 24 } else { draft.pick([15, 18, 24, 30]) };
    draft.set(&EFFECTIVE_DATE, Draft::date(year, month + months));
    if draft.level > Level::WarmUp {
        let delay = draft.int(3, 6);
        draft.set(&ACTUAL_DATE, Draft::date(year, month + delay));
    }
    draft.draw(&LOSS_TREND, 0.04, 0.08, 0.005);
    draft.draw(&INDICATED, 0.08, 0.16, 0.005);
    draft.draw(&IMPLEMENTED, 0.02, 0.06, 0.01);
    if draft.level == Level::Hard && draft.chance(0.6) {
        draft.set(&FORM, "change");
        draft.draw(&PREMIUM_TREND, 0.01, 0.03, 0.005);
        draft.question = "Calculate the complement of credibility, as a rate change.".into();
    } else {
        draft.set(&PRESENT_RATE, rate);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended from the actual effective date",
        make: |slip| {
            slip.only(&APPROACH, "trended-present-rates")?;
            let actual = slip.inputs.get(ACTUAL_DATE.key)?.clone();
            slip.set(&TARGET_DATE, actual);
            Some(
                "The last indication was priced for its target date. A delay in taking it does not shorten the trend."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left out the change not taken",
        make: |slip| {
            slip.replace("residual", 1.0)?;
            Some(
                "The last change differed from its indication. Multiply by indicated over implemented, as factors."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left out premium trend",
        make: |slip| {
            slip.given(&PREMIUM_TREND)?;
            slip.clear(&PREMIUM_TREND)?;
            Some("A loss ratio moves with loss trend over premium trend, so a rate change needs both.".into())
        },
    },
    Mistake {
        name: "Took the group's level instead of its change",
        make: |slip| {
            slip.replace("complement", slip.given(&GROUP_INDICATED)?)?;
            Some(
                "The group's loss cost is on another level. Apply its change to the subject's current loss cost."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left the subject in the group",
        make: |slip| {
            slip.only(&SUBJECT, "excluded")?;
            slip.set(&SUBJECT, "included");
            Some(
                "A complement that holds the subject's experience shares its errors. Pool only the other classes."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Took competitors' rates as loss costs",
        make: |slip| {
            slip.given(&PERMISSIBLE)?;
            slip.set(&PERMISSIBLE, 1);
            Some("A rate includes expenses and profit. Apply the competitors' loss ratio before weighting it with a loss cost.".into())
        },
    },
];
