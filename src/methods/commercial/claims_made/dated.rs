//! Which policy pays each of a list of dated claims.

use crate::ingredients::book::cells::Variable;
use crate::method::prelude::*;

static NAME: Field = Field::text("name", "Policy or insurer").names_row();
static TRIGGER: Field = Field::choice(
    "coverage",
    "Coverage",
    &[Choice("claims-made", "Claims-made", ""), Choice("occurrence", "Occurrence", ""), Choice("tail", "Tail", "")],
);
static FROM: Field = Field::date("from", "First day");
static THROUGH: Field =
    Field::date("through", "Last day").optional().help("Leave it empty for no end, as with an unlimited tail.");
static RETROACTIVE: Field = Field::date("retroactive", "Retroactive date").optional();
static DEDUCTIBLE: Field = Field::money("deductible", "Deductible").optional().rare();
static LIMIT: Field = Field::money("limit", "Limit on a payment").optional().rare();
pub static POLICIES: Field =
    Field::table("policies", "Policies", &[&NAME, &TRIGGER, &FROM, &THROUGH, &RETROACTIVE, &DEDUCTIBLE, &LIMIT])
        .help("A row may span several renewals. Rows with the same name are added together. A tail begins when the last claims-made policy ends.")
        .rows(1, 60);

static ACCIDENT: Field = Field::date("accident_date", "Accident date");
static REPORT: Field = Field::date("report_date", "Report date");
static AMOUNT: Field = Field::money("amount", "Amount");
pub static CLAIMS: Field = Field::table("claims", "Claims", &[&ACCIDENT, &REPORT, &AMOUNT]).rows(1, 500);

fn covers(policy: Givens<'_>, claim: Givens<'_>) -> bool {
    let (accident, from) = (claim.date(&ACCIDENT), policy.date(&FROM));
    let in_term = |date| from <= date && policy.date(&THROUGH).is_none_or(|last| date <= Some(last));
    let is_reported_in_term = in_term(claim.date(&REPORT)) && policy.date(&RETROACTIVE) <= accident;
    match policy.choice(&TRIGGER) {
        "occurrence" => in_term(accident),
        "tail" => is_reported_in_term && accident < from,
        _ => is_reported_in_term,
    }
}

pub fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (policies, claims) = (given.rows(&POLICIES), given.rows(&CLAIMS));
    for policy in policies.iter() {
        let is_ordered = policy.date(&THROUGH).is_none_or(|last| Some(last) >= policy.date(&FROM));
        policy.require(is_ordered, &THROUGH, "A policy's last day cannot come before its first.")?;
    }
    let mut payers = Vec::new();
    for &claim in claims.iter() {
        claim.require(
            claim.date(&ACCIDENT) <= claim.date(&REPORT),
            &REPORT,
            "A claim cannot be reported before its accident.",
        )?;
        // Where both triggers respond, the occurrence policy was bought for this accident, and the other is not needed.
        let covering: Vec<usize> = (0..policies.len()).filter(|&at| covers(policies[at], claim)).collect();
        if covering.len() > 1 {
            claim.warn(&ACCIDENT, &format!("More than one policy covers claim {}. It goes to an occurrence policy, or else to the first listed.", claim.key()));
        }
        payers.push(covering.into_iter().min_by_key(|&at| !policies[at].is(&TRIGGER, "occurrence")));
    }
    sheet.step(
        "Find the policy that responds to each claim",
        "An occurrence policy goes by the accident date. A claims-made policy or a tail goes by the report date, for accidents on or after its retroactive date.",
    );
    let table = sheet.table("Claim", &claims.keys());
    for field in [&ACCIDENT, &REPORT] {
        table.text(field.label, &claims.texts(field));
    }
    table.text(
        "Covered by",
        &payers.iter().map(|payer| payer.map_or("None", |at| policies[at].key()).into()).collect::<Vec<_>>(),
    );
    let amount = table.show(claims.column(&AMOUNT));
    let payment = sheet.each(claims.len(), |row| {
        let Some(policy) = payers[row].map(|at| policies[at]) else { return sheet.blank() };
        let net = (amount.at(row) - policy.figure(&DEDUCTIBLE)).max(0.0).or(amount.at(row));
        net.min(policy.figure(&LIMIT)).or(net)
    });
    let payment = table.column("payment", "Payment", MONEY, payment);

    sheet.step("Add up the payments", "What no policy responds to is a gap in coverage, and falls on the insured.");
    let (names, zero) = (Variable::of(sheet, "", policies.keys()), sheet.constant(0.0));
    let paid = sheet.each(names.levels.len(), |name| {
        payment.only(|row| payers[row].is_some_and(|at| names.of_row[at] == name)).sum().or(zero)
    });
    sheet.answers(sheet.table(NAME.label, &names.levels).column("paid", "Paid", MONEY, paid).marked());
    sheet.answer(sheet.line(
        "uncovered",
        "Covered by no policy",
        MONEY,
        amount.only(|row| payers[row].is_none()).sum().or(zero),
    ));
    Ok(())
}
