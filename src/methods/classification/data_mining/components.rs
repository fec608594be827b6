//! Principal components of the rating variables.

use super::DATA;
use super::book::{Row, fitted};
use crate::method::prelude::*;
use crate::methods::classification::book;
use crate::methods::classification::book::Book;

const MOST_SWEEPS: usize = 60;

pub fn extract<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book) -> Outcome {
    let (names, cells) = (book.names(), book.cells(&|_| true));
    let count = names.len();
    given.require(count > 1, &book::VARIABLES, "Principal components need at least two variables.")?;
    let scores: Vec<Vec<f64>> = book
        .variables
        .iter()
        .map(|variable| {
            variable.numbers().unwrap_or_else(|| (0..).take(variable.levels.len()).map(f64::from).collect())
        })
        .collect();
    let score = |cell: &Row, at: usize| scores[at][usize::from(cell.levels[at])];
    let weight: f64 = cells.iter().map(|cell| cell.weight).sum();
    let average =
        |value: &dyn Fn(&Row) -> f64| cells.iter().map(|cell| cell.weight * value(cell)).sum::<f64>() / weight;
    let means: Vec<f64> = (0..count).map(|at| average(&|cell| score(cell, at))).collect();
    let covariance = |a: usize, b: usize| average(&|cell| (score(cell, a) - means[a]) * (score(cell, b) - means[b]));
    let spreads: Vec<f64> = (0..count).map(|at| covariance(at, at).sqrt()).collect();
    if let Some(at) = (0..count).find(|&at| spreads[at] <= 1e-9 * means[at].abs()) {
        return given.refuse(
            &book::VARIABLES,
            &format!("{} does not vary, so it has no correlation with anything.", names[at]),
        );
    }
    let matrix = nalgebra::DMatrix::from_fn(count, count, |a, b| covariance(a, b) / spreads[a] / spreads[b]);

    sheet.step("Measure how the variables move together", "Variables that are strongly correlated carry much the same information, so fewer scores can stand in for them.");
    let grid = sheet.grid("Variable", &names[..count - 1]);
    let row = |a: usize| {
        fitted(sheet, &(0..a).map(|b| matrix[(a, b)]).collect::<Vec<_>>(), "the exposure-weighted correlation")
    };
    let correlations: Vec<Column> =
        (1..count).map(|a| grid.row("correlation", &names[a], "Correlation", FACTOR, row(a)).marked()).collect();

    let Some(eigen) = matrix.try_symmetric_eigen(f64::EPSILON, MOST_SWEEPS * count) else {
        return given.refuse(&DATA, "The components of these rows could not be found. Check them for extreme numbers.");
    };
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|a, b| eigen.eigenvalues[*b].total_cmp(&eigen.eigenvalues[*a]));
    let keys: Vec<String> = (1..=count).map(|number| format!("Component {number}")).collect();

    sheet.step("Find the components", "The first is the mix of standardized variables that varies most. Each later one does the same, uncorrelated with those before it.");
    let variances = match correlations[..] {
        [only] => sheet.list(&[1.0 + only.at(0).abs(), 1.0 - only.at(0).abs()]),
        _ => fitted(
            sheet,
            &order.iter().map(|at| eigen.eigenvalues[*at].max(0.0)).collect::<Vec<_>>(),
            "an eigenvalue of the correlation matrix",
        ),
    };
    let table = sheet.table("Component", &keys);
    let variances = table.column("variance", "Variance", FACTOR, variances).marked();
    let share = table.column("share", "Share of all variance", PERCENT, variances / count as f64);
    let cumulative =
        table.running("cumulative", "Cumulative share", PERCENT, |at, above| (above + share.at(at)).or(share.at(at)));
    sheet.answer(share.at(0));
    let grid = sheet.grid("Component", &names).titled("Weight of each standardized variable");
    for (key, &at) in keys.iter().zip(&order) {
        // An eigenvector's sign is arbitrary, so its first entry is made positive.
        let sign = eigen.eigenvectors[(0, at)].signum();
        let loadings: Vec<f64> = (0..count).map(|variable| sign * eigen.eigenvectors[(variable, at)]).collect();
        grid.row(
            "loading",
            key,
            "Loading",
            FACTOR.places(3),
            fitted(sheet, &loadings, "an eigenvector of the correlation matrix"),
        );
    }
    let plot = Plot::by_category("Variance that each component keeps", "", &keys, PERCENT.places(0));
    sheet.chart(plot.each("Share", Mark::Bars, &share.values()).each("Cumulative", Mark::Line, &cumulative.values()));
    Ok(())
}
