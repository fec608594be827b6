//! On-level premium by rerating each policy. Werner & Modlin, chapter 5.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::POLICY_TERM;
use crate::ingredients::premium::extension::{
    self, CLASS, CLASS_FACTOR, EXPOSURES, FEE, POLICY_COUNT, RATE, TERRITORY, TERRITORY_FACTOR, WRITTEN,
    begin_rerating, rate, require_alike,
};
use crate::ingredients::premium::fields::RATE_COVERS;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "extension-of-exposures",
    title: "Extension of exposures",
    source: "Werner & Modlin, chapter 5",
    summary: "Premium at current rate level, by rerating each policy or block of like risks.",
    guide: Guide {
        use_when: "You have the rating characteristics of past policies. It is the most accurate way to put premium on level, and the only one that is right by class.",
        assumes: "Premium is exposures × rate × class factor, plus a fee for each policy.",
        fails_when: "A variable now rated on was not recorded then, or underwriters gave credits by judgment.",
    },
    form: &[
        Section::new("Policies", &[&POLICIES]),
        Section::new(
            "Rates",
            &[&RATES, &RATE_COVERS, &POLICY_TERM.when(|raw| raw.is(&RATE_COVERS, "term")), &INDICATED],
        ),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Premium is exposures × rate per exposure × class factor, plus the fee for each policy. The last rates shown are current.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

pub static NAME: Field = Field::text("name", "Policy or block").identifies();
static POLICIES: Field =
    Field::table("policies", "Policies", &[&NAME, &WRITTEN, &CLASS, &TERRITORY, &EXPOSURES, &POLICY_COUNT]).help(
        "A row is one policy, unless you give a count. Dates are needed only to compare with the premium as written.",
    );

static FROM: Field = Field::date("date", "Effective").identifies().optional();
pub static FACTORS: Field = Field::keyed(extension::FACTORS.key, |raw| raw.texts(&POLICIES, &CLASS), &CLASS_FACTOR);
static TERRITORY_FACTORS: Field =
    Field::keyed(extension::TERRITORY_FACTORS.key, |raw| raw.texts(&POLICIES, &TERRITORY), &TERRITORY_FACTOR);
static RATE_CHANGE: Field = Field::change("change", "Or change in the rate").optional().rare();
static RATES: Field = Field::table(
    "rates",
    "Rate history",
    &[&FROM, &RATE.optional(), &RATE_CHANGE, &FACTORS, &TERRITORY_FACTORS, &FEE, &extension::UNIT_FEE],
)
.help("The latest row is the current rates. The first needs no date.")
.says("Rate history, with the factor for each class")
.rows(1, 50);
static INDICATED: Field = Field::money("indicated_premium", "Indicated total premium")
    .optional()
    .rare()
    .help("To see what would go wrong without on-leveling.")
    .says("The premium that these policies need is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (policies, mut rates) = (given.rows(&POLICIES), given.rows(&RATES));
    require_alike(&policies)?;
    for row in rates.iter().skip(1) {
        row.require(row.has(&FROM), &FROM, "Each row of rates after the first needs its effective date.")?;
    }
    if rates[0].has(&FROM) {
        rates = rates.sorted_by(&FROM);
    } else if let Some(pair) = rates.windows(2).find(|pair| pair[0].date(&FROM) > pair[1].date(&FROM)) {
        return pair[1].refuse(&FROM, "After undated rates, the changes must be listed in date order.");
    }
    for fee in [&FEE, &extension::UNIT_FEE] {
        if !rates[rates.len() - 1].has(fee) && rates.column(fee).sum().is_nonzero() {
            rates[rates.len() - 1].warn(
                fee,
                "Earlier rates have a fee and the current rates have none. If the fee stays, enter it again.",
            );
        }
    }

    let levels = rates_charged(sheet, &rates)?;
    let rate_all = |name: &str, label: &str, rows: &[usize]| {
        let manuals: Vec<Givens> = rows.iter().map(|&row| rates[row]).collect();
        let charged = sheet.each(rows.len(), |policy| levels.at(rows[policy]));
        let (table, premium) = rate(sheet, &policies, (&manuals, charged), given, name, label);
        table.total(if policies.len() <= 4 && name == "on_level_premium" { premium.marked() } else { premium }).marked()
    };
    begin_rerating(sheet);
    let on_level = rate_all("on_level_premium", "On-level premium", &vec![rates.len() - 1; policies.len()]);
    sheet.answer(on_level);
    let mut written = sheet.blank();
    if policies[0].has(&WRITTEN) {
        let then =
            |policy: &Givens<'s>| match rates.iter().rposition(|manual| manual.date(&FROM) <= policy.date(&WRITTEN)) {
                Some(manual) => Ok(manual),
                None => policy.refuse(&WRITTEN, "This policy was written before the first rates in the history."),
            };
        let manuals = policies.iter().map(then).collect::<Outcome<Vec<_>>>()?;
        sheet.step(
            "Compare with the premium as written",
            "Each policy was charged the rates in effect on the day that it was written.",
        );
        written = rate_all("written_premium", "Premium as written", &manuals);
        sheet.answer(sheet.line("on_level_factor", "Implied on-level factor", FACTOR, on_level / written));
    }
    if given.has(&INDICATED) {
        sheet.step(
            "See why premium is put on level",
            "A change is applied to current rates. Measured from past premium, it would ask again for the changes already taken.",
        );
        let needed = sheet.show(given.figure(&INDICATED));
        sheet.answer(sheet.line("indicated_change", "Indicated change", CHANGE, needed / on_level - 1.0));
        let wrong =
            sheet.line("unadjusted_change", "Change if measured from past premium", CHANGE, needed / written - 1.0);
        sheet.line("unadjusted_premium", "Premium that it would bring", MONEY, on_level * (1.0 + wrong));
    }
    Ok(())
}

/// The rate in each row of the history: as given, or the one before it with its change.
fn rates_charged<'s>(sheet: &'s Sheet, rates: &Rows<'s>) -> Outcome<Column<'s>> {
    for (at, row) in rates.iter().enumerate() {
        row.require(
            row.has(&RATE) || at > 0 && row.has(&RATE_CHANGE),
            &RATE,
            &format!("Rate per exposure in row {} is needed.", at + 1),
        )?;
    }
    let stated = rates.column(&RATE);
    if !stated.iter().any(Figure::is_blank) {
        return Ok(stated);
    }
    sheet.step("Roll the rate forward", "Each change applies to the rate that was in effect before it.");
    let table = sheet.table("Effective", &rates.keys());
    let change = table.show_as("Change", rates.column(&RATE_CHANGE).only(|row| stated.at(row).is_blank()));
    Ok(table.running("rolled_rate", RATE.label, CENTS, |row, above| stated.at(row).or(above * (1.0 + change.at(row)))))
}
