//! Fits a trend to a series.

use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static SPACING: Field = Field::choice(
    "spacing",
    "Points are",
    &[
        Choice("quarterly", "Quarterly", "The data points are a quarter apart."),
        Choice("yearly", "Yearly", "The data points are a year apart."),
        Choice("half-yearly", "Half-yearly", "The data points are six months apart."),
        Choice("monthly", "Monthly", "The data points are a month apart."),
    ],
);
pub static LATEST_POINTS: Field = Field::count("latest", "Latest points")
    .whole()
    .at_least(2.0)
    .optional()
    .help("How many of the latest points the selected fit uses. Leave it empty for all.")
    .says("Use the latest {} points.");

pub static PERIOD: Field = Field::text("period", "Period").identifies();
pub static EXPOSURE: Field = Field::count("exposure", "Exposure").above(0.0).optional();
pub static CLAIMS: Field = Field::count("claims", "Claims").above(0.0).optional();
pub static LOSSES: Field = Field::money("losses", "Losses").optional();
pub static PREMIUM: Field = Field::money("premium", "Premium at current rates").optional();
// Ratios that come already worked out, each under its figure's name.
pub static FREQUENCY: Field = Field::number("frequency", "Frequency", FACTOR).above(0.0).optional().rare();
pub static SEVERITY: Field = Field::money("severity", "Severity").unit(CENTS).optional().rare();
pub static AVERAGE_PREMIUM: Field = SEVERITY.renamed("average_premium", "Average premium");
pub static USE: Field =
    Field::choice("use", "In the fit", &[Choice("in", "Included", ""), Choice("out", "Left out", "")]).rare();
pub static AHEAD: Field = Field::number("years_ahead", "Project ahead by", YEARS)
    .at_least(0.0)
    .at_most(100.0)
    .optional()
    .rare()
    .help("In years from the last point, to read a value off the fitted curve.")
    .says("The fitted curve is to be carried {} past the last point.");
pub static VALUE: Field = Field::number("value", "Value", NUMBER);

/// A ratio that can be trended: its option, figure name, label, unit, numerator and denominator.
pub struct Ratio(
    pub &'static str,
    pub &'static str,
    pub &'static str,
    pub Unit,
    pub &'static Field,
    pub &'static Field,
);

pub static RATIOS: [Ratio; 4] = [
    Ratio("frequency", "frequency", "Frequency", FACTOR, &CLAIMS, &EXPOSURE),
    Ratio("severity", "severity", "Severity", CENTS, &LOSSES, &CLAIMS),
    Ratio("pure-premium", "pure_premium", "Pure premium", CENTS, &LOSSES, &EXPOSURE),
    Ratio("average-premium", "average_premium", "Average premium", CENTS, &PREMIUM, &EXPOSURE),
];

/// A trend fit over a table with [`PERIOD`] and the columns that its measure needs.
pub struct Fit {
    pub points: &'static Field,
    pub spacing: &'static Field,
    pub latest: &'static Field,
    /// An option of the `measure` input. Every other ratio that the table allows is fitted beside it.
    pub measure: &'static str,
    pub linear: bool,
}

/// One measure, period by period.
struct Series<'s> {
    option: &'static str,
    name: &'static str,
    label: &'static str,
    unit: Unit,
    values: Column<'s>,
}

