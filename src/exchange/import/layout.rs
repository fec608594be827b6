//! Finds the tables on a sheet, among titles, prose, loose givens and footnotes.

use super::cell::{is_value, is_words, written};
use super::headers::mentions;
use super::lines::{self, at, filled, is_single, lead, sentence};
use super::periods::{Development, Period};
use super::scan::{self, Span};
use super::{heading, units};
use crate::exchange::source::{Cells, Place};
use serde_json::Value;

/// A table as written. Every row is as wide as the headers.
#[derive(Clone, Default)]
pub struct Found {
    /// The lines above it, from the top.
    pub titles: Vec<String>,
    /// Empty where the file has none.
    pub headers: Vec<String>,
    pub rows: Cells,
    /// The power of ten that its titles or footnotes state.
    pub power: Option<i32>,
    /// Its first and last cell on the sheet.
    pub corners: (Place, Place),
    pub notes: Vec<String>,
}

impl Found {
    pub fn has_values(&self) -> bool {
        self.headers.len() > 1
            && (self.is_headed() || self.rows.len() > 1)
            && self.rows.iter().flatten().filter(|cell| is_value(cell)).nth(1).is_some()
    }

    pub fn is_headed(&self) -> bool {
        self.headers.iter().any(|header| !header.is_empty())
    }

    /// Whether ages or valuations run across the top.
    pub fn is_wide_triangle(&self) -> bool {
        self.headers.iter().filter(|header| Development::read(header, false).is_some()).count() > 1
    }

    /// Labels with values of several sorts, or with no header, are a question's givens.
    fn is_givens(&self) -> bool {
        let labeled = |row: &Vec<Value>| row.iter().any(|cell| is_words(cell) && !lines::is_period(cell));
        let sorts = || self.rows.iter().flatten().filter(|cell| is_value(cell)).map(lines::sort_of);
        match self.is_headed() {
            true => {
                self.headers.len() == 2
                    && self.rows.iter().all(labeled)
                    && (sorts().min() != sorts().max() || self.rows.len() == 1)
            }
            false => self.rows.len() < 2 || self.rows.iter().any(labeled),
        }
    }
}

/// The tables of a sheet in reading order; or, without `parting`, the whole sheet as one.
pub fn tables(rows: &[Vec<Value>], parting: bool) -> Vec<Found> {
    let mut found = if parting { within(rows, (0, 0), 2) } else { scanned(rows, (0, 0), false, 0) };
    if found.is_empty() {
        return plain(rows).into_iter().collect();
    }
    found.sort_by_key(|table| table.corners.0);
    // Tables that start within a title's height of each other stand side by side.
    found
        .chunk_by_mut(|one, next| next.corners.0.0 <= (one.corners.0.0 + 2).min(one.corners.1.0))
        .for_each(|band| band.sort_by_key(|table| table.corners.0.1));
    if found.iter().all(Found::is_givens) {
        found.sort_by_key(|table| (table.is_headed(), table.rows.len()));
        return found.pop().into_iter().collect();
    }
    found.retain(|table| !table.is_givens());
    let general = |title: &&String| mentions(title, &["all", "amounts", "figures", "values"]);
    let power = found.iter().flat_map(|table| &table.titles).filter(general).find_map(|title| units::stated(title));
    found.iter_mut().for_each(|table| table.power = table.power.or(power));
    found
}

/// Parts at blank columns, then at new headers, and then each part again.
fn within(rows: &[Vec<Value>], (top, left): Place, depth: u8) -> Vec<Found> {
    let cuts = cuts(rows);
    if cuts.is_empty() {
        return scanned(rows, (top, left), true, depth);
    }
    let edges = [&[0], &cuts[..], &[usize::MAX]].concat();
    let part = |edge: &[usize]| {
        let piece = |row: &Vec<Value>| {
            let piece = &row[edge[0].min(row.len())..edge[1].min(row.len())];
            piece[..filled(piece).last().map_or(0, |(last, _)| last + 1)].to_vec()
        };
        scanned(&rows.iter().map(piece).collect::<Cells>(), (top, left + edge[0]), true, depth)
    };
    edges.windows(2).flat_map(part).collect()
}

