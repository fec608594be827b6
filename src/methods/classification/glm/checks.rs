//! The tests of Appendix F that refit the model or apply it to other rows.

use super::fit::Status;
use super::{HOLD_OUT, Study, exhibits};
use crate::method::prelude::*;
use crate::methods::classification::book::{Row, fitted};

const GROUPS: usize = 10;

impl<'s> Study<'s> {
    pub(super) fn test_variables(&self, summary: &exhibits::Summary<'s>) {
        let reduced = |at: usize| match self.model.fit(&self.book, &self.cells, Some(at)) {
            Ok(reduced) => {
                // A level without claims has a parameter too, though its estimate is at the edge.
                let at_edge =
                    self.fit.statuses[self.fit.levels(at)].iter().filter(|status| **status == Status::NoClaims).count();
                let dropped = (self.fit.parameters + at_edge).saturating_sub(reduced.parameters);
                (summary.deviance.value() + reduced.misfit - self.fit.misfit, dropped as f64)
            }
            Err(_) => (f64::NAN, 0.0),
        };
        let (deviances, dropped): (Vec<f64>, Vec<f64>) = (0..self.book.variables.len()).map(reduced).unzip();
        summary.test(
            self.sheet,
            &self.book.names(),
            fitted(self.sheet, &deviances, "the model fitted again without this variable"),
            &dropped,
        );
        if deviances.iter().any(|deviance| deviance.is_nan()) {
            self.sheet.note("Where the deviance is missing, the model without that variable did not converge.");
        }
    }

    pub(super) fn check_consistency(&self, focus: usize) {
        let (sheet, variable) = (self.sheet, &self.book.variables[focus]);
        sheet.step(
            &format!("Check {} for consistency", variable.name),
            "A real effect has the same shape in each part of the data, and noise does not.",
        );
        let (label, unit) = if self.model.log { ("Relativity", FACTOR.places(3)) } else { ("Effect", self.unit) };
        let grid = sheet.grid(&variable.name, &variable.levels);
        let weights = self.book.by_level(&self.cells, focus, &|cell| cell.weight);
        let mut plot = Plot::by_category(
            &format!("{} in each part of the data", variable.name),
            &variable.name,
            &variable.levels,
            unit,
        )
        .each("Exposure", Mark::Volume, &weights);
        for (period, name) in (0..).zip(&self.book.periods) {
            let cells = self.book.cells(&|row| row.period == period && row.lot >= self.hold_out);
            let Ok(fit) = self.model.fit(&self.book, &cells, None) else {
                sheet.note(&format!("{name} has too little data to be fitted alone."));
                continue;
            };
            let effects: Vec<f64> = fit
                .estimates(focus)
                .into_iter()
                .map(|estimate| if self.model.log { estimate.exp() } else { estimate })
                .collect();
            grid.row(
                "by_period",
                name,
                label,
                unit,
                fitted(sheet, &effects, "the model fitted to this part of the data alone"),
            );
            plot = plot.each(name, Mark::Line, &effects);
        }
        sheet.chart(plot);
    }

    pub(super) fn validate(&self, given: Givens<'s>, focus: usize) {
        let cells = self.book.cells(&|row| row.lot < self.hold_out);
        if cells.is_empty() {
            if self.hold_out > 0.0 {
                given.warn(&HOLD_OUT, "No row was held out, so the model is not validated.");
            }
            return;
        }
        self.sheet.step("Validate on the rows held out", "The fit never saw these rows. Large or systematic gaps between actual and modeled mean that it is overfitted or underfitted.");
        let variable = &self.book.variables[focus];
        let mut scored: Vec<(f64, &Row)> = cells.iter().map(|cell| (self.fit.predict(cell), cell)).collect();
        scored.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut by_level, mut by_value) = (vec![[0.0; 3]; variable.levels.len()], [[0.0; 3]; GROUPS]);
        let (total, mut before) = (cells.iter().map(|cell| cell.weight).sum::<f64>(), 0.0);
        for (mean, cell) in scored {
            let group = (((before + cell.weight / 2.0) / total * GROUPS as f64) as usize).min(GROUPS - 1);
            before += cell.weight;
            for sums in [&mut by_level[usize::from(cell.levels[focus])], &mut by_value[group]] {
                *sums = [sums[0] + cell.weight, sums[1] + cell.total, sums[2] + cell.weight * mean];
            }
        }
        let groups: Vec<String> = (1..=GROUPS).map(|group| group.to_string()).collect();
        self.sheet.part("by-level", &variable.name, || self.compare(&variable.name, &variable.levels, &by_level));
        self.sheet.part("by-value", "tenths", || self.compare("Tenth of modeled value", &groups, &by_value));
    }

    /// `sums` holds each group's weight, actual total and modeled total.
    fn compare(&self, corner: &str, keys: &[String], sums: &[[f64; 3]]) {
        let table = self.sheet.table(corner, keys);
        let column = |name: &str, label: &str, unit: Unit, value: fn(&[f64; 3]) -> f64| {
            table.column(
                name,
                label,
                unit,
                fitted(self.sheet, &sums.iter().map(value).collect::<Vec<_>>(), "over the rows held out"),
            )
        };
        let weights = column("held_out", "Exposure", COUNT, |sums| sums[0]);
        let actual = column("actual", "Actual", self.unit, |sums| sums[1] / sums[0]);
        let modeled = column("modeled", "Modeled", self.unit, |sums| sums[2] / sums[0]);
        table.column(
            "actual_to_modeled",
            "Actual over modeled",
            FACTOR.places(3),
            actual / modeled.only(|at| modeled.at(at).is_nonzero()),
        );
        self.sheet.chart(
            Plot::by_category("Actual against modeled, on the rows held out", corner, keys, self.unit)
                .each("Exposure", Mark::Volume, &weights.values())
                .each("Modeled", Mark::Line, &modeled.values())
                .each("Actual", Mark::Line, &actual.values()),
        );
    }
}
