//! Written, earned, unearned and in-force exposure or premium. Werner & Modlin, chapters 4 and 5.

mod diagram;
mod exhibits;
pub mod fields;
mod ledger;
mod practice;
mod tally;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use exhibits::Share;
use fields::{
    BASIS, FORM, IN_FORCE_DATE, IN_FORCE_DATES, MEASURE, PATTERN, PERIOD_LENGTH, POLICIES, RATE_CHANGES, SOURCE,
    VALUATION,
};
use ledger::{Calendar, Clock, Entry, boundary};
use tally::Tally;

pub static METHOD: Method = Method {
    id: "policy-aggregation",
    title: "Written, earned and in force",
    source: "Werner & Modlin, chapters 4 and 5",
    summary: "Exposure or premium by calendar, fiscal or policy period, from a list of policies or from monthly or quarterly blocks.",
    guide: Guide {
        use_when: "You have policies, or their totals by month or quarter. Calendar periods close at once; policy periods match premium to losses exactly but take longer.",
        assumes: "Risk is spread evenly through the term, unless you give a seasonal pattern. A block's policies are all written at its middle.",
        fails_when: "Risk grows with a policy's age, as with warranties, or writings bunch at the start of a block, as commercial renewals do.",
    },
    form: FORM,
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const MOST_PERIODS: i32 = 240;

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    aggregate(sheet, given, given.choice(&MEASURE), false).map(drop)
}

