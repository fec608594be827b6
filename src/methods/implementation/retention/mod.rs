//! Close, retention and growth ratios. Werner & Modlin, chapter 13.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "close-retention-growth",
    title: "Close, retention and growth",
    source: "Werner & Modlin, chapter 13",
    summary: "The shares of quotes accepted and of policies renewed, and the growth in policies that results.",
    guide: Guide {
        use_when: "You want early signs of how competitive rates are, above all just after a change.",
        assumes: "Ratios that are compared count quotes and company non-renewals in the same way.",
        fails_when: "Underwriting rules, marketing or competitors' rates changed at the same time as your price.",
    },
    form: &[
        Section::new("New business", &[&QUOTES, &ACCEPTED, &APPLICANTS]),
        Section::new("Renewals", &[&EXPIRING, &RENEWED, &WRITTEN, &NOT_OFFERED]),
        Section::new("Growth", &[&OPENING, &NEW, &LOST, &CANCELED]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const fn count(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::count(key, label).optional().says(says)
}

static QUOTES: Field = count("quotes", "Quotes issued", "The company issued {} new business quotes.").above(0.0);
static ACCEPTED: Field = count("accepted", "Quotes accepted", "Applicants accepted {} quotes.");
static APPLICANTS: Field =
    count("applicants", "Applicants", "The quotes went to {} different applicants.").above(0.0).rare();
static EXPIRING: Field = count("expiring", "Policies up for renewal", "{} policies came up for renewal.").above(0.0);
static RENEWED: Field = count("renewed", "Policies renewed", "{} policies renewed.").when(|raw| !raw.has(&WRITTEN));
static WRITTEN: Field =
    count("written_policies", "Or all policies written", "{} policies were written, new and renewal.")
        .help("Those that are not new policies are the renewals.")
        .rare();
static NOT_OFFERED: Field = count(
    "company_nonrenewals",
    "Non-renewed by the company",
    "The company itself declined to renew {} of the expiring policies.",
)
.rare();
static OPENING: Field =
    count("opening_policies", "Policies at the start", "The period began with {} policies in force.").above(0.0);
static NEW: Field = count("new_policies", "New policies", "{} new policies were written.")
    .help("Left empty, it is the quotes accepted.");
static LOST: Field = count("lost_policies", "Lost policies", "{} policies were canceled or not renewed.")
    .help("Left empty, it is the policies that did not renew, plus mid-term cancellations.");
static CANCELED: Field = count("cancellations", "Mid-term cancellations", "{} policies were canceled in mid-term.")
    .rare()
    .when(|raw| !raw.has(&LOST));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let any = given.has(&QUOTES) || given.has(&EXPIRING) || given.has(&OPENING);
    given.require(any, &QUOTES, "Give the quotes issued, the policies up for renewal or the policies at the start.")?;
    let show = |field: &Field| sheet.show(given.figure(field));
    let within = |part: &Field, whole: Figure<'s>, of: &str| {
        given.require(given.has(part), part, &format!("{} {} needed.", part.label, part.verb()))?;
        given.require(
            given.figure(part).value() <= whole.value(),
            part,
            &format!("{} cannot exceed the {of}.", part.label),
        )
    };
    let ratio = |name: &str, label: &str, formula: Figure<'s>| sheet.answer(sheet.line(name, label, PERCENT, formula));
    if given.has(&QUOTES) {
        sheet.step(
            "Find the close ratio",
            "It shows how new business finds the price. Counting one quote for each applicant raises it.",
        );
        let (quotes, accepted, applicants) = (show(&QUOTES), show(&ACCEPTED), show(&APPLICANTS));
        within(&ACCEPTED, quotes.min(applicants).or(quotes), "quotes or the applicants")?;
        ratio("close_ratio", "Close ratio", accepted / quotes);
        ratio("close_ratio_by_applicant", "Close ratio per applicant", accepted / applicants);
    }
    let mut renewed = given.figure(&RENEWED);
    if given.has(&EXPIRING) {
        sheet.step(
            "Find the retention ratio",
            "It shows how existing insureds find the price. Leaving out the company's own non-renewals raises it.",
        );
        let (expiring, new) = (show(&EXPIRING), given.figure(&NEW).or(given.figure(&ACCEPTED)));
        let offered = expiring - show(&NOT_OFFERED);
        if given.has(&WRITTEN) {
            given.require(!new.is_blank(), &NEW, "New policies are needed to tell the renewals.")?;
            renewed = sheet.line("renewals", RENEWED.label, COUNT, show(&WRITTEN) - sheet.show(new)).marked();
            let is_possible = (0.0..=offered.or(expiring).value()).contains(&renewed.value());
            given.require(
                is_possible,
                &WRITTEN,
                "Policies written, less new ones, must lie between zero and those offered renewal.",
            )?;
        } else {
            sheet.show(renewed);
            within(&RENEWED, offered.or(expiring), "policies offered renewal")?;
        }
        ratio("retention_ratio", "Retention ratio", renewed / expiring);
        ratio("retention_of_offers", "Retention ratio of renewals offered", renewed / offered);
    }
    if given.has(&OPENING) {
        sheet.step(
            "Find policy growth",
            "Growth nets new policies against all that were lost, as a share of the opening count.",
        );
        let (opening, new) = (show(&OPENING), sheet.show(given.figure(&NEW).or(given.figure(&ACCEPTED))));
        let (lapsed, canceled) = (given.figure(&EXPIRING) - renewed, show(&CANCELED));
        let lost = match given.has(&LOST) {
            true => show(&LOST),
            false => sheet.line("lost", "Lost policies", COUNT, sheet.list(&[lapsed, canceled]).sum()).marked(),
        };
        given.require(!new.is_blank(), &NEW, "New policies are needed for growth.")?;
        given.require(!lost.is_blank(), &LOST, "Lost policies are needed for growth.")?;
        let closing = sheet.line("closing_policies", "Policies at the end", COUNT, opening + new - lost);
        given.require(
            closing.value() >= 0.0,
            &LOST,
            "Lost policies cannot exceed those at the start plus the new ones.",
        )?;
        sheet.answer(sheet.line("growth", "Policy growth", CHANGE, (new - lost) / opening));
    }
    Ok(())
}
