//! Relativities one variable at a time. Werner & Modlin, chapter 9.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::cells::{self, BASE, EXPOSURE, LEVEL, LEVELS, LOSSES, NAME, RELATIVITY, Variable};
use crate::ingredients::book::{self, losses, premium};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "one-way-relativities",
    title: "One-way relativities",
    source: "Werner & Modlin, chapter 9",
    summary: "Univariate class or territory relativities by pure premium, loss ratio and adjusted pure premium, side by side.",
    guide: Guide {
        use_when: "You need relativities for one rating variable, and can show every step.",
        assumes: "The pure premium approach assumes that other variables are spread evenly over the levels. The other two assume that their current relativities are right.",
        fails_when: "Exposures are correlated and the other variables are mispriced, so that one variable takes the blame for another.",
    },
    form: &[
        Section::new("Review", &[&REVIEW, &APPROACH, &FIXED_EXPENSE]),
        Section::new("Losses", &losses::FIELDS).when(|raw| !raw.has(&LEVEL_LOSSES)),
        Section::new(
            "Data",
            &[&VARIABLES, &premium::SHAPE, &premium::BASE_RATE.when(premium::is_rated), &CELLS, &LEVEL_LOSSES],
        ),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Relativities multiply, and the data are fully credible.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, book::practice::MISTAKES],
};

static REVIEW: Field = Field::text("review", "Variable to review")
    .optional()
    .help("Leave it empty for each in turn.")
    .says("The variable under review is {}.");
static APPROACH: Field = Field::choice(
    "approach",
    "Answer by",
    &[
        Choice("pure-premium", "Pure premium", "Use the pure premium approach."),
        Choice("loss-ratio", "Loss ratio", "Use the loss ratio approach."),
        Choice("adjusted", "Adjusted pure premium", "Use the adjusted pure premium approach."),
    ],
)
.help("The others are worked beside it where the data allow.");
static FIXED_EXPENSE: Field = Field::money("fixed_expense", "Fixed expense per exposure")
    .unit(CENTS)
    .optional()
    .rare()
    .when(|raw| raw.is(&APPROACH, "pure-premium"))
    .help("Only if the rate, not a separate fee, must cover it. It flattens the relativities.")
    .says("The rate must also cover fixed expenses of {} per exposure.");
static CURRENT: Field = Field::table("current", "Current relativities", &[&LEVEL, &RELATIVITY]).optional();
static VARIABLES: Field = Field::groups("variables", "Rating variables", &[&NAME, &BASE, &CURRENT]).rows(1, 12);
static PREMIUM: Field = premium::AMOUNT.optional();
static CELLS: Field = Field::table(
    "cells",
    "Experience",
    &[
        &LEVELS,
        &EXPOSURE.optional(),
        &LOSSES.when(|raw| losses::AMOUNT.applies(raw) && !raw.has(&LEVEL_LOSSES)),
        &losses::LOSS_COST,
        &losses::LOSS_RATIO,
        &losses::FREQUENCY,
        &losses::SEVERITY,
        &losses::BY_COMPONENT,
        &losses::EXCLUDED,
        &PREMIUM,
        &premium::HISTORICAL,
        &premium::ON_LEVEL,
        &losses::LOSS_FACTOR,
    ],
)
.rows(2, 500);
static LEVEL_LOSSES: Field = Field::table("level_losses", "Or losses by level only", &[&LEVEL, &LOSSES])
    .help("For the variable under review, where losses are not known cell by cell.")
    .says("Losses by level of the variable under review")
    .optional()
    .rare();

/// By cell. What an approach lacks is a refusal only if that approach is chosen.
struct Book<'s> {
    variables: Vec<Variable<'s>>,
    /// For each variable, by level.
    current: Vec<Outcome<Column<'s>>>,
    exposure: Outcome<Column<'s>>,
    premium: Outcome<Column<'s>>,
    losses: Column<'s>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (variables, declared, cells) = (cells::variables(sheet, given)?, given.rows(&VARIABLES), given.rows(&CELLS));
    let mut current = Vec::new();
    for (variable, own) in variables.iter().zip(declared.iter()) {
        let relativities = variable.lookup(*own, &CURRENT, &RELATIVITY)?;
        let message = format!("This approach needs the current relativities of {}.", variable.name);
        current.push(own.require(!relativities.is_blank(), &CURRENT, &message).map(|()| relativities));
    }
    let exposure = cells.complete(&EXPOSURE, "for a pure premium");
    let premium = premium::by_row(sheet, given, &cells, "Cell", &|| {
        let mut product = sheet.list(&[]);
        for (variable, current) in variables.iter().zip(&current) {
            let own = variable.spread(current.clone()?);
            product = (product * own).or(own);
        }
        Ok([exposure.clone()?, product])
    });
    let losses = losses::by_row(sheet, given, &cells, "Cell", [&exposure, &premium])?;
    let (book, names) = (Book { variables, current, exposure, premium, losses }, declared.keys());
    match given.has(&REVIEW) {
        true => review(sheet, given, &book, cells::named(&names, "the rating variables", given, &REVIEW)?),
        false if names.len() == 1 => review(sheet, given, &book, 0),
        false if given.has(&LEVEL_LOSSES) => {
            given.refuse(&REVIEW, "Variable to review is needed, as losses are by its levels.")
        }
        false => {
            (0..names.len()).try_for_each(|at| sheet.part(&names[at], &names[at], || review(sheet, given, &book, at)))
        }
    }
}

