//! The ages and years that a grid most likely needs, so that nobody types what another table already has.

use super::grid::Grid;
use super::path::Path;
use super::{Field, Inputs, Kind, Raw, Section, fields_applying, is_empty, number};
use crate::worksheet::unit::Measure;
use serde_json::Value;

/// The ages across and the years down that a form's other tables use.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Suggestions {
    ages: Vec<f64>,
    years: Vec<String>,
}

/// Long lists are imported, not typed.
const MOST: usize = 40;

fn is_year(column: &Field) -> bool {
    column.unique && column.required && column.unit.measure == Measure::Year
}

fn text(value: &Value) -> Option<String> {
    super::field::text_of(value).filter(|text| !text.is_empty())
}

impl Suggestions {
    /// For the grid of `own`, from the first other table that has any.
    pub fn for_grid(own: &Field, form: &'static [Section], inputs: &Inputs) -> Self {
        let mut found = Self::default();
        for field in fields_applying(form, Raw(inputs)).filter(|field| field.key != own.key) {
            let Some(value) = inputs.get(field.key) else { continue };
            let (rows, key) = match (field.kind, field.children().iter().find(|column| is_year(column))) {
                (Kind::Triangle, _) => (&value["rows"], "origin"),
                (_, Some(year)) => (value, year.key),
                _ => continue,
            };
            let years: Vec<_> =
                rows.as_array().into_iter().flatten().take(MOST).map_while(|row| text(&row[key])).collect();
            if found.ages.is_empty() && !years.is_empty() {
                found.ages = value["ages"].as_array().into_iter().flatten().map_while(Value::as_f64).collect();
            }
            if found.years.is_empty() {
                found.years = years;
            }
        }
        found
    }

    /// What a cell that names its row or column would hold: the other table's, or else the next in its own series.
    pub fn at(&self, grid: &Grid, inputs: &Inputs, (row, column): (usize, usize)) -> Option<Value> {
        let own = |row: usize, column: usize| text(grid.cell(row, column)?.0.get(inputs)?);
        if grid.is_triangle() && row == 0 {
            let mut ages = vec![0.0];
            let mut following = true;
            for at in 1..=column {
                let next = match ages[..] {
                    [_, .., before, last] => 2.0 * last - before,
                    _ => ages[at - 1] + 12.0,
                };
                let likely = self.ages.get(at - 1).copied().filter(|_| following).unwrap_or(next);
                let age = own(0, at).filter(|_| at < column).and_then(|age| age.parse().ok()).unwrap_or(likely);
                following &= age == likely;
                ages.push(age);
            }
            return ages.get(column).filter(|_| column > 0).map(|age| number::to_json(*age));
        }
        let names_rows = if grid.is_triangle() { column == 0 } else { is_year(&grid.columns.get(column)?.field) };
        let year = match (row > usize::from(grid.is_triangle())).then(|| own(row - 1, column)) {
            _ if !names_rows => return None,
            None => self.years.first()?.clone(),
            Some(above) => {
                let above = above?;
                let listed = self.years.iter().skip_while(|year| **year != above).nth(1).cloned();
                let step = || Some(above.parse::<i32>().ok()? - own(row.checked_sub(2)?, column)?.parse::<i32>().ok()?);
                let next = || above.parse::<u16>().ok()?.checked_add_signed(if step() == Some(-1) { -1 } else { 1 });
                listed.or_else(|| next().map(|year| year.to_string()))?
            }
        };
        if grid.is_triangle() { Some(year.into()) } else { year.parse::<u16>().ok().map(Value::from) }
    }

    /// The empty cells that name a cell's row and column, each with its suggestion. Typing an amount takes them up.
    pub fn taken_up(&self, grid: &Grid, inputs: &Inputs, (row, column): (usize, usize)) -> Vec<(Path, Value)> {
        let (row_names, ages) = match grid.is_triangle() {
            true if row == 0 || column == 0 => return Vec::new(),
            true => (0..1, 1..column + 1),
            false => (0..grid.columns.len(), 0..0),
        };
        let places = row_names.filter(|at| *at != column).map(|at| (row, at)).chain(ages.map(|at| (0, at)));
        let suggested = |place: (usize, usize)| {
            let path = grid.cell(place.0, place.1)?.0;
            path.get(inputs).is_none_or(is_empty).then_some(())?;
            Some((path, self.at(grid, inputs, place)?))
        };
        places.filter_map(suggested).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::worksheet::unit::MONEY;
    use serde_json::json;

    static PAID: Field = Field::triangle("paid", "Paid", MONEY);
    static REPORTED: Field = Field::triangle("reported", "Reported", MONEY);
    static YEARS: Field = Field::table(
        "years",
        "Years",
        &[&Field::year("year", "Year").identifies(), &Field::money("premium", "Premium")],
    );
    static FORM: [Section; 1] = [Section::new("", &[&PAID, &REPORTED, &YEARS])];

    fn taken_up(field: &'static Field, inputs: Value, place: (usize, usize)) -> Value {
        let inputs = inputs.as_object().unwrap();
        let grid = Grid::of(field, &Path::default().key(field.key), inputs, false);
        let taken = Suggestions::for_grid(field, &FORM, inputs).taken_up(&grid, inputs, place);
        taken.into_iter().map(|(path, value)| (path.to_string(), value)).collect()
    }

    #[test]
    fn an_amount_takes_the_year_and_age_of_another_table() {
        let paid = json!({"ages": [15, 27], "rows": [{"origin": "2021"}, {"origin": "2023"}]});
        let expected = json!({"reported.rows[0].origin": "2021", "reported.ages[0]": 15, "reported.ages[1]": 27});
        assert_eq!(taken_up(&REPORTED, json!({"paid": paid}), (1, 2)), expected);
        let begun = json!({"paid": paid, "years": [{"year": 2021}]});
        assert_eq!(taken_up(&YEARS, begun.clone(), (1, 1)), json!({"years[1].year": 2023}));
        assert_eq!(taken_up(&YEARS, begun, (0, 1)), json!({}));
    }

    #[test]
    fn without_another_table_a_series_goes_on() {
        assert_eq!(taken_up(&PAID, json!({}), (1, 1)), json!({"paid.ages[0]": 12}));
        let falling = json!({"paid": {"ages": [6, 12], "rows": [{"origin": "2024"}, {"origin": "2023"}]}});
        assert_eq!(taken_up(&PAID, falling, (3, 3)), json!({"paid.rows[2].origin": "2022", "paid.ages[2]": 18}));
    }
}
