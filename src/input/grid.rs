//! A table or a triangle as a grid of cells, and single values as the text that a box shows and stores.

use super::path::Path;
use super::{Field, Inputs, Kind, Raw, date, is_empty, number, read_scalar};
use crate::worksheet::calendar::iso_date;
use crate::worksheet::unit::{Measure, NUMBER};
use serde_json::Value;

static ORIGIN: Field = Field::text("origin", "Year");
static AGE: Field = Field::number("age", "Age", NUMBER.places(0));

/// What typed text is stored as: its value if it reads, else the text itself, so that nothing typed is lost.
/// A formula is kept as typed too.
pub fn stored(field: &Field, text: &str) -> Value {
    let read = match field.kind {
        _ if text.trim().is_empty() => Some(Value::Null),
        Kind::Number if !text.trim_start().starts_with('=') => {
            // A small percentage keeps its sign, which shows that it is no fraction typed by mistake.
            let is_deliberate = |number: &f64| text.contains('%') && *number != 0.0 && number.abs() <= 0.01;
            number::parse(text, field.unit).ok().filter(|number| !is_deliberate(number)).map(number::to_json)
        }
        Kind::Date => date::parse(text).ok().map(|date| iso_date(date).into()),
        Kind::Choice(_) => field.option(text).map(|option| option.0.into()),
        _ => None,
    };
    read.unwrap_or_else(|| text.into())
}

/// How a stored value reads back: `1,870,000`, `+4.5%`, `6 months`, `Oct 1, 2013`. What does not read is shown as typed.
pub fn shown(field: &Field, value: &Value) -> String {
    shown_to(field, value, 0)
}

/// Like [`shown`], with at least so many decimal places.
pub fn shown_to(field: &Field, value: &Value, places: u8) -> String {
    let unit = |number: f64| field.unit.places(field.unit.shortest(number).places.max(places));
    let unbounded = Field { least: None, most: None, whole: false, ..*field };
    match (read_scalar(&unbounded, value), value) {
        (_, Value::Null) => String::new(),
        (Ok(datum), _) if !matches!(field.kind, Kind::Text) => match (datum.number(), field.unit.measure) {
            (Some(number), Measure::Year) => NUMBER.quote(number).replace(',', ""),
            (Some(number), Measure::Money) => unit(number).show(number),
            (Some(number), _) => unit(number).say(number),
            (None, _) => datum.as_key(field),
        },
        (_, Value::String(text)) => text.clone(),
        (_, other) => other.to_string(),
    }
}

#[derive(Clone)]
pub struct GridColumn {
    pub header: String,
    pub field: Field,
    /// From a row to its cell.
    within_row: Path,
}

/// A triangle's first row holds its ages, and its first column its years.
#[derive(Clone)]
pub struct Grid {
    pub field: &'static Field,
    pub path: Path,
    pub columns: Vec<GridColumn>,
    /// The rows in use, without empty ones at the end.
    pub rows: usize,
}

impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&GridColumn, &GridColumn)| a.within_row == b.within_row;
        self.rows == other.rows
            && self.columns.len() == other.columns.len()
            && self.columns.iter().zip(&other.columns).all(same)
    }
}

fn used(list: Option<&Value>) -> usize {
    list.and_then(Value::as_array)
        .and_then(|items| items.iter().rposition(|item| !is_empty(item)))
        .map_or(0, |last| last + 1)
}

impl Grid {
    /// Rare columns are left out while they are empty, unless `unfolded`. A triangle has one spare column.
    pub fn of(field: &'static Field, path: &Path, inputs: &Inputs, unfolded: bool) -> Self {
        let (value, root) = (path.get(inputs).unwrap_or(&Value::Null), Path::default());
        let mut grid = Self { field, path: path.clone(), columns: Vec::new(), rows: used(Some(value)) };
        if grid.is_triangle() {
            let rows = value["rows"].as_array().into_iter().flatten();
            let width = rows.map(|row| used(row.get("values"))).fold(used(value.get("ages")), usize::max);
            grid.rows = 1 + used(value.get("rows"));
            grid.columns.push(GridColumn {
                header: ORIGIN.label.into(),
                field: ORIGIN,
                within_row: root.key("origin"),
            });
            (0..=width.max(if width == 0 { 2 } else { 1 })).for_each(|_| grid.widen());
        }
        let filled = |column: &Field| value.as_array().into_iter().flatten().any(|row| !is_empty(&row[column.key]));
        for column in field
            .children()
            .iter()
            .filter(|column| column.applies(Raw(inputs)) && (unfolded || !column.rare || filled(column)))
        {
            let within_row = root.key(column.key);
            match column.kind {
                Kind::Keyed(names, cell) => {
                    let named =
                        |header: String| GridColumn { field: *cell, within_row: within_row.key(&header), header };
                    grid.columns.extend(names(Raw(inputs)).into_iter().map(named));
                }
                _ => grid.columns.push(GridColumn { header: column.label.into(), field: **column, within_row }),
            }
        }
        grid
    }