/// Works every approach that the data allow for one variable, and refuses if the chosen one is not among them.
fn review<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book<'s>, at: usize) -> Outcome {
    let (variables, exposure) = (&book.variables, book.exposure.clone());
    let (variable, relativities) = (&variables[at], |of: usize| book.current[of].clone());
    let losses = variable.lookup(given, &LEVEL_LOSSES, &LOSSES)?.or(variable.sums(book.losses));

    let by_pure_premium = exposure.clone().map(|exposure| {
        sheet.step(
            "Compare pure premiums",
            "Losses per exposure measure a level's cost, along with that of whatever else is common in the level.",
        );
        let losses = (losses + variable.sums(exposure) * given.figure(&FIXED_EXPENSE)).or(losses);
        if given.has(&FIXED_EXPENSE) {
            sheet.note("Losses here include the fixed expense of each exposure.");
        }
        sheet.part("pure-premium", "", || by_exposure(sheet, variable, exposure, losses, &[]))
    });
    let by_loss_ratio = book.premium.clone().and_then(|premium| {
        let current = relativities(at)?;
        sheet.step("Compare loss ratios", "Premium already reflects the other variables, so a level's loss ratio shows how far its own relativity is off.");
        Ok(sheet.part("loss-ratio", "", || by_premium(sheet, variable, premium, losses, current)))
    });
    let by_adjusted = exposure.and_then(|exposure| {
        given.require(variables.len() > 1, &VARIABLES, "The adjusted pure premium approach needs a second rating variable to adjust for.")?;
        let others = (0..variables.len()).filter(|other| *other != at).map(|other| Ok(variables[other].spread(relativities(other)?)));
        let others = others.collect::<Outcome<Vec<_>>>()?;
        sheet.step("Compare adjusted pure premiums", "Counting each exposure at its relativity for the other variables removes their effect without needing premium.");
        Ok(sheet.part("adjusted", "", || by_exposure(sheet, variable, exposure, losses, &others)))
    });

    sheet.step(
        "Set the results side by side",
        "A gap between the pure premium result and the others is the mark of correlated exposures.",
    );
    let table = sheet.table(&variable.name, &variable.levels);
    let mut plot =
        Plot::by_category("Relativities to the base level", &variable.name, &variable.levels, FACTOR.places(2));
    if let Ok(current) = relativities(at) {
        table.show_as("Current", current);
        plot = plot.each("Current", Mark::Bars, &(current / current.at(variable.base)).values());
    }
    for (Choice(approach, label, _), result) in
        APPROACH.options().iter().zip([by_pure_premium, by_loss_ratio, by_adjusted])
    {
        if given.is(&APPROACH, approach) {
            variable.answers(result.clone()?);
        }
        if let Ok(result) = result {
            plot = plot.each(label, Mark::Bars, &table.show_as(label, result).values());
        }
    }
    sheet.chart(plot);
    Ok(())
}

/// The pure premium exhibit from losses by level, with exposures adjusted by `others`: each cell's relativities for other variables.
pub(super) fn by_exposure<'s>(
    sheet: &'s Sheet,
    variable: &Variable<'s>,
    by_cell: Column<'s>,
    losses: Column<'s>,
    others: &[Column<'s>],
) -> Column<'s> {
    let table = sheet.table(&variable.name, &variable.levels);
    let mut exposure = table.column("exposure", "Exposure", NUMBER.places(0), variable.sums(by_cell));
    let mut total = table.total(exposure);
    if let Some(others) = others.iter().copied().reduce(|product, other| product * other) {
        let average = table.column(
            "average_relativity",
            "Average relativity of other variables",
            FACTOR,
            variable.averages(others, by_cell),
        );
        exposure = table.column("adjusted_exposure", "Adjusted exposure", NUMBER, exposure * average.marked());
        total = table.total(exposure);
    }
    let losses = table.column("losses", "Losses", MONEY, losses);
    let label = if others.is_empty() { "Pure premium" } else { "Adjusted pure premium" };
    let cost = table.column("pure_premium", label, CENTS, losses / exposure).marked();
    let overall = table.footer(cost, "Total", table.total(losses) / total);
    rebase(table, variable, cost / overall)
}

fn by_premium<'s>(
    sheet: &'s Sheet,
    variable: &Variable<'s>,
    premium: Column<'s>,
    losses: Column<'s>,
    current: Column<'s>,
) -> Column<'s> {
    let table = sheet.table(&variable.name, &variable.levels);
    let premium = table.column("premium", "Premium", MONEY, variable.sums(premium));
    let losses = table.column("losses", "Losses", MONEY, losses);
    let ratio = table.column("loss_ratio", "Loss ratio", PERCENT, losses / premium).marked();
    let overall = table.footer(ratio, "Total", table.total(losses) / table.total(premium));
    let change = table.column("change_factor", "Change factor", FACTOR, ratio / overall);
    rebase(table, variable, change * table.show_as("Current relativity", current))
}

fn rebase<'s>(table: Table<'s>, variable: &Variable<'s>, indicated: Column<'s>) -> Column<'s> {
    let indicated = table.column("indicated", "Indicated relativity", FACTOR, indicated);
    table.column("to_base", "Relativity to base", FACTOR, indicated / indicated.at(variable.base))
}