/// Gives the periods and their earned amounts of `what`, "exposure" or "premium". As a step of another method,
/// `earned_only` leaves out the other amounts and declares no answer.
pub fn aggregate<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    what: &'static str,
    earned_only: bool,
) -> Outcome<(Vec<String>, Column<'s>)> {
    let (entries, clock, calendar) =
        (ledger::entries(given, what == "premium")?, Clock::new(given, sheet.day_count())?, Calendar::new(given));
    let (by_policy, valuation) = (given.is(&BASIS, "policy-year"), given.date(&VALUATION));
    let last_day = |entry: &Entry| {
        let last = entry.until.pred_opt().unwrap_or_default();
        if by_policy { entry.effective } else { valuation.map_or(last, |valuation| valuation.min(last)) }
    };
    let pieces: Vec<Entry> = entries
        .iter()
        .flat_map(Entry::pieces)
        .filter(|piece| valuation.is_none_or(|last| piece.booked <= last))
        .collect();
    let first = pieces.iter().map(|entry| calendar.period(entry.effective)).min().unwrap_or(0);
    let last = pieces.iter().map(|entry| calendar.period(last_day(entry))).max().unwrap_or(0);
    let (field, remedy) = match earned_only {
        true => (&POLICIES, ""),
        false => (&PERIOD_LENGTH, " Choose longer periods or an earlier valuation date."),
    };
    let message = format!("These policies span more than {MOST_PERIODS} periods.{remedy}");
    given.require(last - first < MOST_PERIODS, field, &message)?;
    if let Some(entry) = pieces.iter().find(|entry| clock.at(entry.until) - clock.at(entry.effective) < 1e-6) {
        return given.refuse(&PATTERN, &format!("Policy {} is in force in no month that earns.", entry.policy.key()));
    }
    let keys: Vec<String> = (first..=last).map(|period| calendar.key(period)).collect();
    let edges: Vec<f64> = (first..=last + 1).map(|period| clock.at(calendar.start(period))).collect();
    let place = |date| (calendar.period(date) - first) as usize;
    let now = valuation.map_or(f64::MAX, |date| clock.at(boundary(date)));
    // The part of an entry's term that lies between two times.
    let share = |entry: &Entry, start: f64, end: f64| {
        let until = clock.at(entry.until);
        Share { part: until.min(end) - clock.at(entry.from).max(start), whole: until - clock.at(entry.effective) }
    };

    let tally = Tally::new(sheet, given, what, &entries);
    let corner = if by_policy { "Policy period" } else { "Calendar period" };
    let why = match by_policy {
        true => "A policy, and every later change to it, belongs to the period in which it took effect.",
        false => {
            "An amount is written in the period when it is booked, so a later change or cancellation can fall in a later period than its policy."
        }
    };
    let mut written = sheet.list(&[]);
    if !earned_only {
        sheet.step(&format!("Add up written {what}"), why);
        if tally.is_itemized() {
            sheet.chart(diagram::draw(given, sheet.day_count(), &pieces, calendar, first..=last));
        }
        written = tally.spread("written", corner, &keys, &|entry, add| {
            add(place(if by_policy { entry.effective } else { entry.booked }), share(entry, f64::MIN, f64::MAX));
        });
    }

    let why = match by_policy {
        true => "A policy period earns only its own policies, and goes on earning until the last of them expires.",
        false => {
            "Each period earns the share of every policy's cover that falls inside it, whenever the policy was written."
        }
    };
    sheet.step(&format!("Add up earned {what}"), why);
    let earn = |entry: &Entry, add: &mut dyn FnMut(usize, Share)| match by_policy {
        true => add(place(entry.effective), share(entry, f64::MIN, now)),
        false => (place(entry.booked)..=place(last_day(entry)))
            .for_each(|at| add(at, share(entry, edges[at], edges[at + 1].min(now)))),
    };
    let earned = tally.spread("earned", corner, &keys, &earn);
    if earned_only {
        return Ok((keys, earned));
    }

    if given.has(&RATE_CHANGES) {
        sheet.step(
            "Rerate the policies at current rates",
            "Each policy takes every rate change that came after it was written. It then earns just as before.",
        );
        sheet.answers(tally.rerated(corner, &keys, &earn));
    }

    let why = match by_policy {
        true => "What a policy period has written and not yet earned is unearned.",
        false => {
            "The unearned amount at the end of a period is that at its start, plus what was written, less what was earned."
        }
    };
    sheet.step(&format!("Find unearned {what}"), why);
    let table = sheet.table(corner, &keys);
    let left = table.show(written) - table.show(earned);
    let unearned = table.running(&format!("unearned_{what}"), &format!("Unearned {what}"), tally.unit, |row, above| {
        if by_policy { left.at(row) } else { (above + left.at(row)).or(left.at(row)) }
    });
    if !tally.is_itemized() {
        let plot = Plot::by_category(&format!("Written and earned {what}"), corner, &keys, tally.unit.places(0));
        sheet.chart(plot.each("Written", Mark::Bars, &written.values()).each("Earned", Mark::Bars, &earned.values()));
    }
    let fullest = earned.iter().max_by(|a, b| a.value().total_cmp(&b.value()));
    sheet.answer(fullest.unwrap_or(sheet.blank()));
    if keys.len() <= 4 {
        [earned, written].into_iter().for_each(|amounts| sheet.answers(amounts));
    }
    sheet.answer(unearned.last());

    if what == "exposure" && given.is(&SOURCE, "periods") {
        tally.renewals();
    }

    let dates = given.rows(&IN_FORCE_DATES).sorted_by(&IN_FORCE_DATE);
    if !dates.is_empty() {
        sheet.step(
            &format!("Add up {what} in force"),
            "This is a snapshot. Every policy that gives cover on the day counts in full, however much of its term is left.",
        );
        let days: Vec<_> = dates.iter().filter_map(|row| row.date(&IN_FORCE_DATE)).collect();
        if valuation.is_some_and(|valuation| days.iter().any(|day| *day > valuation)) {
            given.warn(&IN_FORCE_DATES, "An in-force date is after the valuation date, so policies and changes booked between the two are missed.");
        }

        sheet.answers(tally.spread("in_force", "In force on", &dates.keys(), &|entry, add| {
            for at in (0..days.len()).filter(|&at| (entry.from..entry.until).contains(&days[at])) {
                add(at, Share { part: 1.0, whole: 1.0 });
            }
        }));
    }
    Ok((keys, earned))
}
