//! What a number measures, and how it is rounded and shown.

use super::calendar::{DayCount, show_date};
use serde::{Deserialize, Serialize};

/// The kind of quantity that a figure holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    Money,
    Factor,
    /// A fraction shown as a percentage.
    Percent,
    /// A percentage shown with its sign.
    Change,
    Number,
    Years,
    Months,
    /// A year number, shown without a thousands separator.
    Year,
    /// A point in time, held as a year and its fraction.
    Date,
}

/// A measure with the decimal places that are shown, and kept when each step is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unit {
    pub measure: Measure,
    pub places: u8,
}

pub const MONEY: Unit = Unit { measure: Measure::Money, places: 0 };
pub const CENTS: Unit = Unit { measure: Measure::Money, places: 2 };
pub const FACTOR: Unit = Unit { measure: Measure::Factor, places: 4 };
pub const PERCENT: Unit = Unit { measure: Measure::Percent, places: 1 };
pub const CHANGE: Unit = Unit { measure: Measure::Change, places: 1 };
pub const COUNT: Unit = Unit { measure: Measure::Number, places: 0 };
pub const NUMBER: Unit = Unit { measure: Measure::Number, places: 2 };
pub const YEARS: Unit = Unit { measure: Measure::Years, places: 3 };
pub const MONTHS: Unit = Unit { measure: Measure::Months, places: 0 };
pub const YEAR: Unit = Unit { measure: Measure::Year, places: 0 };
pub const DATE: Unit = Unit { measure: Measure::Date, places: 4 };

/// A figure that would show fewer significant digits than the first is given the second.
const FEWEST_DIGITS: i32 = 3;
const WIDENED_DIGITS: i32 = 5;

impl Unit {
    /// The same measure with other places; a percentage counts them after the percent's decimal point.
    pub const fn places(self, places: u8) -> Self {
        Self { places, ..self }
    }

    pub fn is_percent(self) -> bool {
        matches!(self.measure, Measure::Percent | Measure::Change)
    }

    pub fn is_ratio(self) -> bool {
        self.is_percent() || self.measure == Measure::Factor
    }

    /// Decimal places of the stored value.
    pub fn decimals(self) -> i32 {
        i32::from(self.places) + if self.is_percent() { 2 } else { 0 }
    }

    /// The value as it is shown. Dates stay exact, as twelfths have no decimal form.
    pub fn round(self, value: f64) -> f64 {
        if self.measure == Measure::Date { value } else { round(value, self.decimals()) }
    }

    /// The value at this unit's places, without a currency sign: `1,870,000`, `+4.5%`.
    pub fn show(self, value: f64) -> String {
        if !value.is_finite() {
            return "—".into();
        }
        match self.measure {
            Measure::Date => show_date(DayCount::Twelfths.date(value)),
            Measure::Year => format!("{value:.0}"),
            Measure::Percent => grouped(value * 100.0, self.places) + "%",
            Measure::Change if self.round(value) > 0.0 => format!("+{}%", grouped(value * 100.0, self.places)),
            Measure::Change => grouped(value * 100.0, self.places) + "%",
            _ => grouped(value, self.places),
        }
    }

    /// Widens the places until the value shows in full, so that a given is never misquoted.
    pub fn fitting(self, value: f64) -> Self {
        let exact = |unit: &Self| (unit.round(value) - value).abs() <= value.abs() * 1e-12;
        let most = self.places.max(8);
        (self.places..most).map(|places| self.places(places)).find(exact).unwrap_or(self.places(most))
    }

    /// More places for money or a count so small that the usual ones would round away its meaning, as they would a
    /// severity of 1.46 in a problem stated in thousands.
    pub fn for_scale(self, size: f64) -> Self {
        if !matches!(self.measure, Measure::Money | Measure::Number) || !size.is_normal() {
            return self;
        }
        let whole_digits = size.log10().floor() as i32 + 1;
        // A unit finer than cents was chosen for small values, so it may run one digit shorter.
        match whole_digits + self.decimals() + i32::from(self.places > 2) < FEWEST_DIGITS {
            true => self.places((WIDENED_DIGITS - whole_digits).min(12) as u8),
            false => self,
        }
    }

