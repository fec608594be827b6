//! The sheet of givens, laid out as the form is.

use super::formula::Place;
use super::{number_format, text};
use crate::exchange::book::{BookCell, Content, SERIAL_OF_1970, Style, address};
use crate::input::grid::Grid;
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind, Raw, Section, is_empty, read_scalar};
use crate::scenario::{Part, Scenario};
use crate::worksheet::Worksheet;
use crate::worksheet::calendar::DayCount;
use serde_json::Value;

pub struct Givens {
    pub rows: Vec<Vec<BookCell>>,
    /// By figure.
    pub places: Vec<Option<Place>>,
    /// The labels of the inputs that the formulas do not follow.
    pub fixed: Vec<String>,
}

pub fn lay_out(scenario: &Scenario, work: &Worksheet, live: &[bool]) -> Givens {
    let rows = vec![vec![text("Givens", Style::Title)]];
    let mut givens = Givens { rows, places: vec![None; work.figures.len()], fixed: Vec::new() };
    for (part, inputs) in scenario.parts.iter().zip(scenario.resolved(work)).filter(|(part, _)| !part.is_own_lines()) {
        if scenario.parts.len() > 1 {
            givens.rows.extend([Vec::new(), vec![text(&part.name(), Style::Title)]]);
        }
        let mut writer = Writer { work, part, inputs: &inputs, live, givens: &mut givens };
        part.method.form.iter().for_each(|section| writer.section(section));
    }
    givens.convert_dates(work);
    givens
}

struct Writer<'a> {
    work: &'a Worksheet,
    part: &'a Part,
    /// The part's, with its references resolved.
    inputs: &'a Inputs,
    live: &'a [bool],
    givens: &'a mut Givens,
}

impl Writer<'_> {
    fn section(&mut self, section: &Section) {
        let start = self.givens.rows.len();
        self.givens.rows.extend([Vec::new(), vec![text(section.title, Style::Heading)]]);
        section.applying(Raw(self.inputs)).for_each(|field| self.field(field, &Path::default(), section.title));
        if self.givens.rows.len() == start + 2 {
            self.givens.rows.truncate(start);
        }
    }

    fn field(&mut self, field: &'static Field, holder: &Path, title: &str) {
        let path = holder.key(field.key);
        let value = path.get(self.inputs).unwrap_or(&Value::Null);
        match field.kind {
            Kind::Table(_) | Kind::Triangle | Kind::Groups(_) if is_empty(value) => {}
            Kind::Table(_) | Kind::Triangle => self.grid(&Grid::of(field, &path, self.inputs, false), title),
            Kind::Groups(fields) => {
                for member in 0..value.as_array().map_or(0, Vec::len) {
                    fields
                        .iter()
                        .filter(|field| field.applies(Raw(self.inputs)))
                        .for_each(|field| self.field(field, &path.index(member), ""));
                }
            }
            _ if field.rare && is_empty(value) && self.work.find(&self.part.qualify(&path.to_string())).is_none() => {}
            _ => {
                let cell = self.cell(field, &path, 1, field.label);
                self.givens
                    .rows
                    .extend((cell.0 != Content::Empty).then(|| vec![text(field.label, Style::Plain), cell]));
            }
        }
    }

    fn grid(&mut self, grid: &Grid, title: &str) {
        self.givens.rows.extend((grid.field.label != title).then(|| vec![text(grid.field.label, Style::Strong)]));
        let width = grid.columns.len() - usize::from(grid.is_triangle());
        if !grid.is_triangle() {
            self.givens.rows.push(grid.columns.iter().map(|column| text(&column.header, Style::Header)).collect());
        }
        let labels: Vec<String> =
            grid.columns.iter().map(|column| format!("{} in {}", column.header, grid.field.label)).collect();
        for row in 0..grid.rows {
            let cell = |column: usize| match (grid.cell(row, column), grid.is_triangle()) {
                (None, _) => text("Year \\ age", Style::Corner),
                (Some((path, field)), true) if row == 0 || column == 0 => {
                    self.cell(&field, &path, column, &format!("years and ages in {}", grid.field.label))
                }
                (Some((path, field)), triangle) => {
                    self.cell(&field, &path, column, if triangle { grid.field.label } else { &labels[column] })
                }
            };
            let cells = (0..width).map(cell).collect();
            self.givens.rows.push(cells);
        }
        self.givens.rows.push(Vec::new());
    }

    /// The cell for an input, which is about to be placed in the next row.
    fn cell(&mut self, field: &Field, path: &Path, column: usize, label: &str) -> BookCell {
        let figure = self.work.find(&self.part.qualify(&path.to_string()));
        let holder = Path(path.0[..path.0.len() - 1].to_vec());
        let value = match path.get(self.inputs).filter(|value| !is_empty(value)) {
            Some(value) => value.clone(),
            None if matches!(field.kind, Kind::Choice(_)) => {
                Raw(holder.get(self.inputs).and_then(Value::as_object).unwrap_or(self.inputs)).choice(field).into()
            }
            None => field.default.into(),
        };
        let Some(datum) = read_scalar(field, &value).ok().filter(|_| !is_empty(&value)) else {
            return BookCell::default();
        };
        // A reference is worked out on the solution's sheet, so here it only says where it comes from.
        if let Some(source) = figure.and_then(|figure| self.work.referent(figure)) {
            return text(&format!("from ({})", self.work.parts[self.work.part_of(source)].id), Style::Remark);
        }
        let live = figure.is_some_and(|figure| self.live[figure]);
        if let Some(figure) = figure {
            self.givens.places[figure] = Some(Place { given: true, row: self.givens.rows.len(), column });
        }
        if !live && !self.givens.fixed.iter().any(|known| known == label) {
            self.givens.fixed.push(label.into());
        }
        let style = if live { Style::Given } else { Style::Fixed };
        match (datum.number(), datum.date()) {
            (Some(number), _) => BookCell(Content::Number(number), style, number_format(field.unit.fitting(number))),
            (_, Some(date)) => {
                BookCell(Content::Number(f64::from(date.to_epoch_days() + SERIAL_OF_1970)), style, "mmm d, yyyy".into())
            }
            _ => text(&datum.as_key(field), style),
        }
    }
}

impl Givens {
    /// Formulas need a date as a year and its fraction, so each gets that at the end of its row.
    fn convert_dates(&mut self, work: &Worksheet) {
        for (figure, place) in self.places.iter_mut().enumerate() {
            let Some(place) = place.as_mut().filter(|place| self.rows[place.row][place.column].2.contains('y')) else {
                continue;
            };
            let formula = match work.day_count(figure) {
                DayCount::Twelfths => {
                    "YEAR(@)+(MONTH(@)-1+IF(DAY(@)<=15,(DAY(@)-1)/28,0.5+(DAY(@)-15)/(DAY(EOMONTH(@,0))-15)/2))/12"
                }
                DayCount::Actual => "YEAR(@)+(@-DATE(YEAR(@),1,1))/(DATE(YEAR(@)+1,1,1)-DATE(YEAR(@),1,1))",
            };
            let formula = Content::Formula(
                formula.replace('@', &address(place.row, place.column)),
                Some(work.figures[figure].value),
            );
            place.column = self.rows[place.row].len();
            self.rows[place.row].push(BookCell(formula, Style::Remark, "0.000".into()));
        }
    }
}
