//! The notes under an exhibit, which give each column's formula by column numbers.

use super::exhibit::{Cell, Exhibit, Layout, Row};
use super::print::{flatten, in_sentence};
use super::record::{Named, Worksheet};
use std::cell::RefCell;

/// A longer note is harder to read than the figure's own card.
const LONGEST: usize = 150;
/// Marks a reference that no column number can make plain.
const ELSEWHERE: &str = " of another row";
/// Opens a key that must stay, as two figures of the formula differ by nothing else.
const KEPT_KEY: &str = "\u{a0}[";

impl Worksheet {
    /// The notes under a table, such as `(4) = (3) ÷ (2)`, for the columns that this step computes.
    /// A triangle whose cells are all worked alike has one note.
    pub fn column_notes(&self, exhibit: &Exhibit, step: usize) -> Vec<String> {
        let rows = exhibit.rows.iter().filter(|row| !row.strong).collect();
        let table = Table { work: self, step, corner: &exhibit.corner, rows };
        match (exhibit.layout, exhibit.headers.len()) {
            (Layout::Table, columns @ 2..) => (0..columns).filter_map(|column| table.note(column)).collect(),
            (Layout::Grid, _) => table.common_note().into_iter().collect(),
            _ => Vec::new(),
        }
    }
}

struct Table<'a> {
    work: &'a Worksheet,
    step: usize,
    corner: &'a str,
    /// Without the totals.
    rows: Vec<&'a Row>,
}

impl Table<'_> {
    fn figure(&self, row: usize, column: usize) -> Option<usize> {
        let is_worked_here = |figure: &Named| figure.step == self.step && !figure.is_input();
        self.rows.get(row)?.cells[column].figure().filter(|&figure| is_worked_here(&self.work.figures[figure]))
    }

    fn column_in(&self, row: usize, figure: usize) -> Option<usize> {
        self.rows.get(row)?.cells.iter().position(|cell| cell.figure() == Some(figure))
    }

    /// A long table is judged by its first and last rows.
    fn sample(&self) -> impl Iterator<Item = usize> + use<> {
        let count = self.rows.len();
        (0..count.min(8)).chain(count.saturating_sub(4).max(8)..count)
    }

    /// A bare number would read as part of the formula, so it takes the word over the rows: "territory 2".
    fn row_name(&self, row: usize) -> String {
        let label = &self.rows[row].label;
        let is_year = label.len() == 4 && label.parse::<u16>().is_ok();
        match is_year || label.contains(char::is_alphabetic) || self.corner.is_empty() {
            true => label.clone(),
            false => format!("{} {label}", in_sentence(self.corner)),
        }
    }

    fn common_note(&self) -> Option<String> {
        let ends = |row: usize| {
            let figures = || self.rows[row].cells.iter().filter_map(Cell::figure);
            [figures().next(), figures().nth(1), figures().next_back()].into_iter().flatten()
        };
        let (work, figures) = (self.work, self.sample().flat_map(ends).collect::<Vec<_>>());
        let first = *figures.first().filter(|&&first| work.figures[first].step == self.step)?;
        let said = flatten(&work.in_words(first));
        let alike = |&figure: &usize| {
            work.figures[figure].heading == work.figures[first].heading && flatten(&work.in_words(figure)) == said
        };
        (said.contains(['+', '−', '×', '÷'])
            && said.contains(char::is_alphabetic)
            && said.len() <= LONGEST
            && figures.iter().all(alike))
        .then(|| format!("{} = {said}", work.heading(first).label))
    }

    /// The figures of one row that every row refers to, such as the base level's, each with that row.
    fn anchors(&self, column: usize) -> Vec<(usize, usize)> {
        let sources = |row: usize| self.figure(row, column).map_or_else(Vec::new, |figure| self.work.sources(figure));
        let worked: Vec<usize> = self.sample().filter(|&row| self.figure(row, column).is_some()).collect();
        let [first, middle, last] =
            [worked.first(), worked.get(worked.len() / 2), worked.last()].map(|row| sources(*row.unwrap_or(&0)));
        let shared = first.into_iter().take(12).filter(|source| middle.contains(source) && last.contains(source));
        let home = |source: usize| {
            let names = |row: usize| self.rows[row].label == self.work.figures[source].key;
            let mut rows =
                (0..self.rows.len().min(200)).filter(|&row| names(row) || self.column_in(row, source).is_some());
            rows.next().filter(|_| worked.len() > 1 && rows.next().is_none()).map(|row| (source, row))
        };
        shared.filter_map(home).collect()
    }

    fn formula(&self, row: usize, column: usize, anchors: &[(usize, usize)]) -> Option<String> {
        let (work, figure) = (self.work, self.figure(row, column)?);
        let kind = |source: usize| {
            let first_in = |column: usize| self.rows.iter().find_map(|row| row.cells[column].figure());
            let alike =
                |column: &usize| first_in(*column).is_some_and(|shown| work.heading(shown) == work.heading(source));
            let column = (0..self.rows[row].cells.len()).find(alike);
            column.map_or_else(|| work.kind_in_words(source, figure), |at| format!("({})", at + 1))
        };
        let in_words = RefCell::new(Vec::new());
        let one = |source: usize| {
            let mut nearby = [("", row), ("previous ", row.wrapping_sub(1)), ("next ", row + 1)].into_iter();
            if let Some(&(_, home)) = anchors.iter().find(|anchor| anchor.0 == source) {
                return format!("{} of {}", kind(source), self.row_name(home));
            }
            if let Some(near) = nearby.clone().find_map(|(word, row)| Some((word, self.column_in(row, source)?))) {
                return format!("{}({})", near.0, near.1 + 1);
            }
            // Beside this row's own figure of a kind, a neighboring row's is "previous" or "next".
            let is_of =
                |source: usize, row: usize| self.rows.get(row).is_some_and(|row| row.label == work.figures[source].key);
            let has_own =
                || work.sources(figure).into_iter().any(|own| is_of(own, row) && same_kind(work, own, source));
            if let Some((word, _)) = nearby.find(|near| near.1 != row && is_of(source, near.1)).filter(|_| has_own()) {
                return format!("{word}{}", kind(source));
            }
            in_words.borrow_mut().push(source);
            work.source_in_words(source, figure).replacen(&work.kind_in_words(source, figure), &kind(source), 1)
        };
        let formula = Some(flatten(&work.printed(figure, &one, Some(&kind)))).filter(|formula| !formula.is_empty())?;
        let in_words = in_words.into_inner();
        if !in_words.iter().any(|&one| in_words.iter().any(|&other| same_kind(work, one, other))) {
            return Some(formula);
        }
        let plain = without_keys(&formula);
        let terms: Vec<&str> = plain.split(" + ").collect();
        Some(match terms.len() > 1 && terms.iter().all(|term| *term == terms[0]) {
            true => format!("sum of [{}]", terms[0]),
            false => formula.replace(" [", KEPT_KEY).replace(&format!("sum of{KEPT_KEY}"), "sum of ["),
        })
    }

    fn note(&self, column: usize) -> Option<String> {
        let worked = |anchors: &[(usize, usize)]| {
            // The base row is only the rule applied to itself.
            let sample = self.sample().filter(|&row| !matches!(anchors, [(_, base)] if *base == row));
            shapes(sample.filter_map(|row| Some((self.formula(row, column, anchors)?, row))).collect())
        };
        let (anchors, count) = (self.anchors(column), self.rows.len());
        // Two rows that each look to their neighbor share a figure too, and that is no base.
        let by_neighbor = (!anchors.is_empty()).then(|| worked(&[])).filter(|plain| {
            matches!(&plain[..], [(only, rows)] if rows.len() > 1 && (only.contains("next ") || only.contains("previous ")))
        });
        let found = by_neighbor.unwrap_or_else(|| worked(&anchors));
        let is_number = |note: &str| !note.contains(|letter: char| letter == '(' || letter.is_alphabetic());
        let said = match &found[..] {
            [(only, _)] => only.clone(),
            [(first, _), (second, _)] if reduces_to(first, second) => first.clone(),
            [(first, _), (second, _)] if reduces_to(second, first) => second.clone(),
            [(first, these), (second, those)] => {
                let first_leads = is_number(second) || !is_number(first) && these.len() > those.len();
                let (usual, other, rows) = if first_leads { (first, second, those) } else { (second, first, these) };
                let names: Vec<String> = rows.iter().map(|&row| self.row_name(row)).collect();
                match rows.len() {
                    1 | 2 if count <= 12 => format!("{usual}; for {}, {other}", names.join(" and ")),
                    _ => format!("{usual}, or {other}"),
                }
            }
            _ => return None,
        };
        let fitted = (0..count.min(8))
            .filter_map(|row| self.figure(row, column))
            .any(|figure| self.work.fitted(figure) == Some(&said));
        // A note that only renames a figure, or gives a constant, tells nothing.
        let tells = fitted || said.contains(['(', '+', '−', '×', '÷', '^']) || said.contains(" of ");
        (tells && said.chars().count() <= LONGEST && !said.contains(ELSEWHERE))
            .then(|| format!("({}){} {said}", column + 1, if fitted { ":" } else { " =" }))
    }
}

