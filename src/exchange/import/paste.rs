//! Decides whether pasted text goes straight into a grid or through the importer.

use super::cell::written;
use super::periods::Development;
use super::split::block;
use crate::exchange::source::Source;
use crate::input::grid::Grid;
use crate::input::{Inputs, read_scalar};

/// A longer paste goes through the importer, which reads all of it.
const MOST_PASTED_ROWS: usize = 2_000;

#[derive(Debug)]
pub enum Paste {
    /// Cells that already line up, for [`Grid::pasted`].
    Block(Vec<Vec<String>>),
    /// Anything with headings, with only spaces between columns, or laid out by valuation.
    Import(Source),
}

/// `place` is the row and column of the cell pasted into.
pub fn paste(grid: &Grid, inputs: &Inputs, place: (usize, usize), text: String) -> Paste {
    let import = |text| Paste::Import(Source::Text { text, legacy: false });
    let block = block(&text, MOST_PASTED_ROWS + 1).unwrap_or_default();
    if grid.is_triangle() && place.1 <= 1 && is_by_valuation(&block, place) {
        return import(if place.1 == 0 { text } else { with_origins(grid, inputs, place.0, &block) });
    }
    let reads = |(down, cells): (usize, &Vec<String>)| {
        let mut filled = cells.iter().enumerate().filter(|(_, text)| !text.is_empty());
        filled.all(|(across, text)| {
            match grid.cell(place.0 + down, (place.1 + across).min(if grid.is_triangle() { 1 } else { usize::MAX })) {
                // A triangle's years are text, so a heading or a whole spaced row would pass for one.
                Some(_) if grid.is_triangle() && place.1 + across == 0 => {
                    text.contains(char::is_numeric) && text.len() < 10
                }
                Some((_, field)) => {
                    read_scalar(&field, &text.as_str().into()).is_ok() && !text.eq_ignore_ascii_case(field.label)
                }
                None => false,
            }
        })
    };
    let is_block = !block.is_empty() && block.iter().enumerate().all(reads);
    let single_column = block.first().is_some_and(|cells| cells.len() == 1) && place.1 > 0;
    if block.len() > MOST_PASTED_ROWS || !is_block && !single_column { import(text) } else { Paste::Block(block) }
}

/// Whether years or dates stand where the ages go, or the rows step right and all end together.
fn is_by_valuation(block: &[Vec<String>], place: (usize, usize)) -> bool {
    let amounts: Vec<&[String]> =
        block.iter().map(|cells| &cells[usize::from(place.1 == 0).min(cells.len())..]).collect();
    let [top, _, ..] = amounts[..] else { return false };
    let valuations: Vec<f64> = top
        .iter()
        .map_while(|text| Development::read(text, false).filter(|read| matches!(read, Development::Valuation(_))))
        .map(Development::rank)
        .collect();
    let evenly = valuations.windows(2).all(|pair| (1.0..=12.0).contains(&(pair[1] - pair[0]).abs()));
    let headed = valuations.len() == top.len() && top.len() > 1 && (place.0 == 0 || evenly && block[0][0].is_empty());
    let first = |cells: &[String]| cells.iter().position(|text| !text.is_empty());
    headed
        || place.0 == 1
            && amounts.windows(2).all(|pair| first(pair[0]).is_some() && first(pair[0]) < first(pair[1]))
            && amounts.iter().all(|cells| cells.last().is_some_and(|text| !text.is_empty()))
}

/// The block as text, after the years that the grid has beside it, or else the valuation at which each row begins.
fn with_origins(grid: &Grid, inputs: &Inputs, top: usize, block: &[Vec<String>]) -> String {
    let line = |(down, cells): (usize, &Vec<String>)| {
        let typed = grid.cell(top + down, 0).and_then(|(path, _)| path.get(inputs).map(written));
        let begins = cells.iter().position(|text| !text.is_empty()).filter(|_| top == 0 && down > 0);
        let origin = typed.filter(|origin| !origin.is_empty()).or(begins.map(|column| block[0][column].clone()));
        let origin = origin.unwrap_or_else(|| if top + down == 0 { "Year".into() } else { (top + down).to_string() });
        format!("{origin}\t{}\n", cells.join("\t"))
    };
    block.iter().enumerate().map(line).collect()
}