    /// With no scenario to go by: every column that the field declares, whether or not it would apply.
    pub fn declared(field: &'static Field) -> Self {
        let mut grid = Self::of(field, &Path::default().key(field.key), &Inputs::new(), true);
        if !grid.is_triangle() {
            let plain = field.children().iter().filter(|column| !matches!(column.kind, Kind::Keyed(..)));
            let column = |column: &&Field| GridColumn {
                header: column.label.into(),
                field: **column,
                within_row: Path::default().key(column.key),
            };
            grid.columns = plain.map(column).collect();
        }
        grid
    }

    pub fn is_triangle(&self) -> bool {
        matches!(self.field.kind, Kind::Triangle)
    }

    fn widen(&mut self) {
        let at = self.columns.len();
        let field = Field::number("values", self.field.label, self.field.unit);
        self.columns.push(GridColumn {
            header: format!("column {at}"),
            field,
            within_row: Path::default().key("values").index(at - 1),
        });
    }

    /// The list that holds the rows, and how many grid rows come before its first.
    fn row_list(&self) -> (Path, usize) {
        if self.is_triangle() { (self.path.key("rows"), 1) } else { (self.path.clone(), 0) }
    }

    /// Where a cell is stored, and how it is read. A triangle's corner is no cell.
    pub fn cell(&self, row: usize, column: usize) -> Option<(Path, Field)> {
        let (declared, (list, above)) = (self.columns.get(column)?, self.row_list());
        match row.checked_sub(above) {
            Some(row) => Some((Path([list.index(row).0, declared.within_row.0.clone()].concat()), declared.field)),
            None => Some((self.path.key("ages").index(column.checked_sub(1)?), AGE)),
        }
    }

    /// By column, the decimal places that line its numbers up. A triangle's amounts all share theirs.
    pub fn places(&self, inputs: &Inputs) -> Vec<u8> {
        // One long fraction should not stretch its whole column.
        const MOST: u8 = 4;
        let (list, _) = self.row_list();
        let rows = list.get(inputs).and_then(Value::as_array).map_or(&[][..], |rows| &rows[..rows.len().min(50)]);
        let of_column = |column: &GridColumn| {
            let numbers = rows.iter().filter_map(|row| column.within_row.get(row.as_object()?)?.as_f64());
            let places = numbers.map(|number| column.field.unit.shortest(number).places);
            places.filter(|places| *places <= MOST).max().unwrap_or(0)
        };
        let mut places: Vec<u8> = self.columns.iter().take(30).map(of_column).collect();
        if self.is_triangle() {
            places = vec![places.into_iter().skip(1).max().unwrap_or(0); self.columns.len()];
        }
        places
    }

    /// Roughly how many characters wide it is.
    pub fn width(&self, inputs: &Inputs) -> usize {
        let of_column = |(at, column): (usize, &GridColumn)| {
            let cells = (0..self.rows.min(3)).filter_map(|row| self.cell(row, at));
            let values = cells.filter_map(|(path, field)| Some(shown(&field, path.get(inputs)?).chars().count()));
            let words = column.header.split(' ').map(str::len).filter(|_| !self.is_triangle());
            2 + values.chain(words).max().unwrap_or(0).max(if column.field.options().is_empty() { 2 } else { 13 })
        };
        self.columns.iter().enumerate().take(30).map(of_column).sum()
    }

    /// The grid's whole value once an edit has been made to a copy.
    fn edited(&self, inputs: &Inputs, edit: &dyn Fn(&mut Inputs)) -> Value {
        let mut copy = Inputs::new();
        self.path.set(&mut copy, self.path.get(inputs).cloned().unwrap_or_default());
        edit(&mut copy);
        self.path.get(&copy).cloned().unwrap_or_default()
    }

    /// The value with a row removed, or with an empty one put in its place.
    pub fn spliced(&self, inputs: &Inputs, row: usize, insert: bool) -> Value {
        let (list, above) = self.row_list();
        self.edited(inputs, &|copy| {
            let mut rows = list.get(copy).and_then(Value::as_array).cloned().unwrap_or_default();
            match row.checked_sub(above).filter(|row| *row < rows.len()) {
                Some(row) if insert => rows.insert(row, Value::Null),
                Some(row) => _ = rows.remove(row),
                None => {}
            }
            list.set(copy, rows.into());
        })
    }

