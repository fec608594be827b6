//! The off-balance for one variable's new relativities, and a cap on any level's change. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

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
        Section::new("Change", &[&OVERALL, &CAP, &BASE_RATE]),
        Section::new("Rating variable", &[&LEVELS, &BASE_LEVEL]),
    ],
    assumes: "There is no additive premium.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const FINE: Unit = CHANGE.places(2);

static OVERALL: Field = Field::change("overall_change", "Overall change").says("The overall rate change is {}.");
static CAP: Field = Field::change("cap", "Cap on any level")
    .optional()
    .help("Leave it empty for the off-balance alone.")
    .says("No level's premium change may exceed {}. The other levels make up any shortfall in proportion to premium.");
static BASE_RATE: Field = Field::number("current_base_rate", "Current base rate", CENTS)
    .above(0.0)
    .optional()
    .says("The current base rate is {}.");
static BASE_LEVEL: Field = Field::text("base_level", "Base level")
    .optional()
    .rare()
    .help("Left empty, it is the level whose selected relativity is 1.")
    .says("Level {} is the base level.");
static LEVEL: Field = Field::text("level", "Level").identifies();
static PREMIUM: Field = Field::number("premium", "On-level premium", MONEY).above(0.0);
static CURRENT: Field = Field::number("current", "Current relativity", FACTOR).above(0.0);
static SELECTED: Field = Field::number("selected", "Selected relativity", FACTOR).above(0.0);
static LEVELS: Field = Field::table("levels", "Levels", &[&LEVEL, &PREMIUM, &CURRENT, &SELECTED]).rows(2, 100);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (levels, overall, cap) = (given.rows(&LEVELS), given.figure(&OVERALL), given.figure(&CAP));
    let (keys, count) = (levels.keys(), levels.len());
    let reachable = cap.get().is_none_or(|cap| cap >= overall.value());
    given.require(
        reachable,
        &CAP,
        "The cap cannot be below the overall change, or no rates could reach that change.",
    )?;

    sheet.step(
        "Balance the new relativities",
        "New relativities move total premium on their own. The off-balance factor cancels that, leaving just the overall change.",
    );
    let table = sheet.table("Level", &keys);
    let [premium, current, selected] = [&PREMIUM, &CURRENT, &SELECTED].map(|field| table.show(levels.column(field)));
    let total = table.total(premium);
    let change = table.column("relativity_change", "Relativity change", FINE, selected / current - 1.0);
    let average = table.footer(change, "Total", change.sum_product(premium) / total);
    let off_balance = sheet.line("off_balance", "Off-balance factor", FACTOR, 1.0 / (1.0 + average)).marked();
    let lift = off_balance * (1.0 + overall);
    let total_change = table.column("total_change", "Change before any cap", FINE, (1.0 + change) * lift - 1.0);
    let proposed = table.column("proposed_premium", "Premium before any cap", MONEY, premium * (1.0 + total_change));
    table.total(proposed);

    let change_base = |factor: Figure<'s>| sheet.line("base_rate_change", "Base rate change", FINE, factor - 1.0);
    let (capped, load) = spread(sheet, &keys, premium * (1.0 + cap), proposed);
    let (base_change, relativity) = if load.is_blank() {
        if !cap.is_blank() {
            sheet.note("No level exceeds the cap, so the selected relativities stand.");
        }
        if !selected.values().contains(&1.0) {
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
        let adjustment = if capped[base] { (1.0 + cap) / (1.0 + total_change.at(base)) } else { load };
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
        let at_cap = (current * (1.0 + cap) / lift).only(|row| capped[row] && row != base);
        let at_cap = table.column("relativity_at_cap", "Relativity that meets the cap", FACTOR, at_cap);
        let last = selected.only(|row| row == base).or(at_cap / adjustment).or(uncapped);
        sheet.note(match capped[base] {
true => "The base level keeps its relativity. An uncapped level takes its selected relativity times the adjustment, and any other capped level is divided by the base rate adjustment.",
false => "Uncapped levels keep their selected relativities.",
});
        (base_change, table.column("final_relativity", "Final relativity", FACTOR, last))
    };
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
    sheet.chart(if cap.is_blank() { plot } else { plot.each("Cap", Mark::Dashed, &cap.repeat(count).values()) });
    Ok(())
}

fn base_level<'s>(given: Givens<'s>, levels: &Rows<'s>) -> Outcome<usize> {
    let named = given.text(&BASE_LEVEL);
    let at_one = |field: &Field, row: &Givens| row.number(field) == Some(1.0);
    let found = match named.is_empty() {
        true => (levels.iter().position(|row| at_one(&SELECTED, row) && at_one(&CURRENT, row)))
            .or(levels.iter().position(|row| at_one(&SELECTED, row))),
        false => levels.iter().position(|row| row.key() == named),
    };
    found.map_or_else(
        || given.refuse(&BASE_LEVEL, "Base level must name one of the levels, or one must be selected at 1."),
        Ok,
    )
}

/// Holds levels to their `most` premium, pass after pass, until the shortfall pushes no other over.
/// Gives the levels that end up capped, and the factor on all the rest, which is blank if the cap never binds.
fn spread<'s>(sheet: &'s Sheet, keys: &[String], most: Column<'s>, mut premium: Column<'s>) -> (Vec<bool>, Figure<'s>) {
    let (mut capped, mut loads) = (vec![false; keys.len()], Vec::new());
    for pass in 1..=keys.len() {
        let over = |row: usize| !capped[row] && premium.at(row).value() > most.at(row).value() * (1.0 + 1e-9);
        let over: Vec<bool> = (0..keys.len()).map(over).collect();
        // Only rounding can put every level over a cap that is no lower than the overall change.
        if !over.contains(&true) || (0..keys.len()).all(|row| capped[row] || over[row]) {
            break;
        }
        (0..keys.len()).for_each(|row| capped[row] |= over[row]);
        let mut write = |why: &str| {
            sheet.step("Cap and spread the shortfall", why);
            let table = sheet.table("Level", keys);
            table.show_as("Premium so far", premium);
            let limit = table.column("premium_at_cap", "Premium at the cap", MONEY, most.only(|row| over[row]));
            let shortfall = table.total(table.column("shortfall", "Shortfall", MONEY, premium - limit));
            let free =
                table.column("uncapped_premium", "Premium of uncapped levels", MONEY, premium.only(|row| !capped[row]));
            let load = 1.0 + shortfall / table.total(free);
            let load = sheet.line("shortfall_load", "Load on uncapped levels", FACTOR, load);
            if pass == 1 {
                shortfall.marked();
            }
            premium =
                table.column("spread_premium", "Premium after spreading", MONEY, (free * load).or(limit).or(premium));
            loads.push(load);
        };
        match pass {
            1 => write("Premium that a capped level does not pay must come from the levels that still have room."),
            _ => sheet.part(&format!("pass{pass}"), &format!("pass {pass}"), || {
                write("The last load pushed another level over the cap, so it is capped in turn.")
            }),
        }
    }
    (capped, sheet.list(&loads).product())
}
