//! The loss cost of a larger group that holds the subject, with the other candidates beside it.

use crate::method::prelude::*;

pub static FIELDS: [&Field; 4] = [&CLASSES, &POOL, &SUBJECT, &PERIOD];

pub static GROUP: Field = Field::text("group", "Rate group").identifies();
pub static CLASS: Field = Field::text("class", "Class").identifies().optional();
pub static EXPOSURE: Field = Field::count("exposure", "Exposure").above(0.0);
pub static PURE_PREMIUM: Field = Field::money("pure_premium", "Pure premium").unit(CENTS);
static LONG_EXPOSURE: Field = EXPOSURE.renamed("multi_year_exposure", "Multi-year exposure").optional();
static LONG_PURE_PREMIUM: Field = PURE_PREMIUM.renamed("multi_year_pure_premium", "Multi-year pure premium").optional();
pub static CLASSES: Field =
    Field::table("classes", "Classes", &[&GROUP, &CLASS, &EXPOSURE, &PURE_PREMIUM, &LONG_EXPOSURE, &LONG_PURE_PREMIUM])
        .rows(2, 500)
        .help("The subject class comes first.")
        .says("Experience by class; the first row is the subject");
pub static POOL: Field = Field::choice(
    "pool",
    "Take the loss cost of",
    &[
        Choice("group", "The subject's rate group", "The complement is the pure premium of the subject's rate group."),
        Choice("all", "All groups", "The complement is the pure premium of all rate groups."),
    ],
);
pub static SUBJECT: Field = Field::choice(
    "subject",
    "The subject is",
    &[
        Choice("included", "Included", "The subject's own experience stays in the complement."),
        Choice("excluded", "Left out", "The complement must be independent of the subject's experience."),
    ],
);
static PERIOD: Field = Field::choice(
    "period",
    "Over",
    &[Choice("latest", "The latest year", ""), Choice("multi-year", "Several years", "Use the multi-year data.")],
);

pub fn complement<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let rows = given.rows(&CLASSES);
    let groups = rows.texts(&GROUP);
    // Each candidate is a set of rows: whether it spans all groups, and whether it leaves out the subject.
    let pooled = |column: Column<'s>, candidate: usize| {
        column.only(|row| (candidate >= 2 || groups[row] == groups[0]) && (candidate.is_multiple_of(2) || row > 0))
    };
    let keys = ["Rate group", "Rate group without the subject", "All groups", "All groups without the subject"]
        .map(String::from);

    sheet.step(
        "Compare the candidates",
        "A wider group is steadier but less like the subject. Look for one that is stable over time and close to it.",
    );
    let table = sheet.table("Candidate", &keys);
    let mut plot = Plot::by_category(
        "Candidates against the subject",
        "",
        &["Subject", "Rate group", "All groups"].map(String::from),
        CENTS,
    );
    let mut chosen = sheet.blank();
    let periods = [
        ("latest", "Latest year", &EXPOSURE, &PURE_PREMIUM),
        ("multi-year", "Several years", &LONG_EXPOSURE, &LONG_PURE_PREMIUM),
    ];
    for (period, name, exposure, cost) in periods {
        if rows.column(cost).is_blank() && !given.is(&PERIOD, period) {
            continue;
        }
        let (weights, costs) =
            (rows.complete(exposure, "to pool the classes")?, rows.complete(cost, "to pool the classes")?);
        table.column(
            &format!("pooled_{}", exposure.key),
            exposure.label,
            COUNT,
            sheet.each(4, |at| pooled(weights, at).sum()),
        );
        let averages = sheet.each(4, |at| pooled(costs, at).weighted_average(weights));
        let averages = table.column(&format!("pooled_{}", cost.key), cost.label, CENTS, averages);
        plot = plot.each(name, Mark::Bars, &[costs.at(0), averages.at(0), averages.at(2)].map(Figure::value));
        if given.is(&PERIOD, period) {
            let at = 2 * usize::from(given.is(&POOL, "all")) + usize::from(given.is(&SUBJECT, "excluded"));
            table.style(at, Look::Shaded, None);
            chosen = averages.at(at);
        }
    }
    given.require(!chosen.is_blank(), &CLASSES, "Classes needs another class in the subject's rate group.")?;
    if given.is(&POOL, "group") && !groups[1..].contains(&groups[0]) {
        given.warn(&CLASSES, "The subject is alone in its rate group, so the complement is its own experience.");
    }

    sheet.chart(plot);
    Ok(chosen)
}
