//! Whether a new rating variable is worth what it costs. Werner & Modlin, chapter 13.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "cost-benefit",
    title: "Cost-benefit of a rating variable",
    source: "Werner & Modlin, chapter 13",
    summary: "The profit that a new rating variable adds once the mix of business shifts, against the cost of introducing it.",
    guide: Guide {
        use_when: "A variable is predictive, but systems or data would have to change before it could be used.",
        assumes: "Cost per risk stays the same in each class as its volume changes. Later years' gains are not discounted.",
        fails_when: "Competitors adopt the variable. Standing still then brings adverse selection, so current profit is no baseline.",
    },
    form: &[Section::new("Classes", &[&CLASSES]), Section::new("Project", &[&PROJECT_COST, &HORIZON])],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static CLASS: Field = Field::text("class", "Class").identifies();
static RISKS: Field = Field::number("risks", "Risks", COUNT).above(0.0).optional();
static COST: Field = Field::money("cost_per_risk", "Losses and expenses per risk");
static CURRENT: Field = Field::number("current_rate", "Current rate", MONEY).above(0.0);
static PROPOSED: Field = Field::number("proposed_rate", "Proposed rate", MONEY).above(0.0);
static SHIFT: Field = Field::change("volume_change", "Change in risks at the proposed rate")
    .default(0.0)
    .when(|raw| !raw.has_column(&CLASSES, &IF_ADOPTED));
static IF_ADOPTED: Field = Field::count("risks_if_adopted", "Or risks at the proposed rate").optional().rare();
static IF_NOT: Field = IF_ADOPTED
    .renamed("risks_if_not", "Future risks at the current rate")
    .help("If the mix will move even with no change in rates.");
static CLASSES: Field =
    Field::table("classes", "Classes", &[&CLASS, &RISKS, &COST, &CURRENT, &PROPOSED, &SHIFT, &IF_ADOPTED, &IF_NOT])
        .rows(1, 200);
static PROJECT_COST: Field = Field::money("implementation_cost", "Cost to implement")
    .optional()
    .says("Introducing the variable has a one-time cost of {}.");
static HORIZON: Field = Field::number("horizon_years", "Years of benefit", YEARS.places(0))
    .above(0.0)
    .optional()
    .rare()
    .says("The gain in annual profit lasts for {}, and is not discounted.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let classes = given.rows(&CLASSES);
    let (keys, cost) = (classes.keys(), classes.column(&COST));
    let is_projected = classes.iter().all(|class| class.has(&IF_ADOPTED) && class.has(&IF_NOT));
    let risks = if is_projected { classes.column(&RISKS) } else { classes.complete(&RISKS, "to find its profit")? };
    let profit = |id: &str, label: &str, future: Option<Column<'s>>, rate: &Field| {
        sheet.part(id, label, || {
            let table = sheet.table("Class", &keys);
            let mut risks = table.show(risks);
            if let Some(future) = future {
                risks = table.column("new_risks", "Risks", COUNT, future.or(risks));
            }
            let (cost, rate) = (table.show(cost), table.show(classes.column(rate)));
            let profit = table.column("profit", "Profit", MONEY, risks * (rate - cost));
            let ratio = table.column("profit_ratio", "Profit ratio", PERCENT, 1.0 - cost / rate);
            let total = table.total(profit).marked();
            table.footer(ratio, "Total", total / risks.sum_product(rate));
            (profit, total)
        })
    };
    let (mut before, mut current) = (sheet.list(&[]), sheet.blank());
    if !risks.is_blank() {
        sheet.step(
            "Find profit at current rates",
            "Where classes with different costs pay alike, one subsidizes the other.",
        );
        (before, current) = profit("current", "current rates", None, &CURRENT);
        sheet.step(
            "Apply the new rates to the same risks",
            "New rates mostly move profit between classes. Little is gained until customers react.",
        );
        profit("rerated", "same risks", None, &PROPOSED);
    }
    sheet.step(
        "Let the mix of business shift",
        "A class whose rate falls attracts risks, and one whose rate rises may lose them.",
    );
    let (adopted, kept) =
        (classes.column(&IF_ADOPTED).or(risks * (1.0 + classes.column(&SHIFT))), classes.column(&IF_NOT));
    let (after, shifted) = profit("shifted", "new mix", Some(adopted), &PROPOSED);
    if !kept.is_blank() {
        sheet.step(
            "Let the mix shift at current rates",
            "Standing still has a cost too: underpriced classes grow, and overpriced ones leave.",
        );
        (before, current) = profit("kept", "no change", Some(kept), &CURRENT);
    }
    let plot =
        Plot::by_category("Profit by class", "Class", &keys, MONEY).each("Current", Mark::Bars, &before.values());
    sheet.chart(plot.each("New rates and mix", Mark::Bars, &after.values()));

    sheet.step(
        "Weigh the gain against the cost",
        "Only profit beyond what current rates would earn counts toward the cost of the change.",
    );
    let gain = sheet.line("incremental_profit", "Incremental profit", MONEY, shifted - current).marked();
    if classes.numbers(&CURRENT) == classes.numbers(&PROPOSED) {
        given.warn(&CLASSES, "The proposed rates are the current ones, so the new variable changes no price.");
    }

    let benefit = (gain * sheet.show(given.figure(&HORIZON))).or(gain);
    let net =
        sheet.line("net_benefit", "Benefit net of cost", MONEY, benefit - sheet.show(given.figure(&PROJECT_COST)));
    if let Some(net) = net.get() {
        sheet.note(if net > 0.0 { "The gain covers the cost." } else { "The gain does not exceed the cost." });
    }
    sheet.answers(sheet.list(&[net, gain]));
    Ok(())
}
