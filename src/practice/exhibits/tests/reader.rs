//! A reader that sees only what is printed, and applies a student's rules of thumb. It shares nothing with the writers.

use crate::practice::concepts::{Concept, Table};

pub fn number(text: &str) -> f64 {
    let digits = text.replace([',', '+', '%'], "").replace('−', "-").parse().unwrap_or(f64::NAN);
    if text.ends_with('%') { digits / 100.0 } else { digits }
}

pub fn grid(table: &Table) -> Vec<Vec<f64>> {
    table.rows.iter().map(|row| row.iter().map(|cell| number(cell)).collect()).collect()
}

/// 0 for a ratio that is clearly below 1, 2 for one clearly above, and otherwise 1.
fn side(ratio: f64, margin: f64) -> usize {
    usize::from(ratio > 1.0 - margin) + usize::from(ratio > 1.0 + margin)
}

fn book(question: &Concept) -> &'static str {
    let find = |caption: &str| question.exhibit.iter().find(|table| table.caption.starts_with(caption)).map(grid);
    if let Some(ultimates) = find("Ultimate claims") {
        let [reported, paid] = [3, 5].map(|at| side(ultimates[4][at] / ultimates[4][1], 0.08));
        return [
            ["less frequent", "weakened", "?"],
            ["more slowly", "?", "faster"],
            ["?", "strengthened", "more frequent"],
        ][reported][paid];
    }
    match find("Premium") {
        Some(premium) if premium[4][2] > 0.55 => return "Growth",
        Some(premium) if premium[4][3] > premium[0][3] + 0.2 => return "mix",
        _ => {}
    }
    let inflation = 1.0 + number(question.setting.split(' ').find(|word| word.ends_with('%')).unwrap());
    let raw = |caption: &str, row: usize, column: usize| Some(find(caption)?[row][column]);
    let cell = |caption: &str, row: usize, column: usize| {
        let at = |caption| raw(caption, row, column);
        let value = at(caption).or_else(|| {
            let (paid, reported, closed) = (at("Paid claims (")?, at("Reported claims (")?, at("Closed counts")?);
            match caption {
                "Closed ÷" => Some(closed / at("Reported counts")?),
                "Average case" => Some((reported - paid) / (at("Reported counts")? - closed)),
                _ => None,
            }
        })?;
        Some(if caption.starts_with("Average") { value / inflation.powi(row as i32) } else { value })
    };
    // How the latest diagonal stands against the top of a column.
    let moved = |caption: &str, column: usize| {
        cell(caption, 5 - column, column).zip(cell(caption, 0, column)).map_or(1, |(now, then)| side(now / then, 0.07))
    };
    let signs = [
        (moved("Closed ÷", 1), ["more slowly", "faster"]),
        (moved("Reported counts ÷", 1), ["less frequent", "more frequent"]),
        (moved("Average case", 2), ["weakened", "strengthened"]),
        (moved("Average case", 1), ["?", "still open"]),
        (moved("Paid ÷", 2), ["strengthened", "weakened"]),
        (moved("Paid ÷", 1), ["?", "already paid"]),
        (moved("Average reported", 1), ["reform", "awards"]),
        (moved("Reported claims ÷", 1), ["reform", "awards"]),
    ];
    signs.iter().find(|sign| sign.0 != 1).map_or("Nothing", |(side, causes)| causes[side / 2])
}

