//! On-level premium by rerating each policy. Werner & Modlin, chapter 5.

mod practice;
#[cfg(test)]
mod tests;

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
    form: &[Section::new("Policies", &[&POLICIES]), Section::new("Rates", &[&RATES, &INDICATED])],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Premium is exposures × rate per exposure × class factor, plus the fee for each policy. The last rates shown are current.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

pub static NAME: Field = Field::text("name", "Policy or block").identifies();
static WRITTEN: Field = Field::date("effective", "Written on").optional();
pub static CLASS: Field = Field::text("class", "Class").optional();
pub static EXPOSURES: Field = Field::count("exposures", "Exposures");
pub static POLICY_COUNT: Field = Field::count("policy_count", "Policies").optional();
static POLICIES: Field = Field::table("policies", "Policies", &[&NAME, &WRITTEN, &CLASS, &EXPOSURES, &POLICY_COUNT])
    .help(
        "A row is one policy, unless you give a count. Dates are needed only to compare with the premium as written.",
    );

static FROM: Field = Field::date("date", "Effective").identifies();
pub static RATE: Field = Field::money("rate", "Rate per exposure").unit(CENTS);
pub static CLASS_FACTOR: Field = Field::number("factor", "Class factor", FACTOR.places(2)).at_least(0.0);
pub static FACTORS: Field = Field::keyed("class_factors", |raw| raw.texts(&POLICIES, &CLASS), &CLASS_FACTOR);
pub static FEE: Field = Field::money("fee", "Policy fee").optional();
static RATES: Field = Field::table("rates", "Rate history", &[&FROM, &RATE, &FACTORS, &FEE])
    .help("The latest row is the current rates.")
    .says("Rate history, with the factor for each class")
    .rows(1, 50);
static INDICATED: Field = Field::money("indicated_premium", "Indicated total premium")
    .optional()
    .rare()
    .help("To see what would go wrong without on-leveling.")
    .says("The premium that these policies need is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (policies, rates) = (given.rows(&POLICIES), given.rows(&RATES).sorted_by(&FROM));
    for field in [&CLASS, &WRITTEN].into_iter().filter(|field| policies.iter().any(|policy| policy.has(field))) {
        policies.complete(field, "as other rows have one")?;
    }
    if !rates[rates.len() - 1].has(&FEE) && rates.column(&FEE).sum().is_nonzero() {
        rates[rates.len() - 1]
            .warn(&FEE, "Earlier rates have a fee and the current rates have none. If the fee stays, enter it again.");
    }

    let rate_all = |name: &str, label: &str, manuals: &[Givens<'s>]| {
        let (table, premium) = rate(sheet, &policies, manuals, name, label);
        table.total(if policies.len() <= 4 && name == "on_level_premium" { premium.marked() } else { premium }).marked()
    };
    begin_rerating(sheet);
    let on_level = rate_all("on_level_premium", "On-level premium", &vec![rates[rates.len() - 1]; policies.len()]);
    sheet.answer(on_level);
    let mut written = sheet.blank();
    if policies[0].has(&WRITTEN) {
        let then = |policy: &Givens<'s>| match rates.iter().rfind(|manual| manual.date(&FROM) <= policy.date(&WRITTEN))
        {
            Some(manual) => Ok(*manual),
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

pub fn begin_rerating(sheet: &Sheet) {
    sheet.step(
        "Rerate at current rates",
        "Each policy keeps its own exposures and class, and takes today's rate, factor and fee. Nothing is assumed about when policies were written.",
    );
}

/// Writes the exhibit that rates each policy by the row of rates beside it in `manuals`.
pub fn rate<'s>(
    sheet: &'s Sheet,
    policies: &Rows<'s>,
    manuals: &[Givens<'s>],
    name: &str,
    label: &str,
) -> (Table<'s>, Column<'s>) {
    let table = sheet.table("Policy", &policies.keys());
    let entry = |figure: &dyn Fn(Givens<'s>, Givens<'s>) -> Figure<'s>| {
        table.show(sheet.each(policies.len(), |row| figure(manuals[row], policies[row])))
    };
    let base = table.show(policies.column(&EXPOSURES)) * entry(&|manual, _| manual.figure(&RATE));
    let variable = (base * entry(&|manual, policy| manual.keyed_figure(&FACTORS, &policy.text(&CLASS)))).or(base);
    let fee = entry(&|manual, _| manual.figure(&FEE));
    // A dated row is one policy, and so is a lone small one. Any other of several exposures is more likely a block.
    let most = if policies.len() == 1 { 5.0 } else { 1.0 };
    let uncounted = |row: &Givens| !row.has(&POLICY_COUNT) && !row.has(&WRITTEN) && row.number(&EXPOSURES) > Some(most);
    if let Some((row, _)) = policies.iter().zip(fee.iter()).find(|(row, fee)| fee.is_nonzero() && uncounted(row)) {
        row.warn(
            &POLICY_COUNT,
            &format!("{} has no policy count, so it is charged the fee once, as a single policy.", row.key()),
        );
    }
    let fees = (fee * table.show(policies.column(&POLICY_COUNT))).or(fee);
    (table, table.column(name, label, MONEY, (variable + fees).or(variable)))
}
