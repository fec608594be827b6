//! A workers compensation loss cost indication, and a company's deviation from it. Werner & Modlin, Appendix D.

mod development;
mod fields;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::experience::{YEAR_COLUMN, future_earned_date, times};
use crate::ingredients::loads::lae::ulae_ratio;
use crate::method::prelude::*;
use crate::methods::exposure::trend::{later_changes, require_every_year, trend_exposure};
use fields::{
    ALAE, AVERAGE_MOD, BENEFIT_CHANGE, CURRENT_DEVIATION, EXPECTED_MOD, EXPENSE_RATIO, EXPENSES, FEE_CHANGE, FEE_SHARE,
    FORM, FUTURE_BENEFIT_CHANGE, FUTURE_FEE_CHANGE, INDEMNITY, INDUSTRY_CHANGE, LOSS_DIFFERENCE, MEDICAL,
    MEDICAL_TREND, OTHER_CHANGE, PAID_ALAE, PREMIUM, PREMIUMS, REPORTED, ULAE_HISTORY, WAGE_IMPACT, WAGE_IMPACT_TREND,
};

pub static METHOD: Method = Method {
    id: "loss-cost-indication",
    title: "Workers compensation indication",
    source: "Werner & Modlin, Appendix D",
    summary: "The change in advisory loss costs from indemnity, medical and LAE, and a company's rate change from it.",
    guide: Guide {
        use_when: "Premium holds no expense or profit, payroll is the exposure, and benefits are set by law.",
        assumes: "Payroll, benefit levels and medical prices explain the change in costs from year to year, and the company's mix of risks is the industry's.",
        fails_when: "Claim frequency or the use of benefits is shifting, as no trend here allows for that.",
    },
    form: FORM,
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const THREE_PLACES: Unit = FACTOR.places(3);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.has(&INDUSTRY_CHANGE) {
        given.require(given.has(&CURRENT_DEVIATION), &CURRENT_DEVIATION, "Current deviation is needed.")?;
        sheet.answer(company_change(sheet, given, given.figure(&INDUSTRY_CHANGE))?);
        return Ok(());
    }
    let years = given.rows(&PREMIUMS).sorted_by(&YEAR_COLUMN);
    require_every_year(&years)?;
    let keys = years.keys();
    let same_years = |table: &Field| {
        let rows = given.rows(table).sorted_by(&YEAR_COLUMN);
        let message = format!("{} must have the same years as the premium.", table.label);
        given.require(rows.is_empty() || rows.keys() == keys, table, &message).map(|()| rows)
    };
    let (indemnity, medical, alae) = (same_years(&INDEMNITY)?, same_years(&MEDICAL)?, same_years(&ALAE)?);

    let (wages, table) = trend_exposure(sheet, given, &years)?;
    let mut premium = table.show(years.column(&PREMIUM)) * wages;
    if given.has(&EXPECTED_MOD) {
        let mods = table.show(years.complete(&AVERAGE_MOD, "as other years have one")?);
        premium = premium * given.figure(&EXPECTED_MOD) / mods;
    }
    let premium = table.column("projected_premium", "Projected loss cost premium", MONEY, premium);
    let total_premium = table.total(premium).marked();
    let [indemnity_factors, medical_factors, alae_factors] =
        development::to_ultimate(sheet, given, keys.len(), !alae.is_empty())?;
    let period = future_earned_date(given) - (years.column(&YEAR_COLUMN).last() + 0.5);
    let ahead = |name: &str, label: &str, trend: &Field| {
        sheet.line(name, label, CHANGE, (1.0 + given.figure(trend)).pow(period) - 1.0)
    };

    // Ends a step on cost levels, whose table holds the yearly changes, and writes the step on the loss ratio.
    let project = |kind: &str,
                   rows: &Rows<'s>,
                   table: Table<'s>,
                   changes: Column<'s>,
                   future: Figure<'s>,
                   factors: Column<'s>| {
        let changes = table.column(&format!("{kind}_change"), "Combined change", CHANGE, changes);
        let label = format!("Cost level factor for {kind}");
        let level = table
            .show(later_changes(sheet, rows, &format!("{kind}_level_factor"), &label, changes, 1.0 + future))
            .marked();
        sheet.step(
            &format!("Project the {kind} loss ratio"),
            "Reported losses are developed to ultimate and moved to the future cost level, then set against premium at the future wage level.",
        );
        let table = sheet.table("Year", &keys);
        table.show(premium);
        let losses = table.show(rows.column(&REPORTED)) * table.show(factors) * table.show(level);
        let losses = table.column(&format!("{kind}_losses"), &format!("Projected {kind} losses"), MONEY, losses);
        let ratios =
            table.column(&format!("{kind}_ratio"), &format!("Loss ratio for {kind}"), PERCENT, losses / premium);
        let total =
            table.footer(ratios, "Total", table.total(losses) / table.under(premium, "Total", total_premium)).marked();
        (losses, ratios, total)
    };

    sheet.step(
        "Find the indemnity cost levels",
        "Benefits move with the law and, within their maximums, with wages. A year already holds its own change, so its factor compounds only the later ones.",
    );
    let wage_impact = ahead("future_wage_impact", "Future effect of wages", &WAGE_IMPACT_TREND);
    let future = (1.0 + given.figure(&FUTURE_BENEFIT_CHANGE)) * (1.0 + wage_impact) - 1.0;
    let future = sheet.line("future_indemnity_change", "Future combined change", CHANGE, future);
    let table = sheet.table("Year", &keys);
    let changes = (1.0 + table.show(indemnity.column(&BENEFIT_CHANGE)))
        * (1.0 + table.show(indemnity.column(&WAGE_IMPACT)))
        - 1.0;
    let indemnity = project("indemnity", &indemnity, table, changes, future, indemnity_factors);

    sheet.step(
        "Find the medical cost levels",
        "Part of medical cost follows the fee schedule and the rest follows medical prices, so the two changes are weighted, not compounded.",
    );
    let (other, share) =
        (ahead("future_other_medical", "Future other medical change", &MEDICAL_TREND), medical.column(&FEE_SHARE));
    let future = given.figure(&FUTURE_FEE_CHANGE) * share.last() + other * (1.0 - share.last());
    let future = sheet.line("future_medical_change", "Future combined change", CHANGE, future);
    let table = sheet.table("Year", &keys);
    let [fees, other, share] = [&FEE_CHANGE, &OTHER_CHANGE, &FEE_SHARE].map(|field| table.show(medical.column(field)));
    if !share.sum().is_nonzero()
        && (fees.iter().any(Figure::is_nonzero) || given.figure(&FUTURE_FEE_CHANGE).is_nonzero())
    {
        given.warn(
            &MEDICAL,
            "The fee schedule changes have no effect, as no share of medical cost is under the schedule.",
        );
    }

    let medical = project("medical", &medical, table, fees * share + other * (1.0 - share), future, medical_factors);

    let mut alae_ratio = sheet.blank();
    if !alae.is_empty() {
        sheet.step(
            "Select the ALAE ratio",
            "ALAE follows losses more closely than premium, so it is developed and measured against them.",
        );
        let table = sheet.table("Year", &keys);
        let losses = table.column("projected_losses", "Projected losses", MONEY, indemnity.0 + medical.0);
        let ultimate = table.column(
            "ultimate_alae",
            "Ultimate ALAE",
            MONEY,
            table.show(alae.column(&PAID_ALAE)) * table.show(alae_factors),
        );
        let ratios = table.column("alae_ratio", "ALAE ratio", PERCENT, ultimate / losses);
        alae_ratio = table.footer(ratios, "Total", table.total(ultimate) / table.total(losses)).marked();
    }
    let ulae_ratio = if given.has(&ULAE_HISTORY) { ulae_ratio(sheet, given).marked() } else { sheet.blank() };

    sheet.step(
        "Indicate the loss cost change",
        "Loss costs pay for losses and LAE alone, so the target is 100%. Both LAE ratios are to losses, so they are added before they are applied.",
    );
    let load = 1.0 + sheet.list(&[sheet.show(alae_ratio), sheet.show(ulae_ratio)]).sum();
    let table = sheet.table("Year", &keys);
    let losses = table.show(indemnity.1) + table.show(medical.1);
    let ratios = table.column("loss_and_lae_ratio", "Loss and LAE ratio", PERCENT, (losses * load).or(losses));
    let total = table.under(indemnity.1, "Total", indemnity.2) + table.under(medical.1, "Total", medical.2);
    let total = table.footer(ratios, "Total", times(total, load));
    let change = sheet.line("indicated_change", "Indicated loss cost change", CHANGE, total - 1.0).marked();
    let plot = Plot::by_category("Projected loss ratios", "Year", &keys, PERCENT).each(
        "Indemnity",
        Mark::Bars,
        &indemnity.1.values(),
    );
    sheet.chart(plot.each("Medical", Mark::Bars, &medical.1.values()).each(
        "Both, with LAE",
        Mark::Line,
        &ratios.values(),
    ));
    if given.has(&CURRENT_DEVIATION) {
        sheet.answer(company_change(sheet, given, change)?);
    }
    sheet.answer(change);
    Ok(())
}

fn company_change<'s>(sheet: &'s Sheet, given: Givens<'s>, industry: Figure<'s>) -> Outcome<Figure<'s>> {
    sheet.step(
        "Find the company's rate change",
        "A company's rate is the loss cost times its own multiplier for expenses, profit and expected losses. Its rates move with both.",
    );
    let expenses = given.rows(&EXPENSES);
    let table = sheet.table("Category", &expenses.keys());
    let left = 1.0 - table.total(table.show(expenses.column(&EXPENSE_RATIO))) - sheet.show(given.figure(&PROFIT));
    given.require(left.value() > 1e-9, &EXPENSES, "Company expenses plus profit must be less than 100%.")?;
    let loading = sheet.line("expense_adjustment", "Expense and profit adjustment", THREE_PLACES, 1.0 / left);
    let proposed = loading * (1.0 + sheet.show(given.figure(&LOSS_DIFFERENCE)));
    let proposed = sheet.line("proposed_deviation", "Proposed deviation", THREE_PLACES, proposed).marked();
    let change = proposed / sheet.show(given.figure(&CURRENT_DEVIATION)) * (1.0 + industry) - 1.0;
    Ok(sheet.line("company_change", "Company rate change", CHANGE, change))
}