impl Fit {
    /// The steps from data to the selected annual trend.
    pub fn work<'s>(&self, sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
        Ok(self.study(sheet, given)?.0)
    }

    /// The same steps, giving the latest data point too.
    pub fn study<'s>(&self, sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
        let points = given.rows(self.points);
        let per_year = match given.choice(self.spacing) {
            "yearly" => 1,
            "half-yearly" => 2,
            "monthly" => 12,
            _ => 4,
        };
        let count = given.number(self.latest).map_or(points.len(), |latest| points.len().min(latest as usize));

        self.check_periods(given, &points, per_year);
        sheet.step(
            "Measure each period",
            "Trend is measured on averages, so that growth in the size of the book does not pass for trend.",
        );
        let table = sheet.table("Period", &points.keys());
        let years: Vec<f64> = (0..points.len()).map(|row| row as f64 / per_year as f64).collect();
        let time = table.column(
            "time",
            "Time in years",
            YEARS.places(if per_year == 12 { 6 } else { 2 }),
            sheet.constants(&years),
        );
        let all = self.measure_all(&points, table, Scale::of(sheet, given))?;
        let Some(main) = all.iter().find(|series| series.option == self.measure) else {
            return Ok((sheet.blank(), sheet.blank()));
        };
        let earlier = main.values.lag(per_year);
        let change = main.values / earlier.only(|row| earlier.at(row).is_nonzero()) - 1.0;
        let change =
            table.column("annual_change", &format!("Annual change in {}", main.label.to_lowercase()), CHANGE, change);
        table.footer(change, "Average", change.average());

        let latest = |column: Column<'s>, count: usize| {
            column.only(|row| !points[row].is(&USE, "out")).slice(points.len() - count..points.len())
        };
        let fitted = || latest(main.values, count).iter().filter(|point| !point.is_blank());
        given.require(fitted().count() > 1, self.points, "A fit needs at least two points that are not left out.")?;
        if !self.linear && !fitted().all(|point| point.value() > 0.0) {
            return given.refuse(
                self.points,
                "An exponential curve needs every data point to be above zero. Fit a line instead.",
            );
        }

        let why = match self.linear {
            true => "A straight line adds the same amount each year: its slope.",
            false => {
                "An exponential curve is a straight line through the logarithms. Its slope is a continuous rate, so the annual trend is exp(slope) − 1."
            }
        };
        sheet.step("Fit the trend", why);
        let (x, y) = (latest(time, count), latest(main.values, count));
        let (y, unit) =
            if self.linear { (y, main.unit.places(main.unit.places + 2)) } else { (y.ln(), NUMBER.places(5)) };
        let slope = sheet.line("slope", "Slope per year", unit, y.slope(x)).marked();
        let intercept = sheet.line("intercept", "Intercept", unit, y.intercept(x));
        sheet.line(
            "r_squared",
            "R²",
            FACTOR,
            Some(y.r_squared(x)).filter(|fit| fit.get().is_some()).unwrap_or(sheet.blank()),
        );
        let trend = match self.linear {
            true => sheet.line("annual_amount", "Change per year", main.unit.places(main.unit.places.max(2)), slope),
            false => sheet.line("annual_trend", "Annual trend", CHANGE.places(2), slope.exp() - 1.0),
        };
        let ahead = intercept + slope * (time.last() + sheet.show(given.figure(&AHEAD)));
        let label = format!("Projected {}", main.label.to_lowercase());
        sheet.answer(sheet.line("projected_value", &label, main.unit, if self.linear { ahead } else { ahead.exp() }));
        let on_curve =
            |x: &f64| Some(intercept.value() + slope.value() * x).map(|y| if self.linear { y } else { y.exp() });
        let fitted: Vec<f64> = years
            .iter()
            .enumerate()
            .map(|(row, x)| on_curve(x).filter(|_| row + count >= years.len()).unwrap_or(f64::NAN))
            .collect();
        let plot = Plot::by_category(&format!("{} and its fit", main.label), "Period", &points.keys(), main.unit);
        sheet.chart(plot.each("Actual", Mark::Points, &main.values.values()).each(
            &format!("{count}-point fit"),
            Mark::Curve,
            &fitted,
        ));

        for part in all.iter().filter(|series| series.option != self.measure && self.measure == "pure-premium") {
            let plot = Plot::by_category(part.label, "Period", &points.keys(), part.unit);
            sheet.chart(plot.each("Actual", Mark::Line, &part.values.values()));
        }

        sheet.step(
            "Compare other fits",
            "Long fits are stable and short ones responsive. R² is the share of the variation that a fit explains.",
        );
        let mut counts: Vec<usize> =
            [points.len(), count, 20, 16, 12, 8, 6, 4].into_iter().filter(|count| *count <= points.len()).collect();
        counts.sort_by_key(|count| std::cmp::Reverse(*count));
        counts.dedup();
        let keys: Vec<String> = counts.iter().map(|count| format!("{count} points")).collect();
        for linear in [false, true] {
            let table = sheet.table("Latest", &keys).titled(if linear {
                "Linear fits, change per year"
            } else {
                "Exponential fits, annual trend"
            });
            for series in &all {
                let y = if linear { series.values } else { series.values.ln() };
                let each = |statistic: fn(Column<'s>, Column<'s>) -> Figure<'s>| {
                    let column =
                        sheet.each(counts.len(), |row| statistic(latest(y, counts[row]), latest(time, counts[row])));
                    column.only(|row| column.at(row).get().is_some())
                };
                let (curve, kind) = if linear { ("linear", "Linear") } else { ("exponential", "Exponential") };
                let (unit, trend) =
                    if linear { (series.unit, each(Column::slope)) } else { (CHANGE, each(Column::slope).exp() - 1.0) };
                let label = format!("{kind} {} trend", series.label.to_lowercase());
                table.show_as(
                    series.label,
                    sheet.figures(&format!("{}_{curve}", series.name), &keys, &label, unit, trend),
                );
                let name = format!("{}_{curve}_r_squared", series.name);
                table.show_as(
                    "R²",
                    sheet.figures(
                        &name,
                        &keys,
                        &format!("R² of the {}", label.to_lowercase()),
                        FACTOR.places(3),
                        each(Column::r_squared),
                    ),
                );
            }
        }
        Ok((trend, main.values.last()))
    }

    /// The fit takes its times from the spacing alone, so labels that are years can contradict it.
    fn check_periods(&self, given: Givens<'_>, points: &Rows<'_>, per_year: usize) {
        let year = |key: &String| key.parse::<i32>().ok().filter(|year| (1900..=2200).contains(year));
        if let Some(years) = points.keys().iter().map(year).collect::<Option<Vec<_>>>() {
            if per_year != 1 {
                given.warn(
                    self.spacing,
                    &format!(
                        "The periods are years, but the points are taken to be {}, which multiplies the trend.",
                        given.choice(self.spacing)
                    ),
                );
            } else if years.windows(2).any(|pair| pair[1] != pair[0] + 1) {
                given.warn(
                    self.points,
                    "The years skip or run backward, but the fit takes each row to be a year after the one above.",
                );
            }
        }
        if given.number(self.latest) > Some(points.len() as f64) {
            given.warn(self.latest, &format!("There are only {} points, so the fit uses them all.", points.len()));
        }
    }

    fn measure_all<'s>(&self, points: &Rows<'s>, table: Table<'s>, scale: Scale<'s>) -> Outcome<Vec<Series<'s>>> {
        for field in [&EXPOSURE, &CLAIMS, &LOSSES, &PREMIUM] {
            table.show(points.column(field));
        }
        let mut all = Vec::new();
        for &Ratio(option, name, label, unit, numerator, denominator) in &RATIOS {
            let why = format!("to measure {}", label.to_lowercase());
            let ready = [&FREQUENCY, &SEVERITY, &AVERAGE_PREMIUM]
                .into_iter()
                .find(|field| field.key == name && !points.column(field).is_blank());
            let worked = || {
                let ratio = points.complete(numerator, &why)? / points.complete(denominator, &why)?;
                Ok(table.column(name, label, unit, if unit == CENTS { scale.averages(ratio) } else { ratio }))
            };
            match ready
                .map_or_else(worked, |field| points.complete(field, "for the fit").map(|values| table.show(values)))
            {
                Ok(values) => all.push(Series { option, name, label, unit, values }),
                Err(error) if option == self.measure => return Err(error),
                Err(_) => {}
            }
        }
        if self.measure == "value" {
            // A form may declare the column as money, under a label of its own.
            let declared = self.points.children().iter().find(|column| column.key == VALUE.key && column.unit == CENTS);
            let (label, unit) = declared.map_or(("Value", FACTOR), |column| (column.label, CENTS));
            let values = table.show(points.complete(&VALUE, "for the fit")?);
            all.push(Series { option: "value", name: "value", label, unit, values });
        }
        Ok(all)
    }
}
