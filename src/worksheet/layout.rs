//! Writing exhibits: each call names figures and places them at once.

use super::chart::{Area, Diagram, Point};
use super::exhibit::{Action, Cell, Content, Exhibit, Layout, Look, Row};
use super::figure::{Column, Figure};
use super::record::Block;
use super::sheet::Sheet;
use super::unit::{NUMBER, Unit};

/// An exhibit's place on its sheet.
#[derive(Clone, Copy)]
struct Place<'s> {
    sheet: &'s Sheet,
    at: (usize, usize),
}

impl<'s> Place<'s> {
    fn new(sheet: &'s Sheet, layout: Layout, corner: &str, headers: Vec<String>, rows: Vec<Row>) -> Self {
        let exhibit = Exhibit { layout, title: String::new(), corner: corner.into(), headers, rows, heat_map: false };
        Self { sheet, at: sheet.push(Block::Exhibit(exhibit)) }
    }

    /// `edit` must not touch the sheet.
    fn edit<T: Default>(self, edit: impl FnOnce(&mut Exhibit) -> T) -> T {
        match &mut self.sheet.work.borrow_mut().steps[self.at.0].blocks[self.at.1] {
            Block::Exhibit(exhibit) => edit(exhibit),
            _ => T::default(),
        }
    }

    fn style(self, row: usize, column: usize, look: Look, action: Option<Action>) {
        self.edit(|exhibit| {
            if let Some(cell) = exhibit.rows.get_mut(row).and_then(|row| row.cells.get_mut(column)) {
                (cell.look, cell.action) = (look, action.map(Box::new));
            }
        });
    }
}

fn cell(figure: Figure<'_>) -> Cell {
    let content = match figure.reference() {
        Some(named) => Content::Figure(named.0),
        None => figure.get().map_or(Content::Empty, |value| Content::Text(NUMBER.quote(value))),
    };
    Cell { content, ..Cell::default() }
}

fn text_cell(text: &str) -> Cell {
    Cell { content: Content::Text(text.into()), ..Cell::default() }
}

/// The heading of a column's first named figure.
fn heading_of(column: Column<'_>) -> Option<usize> {
    let named = column.iter().find_map(Figure::reference)?;
    Some(column.sheet.work.borrow().figures[named.0].heading)
}

impl Sheet {
    /// Begins an exhibit of numbered columns, with a row for each key.
    pub fn table<'s>(&'s self, corner: &str, keys: &[String]) -> Table<'s> {
        let rows = keys.iter().map(|key| Row { label: key.clone(), cells: Vec::new(), strong: false }).collect();
        Table { place: Place::new(self, Layout::Table, corner, Vec::new(), rows), rows: keys.len() }
    }

    /// Begins an exhibit that is written row by row, with a column for each key.
    pub fn grid<'s>(&'s self, corner: &str, keys: &[String]) -> Grid<'s> {
        Grid { place: Place::new(self, Layout::Grid, corner, keys.to_vec(), Vec::new()), columns: keys.len() }
    }

    /// Names a single figure and shows it on a line of its own.
    pub fn line<'s>(&'s self, name: &str, label: &str, unit: Unit, formula: Figure<'s>) -> Figure<'s> {
        self.show(self.figure(name, "", label, unit, formula))
    }

    /// Shows a given, or a figure named earlier, on a line of its own.
    pub fn show<'s>(&'s self, figure: Figure<'s>) -> Figure<'s> {
        let Some(named) = figure.reference() else { return figure };
        let row = Row { label: self.work.borrow().label(named.0), cells: vec![cell(figure)], strong: false };
        let mut work = self.work.borrow_mut();
        match work.steps.last_mut().and_then(|step| step.blocks.last_mut()) {
            Some(Block::Exhibit(lines)) if lines.layout == Layout::Lines => lines.rows.push(row),
            _ => {
                drop(work);
                Place::new(self, Layout::Lines, "", vec![String::new()], vec![row]);
            }
        }
        figure
    }
}

/// An exhibit that is written column by column.
#[derive(Clone, Copy)]
pub struct Table<'s> {
    place: Place<'s>,
    rows: usize,
}

