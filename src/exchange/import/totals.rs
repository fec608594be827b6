//! Leaves out the rows that sum or average the others.

use super::cell::is_words;
use super::choices::Log;
use super::headers::mentions;
use super::lines::is_period;
use super::values::Table;
use serde_json::Value;

const SUMS: [&str; 11] =
    ["total", "totals", "subtotal", "sum", "all", "overall", "combined", "countrywide", "statewide", "summe", "gesamt"];
const AVERAGES: [&str; 5] = ["average", "averages", "avg", "mean", "weighted"];

pub fn leave_out(table: &mut Table, log: &mut Log) {
    let rows = &table.rows;
    // Most rows are turned away at little cost.
    let says = |row: &[Value], words: &[&str]| {
        let has = |text: &str, word: &&str| {
            text.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
        };
        row.iter()
            .filter_map(Value::as_str)
            .any(|text| words.iter().any(|word| has(text, word)) && mentions(text, words))
    };
    let labeled: Vec<bool> = rows.iter().map(|row| says(row, &SUMS) || says(row, &AVERAGES)).collect();
    let mut kept = vec![true; rows.len()];

    // Under a column of years or dates, closing rows that are named in words are no part of the data.
    let written = &table.found.rows;
    let is_named = |row: &[Value]| !is_period(&row[0]) && row.iter().take(2).any(is_words);
    let is_closing = |at: &usize| {
        is_named(&written[*at])
            && (labeled[*at]
                || !written[*at][0].as_str().is_some_and(|text| {
                    text.starts_with(char::is_numeric) && text.len() > 3 && is_words(&written[*at][0])
                }))
    };
    let dated = written.iter().take(20).filter(|row| is_period(&row[0])).count() > usize::from(rows.len() > 2)
        && written.iter().take(2).any(|row| is_period(&row[0]));
    if dated {
        (0..rows.len()).rev().take_while(is_closing).for_each(|at| kept[at] = false);
    }

    // Each candidate costs a pass over the table, and a list with very many has no such rows.
    let candidates: Vec<usize> = (0..rows.len()).filter(|&at| labeled[at]).collect();
    let candidates = if candidates.len().saturating_mul(rows.len()) > 20_000_000 {
        &candidates[candidates.len() - 1..]
    } else {
        &candidates
    };
    for &at in candidates {
        let since = (0..at).rfind(|&before| !kept[before]).map_or(0, |before| before + 1);
        let of = |included: &dyn Fn(usize) -> bool| -> Vec<&Vec<Value>> {
            (0..rows.len())
                .filter(|&other| other != at && kept[other] && included(other))
                .map(|other| &rows[other])
                .collect()
        };
        let groups = [
            of(&|other| (since..at).contains(&other)),
            of(&|other| other < at),
            of(&|other| !labeled[other]),
            of(&|_| true),
        ];
        // A class called Average lies among the others; a row of averages comes after them.
        let closes = (at + 1..rows.len()).all(|after| labeled[after]);
        let summarizes = |others: &Vec<&Vec<Value>>| summarizes(&rows[at], others, says(&rows[at], &SUMS), closes);
        kept[at] &= !(groups.iter().any(summarizes) || dated && says(&rows[at][..1], &SUMS) && is_named(&written[at]));
    }
    let count = kept.iter().filter(|kept| !**kept).count();
    if count > 0 {
        log.note(format!("Left out {count} total or summary row{}.", if count == 1 { "" } else { "s" }));
        table.keep(&kept);
    }
    if table.found.rows.last().is_some_and(|last| last[0].is_null()) && is_unlabeled_total(&table.rows) {
        table.rows.pop();
        table.found.rows.pop();
        log.note("Left out the last row, which totals the others.".into());
    }
}

/// Whether a row's numbers are the sums or averages of these rows', as far as rounding allows.
fn summarizes(row: &[Value], others: &[&Vec<Value>], may_sum: bool, may_average: bool) -> bool {
    let (mut sums, mut exact, mut within, mut outside, mut whole) = (0, 0, 0, 0, false);
    for (column, number) in row.iter().enumerate().filter_map(|(column, cell)| Some((column, cell.as_f64()?))) {
        let numbers: Vec<f64> = others.iter().filter_map(|other| other[column].as_f64()).collect();
        let (sum, count) = (numbers.iter().sum::<f64>(), numbers.len() as f64);
        let near = |value: f64, rounded: f64| (number - value).abs() <= (0.5 * rounded).min(0.005 * number.abs());
        whole |= numbers.iter().all(|number| number.fract() == 0.0);
        sums += usize::from(count > 0.0 && near(sum, count));
        if count > 0.0 && near(sum, count) || may_average && count > 1.0 && near(sum / count, 1.0) {
            exact += 1;
        } else if numbers.iter().any(|other| *other <= number) && numbers.iter().any(|other| *other >= number) {
            // A ratio's total is a weighted average.
            within += 1;
        } else {
            outside += 1;
        }
    }
    let only_ratios = may_average && !whole && others.len() > 1;
    let only_sums = within == 0 && exact == sums;
    (may_sum || may_average && !only_sums)
        && (exact > outside && (exact >= within || others.len() > 1 && exact > 1 || sums_any(row, others))
            || outside == 0 && (within == 0 && may_average || only_ratios))
}

fn sums_any(row: &[Value], others: &[&Vec<Value>]) -> bool {
    let sums = |(column, cell): (usize, &Value)| {
        let sum: f64 = others.iter().filter_map(|row| row[column].as_f64()).sum();
        cell.as_f64().is_some_and(|total| total != 0.0 && (total - sum).abs() <= 1e-6 * total.abs())
    };
    others.len() > 1 && row.iter().enumerate().any(sums)
}

fn is_unlabeled_total(rows: &[Vec<Value>]) -> bool {
    rows.split_last().is_some_and(|(last, others)| {
        let labeled = others.iter().all(|row| !row[0].is_null());
        (labeled || !last.iter().any(Value::is_string)) && sums_any(last, &others.iter().collect::<Vec<_>>())
    })
}
