//! Premium transition rules. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::groups::{self, CURRENT, GROUPS, POLICIES, PROPOSED};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "transition-rule",
    title: "Premium transition rule",
    source: "Werner & Modlin, chapter 14",
    summary: "Renewal premiums when each insured's change is limited, what the limit costs, and the base rate that makes it up.",
    guide: Guide {
        use_when: "Changes to several variables add up to swings that would drive insureds away or break a regulation.",
        assumes: "Every policy renews with the same characteristics, and no further rate change arrives during the transition.",
        fails_when: "The transition is so long that it overlaps the next rate change.",
    },
    form: &[Section::new("Rule", &[&MOST_UP, &MOST_DOWN]), Section::new("Book", &[&GROUPS])],
    assumes: "All policies renew with no change in their characteristics.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const MOST_RENEWALS: usize = 12;

static MOST_UP: Field = Field::number("maximum_increase", "Largest increase", PERCENT)
    .above(0.0)
    .optional()
    .says("No insured's premium may rise by more than {} at one renewal.");
static MOST_DOWN: Field = Field::share("maximum_decrease", "Largest decrease")
    .above(0.0)
    .optional()
    .says("No insured's premium may fall by more than {} at one renewal.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (groups, up, down) = (given.rows(&GROUPS), given.figure(&MOST_UP), given.figure(&MOST_DOWN));
    given.require(
        !up.or(down).is_blank(),
        &MOST_UP,
        "A transition rule needs a largest increase, a largest decrease or both.",
    )?;
    sheet.step("Find each full change", "This is what each insured would see at the first renewal without the rule.");
    let book = groups::changes(sheet, &groups);
    let [policies, current, manual] = [&POLICIES, &CURRENT, &PROPOSED].map(|field| groups.column(field));

    // An absent limit gives NaN, which `max` passes over.
    let needed = |ratio: f64| (ratio.ln() / up.value().ln_1p()).max(ratio.ln() / (-down.value()).ln_1p());
    let longest = (manual / current).values().into_iter().map(needed).fold(2.0, f64::max);
    let count = ((longest - 1e-9).ceil() as usize).min(MOST_RENEWALS);
    let renewals: Vec<String> = (1..=count).map(|renewal| format!("Renewal {renewal}")).collect();

    sheet.step(
        "Move toward the proposed premium",
        "Each limit applies to the premium just paid, so the steps compound: what remains is a ratio, not a difference.",
    );
    let mut paths = Vec::new();
    let mut plot = Plot::new("Premium per policy", "Renewal", COUNT, MONEY);
    let (premiums, times) = (
        sheet.grid("Group", &renewals).titled("Premium per policy"),
        (0..=count).map(|at| at as f64).collect::<Vec<_>>(),
    );
    let changes = sheet.grid("Group", &renewals).titled("Change at each renewal");
    for (row, group) in groups.iter().enumerate() {
        let mut path = vec![current.at(row)];
        for (at, renewal) in renewals.iter().enumerate() {
            let (last, goal) = (path[at], manual.at(row));
            let limited = if goal.value() >= current.at(row).value() {
                goal.min(last * (1.0 + up))
            } else {
                goal.max(last * (1.0 - down))
            };
            let key = [group.key(), "/", renewal].concat();
            path.push(sheet.figure("renewal_premium", &key, "Premium", CENTS, limited.or(goal)).marked());
        }
        let path = sheet.list(&path);
        let paid = premiums.show(group.key(), path.lead(1));
        let change = changes.row("renewal_change", group.key(), "Change", CHANGE, paid / path - 1.0);
        if groups.len() == 1 {
            sheet.answer(change.last());
        }
        if row < 8 {
            plot = plot.with(group.key(), Mark::Line, &times, &path.values());
        }
        paths.push(paid);
    }
    if longest > MOST_RENEWALS as f64 + 1e-9 {
        sheet.note("Some insureds have not reached their proposed premium after the 12 renewals shown.");
    }
    sheet.chart(plot);

    sheet.step(
        "Measure what the rule costs",
        "At the proposed rates, the book reaches its target only when the last insured does.",
    );
    let table = sheet.table("", &renewals);
    let totals = sheet.each(count, |at| policies.sum_product(sheet.each(paths.len(), |row| paths[row].at(at))));
    let totals = table.column("book_premium", "Book premium", MONEY, totals);
    let change = table.column("book_change", "Book change since today", CHANGE, totals / book.current - 1.0);
    let gap = table.column("premium_forgone", "Premium forgone", MONEY, book.proposed - totals);
    sheet.answers(sheet.list(&[change.at(0), table.total(gap)]));
    rebalance(sheet, &groups, book.proposed, [current * (1.0 - down), current * (1.0 + up)]);
    Ok(())
}

