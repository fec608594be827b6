//! Unpaid unallocated claim adjustment expenses, by the dollar-based and count-based techniques. Friedland, chapter 17.

mod counts;
mod fields;
mod practice;
#[cfg(test)]
mod tests;
mod unpaid;

use crate::ingredients::triangles::{by_calendar, derive, increments, latest_of, mean_of};
use crate::ingredients::years::Years;
use crate::method::prelude::*;
use fields::{
    AGE, ALL_ULTIMATE, APPROACH, BY_YEAR, CALENDAR_YEAR, CASE, CLOSING, EXPECTED, FORM, HISTORY, IBNR, INCURRED,
    KNOWN_AMOUNT, KNOWN_SHARE, LATEST_SHARE, LATEST_ULTIMATE, OPENED, OPENING, OWN_RATIO, PAID_CLAIMS, PAID_SHARE,
    PAID_TRIANGLE, PAID_ULAE, PATTERN, PURE_AMOUNT, PURE_SHARE, RATIO_FROM, RECENT, REPORTED_SHARE, SELECT, SETTLED,
    UNPAID_CHANGE, UNREPORTED, YEAR_ULTIMATE, by_counts, generalized,
};
use unpaid::{from_ultimate, from_unpaid};

pub static METHOD: Method = Method {
    id: "unpaid-ulae",
    title: "Unpaid ULAE",
    source: "Friedland, chapter 17",
    summary: "The classical, Kittel, Mango-Allen and generalized (Conger-Nolibos) estimates, with pure IBNR kept apart, and the count-based ones (Johnson, claim staffing).",
    guide: Guide {
        use_when: "The cost of running off the claims department's work on past accidents must be held as a liability.",
        assumes: "ULAE is proportional to claim dollars. The classical technique adds a steady book, with half spent on opening a claim and half on closing it.",
        fails_when: "The book is growing or shrinking fast, inflation is high or the tail is long (classical), or cost follows claim counts rather than dollars.",
    },
    form: &[
        Section::new("Approach", &[&APPROACH]),
        Section::new("Experience", &[&RATIO_FROM, &OWN_RATIO, &HISTORY, &PAID_TRIANGLE, &PATTERN, &SELECT, &RECENT])
            .when(|raw| !by_counts(raw)),
        Section::new("Cost of the work", &counts::COST_FIELDS).when(by_counts),
        Section::new("Work still to do", &counts::FUTURE_FIELDS).when(by_counts),
        Section::new("Where ULAE is spent", &[&OPENING, &CLOSING]).when(|raw| !by_counts(raw)),
        Section::new(
            "Unpaid claims",
            &[
                &CASE,
                &IBNR,
                &BY_YEAR,
                &UNREPORTED,
                &PURE_AMOUNT,
                &KNOWN_AMOUNT,
                &KNOWN_SHARE,
                &PURE_SHARE,
                &LATEST_SHARE,
                &LATEST_ULTIMATE,
            ],
        )
        .when(|raw| !generalized(raw) && !by_counts(raw)),
        Section::new("Ultimate claims", &[&ALL_ULTIMATE, &FORM]).when(generalized),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if ["weighted-counts", "staffing"].contains(&given.choice(&APPROACH)) {
        return counts::solve(sheet, given);
    }
    let history = given.rows(&HISTORY).sorted_by(&CALENDAR_YEAR);
    let (ratio, totals) = match given.has(&HISTORY) {
        true => select_ratio(sheet, given, &history)?,
        false => (given.figure(&OWN_RATIO), (sheet.blank(), sheet.blank())),
    };
    let unpaid = match given.choice(&APPROACH) {
        "generalized" => from_ultimate(sheet, given, ratio, totals),
        _ => from_unpaid(sheet, given, ratio, history.column(&YEAR_ULTIMATE).last())?,
    };
    sheet.answer(sheet.line("unpaid_ulae", "Unpaid ULAE", MONEY, unpaid));
    sheet.answer(ratio);
    Ok(())
}

/// The step from a paid triangle to the payments of each year in the history; blank without one.
fn calendar_payments<'s>(given: Givens<'s>, history: &Rows<'s>) -> Outcome<Column<'s>> {
    let (paid, years) = (given.triangle(&PAID_TRIANGLE), history.keys());
    if !given.has(&PAID_TRIANGLE) {
        return Ok(paid.latest());
    }
    paid.sheet.step(
        "Find each calendar year's payments",
        "ULAE is known only by calendar year. A calendar year's claim payments are the increments along one diagonal.",
    );
    let payments = derive(&paid, "paid_in_period", "Incremental paid claims", MONEY, &|at| increments(paid.rows[at]));
    let (periods, totals) = by_calendar(&payments, "calendar_paid", "Paid claims");
    let found = paid.sheet.each(years.len(), |at| {
        periods.iter().position(|period| *period == years[at]).map_or(paid.sheet.blank(), |period| totals.at(period))
    });
    match found.iter().position(Figure::is_blank) {
        Some(gap) => given
            .refuse(&PAID_TRIANGLE, &format!("The triangle has no payments in {}, which the history has.", years[gap])),
        None => Ok(found),
    }
}

/// The steps to the selected ratio. Also gives the totals of paid ULAE and of the claims basis.
fn select_ratio<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    history: &Rows<'s>,
) -> Outcome<(Figure<'s>, (Figure<'s>, Figure<'s>))> {
    let from_triangle = calendar_payments(given, history)?;
    let (keys, approach) = (history.keys(), given.choice(&APPROACH));
    // With a ratio that is given, the generalized approach needs the history only for the work done to date.
    let is_needed = !given.has(&OWN_RATIO) || !given.is(&FORM, "bornhuetter-ferguson");
    let ulae = if approach == "mango-allen" || !is_needed && history.column(&PAID_ULAE).is_blank() {
        history.column(&PAID_ULAE)
    } else {
        history.complete(&PAID_ULAE, "for its ratio")?
    };
    given.require(!ulae.is_blank() || !is_needed, &HISTORY, "Paid ULAE is needed for at least one year.")?;
    let expected = if approach == "mango-allen" { Some(expected_claims(sheet, given, history)?) } else { None };
    let why = match approach {
        "classical" => "In a steady book, ULAE paid over claims paid is what each dollar of claims costs to handle.",
        "kittel" => {
            "ULAE is spent on opening claims as well as paying them, so it is set against the average of paid and incurred claims."
        }
        "mango-allen" => {
            "Where actual claims are few and erratic, expected claims are a steadier measure of the year's work."
        }
        "generalized" => {
            "The claims basis weighs the claims opened, maintained and closed in a year by the share of ULAE that each activity takes."
        }
        _ => {
            "The accident year's ultimate stands in for claims opened, and closing costs nothing extra, so the basis weighs that ultimate and paid claims."
        }
    };
    sheet.step("Select the ULAE ratio", why);
    let (opening, closing) = (given.figure(&OPENING), given.figure(&CLOSING));
    let mut maintaining = 1.0 - opening;
    if approach == "generalized" {
        given.require(
            opening.value() + closing.value() <= 1.0 + 1e-9,
            &CLOSING,
            "Opening and closing cannot take more than 100% of ULAE.",
        )?;
        maintaining = sheet.line(
            "maintaining_share",
            "Spent maintaining claims",
            PERCENT,
            1.0 - sheet.show(opening) - sheet.show(closing),
        );
    }
    let table = sheet.table("Year", &keys);
    let show = |field: &Field| table.show(history.column(field));
    table.show(ulae);
    let paid = table.show(history.column(&PAID_CLAIMS).or(from_triangle));
    let basis = match approach {
        "kittel" if history.column(&INCURRED).is_blank() => {
            let change = table.show(history.complete(&UNPAID_CHANGE, "as other years have it")?);
            Some((paid + table.column("incurred", "Incurred claims", MONEY, paid + change).marked()) / 2.0)
        }
        "kittel" => Some((paid + show(&INCURRED)) / 2.0),
        "simplified" => Some(opening * show(&YEAR_ULTIMATE) + maintaining * paid),
        "generalized" => {
            let open = opening * show(&OPENED) + maintaining * paid;
            let settled = if closing.is_nonzero() {
                history.complete(&SETTLED, "as closing claims takes a share of ULAE")?
            } else {
                sheet.list(&[])
            };
            Some((open + closing * table.show(settled)).or(open))
        }
        _ => expected,
    };
    let basis = basis.map_or(paid, |basis| {
        table
            .column("claims_basis", "Claims basis", MONEY, basis.only(|at| ulae.is_blank() || !ulae.at(at).is_blank()))
            .marked()
    });
    let ratios = table.column("ulae_ratio", "ULAE ratio", PERCENT.places(2), ulae / basis);
    let totals = (table.total(ulae), table.total(basis));
    let counted = latest_of(ratios, given.number(&RECENT));
    let within = |column: Column<'s>| column.only(|at| !counted.at(at).is_blank()).sum();
    let selected = match given.choice(&SELECT) {
        "simple" => counted.average(),
        _ if given.has(&RECENT) => within(ulae) / within(basis),
        _ => totals.0 / totals.1,
    };
    let ratio = sheet
        .line("selected_ratio", "Selected ULAE ratio", PERCENT.places(2), given.figure(&OWN_RATIO).or(selected))
        .marked();
    if !(0.0..=1.0).contains(&ratio.value()) {
        given.warn(
            &HISTORY,
            &format!(
                "The ULAE ratio is {}. Check that ULAE and claims are not swapped, and are in the same units.",
                ratio.say()
            ),
        );
    }

    if keys.len() > 1 {
        let plot = Plot::by_category("ULAE ratio", "Calendar year", &keys, PERCENT).each(
            "Each year",
            Mark::Line,
            &ratios.values(),
        );
        sheet.chart(plot.each("Selected", Mark::Dashed, &vec![ratio.value(); keys.len()]));
    }
    Ok((ratio, totals))
}

