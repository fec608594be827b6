//! The time, timers, and chance.

use chrono::{Datelike, NaiveDate};
use gloo::timers::callback::Interval;
use leptos::prelude::StoredValue;

/// Runs a task after so many milliseconds, unless it is dropped first.
pub use gloo::timers::callback::Timeout;

/// Milliseconds since 1970.
pub fn now() -> f64 {
    js_sys::Date::now()
}

/// The day of a moment, in the user's time zone.
pub fn day_of(milliseconds: f64) -> Option<NaiveDate> {
    let date = js_sys::Date::new(&milliseconds.into());
    NaiveDate::from_ymd_opt(date.get_full_year() as i32, date.get_month() + 1, date.get_date())
}

/// The start of a day in the user's time zone, in milliseconds.
pub fn start_of(day: NaiveDate) -> f64 {
    js_sys::Date::new_with_year_month_day(day.year() as u32, day.month0() as i32, day.day() as i32).get_time()
}

pub fn after(milliseconds: u32, task: impl FnOnce() + 'static) {
    // Boxed, so that the many tasks share one timer's code in the download.
    Timeout::new(milliseconds, Box::new(task) as Box<dyn FnOnce()>).forget();
}

/// Runs once the page has caught up with the signals just set.
pub fn soon(task: impl FnOnce() + 'static) {
    after(0, task);
}

/// Runs for as long as the calling component lives.
pub fn every_second(task: impl FnMut() + 'static) {
    StoredValue::new_local(Interval::new(1_000, task));
}

pub fn random_seed() -> u64 {
    (js_sys::Math::random() * 2f64.powi(53)) as u64
}

/// An id that no other tab will draw.
pub fn new_id() -> String {
    format!("{:x}-{:x}", now() as u64, random_seed() >> 21)
}