/// Two different figures under one heading.
fn same_kind(work: &Worksheet, one: usize, other: usize) -> bool {
    one != other && work.figures[one].heading == work.figures[other].heading
}

/// Whether one note is a sum or product that has just one term in the other.
fn reduces_to(whole: &str, single: &str) -> bool {
    let terms = whole.strip_prefix("sum of ").or(whole.strip_prefix("product of "));
    terms.is_some_and(|terms| terms.trim_matches(['[', ']']) == without_keys(single))
}

/// The distinct notes among a column's rows, each with the rows that it holds for.
fn shapes(notes: Vec<(String, usize)>) -> Vec<(String, Vec<usize>)> {
    let grouped = |form: &dyn Fn(&str) -> String| {
        let mut shapes: Vec<(String, Vec<usize>)> = Vec::new();
        for (note, row) in notes.iter().map(|(note, row)| (form(note), *row)) {
            match shapes.iter_mut().find(|shape| shape.0 == note) {
                Some(shape) => shape.1.push(row),
                None => shapes.push((note, vec![row])),
            }
        }
        shapes
    };
    let (keyed, plain) = (grouped(&str::to_string), grouped(&without_keys));
    if plain.len() < keyed.len() { plain } else { keyed }
}

/// Drops the bracketed keys that differ from row to row.
fn without_keys(note: &str) -> String {
    let mut parts = note.split(" [");
    let mut plain = parts.next().unwrap_or_default().to_string();
    for part in parts {
        match part.split_once(']') {
            // A column number stands for this row, so a reference to another row must stay marked.
            Some((_, rest)) if plain.ends_with(')') => plain.extend([ELSEWHERE, rest]),
            Some((_, rest)) if !plain.ends_with("sum of") => plain.push_str(rest),
            _ => plain.extend([" [", part]),
        }
    }
    plain
}
