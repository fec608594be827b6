//! The ISO general liability plan.

use super::fields::{
    ALAE, AMOUNT, ANNUAL_TREND, BASIC_LIMIT, CLAIMS, CURRENT_COST, DETREND, EER, PERIODS, REPORTED, SINGLE_LIMIT,
    SUBJECT, TOTAL_UNREPORTED, UNREPORTED, UNREPORTED_AMOUNT, YEAR_FACTOR, YEAR_SUBJECT,
};
use super::{RATIO, credibility, limited, total, years_back};
use crate::method::prelude::*;

pub fn modification<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let (claims, eer) = (given.rows(&CLAIMS), given.figure(&EER));
    let mut reported = given.figure(&REPORTED);
    let message = "Give reported loss and ALAE, even if zero, or list the claims.";
    given.require(!claims.is_empty() || !reported.is_blank(), &REPORTED, message)?;
    if !claims.is_empty() {
        sheet.step("Limit each claim", "The basic limit applies to the loss alone. The maximum single loss then applies to that amount plus all ALAE.");
        let table = sheet.table("Claim", &claims.keys());
        let (loss, alae) = (table.show(claims.column(&AMOUNT)), table.show(claims.column(&ALAE)));
        let basic =
            table.column("basic_loss", "Loss at basic limits", MONEY, limited(loss, given.figure(&BASIC_LIMIT)));
        let subject =
            table.column("limited", "Limited loss and ALAE", MONEY, limited(basic + alae, given.figure(&SINGLE_LIMIT)));
        let listed = table.total(subject).marked();
        reported = (listed + sheet.show(reported)).or(listed);
    }

    sheet.step(
        "Find the subject cost and expected unreported losses",
        "Today's loss costs are taken back to each year's cost level. The unreported part takes the expected experience ratio, since actual losses are capped.",
    );
    let (subject, unreported) = if given.has(&SUBJECT) {
        let subject = sheet.show(given.figure(&SUBJECT));
        let unreported =
            (subject * eer * sheet.show(given.figure(&TOTAL_UNREPORTED))).or(given.figure(&UNREPORTED_AMOUNT));
        (subject, total(sheet, "expected_unreported", "Expected unreported", unreported).marked())
    } else {
        by_year(sheet, given, eer)?
    };

    sheet.step(
        "Compare the experience ratios",
        "The debit or credit is the actual ratio's departure from the expected one, as a share of the expected, times credibility.",
    );
    let ultimate =
        sheet.line("projected_ultimate", "Projected ultimate limited loss and ALAE", MONEY, reported + unreported);
    let aer = sheet.line("actual_experience_ratio", "Actual experience ratio", RATIO, ultimate / subject).marked();
    let departure = (aer - sheet.show(eer)) / eer * credibility(sheet, given, subject);
    let debit = sheet.line("debit", "Experience debit or credit", CHANGE, departure).marked();
    sheet.answer(debit);
    Ok(1.0 + debit)
}

/// The subject cost and the expected unreported losses, in total.
fn by_year<'s>(sheet: &'s Sheet, given: Givens<'s>, eer: Figure<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
    let periods = given.rows(&PERIODS);
    let table = sheet.table("Period", &periods.keys());
    let (cost, stated) = (table.show(periods.column(&CURRENT_COST)), periods.column(&DETREND));
    let trend = table.show(periods.column(&ANNUAL_TREND).only(|row| stated.at(row).is_blank()));
    let whole = |field: &Field| {
        if periods.column(field).is_blank() {
            Ok(sheet.list(&[]))
        } else {
            periods.complete(field, "as other years have it")
        }
    };
    let (given_cost, to_ultimate) = (whole(&YEAR_SUBJECT)?, whole(&YEAR_FACTOR)?);
    for row in periods.iter().filter(|_| given_cost.is_blank()) {
        let message = format!("{} needs a detrend factor or an annual trend.", row.key());
        row.require(row.has(&DETREND) || row.has(&ANNUAL_TREND), &DETREND, &message)?;
    }
    let detrend = match trend.is_blank() {
        true => table.show(stated),
        false => table.column(
            "detrend",
            "Detrend factor",
            RATIO,
            stated.or(1.0 / (1.0 + trend).pow(years_back(given, &periods)?)),
        ),
    };
    let subject = table.column("subject_cost", "Subject loss and ALAE cost", MONEY, given_cost.or(cost * detrend));
    let share = table.column("share_unreported", UNREPORTED.label, PERCENT, 1.0 - 1.0 / table.show(to_ultimate));
    let share = share.or(table.show(periods.column(&UNREPORTED)));
    let unreported = table.column("expected_unreported", "Expected unreported", MONEY, subject * eer * share);
    Ok((table.total(subject).marked(), table.total(unreported).marked()))
}
