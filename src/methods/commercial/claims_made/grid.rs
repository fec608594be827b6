//! Loss costs by report year and lag, and the cells that each coverage takes.

use super::MOST_YEARS;
use super::fields::{
    BASE_YEAR, CELLS, COST_BASIS, COVERAGE, MOST_LAGS, POLICY_YEAR, REPORT_YEAR, RETROACTIVE, TYPED, lag_name,
};
use crate::method::prelude::*;

pub struct LagGrid<'s> {
    sheet: &'s Sheet,
    coverage: &'static str,
    first_year: i32,
    pub policy_year: i32,
    /// The earliest accident year covered.
    pub retroactive: i32,
    pub keys: Vec<String>,
    /// A column of lags for each report year.
    pub rows: Vec<Column<'s>>,
}

fn year(given: Givens<'_>, field: &Field) -> i32 {
    given.number(field).unwrap_or_default() as i32
}

/// The report year of the last claim that the coverage could take.
fn last_needed(given: Givens<'_>, lags: usize) -> i32 {
    year(given, &POLICY_YEAR) + lags as i32 - i32::from(!given.is(&COVERAGE, "tail-and-occurrence"))
}

impl<'s> LagGrid<'s> {
    /// Shows the grid, from the base year until the last claim covered is reported.
    pub fn trended(sheet: &'s Sheet, given: Givens<'s>, by_lag: Column<'s>, trend: Figure<'s>) -> Self {
        let (base_year, by_accident) = (year(given, &BASE_YEAR), given.is(&COST_BASIS, "accident-year"));
        let years = (base_year.min(year(given, &POLICY_YEAR)), last_needed(given, by_lag.len()));
        Self::write(sheet, given, years, by_lag.len(), &|report, lag| {
            let years = report - base_year - if by_accident { lag as i32 } else { 0 };
            by_lag.at(lag) * (1.0 + trend).pow(f64::from(years))
        })
    }

    /// Shows a grid that is given. A trend carries its last report year forward.
    pub fn typed(sheet: &'s Sheet, given: Givens<'s>, trend: Figure<'s>) -> Outcome<Self> {
        let rows = given.rows(&TYPED).sorted_by(&REPORT_YEAR);
        let years = rows.numbers(&REPORT_YEAR);
        let cell = |row: usize, lag: usize| {
            rows.get(row).map_or(sheet.blank(), |row| row.keyed_figure(&CELLS, &lag_name(lag)))
        };
        let Some(longest) = (0..MOST_LAGS).rfind(|&lag| (0..rows.len()).any(|row| !cell(row, lag).is_blank())) else {
            return Err(FieldError::missing(&given.path(&TYPED), "Losses by lag are needed for the report years."));
        };
        let consecutive = years.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        given.require(consecutive, &TYPED, "The report years must follow one another without a gap.")?;
        let (first, known) = (years[0] as i32, years[years.len() - 1] as i32);
        let reach = if trend.is_nonzero() { known + MOST_YEARS as i32 } else { known };
        let message = "Policy year must be one of the report years, or with a trend, within 30 years after them.";
        given.require((first..=reach).contains(&year(given, &POLICY_YEAR)), &POLICY_YEAR, message)?;
        let last = if reach > known { known.max(last_needed(given, longest + 1)) } else { known };
        let grid = Self::write(sheet, given, (first, last), longest + 1, &|report, lag| match report - known {
            ..=0 => cell((report - first) as usize, lag),
            later => cell(rows.len() - 1, lag) * (1.0 + trend).pow(f64::from(later)),
        });
        if reach == known {
            sheet.note(&format!(
                "The grid ends with report year {known}, so each total is of what has been reported by then."
            ));
        }
        Ok(grid)
    }

    fn write(
        sheet: &'s Sheet,
        given: Givens<'s>,
        (first_year, last_year): (i32, i32),
        lags: usize,
        cost: &dyn Fn(i32, usize) -> Figure<'s>,
    ) -> Self {
        let (coverage, policy_year, retroactive) =
            (given.choice(&COVERAGE), year(given, &POLICY_YEAR), year(given, &RETROACTIVE));
        let mut this =
            Self { sheet, coverage, first_year, policy_year, retroactive, keys: Vec::new(), rows: Vec::new() };
        let lags: Vec<String> = (0..lags).map(lag_name).collect();
        let grid = sheet.grid("Report year", &lags);
        for report in first_year..=last_year {
            let costs = sheet.each(lags.len(), |lag| cost(report, lag));
            let key = report.to_string();
            this.rows.push(grid.row("loss_cost", &key, "Loss cost", CENTS, costs).marked());
            this.keys.push(key);
            for lag in (0..lags.len()).filter(|&lag| this.covers(report, report - lag as i32)) {
                grid.style(lag, Look::Shaded, None);
            }
        }
        this
    }

    pub fn row_of(&self, report_year: i32) -> usize {
        (report_year - self.first_year) as usize
    }

    fn covers(&self, report: i32, accident: i32) -> bool {
        match self.coverage {
            "occurrence" => accident == self.policy_year,
            "tail" => report > self.policy_year && (self.retroactive..=self.policy_year).contains(&accident),
            "tail-and-occurrence" => {
                report > self.policy_year && (self.retroactive..=self.policy_year + 1).contains(&accident)
            }
            _ => report == self.policy_year && accident >= self.retroactive,
        }
    }

    /// The cells whose report and accident years pass a test.
    pub fn sum(&self, test: &dyn Fn(i32, i32) -> bool) -> Figure<'s> {
        let mut cells = Vec::new();
        for (row, report) in self.rows.iter().zip(self.first_year..) {
            cells.extend(row.iter().zip(0..).filter(|(_, lag)| test(report, report - lag)).map(|(cell, _)| cell));
        }
        self.sheet.list(&cells).sum().or(self.sheet.constant(0.0))
    }

    pub fn covered(&self) -> Figure<'s> {
        self.sum(&|report, accident| self.covers(report, accident))
    }

    /// Shows each row's total, and that of each diagonal that the grid holds in full.
    pub fn totals(&self) -> (Column<'s>, Column<'s>) {
        let (sheet, table) = (self.sheet, self.sheet.table("Year", &self.keys));
        let mature = sheet.each(self.rows.len(), |row| self.rows[row].sum());
        let diagonal = |row: usize| self.sum(&|_, accident| accident == self.first_year + row as i32);
        let occurrence = sheet.each(self.row_of(self.policy_year) + 1, diagonal);
        (
            table.column("mature_cost", "Mature claims-made loss cost", CENTS, mature),
            table.column("occurrence_cost", "Occurrence loss cost", CENTS, occurrence),
        )
    }
}