impl<'s> Table<'s> {
    pub fn titled(self, title: &str) -> Self {
        self.place.edit(|exhibit| exhibit.title = title.into());
        self
    }

    /// Names a column of figures, `name/key` for each row, and shows it.
    pub fn column(self, name: &str, label: &str, unit: Unit, formula: Column<'s>) -> Column<'s> {
        formula.slice(0..self.rows).gauge(self.place.sheet.heading(name, label, unit));
        self.running(name, label, unit, |row, _| formula.at(row))
    }

    /// Like [`Self::column`], where each row's formula may use the figure above it (blank in the first row).
    pub fn running(
        self,
        name: &str,
        label: &str,
        unit: Unit,
        mut formula: impl FnMut(usize, Figure<'s>) -> Figure<'s>,
    ) -> Column<'s> {
        self.running_dyn(name, label, unit, &mut formula)
    }

    #[inline(never)]
    fn running_dyn(
        self,
        name: &str,
        label: &str,
        unit: Unit,
        formula: &mut dyn FnMut(usize, Figure<'s>) -> Figure<'s>,
    ) -> Column<'s> {
        let sheet = self.place.sheet;
        let (heading, mut above) = (sheet.heading(name, label, unit), sheet.blank());
        let named = sheet.each(self.rows, |row| {
            let key = self.place.edit(|exhibit| exhibit.rows[row].label.clone());
            above = sheet.name(heading, &key, formula(row, above));
            above
        });
        self.show_as(label, named.keyed_by(&self.place.edit(|exhibit| exhibit.corner.clone())))
    }

    /// Shows givens, or figures named earlier, under their own label. A wholly blank column is left out.
    pub fn show(self, column: Column<'s>) -> Column<'s> {
        let label = |heading: usize| {
            let heading = &self.place.sheet.work.borrow().headings[heading];
            format!("{}{}", heading.label, heading.suffix)
        };
        self.show_as(&heading_of(column).map(label).unwrap_or_default(), column)
    }

    pub fn show_as(self, header: &str, column: Column<'s>) -> Column<'s> {
        if !column.is_blank() {
            self.push(header, (0..self.rows).map(|row| cell(column.at(row))).collect());
        }
        column
    }

    /// Shows a column of words.
    pub fn text(self, header: &str, texts: &[String]) {
        self.push(
            header,
            (0..self.rows).map(|row| texts.get(row).map(|text| text_cell(text)).unwrap_or_default()).collect(),
        );
    }

    fn push(self, header: &str, cells: Vec<Cell>) {
        self.place.edit(|exhibit| {
            exhibit.headers.push(header.into());
            let mut cells = cells.into_iter();
            exhibit.rows.iter_mut().for_each(|row| row.cells.push(cells.next().unwrap_or_default()));
        });
    }

    /// Sums a column that this table shows, as `name/total`.
    pub fn total(self, column: Column<'s>) -> Figure<'s> {
        self.footer(column, "Total", column.sum())
    }

    /// Puts a figure under a column that this table shows, in a row such as "Total" or "Average". Its id is the
    /// column's name and that word in lower case: `loss_ratio/total`.
    pub fn footer(self, column: Column<'s>, row: &str, formula: Figure<'s>) -> Figure<'s> {
        let sheet = self.place.sheet;
        let Some(mut heading) = heading_of(column) else { return sheet.blank() };
        let first = column.iter().find_map(Figure::reference).map(|named| named.0);
        if first.is_some_and(|first| sheet.work.borrow().figures[first].is_input()) {
            // Givens belong to no part, but their total does.
            let of_givens = sheet.work.borrow().headings[heading].clone();
            heading = sheet.heading(&of_givens.name, &of_givens.label, of_givens.unit);
        }
        // A row of the user's own may be called "total" too.
        let taken = |key: &str| self.place.edit(|exhibit| exhibit.rows[..self.rows].iter().any(|row| row.label == key));
        let mut key = row.to_lowercase();
        while taken(&key) {
            key.push('*');
        }
        let named = sheet.name_as(heading, &key, formula, true);
        named.reference().into_iter().for_each(|named| sheet.work.borrow_mut().figures[named.0].footer = true);
        self.under(column, row, named)
    }

    /// Shows a figure named elsewhere under a column of this table.
    pub fn under(self, column: Column<'s>, row: &str, figure: Figure<'s>) -> Figure<'s> {
        let first = column.iter().enumerate().find_map(|(row, figure)| Some((row, figure.reference()?.0)));
        let shown = cell(figure);
        self.place.edit(|exhibit| {
            let (first_row, first) = first?;
            let at = exhibit.rows.get(first_row)?.cells.iter().rposition(|cell| cell.figure() == Some(first))?;
            if !exhibit.rows[self.rows..].iter().any(|footer| footer.label == row) {
                let cells = vec![Cell::default(); exhibit.headers.len()];
                exhibit.rows.push(Row { label: row.into(), cells, strong: true });
            }
            exhibit.rows[self.rows..].iter_mut().find(|footer| footer.label == row)?.cells[at] = shown;
            Some(())
        });
        figure
    }

    /// Styles a cell of the latest column.
    pub fn style(self, row: usize, look: Look, action: Option<Action>) {
        let column = self.place.edit(|exhibit| exhibit.headers.len().saturating_sub(1));
        self.place.style(row, column, look, action);
    }
}

/// An exhibit that is written row by row.
#[derive(Clone, Copy)]
pub struct Grid<'s> {
    place: Place<'s>,
    columns: usize,
}

impl<'s> Grid<'s> {
    pub fn titled(self, title: &str) -> Self {
        self.place.edit(|exhibit| exhibit.title = title.into());
        self
    }