/// Words that the right option of the first part must hold, and no other option may.
pub fn read(family: &str, question: &Concept) -> String {
    let (text, first) = (&question.exhibit[0].rows, grid(&question.exhibit[0]));
    let second = question.exhibit.get(1).map(grid).unwrap_or_default();
    let column = |at: usize| first.iter().map(|row| row[at]).collect::<Vec<_>>();
    let spread = |list: &[f64]| list.iter().fold(0.0, |a, b| b.max(a)) / list.iter().fold(f64::MAX, |a, b| b.min(a));
    let last = first.last().unwrap();
    let rules =
        |rules: &[(bool, &'static str)], otherwise| rules.iter().find(|rule| rule.0).map_or(otherwise, |rule| rule.1);
    match family {
        "ex-exposure-base" => {
            let fits = |at: &usize| side(first[*at][4] / first[0][4], 0.1) == 1 && text[*at][5].contains("Audited");
            &text[(1..5).find(fits).unwrap()][0]
        }
        "ex-complement" => {
            &text[first.iter().position(|row| row[1] > 1082.0 && row[2] == 0.0 && side(row[3], 0.1) == 1).unwrap()][0]
        }
        "ex-claim-records" => {
            let expiry = |start: &str| format!("{}{}", number(&start[..4]) + 1.0, &start[4..]);
            let found = [
                (text.iter().any(|row| row[3] < row[2]), "before"),
                (text.iter().any(|row| row[2] < row[1] || row[2] >= expiry(&row[1])), "outside"),
                (text.iter().any(|row| text.iter().filter(|other| other[1..] == row[1..]).count() > 1), "twice"),
                (text.iter().any(|row| row[6] == "Closed" && row[5] != "0"), "closed"),
            ];
            assert_eq!(found.iter().filter(|fault| fault.0).count(), 1);
            rules(&found, "?")
        }
        "ex-rating-variable" => rules(
            &[
                (first.iter().any(|row| row[1] > row[2]), "no steady"),
                (question.exhibit[1].rows[0][0].contains("unchecked"), "manipulation"),
                (first.iter().all(|row| row[2] - row[1] < second[0][1]), "costs more"),
            ],
            "meets",
        ),
        "ex-average-premium" => [["Neither", "but rates did not"], ["Rates changed", "Both"]]
            [usize::from(first[0][2] > first[0][1] * 1.05)][usize::from(spread(&column(2)) > 1.05)],
        "ex-trend" => rules(
            &[
                (column(2).iter().any(|change| *change < -0.08), "outlier"),
                (column(2).iter().any(|change| *change > 0.18), "shifted"),
                ((first[1][2] - last[2]).abs() > 0.025, "itself"),
            ],
            "all the years",
        ),
        "ex-expense-ratio" => rules(
            &[
                (last[2] / last[1] > 1.1 * first[0][2] / first[0][1], "rate increase"),
                (last[4] < 0.9 * first[0][4], "lasting"),
                (spread(&column(4)) > 1.2, "recur"),
            ],
            "steady",
        ),
        "ex-unusual-year" => rules(
            &[
                (spread(&column(2)) > 1.25, "large loss"),
                (column(4).iter().any(|claims| *claims > 100.0), "catastrophe"),
                (last[1] > 1.15 * first[0][1], "new level"),
                (spread(&column(1)) > 1.25, "lull"),
            ],
            "?",
        ),
        "ex-indication" => rules(
            &[
                (first[0][1] < 1.0, "on-level"),
                (first[0][2] > last[2], "development"),
                (first[0][3] < last[3], "trend"),
            ],
            "plausible",
        ),
        "ex-competitor" => [["gain risks", "gain low"], ["lose low", "lose risks"]]
            [usize::from(first[0][2] > first[0][3])][usize::from(last[2] > last[3])],
        "ex-one-way" => {
            let differs = |cells: &[Vec<f64>]| side(cells[0][2] / cells[0][1] / (cells[1][2] / cells[1][1]), 0.05) != 1;
            [["Neither", "An interaction,"], ["but no interaction", "Both"]][usize::from(differs(&first))]
                [usize::from(differs(&second))]
        }
        "ex-glm" => {
            let unsure = first[1..].iter().filter(|row| row[3] <= 1.0 && row[4] >= 1.0).count();
            rules(&[(unsure == 4, "noise"), (unsure == 1, "thin"), (last[6] < 1.1, "does not hold")], "stable")
        }
        "ex-holdout" => {
            let against = |at| side(spread(&column(at)) / spread(&column(1)), 0.15);
            let is_high = first.iter().all(|row| row[3] > 1.1 * row[1]);
            rules(&[(against(2) == 2, "underfitted"), (against(3) == 0, "overfitted"), (is_high, "level")], "well")
        }
        "ex-triangle-error" => {
            let (closed, counts) = (grid(&question.exhibit[2]), grid(&question.exhibit[3]));
            let any = |test: &dyn Fn(usize, usize) -> bool| (0..5).any(|row| (2..6).any(|at| test(row, at)));
            let found = [
                (any(&|row, at| first[row][at] < 0.8 * first[row][at - 1]), "incremental"),
                (any(&|row, at| second[row][at] > 5.0 * second[row][at - 1]), "digit"),
                (any(&|row, at| closed[row][at] > counts[row][at]), "closed"),
                (any(&|row, at| first[row][at] > second[row][at]), "places"),
            ];
            assert_eq!(found.iter().filter(|fault| fault.0).count(), 1);
            rules(&found, "?")
        }
        "ex-combining" => {
            let (pattern, mix) =
                (first[0][1] / first[0][2], second[4][1] / second[4][2] / (second[0][1] / second[0][2]));
            let (pattern, mix) = (side(pattern, 0.1), side(mix, 0.1));
            rules(&[(pattern == 1, "alike"), (mix == 1, "steady"), (pattern == mix, "understates")], "overstates")
        }
        "ex-tail" => {
            rules(&[(last[2] > 1.005, "Both"), (last[2] < 0.995, "below 1"), (second[0][2] > 0.0, "do not")], "Neither")
        }
        "ex-alae" => {
            let is_high = |row: usize, at: usize| column(at).iter().any(|other| first[row][at] > 1.15 * other);
            rules(
                &[(is_high(3, 1), "two"), (is_high(4, 1), "calendar"), (is_high(0, 2) || is_high(1, 2), "older")],
                "stable",
            )
        }
        "ex-ulae" => rules(
            &[
                (second[0][2] > 0.2, "generalized"),
                (last[3] > 1.3 * last[2], "Kittel"),
                (spread(&column(2)) > 2.0, "Mango"),
            ],
            "classical",
        ),
        "ex-emergence" => {
            let sides: Vec<_> =
                first.iter().map(|row| side(row[4] / (row[1] * (row[3] - row[2]) / (1.0 - row[2])), 0.15)).collect();
            rules(
                &[(sides == [0; 4], "below"), (sides == [1; 4], "close to what"), (sides == [2; 4], "well above")],
                "One",
            )
        }
        "ex-roll-forward" => {
            let total = |at: usize, years: usize| column(at)[..years].iter().sum::<f64>();
            let unpaid = ["fell", "?", "rose"][side((total(3, 5) - total(4, 5)) / (total(1, 4) - total(2, 4)), 0.05)];
            let earlier = ["favorably", "?", "adversely"][side(total(3, 4) / total(1, 4), 0.015)];
            return format!("{unpaid}, and earlier years developed {earlier}");
        }
        "ex-gross-and-net" => {
            let kept = |row: usize, at: usize| second[row][at] / first[row][at];
            let (is_whole, falls) = (kept(4, 1) == 1.0, kept(0, 5) < kept(0, 1) - 0.1);
            rules(
                &[(is_whole, "stop loss"), (falls, "Excess"), (side(kept(4, 1) / kept(0, 1), 0.05) != 1, "changed")],
                "same",
            )
        }
        _ => book(question),
    }
    .into()
}
