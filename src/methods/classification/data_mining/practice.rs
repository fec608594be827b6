//! Problems and mistakes for trees and principal components.

use super::{DATA, DEPTH, ROWS, TECHNIQUE};
use crate::ingredients::book::cells::NAME;
use crate::ingredients::book::practice;
use crate::method::prelude::*;
use crate::methods::classification::book;
use crate::methods::classification::book::{LEVELS, TOTAL, WEIGHT};

pub fn generate(draft: &mut Draft) {
    draft.set(&DATA, "table");
    let is_tree = draft.choose(&TECHNIQUE, ["tree", "components"]) == "tree";
    let names = if is_tree { ["Territory", "Class"] } else { ["Weight in tons", "Cylinders"] };
    names.into_iter().for_each(|name| draft.push(&book::VARIABLES, row![NAME: name]));
    if is_tree {
        draft.set(&DEPTH, 1);
        let (territories, classes) = draft.by_level([(2, 2), (3, 2), (3, 3)]);
        for cell in practice::draw(draft, territories, classes) {
            draft.push(
                &ROWS,
                row![LEVELS: cell.levels, WEIGHT: cell.exposure, TOTAL: cell.exposure * cell.pure_premium],
            );
        }
        draft.fact("The tree predicts pure premium. Node 1 holds all rows, and splits into node 2, with the lower average, and node 3.");
        draft.question = "Find the best split, and calculate the weighted squared error that it removes.".into();
        return;
    }
    for (tons, cylinders) in
        [(1, 4), (2, 6), (1, 6), (2, 4), (3, 8), (3, 6)].into_iter().take(draft.by_level([4, 5, 6]))
    {
        let levels: serde_json::Value = names.into_iter().zip([tons, cylinders]).collect();
        let weight = draft.near(if cylinders == 2 * tons + 2 { 400.0 } else { 100.0 }, 0.5, 50.0);
        draft.push(&ROWS, row![LEVELS: levels, WEIGHT: weight]);
    }
    draft.fact(
        "With two variables, the components have variances of one plus and one minus the size of their correlation.",
    );
    draft.question = "Calculate the share of all variance that the first principal component keeps.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Weighted the rows equally",
        make: |slip| {
            slip.only(&DATA, "table")?;
            let weights: Vec<f64> = slip.raw().rows(&ROWS).filter_map(|row| row.number(&WEIGHT)).collect();
            let even = weights.iter().sum::<f64>() / weights.len() as f64;
            for (row, weight) in slip.rows(&ROWS)?.iter_mut().zip(weights) {
                let row = row.as_object_mut()?;
                if let Some(total) = Raw(row).number(&TOTAL) {
                    row.insert(TOTAL.key.into(), (total / weight * even).into());
                }
                row.insert(WEIGHT.key.into(), even.into());
            }
            Some("A row with more exposure stands for more risks, so it must count for more in every average.".into())
        },
    },
    Mistake {
        name: "Gave R² as the share of variance",
        make: |slip| {
            let [(_, correlation)] = slip.series("correlation")[..] else { return None };
            slip.replace("share/Component 1", correlation * correlation)?;
            Some("R² is what one variable explains of the other. The share is the component's variance over the number of variables.".into())
        },
    },
];
