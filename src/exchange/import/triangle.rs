//! Fills a triangle from a table, wide or long, by age or by valuation, cumulative or not.

use super::ages::{self, Origins};
use super::cell::{code, date_from_number, written};
use super::choices::{Log, Matter, Refusal, options};
use super::headers::mentions;
use super::names::{self, meaning};
use super::periods::{Development, Period, spacing, unit_named};
use super::values::Table;
use super::{subsets, units};
use crate::input::number::to_json;
use crate::input::{Field, date, limits};
use crate::worksheet::calendar::iso_date;
use crate::worksheet::unit::{Measure, round};
use chrono::Datelike;
use serde_json::{Value, json};

/// An amount with its origin and its development, as the table gives them.
type Point<'a> = (String, String, &'a Value);

struct Row {
    origin: String,
    /// In months, from any fixed time.
    start: f64,
    values: Vec<Value>,
}

struct Triangle {
    ages: Vec<f64>,
    rows: Vec<Row>,
}

pub fn fill(table: &mut Table, field: &Field, sources: &[Option<usize>], log: &mut Log) -> Result<Value, Refusal> {
    let &[Some(origin), development, amount] = sources else { return Err(no_amounts()) };
    if development.is_some() {
        subsets::fill_down(table, origin, log);
    }
    subsets::keep_chosen(table, log)?;
    let (table, headers) = (&*table, &table.found.headers);
    let is_age = |column: &usize| *column != origin && Development::read(&headers[*column], table.day_first).is_some();
    // R's V1, V2, V3 only number the columns.
    let unheaded = !table.found.is_headed() || headers[origin] == "V1";
    let across: Vec<usize> = match development {
        Some(_) => Vec::new(),
        None => {
            (0..headers.len()).filter(|column| unheaded && *column > origin || !unheaded && is_age(column)).collect()
        }
    };
    let keys: Vec<usize> = [origin].into_iter().chain(development).collect();
    let used: Vec<usize> = keys.iter().chain(&amount).chain(&across).copied().collect();
    if let Some(repeats) = subsets::offer_others(table, &used, &keys, log) {
        return Err(repeats);
    }

    let mut points: Vec<Point> = Vec::new();
    let by_valuation = unheaded && is_staircase(table, &across);
    log.notes.extend(by_valuation.then(|| "The columns are read as valuations, so each row is moved left.".into()));
    for (row, cells) in table.rows.iter().enumerate() {
        let origin = time(table, row, origin);
        if let Some((development, amount)) = development.zip(amount) {
            points.push((origin.clone(), time(table, row, development), &cells[amount]));
        }
        let begun = across.iter().skip_while(|&&column| by_valuation && cells[column].is_null());
        for (&column, count) in begun.zip(1..) {
            let header = headers[column].parse().ok().and_then(|serial| date_from_number(serial, table.from_1904));
            let header =
                if unheaded { (12 * count).to_string() } else { header.map_or(headers[column].clone(), iso_date) };
            points.push((origin.clone(), header, &cells[column]));
        }
    }
    points.retain(|point| !point.2.is_null());
    let read = |text: &str| Development::read(text, table.day_first);
    if development.is_none()
        && points.iter().all(|(down, across, _)| {
            matches!((read(down), read(across)), (Some(Development::Age(..)), Some(Development::Valuation(_))))
        })
    {
        points.iter_mut().for_each(|(down, across, _)| std::mem::swap(down, across));
        log.note("The ages run down and the years across, so the table is turned.".into());
    }

    // What the table says of its amounts, from the nearest words out.
    let own = amount.map_or(&headers[origin], |amount| &headers[amount]);
    let said: Vec<&String> = [own].into_iter().chain(table.found.titles.iter().rev()).collect();
    let titled = said
        .iter()
        .skip(1)
        .filter(|title| mentions(title, &["age", "ages", "development", "lag", "months", "quarters"]));
    let unit = development.map_or_else(
        || titled.into_iter().find_map(|title| unit_named(title).filter(|unit| *unit < 12)),
        |column| unit_named(&headers[column]),
    );
    let mut triangle = Triangle::placed(&points, unit, table.day_first, log)?;
    triangle.drop_future_zeros(log);
    if triangle.is_incremental(field, &said, log)? {
        triangle.accumulate();
    }
    let (money, input) = (field.unit.measure == Measure::Money, format!("{} {}", field.label, field.key));
    let named = said.iter().find(|text| names::marks(&meaning(text, money), &meaning(text, money)) > 0);
    if let Some(other) = named.filter(|text| names::are_rivals(&meaning(text, money), &meaning(&input, money))) {
        log.note(format!("The file says “{other:.60}”, but this is going into {}.", field.label));
    }
    let heading =
        [own].into_iter().chain(across.iter().map(|&column| &headers[column])).find_map(|header| units::stated(header));
    let power = units::power(field, heading, table.found.power);
    let power = if units::settle(&[(field.label.into(), power)], log) { power } else { 0 };
    Ok(triangle.to_json(power))
}