    pub fn heat_map(self) -> Self {
        self.place.edit(|exhibit| exhibit.heat_map = true);
        self
    }

    /// One of several like rows, headed by `key`: its figures are `name/key/column`.
    pub fn row(self, name: &str, key: &str, label: &str, unit: Unit, formula: Column<'s>) -> Column<'s> {
        self.show(key, self.named(name, key, label, unit, formula))
    }

    /// A row of its own kind, headed by `label`: its figures are `name/column`.
    pub fn line(self, name: &str, label: &str, unit: Unit, formula: Column<'s>) -> Column<'s> {
        self.show(label, self.named(name, "", label, unit, formula))
    }

    fn named(self, name: &str, key: &str, label: &str, unit: Unit, formula: Column<'s>) -> Column<'s> {
        let sheet = self.place.sheet;
        let heading = sheet.heading(name, label, unit);
        formula.slice(0..self.columns).gauge(heading);
        sheet.each(self.columns, |column| {
            let figure = formula.at(column);
            if figure.is_blank() {
                return figure;
            }
            let slash = if key.is_empty() { "" } else { "/" };
            sheet.name(heading, &self.place.edit(|exhibit| [key, slash, &exhibit.headers[column]].concat()), figure)
        })
    }

    /// Shows givens, or figures named earlier, as a row.
    pub fn show(self, label: &str, figures: Column<'s>) -> Column<'s> {
        self.push(label, (0..self.columns).map(|column| cell(figures.at(column))).collect());
        figures
    }

    fn push(self, label: &str, cells: Vec<Cell>) {
        self.place.edit(|exhibit| exhibit.rows.push(Row { label: label.into(), cells, strong: false }));
    }

    /// Sets the latest row in bold.
    pub fn strong(self) {
        self.place.edit(|exhibit| exhibit.rows.last_mut().map(|row| row.strong = true));
    }

    /// Styles a cell of the latest row, and says what a click on it does.
    pub fn style(self, column: usize, look: Look, action: Option<Action>) {
        let row = self.place.edit(|exhibit| exhibit.rows.len().saturating_sub(1));
        self.place.style(row, column, look, action);
    }
}

impl Diagram {
    /// Pass a blank figure for an area that stands for no number.
    pub fn area(&mut self, corners: Vec<Point>, shade: f64, label: &str, figure: Figure<'_>) {
        self.areas.push(Area { corners, shade, label: label.into(), figure: figure.reference() });
    }
}
