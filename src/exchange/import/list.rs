//! Fills a grid of rows and columns from a table.

use super::cell::{code, date_from_number, is_percent, written};
use super::choices::{Log, Matter, Refusal, options};
use super::headers::mentions;
use super::periods::Period;
use super::values::Table;
use super::{subsets, units};
use crate::input::grid::{Grid, stored};
use crate::input::number::to_json;
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind};
use crate::worksheet::calendar::iso_date;
use crate::worksheet::unit::{Measure, round};
use chrono::Datelike;
use serde_json::Value;

/// What a number with no percent sign is in a percent column, in the order of the question's options.
#[derive(Clone, Copy, PartialEq)]
enum Bare {
    Fraction,
    Percent,
    Factor,
}

/// A column of the grid and how the table fills it.
struct Feed {
    within_row: Path,
    field: Field,
    source: usize,
    bare: Option<Bare>,
    power: i32,
}

pub fn fill(table: &mut Table, grid: &Grid, sources: &[Option<usize>], log: &mut Log) -> Result<Value, Refusal> {
    let feed = |(at, source): (usize, &Option<usize>)| {
        let ((path, field), source) = (grid.cell(0, at)?, (*source)?);
        let header = &table.found.headers[source];
        // A title's thousands are those of totals, not of averages and rates.
        let each = field.unit.places > 0
            || mentions(
                &format!("{header} {}", field.label),
                &["average", "avg", "per", "rate", "pure", "severity", "limit", "deductible"],
            );
        let power = units::power(&field, units::stated(header), table.found.power.filter(|_| !each));
        Some(Feed { within_row: Path(path.0[grid.path.0.len() + 1..].to_vec()), field, source, bare: None, power })
    };
    let mut feeds: Vec<Feed> = sources.iter().enumerate().filter_map(feed).collect();
    let keys: Vec<usize> = feeds.iter().filter(|feed| feed.field.unique).map(|feed| feed.source).collect();
    if let [_, _, ..] = keys[..] {
        subsets::fill_down(table, keys.iter().copied().min().unwrap_or(0), log);
    }
    subsets::keep_chosen(table, log)?;
    let used: Vec<usize> = feeds.iter().map(|feed| feed.source).collect();
    if let Some(repeats) = subsets::offer_others(table, &used, &keys, log) {
        return Err(repeats);
    }
    let (count, limit) = (table.rows.len(), grid.field.rows.1);
    if count > limit {
        return Err(format!("The table has {count} rows; the limit for {} is {limit}.", grid.field.label).into());
    }
    if !units::settle(&feeds.iter().map(|feed| (table.name(feed.source), feed.power)).collect::<Vec<_>>(), log) {
        feeds.iter_mut().for_each(|feed| feed.power = 0);
    }
    settle_percents(table, &mut feeds, log)?;

    let row = |(cells, written): (&Vec<Value>, &Vec<Value>)| {
        let mut row = Inputs::new();
        for feed in &feeds {
            feed.within_row.set(&mut row, feed.value(&cells[feed.source], &written[feed.source], table.from_1904));
        }
        Value::Object(row)
    };
    Ok(table.rows.iter().zip(&table.found.rows).map(row).collect())
}

impl Feed {
    fn value(&self, cell: &Value, as_written: &Value, from_1904: bool) -> Value {
        match (self.field.kind, cell.as_f64()) {
            _ if as_written.is_null() => Value::Null,
            // A year that a program wrote as 2020.0 is still the year.
            (Kind::Text, Some(year @ 1900.0..2200.0))
                if self.field.label.to_lowercase().contains("year") && year.fract() == 0.0 =>
            {
                written(cell).into()
            }
            (Kind::Text, _) => code(as_written).into(),
            (Kind::Number, Some(number)) => match self.bare.filter(|_| !is_percent(as_written)) {
                Some(Bare::Percent) => units::shifted(number, -2),
                Some(Bare::Factor) => to_json(round(number - 1.0, 12)),
                _ => units::shifted(number, self.power),
            },
            (Kind::Number, None) if self.field.unit.measure == Measure::Year => {
                match Period::read(&written(cell), false) {
                    Some(Period::Span(start, 12)) => (start / 12).into(),
                    Some(Period::Day(date)) if date.ordinal() == 1 => date.year().into(),
                    _ => cell.clone(),
                }
            }
            (Kind::Date, Some(number)) => {
                date_from_number(number, from_1904).map_or_else(|| written(cell), iso_date).into()
            }
            (Kind::Date, None) => cell.clone(),
            _ => stored(&self.field, &written(cell)),
        }
    }
}

