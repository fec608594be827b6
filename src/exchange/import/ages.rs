//! Turns a triangle's origins and developments into months: an age runs from the start of its origin to the end of
//! its valuation period.

use super::choices::{Log, Matter, options};
use super::periods::{Development, Period, spacing};

/// The lengths of period that triangles use, in the order of the question's options.
const LENGTHS: [i32; 4] = [1, 3, 6, 12];

/// When each origin starts, if every one of them says, and how long they are.
pub struct Origins {
    pub starts: Option<Vec<i32>>,
    pub length: i32,
}

impl Origins {
    /// `valuations` gives the length where there is only one origin.
    pub fn of(periods: Option<Vec<Period>>, valuations: &[Period], log: &mut Log) -> Self {
        let Some(periods) = periods else { return Self { starts: None, length: 12 } };
        let mut starts: Vec<i32> = periods.iter().map(|period| period.start()).collect();
        let valued: Vec<i32> = valuations.iter().map(|period| period.start()).collect();
        let length = match periods.first() {
            Some(&Period::Span(_, length)) if length > 1 => length,
            _ => [spacing(&starts), spacing(&valued)].into_iter().find(|step| LENGTHS.contains(step)).unwrap_or(12),
        };
        // December, or December 31, can only name a longer period by its end.
        let by_last_month = length > 1
            && spacing(&starts) > 1
            && periods.iter().all(|period| matches!(period, Period::Span(start, 1) if (start + 1) % length == 0));
        if by_last_month || periods.iter().all(|period| period.is_end_of_month()) {
            starts.iter_mut().for_each(|start| *start += i32::from(by_last_month) - length);
            log.note(format!("Each origin is read as the {length} months that end then."));
        }
        Self { starts: Some(starts), length }
    }
}

/// The age in months of each development, given with the place of its origin. `unit` is the one that the heading names.
pub fn months(
    points: &[(usize, Development)],
    origins: &Origins,
    unit: Option<i32>,
    log: &mut Log,
) -> Vec<Option<f64>> {
    let start = |origin: usize| origins.starts.as_ref().map(|starts| starts[origin]);
    let (mut lags, mut valuations, mut own_unit) = (Vec::new(), Vec::new(), None);
    for &(origin, development) in points {
        match development {
            Development::Age(age, unit) => {
                lags.push(age);
                own_unit = own_unit.or(unit);
            }
            Development::Valuation(period) => valuations.extend(start(origin).map(|start| (start, period))),
        }
    }
    let (per_lag, length) =
        (months_per_lag(&lags, own_unit.or(unit), origins.length, log), length_begun(&valuations, unit, log));
    // Lags count from 0 or from 1, and the first is one whole period.
    let from_zero = f64::from(lags.contains(&0.0) && (per_lag > 1 || lags.contains(&1.0)));
    let age = |&(origin, development): &(usize, Development)| match development {
        Development::Age(age, _) => Some((age + from_zero) * f64::from(per_lag)),
        Development::Valuation(period) => {
            let own = if let Period::Span(_, length) = period { length } else { 0 };
            Some(f64::from(period.start() + length.unwrap_or(own) - start(origin)?))
        }
    };
    points.iter().map(age).collect()
}

fn months_per_lag(lags: &[f64], unit: Option<i32>, origin_length: i32, log: &mut Log) -> i32 {
    if lags.is_empty() {
        return 1;
    }
    // "Development year" over 12, 24 and 36 is still months.
    let assumed = match unit {
        Some(unit) if lags.iter().any(|lag| lag % 3.0 != 0.0) => unit,
        None if lags.contains(&1.0) && !lags.iter().all(|lag| lag % 3.0 == 1.0 && lags.contains(&4.0)) => origin_length,
        _ => 1,
    };
    let names = ["Months", "Quarters", "Half-years", "Years"];
    let chosen = log
        .ask(Matter::Ages, "Ages are in", options(&names), LENGTHS.iter().position(|length| *length == assumed))
        .unwrap_or(0);
    log.notes.extend((chosen > 0).then(|| format!("Ages are read as {}.", names[chosen].to_lowercase())));
    LENGTHS[chosen]
}

/// The length of the periods that these valuations name by their first month or day, if they do.
fn length_begun(valuations: &[(i32, Period)], unit: Option<i32>, log: &mut Log) -> Option<i32> {
    let all = |test: &dyn Fn(i32, Period) -> bool| valuations.iter().all(|&(origin, period)| test(origin, period));
    let step = spacing(&valuations.iter().map(|(_, period)| period.start()).collect::<Vec<_>>());
    let length = [Some(step), unit].into_iter().flatten().find(|length| LENGTHS.contains(length))?;
    let in_step = all(&|origin, period| (period.start() - origin) % length == 0);
    let begun = if all(&|_, period| matches!(period, Period::Span(_, 1))) {
        length > 1 && (in_step || all(&|_, period| period.start() % length == 0))
    } else {
        // Nothing is valued on the day that it starts.
        all(&|_, period| period.is_first_of_month())
            && valuations.iter().any(|(origin, period)| period.start() == *origin)
    };
    (begun && !valuations.is_empty()).then(|| {
        log.note(format!("Each valuation is read as the start of a period of {length} months, valued at its end."));
        length
    })
}
