//! A regression tree over categorical variables.

use super::book::{Row, fitted, unit_for};
use super::{DATA, DEPTH, SMALLEST};
use crate::method::prelude::*;
use crate::methods::classification::book::Book;

/// Nodes are numbered from 1 at the root, and the children of node n are 2n and 2n + 1.
struct Node {
    number: usize,
    /// The variable and the levels that lead here from the parent.
    rule: (String, String),
    cells: Vec<Row>,
}

impl Node {
    fn sum(&self, amount: fn(&Row) -> f64) -> f64 {
        self.cells.iter().map(amount).sum()
    }

    /// The variable and the levels of the low side, for the split that removes most squared error. Among all ways of
    /// dividing levels in two, the best is always a cut in their order of average.
    fn best_split(&self, book: &Book, least_weight: f64) -> Option<(usize, Vec<usize>, Vec<usize>)> {
        let (weight, total) = (self.sum(|cell| cell.weight), self.sum(|cell| cell.total));
        let (mut best, mut most) = (None, 1e-12 * total * total / weight);
        for variable in 0..book.variables.len() {
            let (weights, totals) = (
                book.by_level(&self.cells, variable, &|cell| cell.weight),
                book.by_level(&self.cells, variable, &|cell| cell.total),
            );
            let present: Vec<usize> = (0..weights.len()).filter(|level| weights[*level] > 0.0).collect();
            let mut order = present.clone();
            order.sort_by(|a, b| (totals[*a] / weights[*a]).total_cmp(&(totals[*b] / weights[*b])));
            let (mut low_weight, mut low_total) = (0.0, 0.0);
            for cut in 1..order.len() {
                (low_weight, low_total) = (low_weight + weights[order[cut - 1]], low_total + totals[order[cut - 1]]);
                let high_weight = weight - low_weight;
                let gain = low_weight * high_weight / weight
                    * (low_total / low_weight - (total - low_total) / high_weight).powi(2);
                if gain > most && low_weight.min(high_weight) >= least_weight {
                    let (low, high) = present.iter().partition(|level| order[..cut].contains(level));
                    (best, most) = (Some((variable, low, high)), gain);
                }
            }
        }
        best
    }
}

pub fn grow<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book) -> Outcome {
    let depth = given.number(&DEPTH).unwrap_or(1.0) as u32;
    let mut nodes = vec![Node { number: 1, rule: ("All rows".into(), String::new()), cells: book.cells(&|_| true) }];
    let least_weight = given.number(&SMALLEST).unwrap_or(0.0) * nodes[0].sum(|cell| cell.weight);
    for number in 1..1 << depth {
        let Some(parent) = nodes.iter().position(|node| node.number == number) else { continue };
        let Some((at, low, high)) = nodes[parent].best_split(book, least_weight) else { continue };
        let variable = &book.variables[at];
        for (side, levels) in [low, high].into_iter().enumerate() {
            let cells =
                nodes[parent].cells.iter().filter(|cell| levels.contains(&cell.levels[at].into())).copied().collect();
            let names: Vec<&str> = levels.iter().map(|level| variable.levels[*level].as_str()).collect();
            nodes.push(Node { number: 2 * number + side, rule: (variable.name.clone(), names.join(", ")), cells });
        }
    }
    given.require(
        nodes.len() > 1,
        &DATA,
        "No split of these rows reduces the error while leaving both sides large enough.",
    )?;

    sheet.step("Split the rows again and again", "Each split takes the variable, and the division of its levels, that leaves the two sides most unlike. Node n splits into nodes 2n and 2n + 1.");
    let keys: Vec<String> = nodes.iter().map(|node| format!("Node {}", node.number)).collect();
    let table = sheet.table("Node", &keys);
    table.text(
        "Rule",
        &nodes.iter().map(|node| format!("{} {}", node.rule.0, node.rule.1).trim_end().into()).collect::<Vec<_>>(),
    );
    let sums = |amount| {
        fitted(sheet, &nodes.iter().map(|node| node.sum(amount)).collect::<Vec<_>>(), "added up over the node's rows")
    };
    let weight = table.column("node_weight", "Exposure", NUMBER.places(1), sums(|cell| cell.weight));
    let total = table.column("node_total", "Claims or losses", NUMBER, sums(|cell| cell.total));
    let mean = table.column("node_mean", "Average", unit_for((total / weight).at(0).value()), total / weight).marked();
    let gain = sheet.each(nodes.len(), |at| {
        let Some(low) = nodes.iter().position(|node| node.number == 2 * nodes[at].number) else { return sheet.blank() };
        weight.at(low) * weight.at(low + 1) / weight.at(at) * (mean.at(low + 1) - mean.at(low)).pow(2.0)
    });
    sheet.answer(table.column("gain", "Squared error removed by its split", NUMBER, gain).at(0));
    sheet.note("A split removes the product of its two sides' exposures, over their sum, times the squared gap between their averages.");
    draw(sheet, &nodes, mean);
    sheet.note("Variables near the root matter most. Two sibling branches that split on different variables hint at an interaction for a GLM to test.");
    Ok(())
}

/// Draws the tree from left to right, each node as tall as its share of the leaves.
fn draw(sheet: &Sheet, nodes: &[Node], means: Column<'_>) {
    let is_leaf = |node: &&Node| nodes.iter().all(|other| other.number != 2 * node.number);
    let leaves_under = |number: usize| {
        let is_under = |leaf: &&Node| (0..5).any(|up| leaf.number >> up == number);
        nodes.iter().filter(is_leaf).filter(is_under).count() as f64
    };
    let depth = nodes.last().map_or(0, |node| node.number.ilog2());
    let mut diagram = Diagram {
        tall: true,
        ..Diagram::new("The tree, with each node's average", (0.0, 0.0), (f64::from(depth), leaves_under(1)))
    };
    let (least, most) = (means.smallest().value(), means.largest().value());
    for (node, mean) in nodes.iter().zip(means.iter()).skip(1) {
        let path = (0..node.number.ilog2()).map(|up| node.number >> up);
        let top =
            leaves_under(1) - path.filter(|number| number % 2 == 1).map(|number| leaves_under(number - 1)).sum::<f64>();
        let (right, bottom) = (f64::from(node.number.ilog2()), top - leaves_under(node.number));
        let corners = vec![(right - 1.0, bottom), (right, bottom), (right, top), (right - 1.0, top)];
        // A rule too long for its box is left to the table.
        let rule = Some(format!("{} {}:", node.rule.0, node.rule.1)).filter(|rule| rule.len() <= 26);
        let label = rule.unwrap_or_else(|| format!("Node {}:", node.number));
        diagram.lines.push((Stroke::Frame, [&corners[..], &corners[..1]].concat()));
        diagram.area(corners, (mean.value() - least) / (most - least), &label, mean);
    }
    sheet.chart(diagram);
}