fn settle_percents(table: &Table, feeds: &mut [Feed], log: &mut Log) -> Result<(), Refusal> {
    const READINGS: [Bare; 3] = [Bare::Fraction, Bare::Percent, Bare::Factor];
    let mut asked = false;
    for feed in feeds.iter_mut().filter(|feed| matches!(feed.field.kind, Kind::Number) && feed.field.unit.is_percent())
    {
        let cells = || {
            table.rows.iter().zip(&table.found.rows).map(|(read, written)| (&read[feed.source], &written[feed.source]))
        };
        let bare = cells().filter(|(_, written)| !is_percent(written)).filter_map(|(read, _)| read.as_f64());
        let bare: Vec<f64> = bare.filter(|number| *number != 0.0).collect();
        let Some(first) = bare.first() else { continue };
        let name = table.name(feed.source);
        let assumed = bare_reading(&feed.field, &name, &bare, cells().any(|(_, written)| is_percent(written)));
        if !std::mem::replace(&mut asked, true) || assumed.is_none() {
            log.questions.retain(|question| question.matter != Matter::Percents);
            let ways = options(&["0.045", "4.5", "1.045"]);
            log.ask(
                Matter::Percents,
                "Without a % sign, 4.5% is written",
                ways,
                assumed.map(|reading| reading as usize),
            );
        }
        let chosen = log.choices.get(Matter::Percents).and_then(|option| READINGS.get(option).copied());
        let unclear =
            || format!("Under {name}, {first} has no % sign, and could be a percent or a fraction. Choose one.");
        feed.bare = Some(chosen.or(assumed).ok_or_else(|| Refusal::asking(Matter::Percents, unclear()))?);
        match feed.bare {
            Some(Bare::Percent) => log.note(format!("Under {name}, {first} is read as {first}%.")),
            Some(Bare::Factor) => {
                log.note(format!("{name} holds factors: {first} is read as {}%.", round(100.0 * (first - 1.0), 8)))
            }
            _ => {}
        }
    }
    Ok(())
}

/// What a column's numbers without a percent sign most likely are; `None` if it is a toss-up.
fn bare_reading(field: &Field, header: &str, numbers: &[f64], among_percents: bool) -> Option<Bare> {
    let (least, most) = numbers
        .iter()
        .fold((f64::MAX, 0.0_f64), |(least, most), number| (least.min(number.abs()), most.max(number.abs())));
    let says_percent = header.contains('%') || mentions(header, &["percent", "pct"]);
    let is_change = field.unit.measure == Measure::Change;
    let near_one = numbers.iter().all(|number| (0.7..1.5).contains(number));
    match () {
        () if among_percents => (least >= 0.25).then_some(Bare::Percent),
        () if is_change
            && !says_percent
            && (near_one || mentions(header, &["factor"]) && least > 0.3 && most < 3.0) =>
        {
            Some(Bare::Factor)
        }
        () if is_change && (says_percent || most >= 2.0) => Some(Bare::Percent),
        () if is_change && most > 1.0 => (least >= 0.25).then_some(Bare::Percent),
        // A loss ratio may pass 100%, where a share may not.
        () if most > field.most.map_or(2.5, |most| most.0.min(2.5)) => Some(Bare::Percent),
        () if says_percent && !is_change && most > 1.0 && least >= 1.0 => Some(Bare::Percent),
        () => Some(Bare::Fraction),
    }
}