fn no_amounts() -> Refusal {
    "These columns hold no amounts.".to_string().into()
}

/// An origin or a development as written, but with any date as `2013-10-01`.
fn time(table: &Table, row: usize, column: usize) -> String {
    let (cell, text) = (&table.rows[row][column], code(&table.found.rows[row][column]));
    match cell.as_f64() {
        Some(number) => match date_from_number(number, table.from_1904) {
            Some(date) => iso_date(date),
            None if number.fract() == 0.0 && !text.starts_with('0') || text.contains(',') => written(cell),
            None => text,
        },
        None => written(cell),
    }
}

/// Whether each row starts further right than the last and all end together, as when columns are valuations.
fn is_staircase(table: &Table, across: &[usize]) -> bool {
    let first = |row: &Vec<Value>| across.iter().position(|&column| !row[column].is_null());
    table.rows.len() > 1
        && table.rows.windows(2).all(|pair| first(&pair[0]) < first(&pair[1]))
        && across.last().is_some_and(|&last| table.column(last).count() == table.rows.len())
}

impl Triangle {
    fn placed(points: &[Point], unit: Option<i32>, day_first: bool, log: &mut Log) -> Result<Self, Refusal> {
        let too_large = || format!("The triangle is too large; the limit is {0} rows by {0} ages.", limits::TRIANGLE);
        let unread =
            |(origin, development, _): &Point| format!("“{development}” for {origin} is not an age or a valuation.");
        let (mut names, mut developments): (Vec<&String>, Vec<(usize, Development)>) = Default::default();
        for point in points {
            let origin = names.iter().position(|name| **name == point.0).unwrap_or(names.len());
            names.extend((origin == names.len()).then_some(&point.0));
            if names.len() > limits::TRIANGLE {
                return Err(too_large().into());
            }
            developments.push((origin, Development::read(&point.1, day_first).ok_or_else(|| unread(point))?));
        }
        let valuations = developments
            .iter()
            .filter_map(|(_, each)| if let Development::Valuation(period) = each { Some(*period) } else { None });
        let periods: Option<Vec<Period>> = names.iter().map(|name| Period::read(name, day_first)).collect();
        let origins = Origins::of(periods, &valuations.collect::<Vec<_>>(), log);

        let (mut ages, mut placed) = (Vec::new(), Vec::new());
        for ((point, &(origin, development)), age) in
            points.iter().zip(&developments).zip(ages::months(&developments, &origins, unit, log))
        {
            // By valuation, a zero may stand where a year has not begun.
            if matches!(development, Development::Valuation(_))
                && age.is_some_and(|age| age <= 0.0)
                && point.2.as_f64() == Some(0.0)
            {
                continue;
            }
            let age = age.filter(|age| *age >= 0.0).ok_or_else(|| unread(point))?;
            ages.extend((!ages.contains(&age)).then_some(age));
            if ages.len() > limits::TRIANGLE {
                return Err(too_large().into());
            }
            placed.push((origin, age, point.2));
        }
        ages.sort_by(f64::total_cmp);
        let years: Option<Vec<i32>> = names
            .iter()
            .map(|name| date::stored(name).filter(|date| date.ordinal() == 1).map(|date| date.year()))
            .collect();
        let step = ages.get(1).map_or(12.0, |second| second - ages[0]);
        let row = |(at, name): (usize, &&String)| Row {
            origin: years.as_ref().map_or_else(|| name.to_string(), |years| years[at].to_string()),
            start: origins.starts.as_ref().map_or(step * at as f64, |starts| starts[at].into()),
            values: vec![Value::Null; ages.len()],
        };
        let mut rows: Vec<Row> = names.iter().enumerate().map(row).collect();
        for (origin, age, amount) in placed {
            let cell = &mut rows[origin].values[ages.partition_point(|known| *known < age)];
            if !std::mem::replace(cell, amount.clone()).is_null() {
                let origin = &rows[origin].origin;
                return Err(format!(
                    "{origin} has two amounts at {age} months. Check the columns, or keep only some rows."
                )
                .into());
            }
        }
        if origins.starts.is_none() && rows.iter().all(|row| row.origin.parse::<u32>().is_ok()) {
            rows.sort_by_key(|row| row.origin.parse::<u32>().ok());
            rows.iter_mut().zip(0..).for_each(|(row, at)| row.start = step * f64::from(at));
        }
        rows.sort_by(|a, b| a.start.total_cmp(&b.start));
        if ages.is_empty() { Err(no_amounts()) } else { Ok(Self { ages, rows }) }
    }

    /// When each cell that passes the test was valued.
    fn valuations(&self, test: fn(&Value) -> bool) -> impl Iterator<Item = f64> {
        self.rows.iter().flat_map(move |row| {
            row.values.iter().zip(&self.ages).filter(move |(cell, _)| test(cell)).map(|(_, age)| row.start + age)
        })
    }

