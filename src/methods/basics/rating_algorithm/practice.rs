//! Problems and mistakes for rating algorithms.

use super::{
    BASE_RATE, CAP, CHARGE, CLASS, CLASS_RATE, CLASSES, CREDIT, LEVEL, MINIMUM, MONTHS_LEFT, NAME, NEW_LEVEL, PAYROLL,
    RELATIVITY, RISK_AMOUNT, RISK_LEVEL, STEPS, TABLE,
};
use crate::method::prelude::*;
use serde_json::Value;

/// A step's table, with its entries in one column.
fn table(column: &Field, entries: &[(&str, f64)]) -> Value {
    let row = |&(level, value): &(&str, f64)| {
        let mut row = row![LEVEL: level];
        row[column.key] = value.into();
        row
    };
    entries.iter().map(row).collect()
}

pub fn generate(draft: &mut Draft) {
    let by_payroll = draft.level > Level::WarmUp && draft.chance(0.4);
    let (first, second) = (draft.number(0.1, 0.2, 0.05), draft.number(0.1, 0.15, 0.05));
    if by_payroll {
        for (class, rate) in [("Clerical", 0.6), ("Warehouse", 4.0)] {
            let (payroll, rate) = (draft.number(50_000.0, 400_000.0, 10_000.0), draft.near(rate, 0.3, 0.05));
            draft.push(&CLASSES, row![CLASS: class, PAYROLL: payroll, CLASS_RATE: rate]);
        }
        let items = table(&CREDIT, &[("Premises", first), ("Safety devices", second)]);
        draft.push(&STEPS, row![NAME: "Schedule rating", TABLE: items, CAP: 0.25]);
        draft.push(&STEPS, row![NAME: "Safety program", TABLE: table(&CREDIT, &[("Drug screening", 0.05)])]);
    } else {
        draft.draw(&BASE_RATE, 400.0, 1_200.0, 25.0);
        if draft.level > Level::WarmUp {
            let (low, high) = (draft.number(0.6, 0.75, 0.05), draft.number(1.25, 1.4, 0.05));
            let amounts = table(&RELATIVITY, &[("100,000", low), ("200,000", 1.0), ("300,000", high)]);
            let amount = draft.pick([120_000, 140_000, 175_000, 225_000, 260_000, 280_000]);
            draft.push(&STEPS, row![NAME: "Amount of insurance", TABLE: amounts, RISK_AMOUNT: amount]);
        }
        let (rural, urban) = (draft.number(0.75, 0.9, 0.05), draft.number(1.15, 1.4, 0.05));
        let territories = table(&RELATIVITY, &[("Rural", rural), ("Suburban", 1.0), ("Urban", urban)]);
        let territory = draft.pick(["Rural", "Urban"]);
        let moves = (draft.level == Level::Exam && draft.chance(0.4)).then_some("Suburban");
        draft.push(&STEPS, row![NAME: "Territory", TABLE: territories, RISK_LEVEL: territory, NEW_LEVEL: moves]);
        if moves.is_some() {
            draft.choose(&MONTHS_LEFT, [4, 8, 9]);
            draft.ask("premium");
            draft.ask("additional_premium");
            draft.question =
                "Calculate the premium at issue, and the additional (or return) premium for the change.".into();
        }
        let items = table(&CREDIT, &[("New home", first), ("Claims-free", second)]);
        let cap = (draft.level == Level::Hard).then_some(0.2);
        draft.push(&STEPS, row![NAME: "Discounts earned", TABLE: items, CAP: cap]);
    }
    let fee = draft.number(50.0, 100.0, 10.0) * if by_payroll { 3.0 } else { 1.0 };
    draft.push(&STEPS, row![NAME: "Fee", TABLE: table(&CHARGE, &[("Per policy", fee)])]);
    if draft.level == Level::Hard {
        draft.set(&MINIMUM, if by_payroll { 1_500 } else { 250 });
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Multiplied credits that are added",
        make: |slip| {
            slip.replace_each("step_factor", &|slip, name, _| {
                let step = slip
                    .raw()
                    .rows(&STEPS)
                    .find(|step| step.text(&NAME) == name && !step.has(&RISK_LEVEL) && !step.has(&CAP))?;
                let factors: Vec<f64> = step.rows(&TABLE).filter_map(|row| Some(1.0 - row.number(&CREDIT)?)).collect();
                (factors.len() > 1).then(|| factors.iter().product())
            })?;
            Some("Credits within one step are added, and the total is taken off once.".into())
        },
    },
    Mistake {
        name: "Ignored the cap on credits",
        make: |slip| {
            let cap = slip
                .rows(&STEPS)?
                .iter_mut()
                .filter_map(|step| step.as_object_mut()?.remove(CAP.key)?.as_f64())
                .last()?;
            Some(format!("However many items apply, their total is held to {}.", PERCENT.quote(cap)))
        },
    },
    Mistake {
        name: "Applied the factors to the fee",
        make: |slip| {
            let product: f64 = slip.series("step_factor").iter().map(|factor| factor.1).product();
            let (last, _) = *slip.series("running_premium").last()?;
            slip.replace(&format!("step_charge/{last}"), slip.at("step_charge", last)? * product)?;
            Some(
                "A charge that comes last in the algorithm is the same for every risk. No factor or credit touches it."
                    .into(),
            )
        },
    },
];
