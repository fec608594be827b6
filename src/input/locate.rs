//! Finds an input by its path from a form's declarations, whether or not anything is typed there yet.

use super::path::Path;
use super::{Field, Kind, Section, fields_of, limits};
use crate::worksheet::unit::MONTHS;

pub(super) static AGE: Field = Field::number("ages", "Age", MONTHS).at_least(0.0);
pub(super) static ORIGIN: Field = Field::text("origin", "Year");

/// Where an input is stored, and how it is read.
pub fn locate(form: &'static [Section], text: &str) -> Option<(Path, Field)> {
    among(&mut fields_of(form), text, &Path::default())
}

fn among(fields: &mut dyn Iterator<Item = &'static Field>, text: &str, holder: &Path) -> Option<(Path, Field)> {
    let (key, rest) = text.split_at(text.find(['[', '.']).unwrap_or(text.len()));
    let (field, path) = (fields.filter(|field| field.key == key).last()?, holder.key(key));
    match field.kind {
        _ if rest.is_empty() => Some((path, *field)),
        Kind::Table(children) | Kind::Groups(children) => {
            let (row, rest) = index(rest, field.rows.1)?;
            among(&mut children.iter().copied(), rest.strip_prefix('.')?, &path.index(row))
        }
        Kind::Keyed(_, cell) => Some((path.key(rest.strip_prefix('.')?), *cell)),
        Kind::Triangle => {
            let last =
                |rest: &str| index(rest, limits::TRIANGLE).filter(|found| found.1.is_empty()).map(|found| found.0);
            if let Some(rest) = rest.strip_prefix(".ages") {
                return Some((path.key("ages").index(last(rest)?), AGE));
            }
            let (row, rest) = index(rest.strip_prefix(".rows")?, limits::TRIANGLE)?;
            let row = path.key("rows").index(row);
            match rest.strip_prefix(".values") {
                Some(rest) => Some((row.key("values").index(last(rest)?), field.triangle_cell())),
                None => (rest == ".origin").then(|| (row.key("origin"), ORIGIN)),
            }
        }
        _ => None,
    }
}

/// The number in the brackets that start the text, and what follows them.
fn index(text: &str, limit: usize) -> Option<(usize, &str)> {
    let (index, rest) = text.strip_prefix('[')?.split_once(']')?;
    Some((index.parse().ok().filter(|index| *index < limit)?, rest))
}
