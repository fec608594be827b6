//! The off-balance for one variable's new relativities, and a cap on any level's change. Werner & Modlin, chapter 14.

mod limits;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::{cells, losses, premium};
use crate::ingredients::expenses::provision;
use crate::method::prelude::*;

use limits::Held;

pub static METHOD: Method = Method {
    id: "rate-capping",
    title: "Off-balance and capping",
    source: "Werner & Modlin, chapter 14",
    summary: "The off-balance for new relativities, and the relativities and base rate that keep every level within a cap.",
    guide: Guide {
        use_when: "One variable's relativities change along with the overall level, and no level may rise by more than a limit.",
        assumes: "There is no additive premium, and the uncapped levels make up the shortfall in proportion to their premium.",
        fails_when: "Several variables change at once: a cap on each does not cap their product. Use a transition rule.",
    },
    form: &[
        Section::new("Change", &[&OVERALL, &PERMISSIBLE, &CAP, &FLOOR, &SPREAD, &BASE_RATE, &BASE_IS]),
        Section::new("Rating variable", &[&SHAPE, &premium::SHAPE, &LEVELS, &BASE_LEVEL]),
    ],
    assumes: "There is no additive premium.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const FINE: Unit = CHANGE.places(2);

static OVERALL: Field = Field::change("overall_change", "Overall change")
    .optional()
    .help("Leave it empty for none, or for the one that the levels indicate.")
    .says("The overall rate change is {}.");
static CAP: Field = Field::change("cap", "Cap on any level")
    .optional()
    .help("Leave it empty for the off-balance alone.")
    .says("No level's premium change may exceed {}. The other levels make up any shortfall in proportion to premium.");
static FLOOR: Field = Field::change("floor", "Floor on any level")
    .optional()
    .rare()
    .help("The largest decrease, as a negative change.")
    .says("No level's premium change may be below {}.");
static SPREAD: Field = Field::number("largest_spread", "Most that highest ÷ lowest may be", FACTOR.places(2))
    .at_least(1.0)
    .optional()
    .rare()
    .says("The highest relativity may be at most {} times the lowest.");
static BASE_RATE: Field = premium::BASE_RATE;
static BASE_IS: Field = Field::choice(
    "base_rate_is",
    "The base rate",
    &[
        Choice("moved", "Moves to balance", ""),
        Choice("fixed", "Stays, and the relativities move", "The base rate will not change."),
    ],
)
.rare();
static SHAPE: Field = Field::choice(
    "levels_have",
    "Each level has",
    &[
        Choice("relativities", "A selected relativity", ""),
        Choice("loss-ratios", "A loss ratio", "The loss ratios are projected and fully credible."),
        Choice("changes", "An indicated change", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has_column(&LEVELS, &LOSS_RATIO) => "loss-ratios",
    () if raw.has_column(&LEVELS, &INDICATED) => "changes",
    () => "relativities",
});
static PERMISSIBLE: Field = provision::PERMISSIBLE
    .optional()
    .help("To find the overall change from the loss ratios.")
    .says("The permissible loss ratio is {}.")
    .when(|raw| raw.is(&SHAPE, "loss-ratios") && !raw.has(&OVERALL));
static BASE_LEVEL: Field = Field::text("base_level", "Base level")
    .optional()
    .rare()
    .help("Left empty, it is the level whose selected relativity is 1.")
    .says("Level {} is the base level.");
static LEVEL: Field = Field::text("level", "Level").identifies();
static PREMIUM: Field = premium::AMOUNT.renamed("premium", "On-level premium");
static CURRENT: Field = Field::number("current", "Current relativity", FACTOR).above(0.0).optional();
static SELECTED: Field =
    Field::number("selected", "Selected relativity", FACTOR).above(0.0).when(|raw| raw.is(&SHAPE, "relativities"));
static LOSS_RATIO: Field = losses::LOSS_RATIO.above(0.0).when(|raw| raw.is(&SHAPE, "loss-ratios"));
static INDICATED: Field = Field::change("level_change", "Indicated change").when(|raw| raw.is(&SHAPE, "changes"));
static LEVELS: Field = Field::table(
    "levels",
    "Levels",
    &[
        &LEVEL,
        &PREMIUM,
        &premium::HISTORICAL,
        &premium::ON_LEVEL,
        &cells::EXPOSURE.when(premium::is_rated),
        &CURRENT,
        &SELECTED,
        &LOSS_RATIO,
        &INDICATED,
    ],
)
.rows(2, 100);

/// From each level's loss ratio or indicated change: its change relative to the book's, and the overall change.
fn indicate<'s>(sheet: &'s Sheet, given: Givens<'s>, premium: Column<'s>) -> (Column<'s>, Figure<'s>) {
    sheet.step("Split the indication", "The book as a whole sets the overall change. Each level moves from that as far as its own indication differs from the book's.");
    let levels = given.rows(&LEVELS);
    let table = sheet.table("Level", &levels.keys());
    table.show(premium);
    let [ratio, change] = [&LOSS_RATIO, &INDICATED].map(|field| table.show(levels.column(field)));
    let [mean_ratio, mean_change] =
        [ratio, change].map(|own| table.footer(own, "Total", own.weighted_average(premium)));
    let relative = (ratio / mean_ratio).or((1.0 + change) / (1.0 + mean_change));
    let relative = table.column("relative_indication", "Relative to the book", FACTOR, relative);
    let overall = mean_ratio / given.figure(&PERMISSIBLE) - 1.0;
    (relative, sheet.line("overall_indication", "Indicated overall change", FINE, overall).marked().or(mean_change))
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (levels, mut overall) = (given.rows(&LEVELS), given.figure(&OVERALL));
    let (keys, cap, floor) = (levels.keys(), given.figure(&CAP), given.figure(&FLOOR));
    let (mut current, mut selected, mut relative) =
        (levels.column(&CURRENT), levels.column(&SELECTED), sheet.list(&[]));
    let is_rated = given.is(&premium::SHAPE, "manual");
    if is_rated || given.has(&SPREAD) || !selected.is_blank() || !current.is_blank() {
        current = levels.complete(&CURRENT, "to measure the change")?;
    }
    let premium = premium::by_row(sheet, given, &levels, "Level", &|| Ok([levels.column(&cells::EXPOSURE), current]))?;
    if selected.is_blank() {
        let indicated;
        (relative, indicated) = indicate(sheet, given, premium);
        overall = overall.or(indicated);
        let moved = current * relative;
        let rebased = base_level(given, &levels).map_or(moved, |base| moved / moved.at(base));
        selected = sheet.figures("indicated_relativity", &keys, "Indicated relativity", FACTOR, rebased);
    }
    let overall = overall.or(sheet.constant(0.0));
    let message = "The cap cannot be below the overall change, or no rates could reach that change.";
    given.require(cap.get().is_none_or(|cap| cap >= overall.value()), &CAP, message)?;
    let message = "The floor cannot be above the overall change, or no rates could reach that change.";
    given.require(floor.get().is_none_or(|floor| floor <= overall.value()), &FLOOR, message)?;
    if given.has(&SPREAD) {
        selected = limits::narrow(sheet, given, selected, premium / current, base_level(given, &levels).ok());
    }

    sheet.step(
        "Balance the new relativities",
        "New relativities move total premium on their own. The off-balance factor cancels that, leaving just the overall change.",
    );
    let table = sheet.table("Level", &keys);
    let [premium, current, selected] = [premium, current, selected].map(|column| table.show(column));
    let total = table.total(premium);
    let change = table.column("relativity_change", "Relativity change", FINE, (selected / current).or(relative) - 1.0);
    let average = table.footer(change, "Total", change.sum_product(premium) / total);
    let off_balance = sheet.line("off_balance", "Off-balance factor", FACTOR, 1.0 / (1.0 + average));
    if !current.is_blank() {
        off_balance.marked();
    }
    let lift = off_balance * (1.0 + overall);
    let total_change = table.column("total_change", "Change before any cap", FINE, (1.0 + change) * lift - 1.0);
    let proposed = table.column("proposed_premium", "Premium before any cap", MONEY, premium * (1.0 + total_change));
    table.total(proposed);

    let Held { bound, load, premium: held } = limits::hold(sheet, &keys, premium, proposed, [floor, cap]);
    if current.is_blank() {
        sheet.step("Find each level's change", "A level's final premium over its present one is its rate change.");
        let table = sheet.table("Level", &keys);
        sheet.answers(table.column("final_change", "Final change", FINE, table.show(held) / table.show(premium) - 1.0));
        return Ok(());
    }
    let capped: Vec<bool> = bound.iter().map(|bound| !bound.is_blank()).collect();
    let change_base = |factor: Figure<'s>| sheet.line("base_rate_change", "Base rate change", FINE, factor - 1.0);
    let (base_change, relativity) = if load.is_blank() {
        if !cap.is_blank() {
            sheet.note("No level exceeds the cap, so the selected relativities stand.");
        }
        if !selected.values().contains(&1.0) && !given.is(&BASE_IS, "fixed") {
            given.warn(&LEVELS, "No level has a selected relativity of 1, so the base rate is not the rate of any level. Rebase the relativities if it should be.");
        }

        sheet.step("Set the base rate", "The base rate carries the overall change and the off-balance.");
        (change_base(lift), selected)
    } else {
        let base = base_level(given, &levels)?;
        sheet.step(
            "Restate as a base rate and relativities",
            match capped[base] {
                true => "The base level's relativity cannot move, so its cap lowers the base rate. The other relativities rise to undo that and to recover the shortfall.",
                false => "The base rate rises to recover the shortfall. That would lift the capped levels too, so their relativities are divided by the same factor.",
            },
        );
        let adjustment = if capped[base] { (1.0 + bound.at(base)) / (1.0 + total_change.at(base)) } else { load };
        let adjustment =
            sheet.line("base_rate_adjustment", "Base rate adjustment for the cap", FACTOR, adjustment).marked();
        let base_change = change_base(lift * adjustment);
        let mut uncapped = selected;
        if capped[base] {
            let label = "Adjustment to uncapped relativities";
            uncapped = selected * sheet.line("relativity_adjustment", label, FACTOR, load / adjustment).marked();
        }
        let table = sheet.table("Level", &keys);
        table.show(selected);
        let at_cap = (current * (1.0 + bound) / lift).only(|row| capped[row] && row != base);
        let at_cap = table.column("relativity_at_cap", "Relativity that meets the cap", FACTOR, at_cap);
        let last = selected.only(|row| row == base).or(at_cap / adjustment).or(uncapped);
        sheet.note(match capped[base] {
true => "The base level keeps its relativity. An uncapped level takes its selected relativity times the adjustment, and any other capped level is divided by the base rate adjustment.",
false => "Uncapped levels keep their selected relativities.",
});
        (base_change, table.column("final_relativity", "Final relativity", FACTOR, last))
    };
    if given.is(&BASE_IS, "fixed") {
        sheet.step(
            "Fold that change into the relativities",
            "Only the product of the base rate and a relativity is charged, so either can carry the change.",
        );
        let table = sheet.table("Level", &keys);
        let folded = table.show(relativity) * (1.0 + base_change);
        sheet.answers(table.column("fixed_base_relativity", "Relativity at the current base rate", FACTOR, folded));
    }
    sheet.answer(base_change);
    sheet.answer(sheet.line(
        "proposed_base_rate",
        "Proposed base rate",
        CENTS,
        given.figure(&BASE_RATE) * (1.0 + base_change),
    ));
    sheet.answers(if load.is_blank() { sheet.list(&[off_balance]) } else { relativity });

    sheet.step(
        "Prove it",
        "Rerate each level with its final relativity and the new base rate. The total must show the overall change.",
    );
    let table = sheet.table("Level", &keys);
    table.under(table.show(premium), "Total", total);
    let rerated =
        table.column("rerated_premium", "Rerated premium", MONEY, premium * relativity / current * (1.0 + base_change));
    let achieved = table.column("final_change", "Final change", FINE, rerated / premium - 1.0);
    let rerated = table.total(rerated);
    table.footer(achieved, "Total", rerated / total - 1.0);
    let target = sheet.line("target_premium", "Target premium", MONEY, total * (1.0 + overall));
    sheet.line("miss", "Premium over (under) target", MONEY, rerated - target);
    let mut plot = Plot::by_category("Premium change by level", "Level", &keys, CHANGE);
    if !load.is_blank() {
        plot = plot.each("Before the cap", Mark::Bars, &total_change.values());
    }
    plot = plot.each("Final", Mark::Bars, &achieved.values());
    sheet.chart(if cap.is_blank() { plot } else { plot.each("Cap", Mark::Dashed, &cap.repeat(keys.len()).values()) });
    Ok(())
}

fn base_level<'s>(given: Givens<'s>, levels: &Rows<'s>) -> Outcome<usize> {
    let named = given.text(&BASE_LEVEL);
    let at_one = |field: &Field, row: &Givens| row.number(field) == Some(1.0);
    let found = match named.is_empty() {
        true => (levels.iter().position(|row| at_one(&SELECTED, row) && at_one(&CURRENT, row)))
            .or(levels.iter().position(|row| at_one(if row.has(&SELECTED) { &SELECTED } else { &CURRENT }, row))),
        false => levels.iter().position(|row| row.key() == named),
    };
    found.map_or_else(
        || given.refuse(&BASE_LEVEL, "Base level must name one of the levels, or one must be selected at 1."),
        Ok,
    )
}
