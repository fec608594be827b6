//! Problems and mistakes for the premium discount.

use super::{EXPENSE_CONSTANT, FROM, GENERAL, LAYERS, PRODUCTION, STANDARD_PREMIUM, TAXES};
use crate::method::prelude::*;
use crate::methods::fields::PROFIT;

pub fn generate(draft: &mut Draft) {
    let edges = draft.pick([[0.0, 5e3, 100e3, 500e3], [0.0, 10e3, 200e3, 1e6]]);
    let (mut production, mut general) = (draft.number(0.14, 0.17, 0.01), draft.number(0.08, 0.11, 0.01));
    for from in &edges[..draft.by_level([3, 4, 4])] {
        draft.push(&LAYERS, row![FROM: *from, PRODUCTION: round(production, 3), GENERAL: round(general, 3)]);
        production -= draft.number(0.02, 0.035, 0.005);
        general -= draft.number(0.01, 0.02, 0.005);
    }
    let reached = edges[draft.by_level([2, 2, 3])];
    draft.draw(&STANDARD_PREMIUM, reached * 1.5, reached * 4.0, 25e3);
    draft.draw(&TAXES, 0.02, 0.04, 0.005);
    draft.draw(&PROFIT, 0.03, 0.06, 0.01);
    if draft.level > Level::WarmUp && draft.chance(0.6) {
        draft.draw(&EXPENSE_CONSTANT, 150.0, 300.0, 25.0);
        draft.ask("final_premium");
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not gross up for taxes and profit",
        make: |slip| {
            slip.replace_each("discount_rate", &|slip, key, _| slip.at("reduction", key))?;
            Some("Lower premium also means lower taxes and profit. Divide each reduction by 1 − taxes − profit.".into())
        },
    },
    Mistake {
        name: "Measured each reduction from the layer before",
        make: |slip| {
            for pair in slip.series("expenses").windows(2) {
                slip.replace(&format!("reduction/{}", pair[1].0), pair[0].1 - pair[1].1)?;
            }
            Some("Standard premium carries the first layer's expenses throughout, so measure every reduction from the first layer.".into())
        },
    },
    Mistake {
        name: "Gave the whole premium the top discount",
        make: |slip| {
            let (top, _) =
                slip.series("layer_premium").into_iter().rfind(|layer| layer.0 != "total" && layer.1 > 0.0)?;
            slip.replace("discount/total", slip.given(&STANDARD_PREMIUM)? * slip.at("discount_rate", top)?)?;
            Some("The scale is graduated: each discount rate applies only to the premium within its layer.".into())
        },
    },
];
