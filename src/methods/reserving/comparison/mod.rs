//! All techniques side by side, and a selection by year. Friedland, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use super::berquist_sherman::adequacy::Data;
use super::berquist_sherman::settlement::CURVE;
use super::book::{BASE, Book, TRIANGLES};
use super::estimate;
use super::expected::fields::{BY_YEAR, EXPECTED_FIELDS};
use super::expected::steps::{expected_claims, levels};
use super::fields::{
    ANY_CLOSED, ANY_COUNTS, ANY_PAID, ANY_REPORTED, AVERAGING, ORIGIN, PAID_FACTORS, REPORTED_FACTORS, SEVERITY_TREND,
    ULTIMATE,
};
use super::panel::{self, Inputs, TECHNIQUES};
use super::triangles::{alongside, by_origin, column_for, per};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "technique-comparison",
    title: "Comparing and selecting estimates",
    source: "Friedland, chapter 15",
    summary: "Up to twelve techniques on one data set, side by side, with a selection for each year and checks on it.",
    guide: Guide {
        use_when: "Always: no one technique suits every year, and their disagreements show what has changed.",
        assumes: "You can say why the techniques differ, and so which one's assumptions hold for each year.",
        fails_when: "Techniques that share a distortion are averaged, and their agreement is taken for accuracy.",
    },
    form: &[
        Section::new("Claims", &TRIANGLES),
        Section::new("Premium or exposure", &[&BASE, &BY_YEAR]),
        Section::new("Expected claims", &EXPECTED_FIELDS),
        Section::new("Selection", &[&GENERAL, &CHOICES]),
        Section::new("Claim counts", &[&ANY_COUNTS, &ANY_CLOSED]),
        Section::new("Techniques that use counts", &[&SEVERITY_TREND, &CURVE]).when(|raw| raw.has(&ANY_COUNTS)),
        Section::new("Development", &AVERAGING),
        Section::new("Reported development", &REPORTED_FACTORS),
        Section::new("Paid development", &PAID_FACTORS),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, estimate::MISTAKES],
};

static GENERAL: Field = Field::choice(
    "selection",
    "Unless chosen below, select",
    &[
        Choice(
            "development",
            "Development average",
            "Where no technique is selected, average reported and paid development.",
        ),
        Choice(
            "bornhuetter-ferguson",
            "Bornhuetter-Ferguson average",
            "Where no technique is selected, average reported and paid Bornhuetter-Ferguson.",
        ),
        Choice("all", "The average of all techniques", "Where no technique is selected, average all of them."),
    ],
);
static TECHNIQUE: Field = Field::choice("technique", "Technique", &TECHNIQUES).infer(|_| "");
static OWN: Field = ULTIMATE.renamed("own_ultimate", "Own ultimate claims").optional();
static CHOICES: Field = Field::table("selected_techniques", "Selections by year", &[&ORIGIN, &TECHNIQUE, &OWN])
    .optional()
    .help("Or click an estimate in the comparison.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let book = Book::read(given, &BY_YEAR, "both")?;
    let (paid, keys) = (given.triangle(&ANY_PAID), &book.keys);
    let read = |field: &Field| alongside(given, field, &paid);
    let (reported, counts, closed) = (read(&ANY_REPORTED)?, read(&ANY_COUNTS)?, read(&ANY_CLOSED)?);
    let lacking = if given.has(&ANY_COUNTS) { &ANY_CLOSED } else { &ANY_COUNTS };
    given.require(
        given.has(&ANY_COUNTS) == given.has(&ANY_CLOSED),
        lacking,
        "Give both reported and closed claim counts, or neither.",
    )?;
    let levels = levels(sheet, given, &book);
    let expected = expected_claims(sheet, given, &book, &levels)?;
    let inputs = Inputs { reported_factor: book.reported.factor, paid_factor: book.paid.factor, expected, levels };
    let ultimates =
        panel::ultimates(given, Data { reported: &reported, paid: &paid, counts: &counts, closed: &closed }, &inputs)?;

    sheet.step(
        "Compare the techniques",
        "They agree on old years and part on young ones. Where paid and reported techniques part, look for a change in case adequacy or settlement speed.",
    );
    let choices = by_origin(given, &CHOICES, keys)?;
    let picks = |at: usize, technique: &Choice| {
        choices[at].is_some_and(|row| row.is(&TECHNIQUE, technique.0) && !row.has(&OWN))
    };
    if let Some(at) =
        (0..keys.len()).find(|&at| TECHNIQUES[ultimates.len()..].iter().any(|technique| picks(at, technique)))
    {
        return given.refuse(
            &CHOICES,
            &format!("The technique selected for {} needs reported and closed claim counts.", keys[at]),
        );
    }
    let grid = panel::grid(sheet, keys);
    let (mut named, mut chosen) = (Vec::new(), column_for(given, &CHOICES, &OWN, &paid)?);
    for (technique, ultimates) in TECHNIQUES.iter().zip(ultimates) {
        let estimates = panel::name(sheet, technique, keys, ultimates);
        grid.show(technique.1, panel::with_total(sheet, estimates));
        for (at, year) in keys.iter().enumerate() {
            let picked = picks(at, technique);
            let add = (!picked).then(|| vec![(TECHNIQUE.key, technique.0.into())]);
            let label = if picked { "Undo this selection" } else { "Select this estimate" };
            let action = Action { label, table: CHOICES.key, matching: vec![(ORIGIN.key, year.as_str().into())], add };
            grid.style(at, if picked { Look::Shaded } else { Look::Plain }, Some(action));
        }
        chosen = chosen.or(estimates.0.only(|at| picks(at, technique)));
        named.push(estimates.0);
    }

    sheet.step(
        "Select, and check the selection",
        "Development suits mature years, and techniques with an expected level suit young ones. The ratios that a selection implies should run smoothly, or break for a known reason.",
    );
    let across =
        |techniques: &[Column<'s>], at: usize| sheet.each(techniques.len(), |technique| techniques[technique].at(at));
    let averaged = match given.choice(&GENERAL) {
        "development" => &named[..2],
        "bornhuetter-ferguson" => &named[3..5],
        _ => &named[..],
    };
    let table = sheet.table("Year", keys);
    let low = table.column("lowest", "Lowest", MONEY, sheet.each(keys.len(), |at| across(&named, at).smallest()));
    let high = table.column("highest", "Highest", MONEY, sheet.each(keys.len(), |at| across(&named, at).largest()));
    let ultimate = chosen.or(sheet.each(keys.len(), |at| across(averaged, at).average()));
    let ultimate = table.column("ultimate", "Selected ultimate claims", MONEY, ultimate);
    table.column("implied_ratio", &format!("Implied {}", levels.measure), levels.unit, per(ultimate, levels.base));
    table.column(
        "unpaid_per_open",
        "Unpaid per open claim",
        MONEY,
        per(ultimate - book.paid.amount, counts.latest() - closed.latest()),
    );
    let relative = |column: Column<'s>| per(column, levels.base).values();
    let plot =
        Plot::by_category(&format!("Ultimate {} by technique", levels.measure), "Accident year", keys, levels.unit)
            .each("Range of all", Mark::Band(relative(high)), &relative(low));
    // Reported and paid development, and reported Bornhuetter-Ferguson.
    let plot =
        [0, 1, 3].into_iter().fold(plot, |plot, at| plot.each(TECHNIQUES[at].1, Mark::Dashed, &relative(named[at])));
    sheet.chart(plot.each("Selected", Mark::Line, &relative(ultimate)));
    book.estimate(sheet, ultimate);
    Ok(())
}
