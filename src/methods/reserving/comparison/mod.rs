//! All techniques side by side, and a selection by year. Friedland, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use super::berquist_sherman::adequacy::Data;
use super::berquist_sherman::settlement::CURVE;
use super::estimate::estimate;
use super::fields::SEVERITY_TREND;
use super::panel::{Inputs, TECHNIQUES};
use super::{estimate, panel};
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::book::{Book, Demand};
use crate::ingredients::claims::fields::{
    AMOUNT_TRIANGLES, CLAIM_FIELDS, PAID, REPORTED, SEVERITY, ULTIMATE, has_triangles,
};
use crate::ingredients::counts::{CLOSED, COUNT_FIELDS, COUNTS, OPEN};
use crate::ingredients::expected::fields::{BASE_FIELDS, EXPECTED_FIELDS, experience_table};
use crate::ingredients::expected::levels::levels;
use crate::ingredients::expected::steps::expected_claims;
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{is_blank, per};
use crate::ingredients::years::{ORIGIN, Years};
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
        Section::new("Claims", &CLAIM_FIELDS),
        Section::new("Triangles", AMOUNT_TRIANGLES).when(has_triangles),
        Section::new("Premium or exposure", &BASE_FIELDS),
        Section::new("Experience", &[&BY_YEAR]),
        Section::new("Expected claims", &EXPECTED_FIELDS),
        Section::new("Selection", &[&GENERAL, &CHOICES]),
        Section::new("Claim counts", &COUNT_FIELDS).when(has_triangles),
        Section::new("Techniques that use counts", &[&SEVERITY_TREND, &CURVE])
            .when(|raw| raw.has(&COUNTS.triangle) || raw.has(&OPEN)),
        Section::new("Reported development", &REPORTED.fields()),
        Section::new("Paid development", &PAID.fields()),
        Section::new("Averages", &AVERAGING).when(|raw| REPORTED.averages(raw) || PAID.averages(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, estimate::MISTAKES],
};

static BY_YEAR: Field = experience_table!(|_| true, |_| true);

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
    let claims = Claims::read(sheet, given)?;
    let book = Book::develop(given, &claims, "both", Demand::EveryYear)?;
    let (paid, counts, keys) = (&claims.paid, &claims.counts, &book.years.keys);
    let message = "Experience by year must have one row for each year of the triangles, and no other.";
    given.require(*keys == paid.origins, &BY_YEAR, message)?;
    let lacking = if is_blank(&counts.reported) { &COUNTS } else { &CLOSED };
    let both = is_blank(&counts.reported) == is_blank(&counts.closed) || given.has(&SEVERITY.triangle);
    given.require(both, &lacking.triangle, "Give both reported and closed claim counts, or neither.")?;
    let levels = levels(sheet, given, &book.years)?;
    let expected = expected_claims(sheet, given, &book, &levels)?;
    let inputs = Inputs { reported_factor: book.reported.factor, paid_factor: book.paid.factor, expected, levels };
    let ultimates =
        panel::ultimates(given, Data { reported: &claims.reported, paid, case: &claims.given_case, counts }, &inputs)?;

    sheet.step(
        "Compare the techniques",
        "They agree on old years and part on young ones. Where paid and reported techniques part, look for a change in case adequacy or settlement speed.",
    );
    let choices = Years::beside(given, &CHOICES, paid)?;
    let picks = |at: usize, technique: &Choice| {
        choices.rows[at].is_some_and(|row| row.is(&TECHNIQUE, technique.0) && !row.has(&OWN))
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
    let (mut named, mut chosen) = (Vec::new(), choices.column(&OWN));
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
    let relative = |column: Column<'s>| levels.ratios(column, levels.base.only(|at| levels.base.at(at).is_nonzero()));
    table.column("implied_ratio", &format!("Implied {}", levels.measure), levels.unit, relative(ultimate));
    table.column(
        "unpaid_per_open",
        "Unpaid per open claim",
        MONEY,
        Scale::of(sheet, given)
            .averages(per(ultimate - book.paid.amount, counts.reported.latest() - counts.closed.latest())),
    );
    let relative = |column: Column<'s>| relative(column).values();
    let plot =
        Plot::by_category(&format!("Ultimate {} by technique", levels.measure), "Accident year", keys, levels.unit)
            .each("Range of all", Mark::Band(relative(high)), &relative(low));
    // Reported and paid development, and reported Bornhuetter-Ferguson.
    let plot =
        [0, 1, 3].into_iter().fold(plot, |plot, at| plot.each(TECHNIQUES[at].1, Mark::Dashed, &relative(named[at])));
    sheet.chart(plot.each("Selected", Mark::Line, &relative(ultimate)));
    estimate(sheet, &book.to_date, ultimate);
    Ok(())
}