    /// A triangle's value without its last age.
    pub fn narrowed(&self, inputs: &Inputs) -> Value {
        let column = self.columns.len().saturating_sub(2).max(1);
        self.edited(inputs, &|copy| {
            (0..self.rows)
                .filter_map(|row| self.cell(row, column))
                .for_each(|(path, _)| _ = path.set(copy, Value::Null))
        })
    }

    /// The value with a block of cells pasted in from a corner, or why the block does not fit.
    pub fn pasted(
        &self,
        inputs: &Inputs,
        (row, column): (usize, usize),
        block: &[Vec<String>],
    ) -> Result<Value, String> {
        let width = column
            + block
                .iter()
                .map(|cells| cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1))
                .max()
                .unwrap_or(0);
        let (mut grid, limit) = (self.clone(), super::limits::TRIANGLE + 1);
        let (most_rows, most_columns) =
            if self.is_triangle() { (limit, limit) } else { (self.field.rows.1, self.columns.len()) };
        if row + block.len() > most_rows || width > most_columns {
            let (rows, columns) = (most_rows.saturating_sub(row), most_columns.saturating_sub(column));
            return Err(format!(
                "That block does not fit: from this cell there is room for {rows} rows and {columns} columns."
            ));
        }
        (grid.columns.len()..width).for_each(|_| grid.widen());
        Ok(self.edited(inputs, &|copy| {
            for (down, cells) in block.iter().enumerate() {
                for (across, text) in cells.iter().enumerate() {
                    if let Some((path, field)) = grid.cell(row + down, column + across)
                        && (!text.is_empty() || path.get(copy).is_some())
                    {
                        path.set(copy, stored(&field, text));
                    }
                }
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::worksheet::unit::MONEY;
    use serde_json::json;

    fn block(text: &str) -> Vec<Vec<String>> {
        text.lines().map(|line| line.split('\t').map(String::from).collect()).collect()
    }

    #[test]
    fn what_is_typed_is_kept_and_read_back() {
        let change = Field::change("", "");
        for (field, typed, kept, read) in [
            (change, "4.5", json!(0.045), "+4.5%"),
            (change, "=1.045*1.025-1", json!("=1.045*1.025-1"), "+7.1125%"),
            (change, "4..5", json!("4..5"), "4..5"),
            (Field::money("", ""), "$1.87M", json!(1_870_000), "1,870,000"),
            (Field::date("", ""), "10/1/2013", json!("2013-10-01"), "Oct 1, 2013"),
        ] {
            assert_eq!((stored(&field, typed), shown(&field, &kept).as_str()), (kept, read));
        }
    }

    #[test]
    fn a_triangle_grows_to_take_a_block_and_shrinks_again() {
        static LOSSES: Field = Field::triangle("losses", "Losses", MONEY);
        let (path, mut inputs) = (Path::default().key("losses"), Inputs::new());
        let pasted = Grid::of(&LOSSES, &path, &inputs, false).pasted(
            &inputs,
            (0, 0),
            &block("AY\t12\t24\t36\n2020\t1\t$2\t3\n2021\t4"),
        );
        path.set(&mut inputs, pasted.unwrap());
        assert_eq!(
            inputs["losses"],
            json!({"ages": [12, 24, 36], "rows": [{"origin": "2020", "values": [1, 2, 3]}, {"origin": "2021", "values": [4]}]})
        );
        let grid = Grid::of(&LOSSES, &path, &inputs, false);
        assert_eq!(grid.spliced(&inputs, 1, false)["rows"], json!([{"origin": "2021", "values": [4]}]));
        assert_eq!(grid.narrowed(&inputs)["ages"], json!([12, 24, null]));
    }

    #[test]
    fn a_columns_numbers_line_up() {
        static CHANGE: Field = Field::change("change", "Change");
        static YEARS: Field = Field::table("years", "Years", &[&Field::year("year", "Year"), &CHANGE]);
        let inputs = json!({"years": [{"year": 2020, "change": 0.03}, {"change": 0.025}, {"change": 0.012345678}]});
        let inputs = inputs.as_object().unwrap();
        assert_eq!(Grid::of(&YEARS, &Path::default().key("years"), inputs, false).places(inputs), [0, 1]);
        assert_eq!([0.03, 0.012345678].map(|change| shown_to(&CHANGE, &json!(change), 1)), ["+3.0%", "+1.2345678%"]);
    }

    #[test]
    fn a_block_wider_than_a_table_is_refused() {
        static YEARS: Field = Field::table("years", "Years", &[&Field::year("year", "Year")]);
        let grid = Grid::of(&YEARS, &Path::default().key("years"), &Inputs::new(), false);
        assert!(grid.pasted(&Inputs::new(), (0, 0), &block("2020\t5")).unwrap_err().contains("1 columns"));
    }
}