    /// The value as it reads in a sentence: `$1,870,000`, `6 months`.
    pub fn say(self, value: f64) -> String {
        self.dress(self.show(value))
    }

    /// Like [`Self::say`], with just the places that the value needs: `5%`, `4.25 years`.
    pub fn quote(self, value: f64) -> String {
        self.shortest(value).say(value)
    }

    /// The fewest places that show the value in full. Cents and factors keep their customary two.
    pub fn shortest(self, value: f64) -> Self {
        let customary = self.measure == Measure::Factor || self.measure == Measure::Money && value.fract() != 0.0;
        self.places(if customary { 2 } else { 0 }).fitting(value)
    }

    /// Adds the currency sign or the unit's name to a shown number.
    pub fn dress(self, shown: String) -> String {
        let plural = if shown == "1" { "" } else { "s" };
        match self.measure {
            _ if shown == "—" => shown,
            Measure::Money => shown.strip_prefix('−').map_or_else(|| format!("${shown}"), |size| format!("−${size}")),
            Measure::Years => format!("{shown} year{plural}"),
            Measure::Months => format!("{shown} month{plural}"),
            _ => shown,
        }
    }
}

/// Rounds in decimal with ties away from zero, as the books do: 1.14345 gives 1.1435.
pub fn round(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals.abs());
    let scaled = if decimals < 0 { value / scale } else { value * scale };
    if scaled.abs() >= 1e15 {
        return value;
    }
    // A decimal tie is seldom exact in binary; the nudge puts it back on the far side.
    let whole = (scaled + (scaled.abs() * 1e-13).min(1e-4).copysign(scaled)).round();
    (if decimals < 0 { whole * scale } else { whole / scale }) + 0.0
}

fn grouped(value: f64, places: u8) -> String {
    let rounded = round(value, i32::from(places));
    let (places, scaled) = (usize::from(places), (rounded.abs() * 10f64.powi(places.into())).round());
    // Whole numbers print many times faster than fractions, and an exhibit prints thousands.
    let digits = match scaled < 1e15 {
        true => format!("{:01$}", scaled as u64, places + 1),
        false => format!("{:.places$}", rounded.abs()).replace('.', ""),
    };
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    let mut text = String::with_capacity(24);
    text.push_str(if rounded < 0.0 { "−" } else { "" });
    for (at, digit) in whole.bytes().enumerate() {
        if at > 0 && (whole.len() - at) % 3 == 0 {
            text.push(',');
        }
        text.push(digit.into());
    }
    if places > 0 {
        text.push('.');
        text.push_str(fraction);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_ties_round_away_from_zero() {
        assert_eq!(round(1.05 * 1.1 * 0.99, 4), 1.1435);
        assert_eq!(round(1.005, 2), 1.01);
        assert_eq!(round(-2.5, 0), -3.0);
        assert_eq!(round(1_234_500.0, -3), 1_235_000.0);
        assert_eq!(PERCENT.round(0.0335), 0.034);
    }

    #[test]
    fn small_amounts_get_more_places() {
        let shown = |unit: Unit, value: f64| unit.for_scale(value).show(value);
        assert_eq!([1.46, 146.4].map(|value| shown(MONEY, value)), ["1.4600", "146"]);
        assert_eq!([0.00146, 1.464].map(|value| shown(CENTS, value)), ["0.0014600", "1.46"]);
        assert_eq!(shown(CHANGE, 0.0004), "0.0%");
    }

    #[test]
    fn units_show_as_an_exhibit_would() {
        assert_eq!(MONEY.say(-1_870_000.4), "−$1,870,000");
        assert_eq!(CHANGE.show(0.044248), "+4.4%");
        assert_eq!(CHANGE.show(-0.00001), "0.0%");
        assert_eq!(PERCENT.quote(0.0625), "6.25%");
        assert_eq!(CENTS.quote(12.5), "$12.50");
        assert_eq!(YEARS.quote(1.0), "1 year");
        assert_eq!(FACTOR.show(f64::NAN), "—");
        assert_eq!(FACTOR.show(-0.00125), "−0.0013");
        assert_eq!(CENTS.show(999.995), "1,000.00");
        assert_eq!(CENTS.show(2f64.powi(50) + 0.25), "1,125,899,906,842,624.25");
    }
}