/// The columns where a table starts beside another. A blank column inside a table has only amounts after it.
fn cuts(rows: &[Vec<Value>]) -> Vec<usize> {
    let mut used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    let several = || rows.iter().filter(|row| !is_single(row));
    several().flat_map(|row| filled(row)).for_each(|(column, _)| used[column] = true);
    let names_rows = |column: usize| {
        const NAMING: [&str; 10] =
            ["year", "origin", "date", "age", "class", "territory", "limit", "level", "size", "lag"];
        let cells: Vec<&Value> = several().map(|row| at(row, column)).filter(|cell| !cell.is_null()).take(12).collect();
        let (headings, values): (Vec<&Value>, Vec<&Value>) = cells.iter().partition(|cell| is_words(cell));
        let periods: Option<Vec<Period>> = values.iter().map(|cell| Period::read(&written(cell), false)).collect();
        let in_step =
            |pair: &[Period]| matches!(pair[0], Period::Day(_)) || (pair[1].start() - pair[0].start()).abs() <= 12;
        let starts_alone =
            |row: &&Vec<Value>| lead(row).is_some_and(|(first, _)| first == column) && row.iter().any(is_value);
        headings.len() > values.len().max(2)
            || periods.is_some_and(|periods| periods.windows(2).all(in_step))
            || headings.iter().any(|cell| mentions(&written(cell), &NAMING) && !mentions(&written(cell), &["to"]))
            || several().filter(starts_alone).nth(1).is_some()
    };
    let mut cuts: Vec<usize> = Vec::new();
    for column in
        (2..used.len().saturating_sub(1)).filter(|&column| !used[column - 1] && used[column] && used[column + 1])
    {
        let before = used[cuts.last().copied().unwrap_or(0)..column].iter().filter(|used| **used).count();
        cuts.extend((before > 1 && names_rows(column)).then_some(column));
    }
    cuts
}

fn scanned(rows: &[Vec<Value>], (top, left): Place, parting: bool, depth: u8) -> Vec<Found> {
    let found = |span: Span| {
        let first = span.titles.iter().chain(&span.heading).chain(&span.body).next().copied().unwrap_or(0);
        let own = &rows[first..=span.body.last().copied().unwrap_or(first)];
        match depth > 0 && !cuts(own).is_empty() {
            true => within(own, (top + first, left), depth - 1),
            false => vec![span.found(rows, (top, left))],
        }
    };
    scan::spans(rows, parting).into_iter().flat_map(found).collect()
}

impl Span {
    fn found(&self, rows: &[Vec<Value>], (top, left): Place) -> Found {
        let of = |numbers: &[usize]| numbers.iter().map(|&row| &rows[row][..]).collect::<Vec<_>>();
        let body = of(&self.body);
        let (mut headers, more) = heading::join(&of(&self.heading), &body);
        let titles: Vec<String> = of(&self.titles).into_iter().map(sentence).chain(more).collect();
        let footnotes: Vec<String> =
            of(&self.footnotes).into_iter().filter(|row| !row.iter().any(is_value)).map(sentence).collect();
        let explains = |text: &&String| {
            units::is_unit(text) || mentions(text, &["note", "notes", "amounts", "figures", "values", "all"])
        };
        let stated =
            titles.iter().rev().chain(footnotes.iter().filter(explains)).filter_map(|text| units::stated(text));

        let mut used: Vec<bool> = headers.iter().map(|header| !header.is_empty()).collect();
        body.iter().flat_map(|row| filled(row)).for_each(|(column, _)| used[column] = true);
        let columns: Vec<usize> = (0..used.len()).filter(|&column| used[column]).collect();
        let place =
            |row: Option<&usize>, column: Option<&usize>| (top + row.unwrap_or(&0), left + column.unwrap_or(&0));
        let left_out = |(count, what): (usize, &str)| {
            (count > 0).then(|| format!("Left out {count} {what}{}.", if count == 1 { "" } else { "s" }))
        };
        Found {
            power: stated.into_iter().find(|power| *power > 0),
            titles,
            headers: columns.iter().map(|&column| std::mem::take(&mut headers[column])).collect(),
            rows: body.iter().map(|row| columns.iter().map(|&column| at(row, column).clone()).collect()).collect(),
            corners: (
                place(self.heading.first().or(self.body.first()), columns.first()),
                place(self.body.last(), columns.last()),
            ),
            notes: [(self.titles.len(), "title row"), (self.footnotes.len(), "footnote or repeated heading")]
                .into_iter()
                .filter_map(left_out)
                .collect(),
        }
    }
}

/// A sheet with no numbers: the first row of full width is the header.
fn plain(rows: &[Vec<Value>]) -> Option<Found> {
    let written: Vec<usize> = (0..rows.len()).filter(|&row| !lines::is_empty(&rows[row])).collect();
    let widest = written.iter().map(|&row| filled(&rows[row]).count()).max()?;
    let header = written.iter().position(|&row| filled(&rows[row]).count() >= widest.min(2))?;
    let (body, footnotes) = written[header + 1..].iter().partition(|&&row| !lines::is_remark(&rows[row], widest));
    let span = Span { titles: written[..header].to_vec(), heading: vec![written[header]], body, footnotes };
    Some(span.found(rows, (0, 0))).filter(|found| !found.rows.is_empty())
}