/// The step that spreads each accident year's expected claims over calendar years.
fn expected_claims<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>) -> Outcome<Column<'s>> {
    let pattern = given.rows(&PATTERN).sorted_by(&AGE);
    let yearly = pattern.numbers(&AGE).iter().enumerate().all(|(at, age)| *age == 12.0 * (at + 1) as f64);
    given.require(yearly, &PATTERN, "The pattern's ages must be 12, 24, 36 months and so on.")?;
    sheet.step(
        "Find each calendar year's expected claims",
        "A calendar year takes a slice of every accident year so far: that year's expected claims times the part of the pattern that falls in it.",
    );
    let (keys, years, expected) = (history.keys(), history.numbers(&CALENDAR_YEAR), history.column(&EXPECTED));
    let spread = |name: &str, label: &str, cumulative: Column<'s>| {
        if cumulative.is_blank() {
            return cumulative;
        }
        let (grid, shares) =
            (sheet.grid("Accident year", &keys).titled(&format!("{label}, by calendar year")), increments(cumulative));
        let slice = |at: usize, year: usize| {
            if year < at { sheet.blank() } else { expected.at(at) * shares.at((years[year] - years[at]) as usize) }
        };
        let rows: Vec<Column> = (0..keys.len())
            .map(|at| {
                grid.row(
                    &format!("{name}_part"),
                    &keys[at],
                    label,
                    MONEY,
                    sheet.each(keys.len(), |year| slice(at, year)),
                )
            })
            .collect();
        let totals = grid.line(
            name,
            label,
            MONEY,
            sheet.each(keys.len(), |year| sheet.each(rows.len(), |at| rows[at].at(year)).sum()),
        );
        grid.strong();
        totals.marked()
    };
    let paid = spread("expected_paid", "Expected paid claims", pattern.column(&PAID_SHARE));
    let reported = spread(
        "expected_reported",
        "Expected reported claims",
        Years::among(sheet, given, &PATTERN, &pattern.keys()).all_or_none(&REPORTED_SHARE)?,
    );
    if pattern.len() < keys.len() && pattern.column(&PAID_SHARE).last().value() < 1.0 {
        given.warn(&PATTERN, "The pattern stops short of 100%, so the oldest years' later payments are left out.");
    }
    Ok(mean_of(paid, reported))
}