    fn drop_future_zeros(&mut self, log: &mut Log) {
        let Some(latest) = self.valuations(|cell| cell.as_f64().is_some_and(|amount| amount != 0.0)).reduce(f64::max)
        else {
            return;
        };
        // Zeros that fill the next diagonal and no more are a period in which nothing happened.
        let last = self.valuations(|cell| !cell.is_null()).fold(latest, f64::max);
        if self.valuations(Value::is_null).any(|at| at > last)
            && self.rows.last().is_some_and(|row| row.start + self.ages[0] == last)
        {
            return;
        }
        for row in &mut self.rows {
            for (cell, _) in row
                .values
                .iter_mut()
                .zip(&self.ages)
                .filter(|(cell, age)| row.start + **age > latest && cell.is_number())
            {
                *cell = Value::Null;
                log.note("Zeros beyond the latest diagonal are read as the future, and left out.".into());
            }
        }
    }

    fn is_incremental(&self, field: &Field, said: &[&String], log: &mut Log) -> Result<bool, Refusal> {
        // These fall by nature, or are wanted as they are.
        if field.unit.is_ratio()
            || mentions(field.label, &["outstanding", "open", "incremental", "severity", "average"])
        {
            return Ok(false);
        }
        let stated = said.iter().find_map(|text| {
            match mentions(text, &["incremental", "increments", "increment", "noncumulative"]) {
                true => Some(true),
                false => (mentions(text, &["cumulative"]) || text.to_lowercase().contains("to date"))
                    .then(|| mentions(text, &["non"])),
            }
        });
        let (mut steps, mut falls, mut lowest) = (0, 0, 1.0_f64);
        for row in &self.rows {
            let (mut peak, amounts) = (0.0_f64, row.values.iter().filter_map(Value::as_f64).collect::<Vec<_>>());
            for pair in amounts.windows(2) {
                peak = peak.max(pair[0]);
                (steps, falls) = (steps + 1, falls + usize::from(pair[1] < 0.9 * pair[0]));
                lowest = if peak > 0.0 { lowest.min(pair[1] / peak) } else { lowest };
            }
        }
        // Recoveries take a little off a cumulative amount, while increments dwindle.
        let falling = falls > 0 && falls * 3 >= steps;
        let assumed = stated.or(if !falling || lowest >= 0.7 {
            Some(false)
        } else {
            (lowest <= 0.5 && falls * 2 > steps || lowest <= 0.25).then_some(true)
        });
        let chosen =
            log.ask(Matter::Amounts, "Amounts are", options(&["Cumulative", "Incremental"]), assumed.map(usize::from));
        let unclear = "The amounts fall with age, so they could be cumulative or incremental. Choose one.";
        let incremental = chosen.ok_or_else(|| Refusal::asking(Matter::Amounts, unclear.into()))? == 1;
        if incremental {
            log.note("The amounts are read as increments, and added up.".into());
        } else if falling && stated.is_none() {
            log.note("The amounts fall with age, but are kept as cumulative.".into());
        }
        Ok(incremental)
    }

    /// From the first valuation to the latest, an age with no entry had no movement.
    fn accumulate(&mut self) {
        let whole: Vec<i32> =
            self.ages.iter().filter(|age| age.fract() == 0.0 && **age < 1e4).map(|age| *age as i32).collect();
        let step = spacing(&whole);
        if whole.len() == self.ages.len()
            && [3, 6, 12].contains(&step)
            && whole[whole.len() - 1] / step < limits::TRIANGLE as i32
        {
            for (at, age) in (whole[0]..whole[whole.len() - 1])
                .step_by(step as usize)
                .enumerate()
                .filter(|(_, age)| !whole.contains(age))
            {
                self.ages.insert(at, age.into());
                self.rows.iter_mut().for_each(|row| row.values.insert(at, Value::Null));
            }
        }
        let (first, latest) = self
            .valuations(|cell| !cell.is_null())
            .fold((f64::MAX, f64::MIN), |(first, latest), at| (first.min(at), latest.max(at)));
        for row in &mut self.rows {
            let mut total = 0.0;
            for (cell, _) in row
                .values
                .iter_mut()
                .zip(&self.ages)
                .filter(|(cell, age)| !cell.is_string() && (first..=latest).contains(&(row.start + **age)))
            {
                total = round(total + cell.as_f64().unwrap_or(0.0), 8);
                *cell = to_json(total);
            }
        }
    }

    fn to_json(&self, power: i32) -> Value {
        let used = |row: &Row| row.values.iter().rposition(|cell| !cell.is_null()).map_or(0, |last| last + 1);
        let scaled = |cell: &Value| cell.as_f64().map_or_else(|| cell.clone(), |amount| units::shifted(amount, power));
        let rows = self.rows.iter().filter(|row| used(row) > 0);
        let rows = rows.map(|row| json!({"origin": row.origin, "values": row.values[..used(row)].iter().map(scaled).collect::<Value>()}));
        let ages = self.ages.iter().take(self.rows.iter().map(used).max().unwrap_or(0)).copied().map(to_json);
        json!({"ages": ages.collect::<Value>(), "rows": rows.collect::<Value>()})
    }
}
