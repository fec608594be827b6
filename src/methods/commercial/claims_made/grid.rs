//! Loss costs by report year and lag, and the cells that each coverage takes.

use super::{BASE_YEAR, COST, COST_BASIS, COVERAGE, POLICY_YEAR, RETROACTIVE, grid};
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

impl<'s> LagGrid<'s> {
    /// Shows the grid, from the base year until the policy year's last claim is reported.
    pub fn write(sheet: &'s Sheet, given: Givens<'s>, share: Column<'s>, trend: Figure<'s>) -> Self {
        let year = |field: &Field| given.number(field).unwrap_or_default() as i32;
        let (base_year, policy_year) = (year(&BASE_YEAR), year(&POLICY_YEAR));
        let (first_year, last_year) = (base_year.min(policy_year), policy_year + share.len() as i32 - 1);
        let (coverage, retroactive) = (given.choice(&COVERAGE), year(&RETROACTIVE));
        let mut this =
            Self { sheet, coverage, first_year, policy_year, retroactive, keys: Vec::new(), rows: Vec::new() };
        let lags: Vec<String> = (0..share.len()).map(|lag| format!("Lag {lag}")).collect();
        let (grid, by_accident) = (sheet.grid("Report year", &lags), given.is(&COST_BASIS, "accident-year"));
        for report in first_year..=last_year {
            let costs = sheet.each(lags.len(), |lag| {
                let years = report - base_year - if by_accident { lag as i32 } else { 0 };
                given.figure(&COST) * share.at(lag) * (1.0 + trend).pow(f64::from(years))
            });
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