/// Moves the base rate until the first renewal gives the target. `limits` are each group's least and most premium.
fn rebalance<'s>(sheet: &'s Sheet, groups: &Rows<'s>, target: Figure<'s>, limits: [Column<'s>; 2]) {
    sheet.step(
        "Solve for the base rate that reaches the target",
        "An insured held at a limit pays the same whatever the base rate, so the others must close the whole gap. Moving the base rate can bring more of them to a limit.",
    );
    let [policies, manual] = [&POLICIES, &PROPOSED].map(|field| groups.column(field));
    let (counts, rates, [least, most]) = (policies.values(), manual.values(), limits.map(Column::values));
    // An absent limit is NaN, which `max` and `min` pass over.
    let paid = |row: usize, factor: f64| (rates[row] * factor).max(least[row]).min(most[row]);
    let total = |factor: f64| (0..rates.len()).map(|row| counts[row] * paid(row, factor)).sum::<f64>();
    let (goal, mut low, mut high) = (target.value(), 1e-6, 1e6);
    if (total(1.0) - goal).abs() < 0.5 {
        return sheet.note("The first renewal already gives the target premium, so the base rate stands.");
    }
    if !(total(low) < goal && goal <= total(high) * (1.0 + 1e-12)) {
        return sheet
            .note("No base rate reaches the target at the first renewal: the overall change is itself beyond what the rule allows.");
    }
    // Bisection only finds who is held at a limit. The factor then follows from a formula.
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        *(if total(middle) < goal * (1.0 - 1e-11) { &mut low } else { &mut high }) = middle;
    }
    let held = |row: usize| paid(row, low) != rates[row] * low;
    let limit = sheet.each(rates.len(), |row| limits[usize::from(rates[row] * low > most[row])].at(row)).only(held);
    let table = sheet.table("Group", &groups.keys());
    let at_limit = table.column("held_premium", "Premium held at a limit", MONEY, policies * limit);
    let free = (policies * manual).only(|row| !held(row));
    let free = table.column("free_premium", "Proposed premium of the rest", MONEY, free);
    let left = (sheet.show(target) - table.total(at_limit)).or(target);
    let factor = sheet.line("base_rate_factor", "Factor on the proposed base rate", FACTOR, left / table.total(free));
    sheet.answer(factor);
    sheet.note("The factor scales each whole premium, as it would with no fee. It balances the first renewal only: later ones move on toward the adjusted rates.");

    sheet.step(
        "Prove it",
        "Rerate the first renewal at the adjusted base rate, under the same rule, and hold it against the target.",
    );
    let table = sheet.table("Group", &groups.keys());
    table.show(policies);
    let adjusted = table.column("adjusted_rate", "Premium before the rule", CENTS, manual * factor);
    let raised = adjusted.max(limits[0]).or(adjusted);
    let rate = table.column("rerated_rate", "Premium after the rule", CENTS, raised.min(limits[1]).or(raised));
    table.column("rerated_change", "Change", CHANGE, rate / groups.column(&CURRENT) - 1.0);
    let rerated = table.total(table.column("rerated_premium", "Rerated premium", MONEY, policies * rate));
    sheet.line("miss", "Premium over (under) target", MONEY, rerated - sheet.show(target));
}
