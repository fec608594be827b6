//! A solution as a workbook with live formulas: the steps on one sheet and the givens on another.

mod formula;
mod givens;
mod liveness;
#[cfg(test)]
mod tests;

use super::book::{Book, BookCell, BookSheet, Content, Style};
use crate::scenario::Scenario;
use crate::worksheet::exhibit::{self, Exhibit, Layout};
use crate::worksheet::print::flatten;
use crate::worksheet::unit::{Measure, Unit};
use crate::worksheet::{Block, Rounding, Worksheet};
pub use formula::works_on_arrays;
use formula::{Place, Printer};
use std::collections::BTreeMap;

/// Excel's limit on a link.
const LONGEST_LINK: usize = 2_079;

/// `link` opens the scenario in the app.
pub fn of(scenario: &Scenario, work: &Worksheet, link: Option<&str>) -> Book {
    build(scenario, work, link).0
}

fn text(text: &str, style: Style) -> BookCell {
    BookCell(Content::Text(text.chars().take(32_000).collect()), style, String::new())
}

fn number_format(unit: Unit) -> String {
    let decimals = if unit.places == 0 { String::new() } else { format!(".{}", "0".repeat(usize::from(unit.places))) };
    match unit.measure {
        Measure::Percent => format!("0{decimals}%"),
        Measure::Change => format!("+0{decimals}%;-0{decimals}%;0{decimals}%"),
        Measure::Year => "0".into(),
        Measure::Date => "0.000".into(),
        _ => format!("#,##0{decimals}"),
    }
}

/// The book, and where each figure is worked out in it.
fn build(scenario: &Scenario, work: &Worksheet, link: Option<&str>) -> (Book, Vec<Option<Place>>) {
    let scenario = &scenario.with_unknowns_found(work);
    let live = liveness::live_givens(scenario, work);
    let givens = givens::lay_out(scenario, work, &live);
    let mut writer = Writer {
        work,
        rounding: scenario.rounding,
        rows: vec![vec![text(&scenario.heading(), Style::Title)]],
        homes: givens.places,
        shown: Vec::new(),
    };
    writer.remark(&scenario.statement);
    writer.remark(&scenario.notes);
    writer.rows.extend(link.map(|link| match link.starts_with("http") && link.len() <= LONGEST_LINK {
        true => vec![BookCell(
            Content::Link(link.into(), "Open this scenario in OnLevel".into()),
            Style::Plain,
            String::new(),
        )],
        // The space beside it stops the long text from running across the sheet.
        false if link.len() <= 32_000 => {
            vec![
                text("To open it, paste this into OnLevel:", Style::Remark),
                text(link, Style::Remark),
                text(" ", Style::Plain),
            ]
        }
        false => Vec::new(),
    }));
    writer.rows.push(Vec::new());
    for &answer in work.parts.iter().flat_map(|part| part.answers.iter().take(4)) {
        writer.shown.push((answer, Place { given: false, row: writer.rows.len(), column: 1 }, 0, Style::Strong));
        writer.rows.push(vec![text(&work.full_label(answer), Style::Strong), BookCell::default()]);
    }
    for (at, step) in work.steps.iter().enumerate() {
        if work.parts.len() > 1 && (at == 0 || work.steps[at - 1].part != step.part) {
            writer.rows.extend([Vec::new(), vec![text(&work.parts[step.part].title, Style::Title)]]);
        }
        writer.rows.extend([Vec::new(), vec![text(&format!("Step {}. {}", at + 1, step.title), Style::Heading)]]);
        writer.remark(&step.why);
        for block in &step.blocks {
            match block {
                Block::Exhibit(exhibit) => writer.exhibit(exhibit, at),
                Block::Note(note) => writer.remark(note),
                Block::Chart(_) => {}
            }
        }
    }
    let pasted = writer.fill();
    writer.rows.extend([Vec::new(), vec![text("About this workbook", Style::Heading)]]);
    writer.remark("Change any blue input on the Givens sheet and the solution follows.");
    for (lead, labels) in [
        (
            "These inputs, in gray, fix the layout or feed a fit, so change them in OnLevel and export again",
            givens.fixed,
        ),
        ("These figures were fitted, or are too long for a formula, and stand as values", pasted),
    ] {
        if !labels.is_empty() {
            writer.remark(&format!("{lead}: {}.", labels.join("; ")));
        }
    }
    if work.headings.iter().any(|heading| heading.unit.measure == Measure::Date) {
        writer.remark("Dates in formulas are years with fractions: 2017.75 is October 1, 2017.");
    }
    (Book { sheets: vec![sheet("Solution", writer.rows), sheet("Givens", givens.rows)] }, writer.homes)
}

fn sheet(name: &str, rows: Vec<Vec<BookCell>>) -> BookSheet {
    let label = |row: &Vec<BookCell>| match &row[..] {
        [BookCell(Content::Text(label), ..), _, ..] => label.chars().count(),
        _ => 0,
    };
    let mut widths = vec![17.0; rows.iter().map(Vec::len).max().unwrap_or(1).max(1)];
    widths[0] = (rows.iter().map(label).max().unwrap_or(0) as f64 + 2.0).clamp(16.0, 48.0);
    BookSheet { name: name.into(), widths, rows }
}

struct Writer<'a> {
    work: &'a Worksheet,
    rounding: Rounding,
    rows: Vec<Vec<BookCell>>,
    /// The cell that holds each figure's own value or formula; any other that shows it refers there.
    homes: Vec<Option<Place>>,
    /// Each showing of a figure, with the first row of its exhibit.
    shown: Vec<(usize, Place, usize, Style)>,
}

impl Writer<'_> {
    /// Breaks a remark into rows, as a cell that wrapped would make a narrow column very tall.
    fn remark(&mut self, remark: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in remark.split_whitespace() {
            match lines.last_mut().filter(|line| line.len() + word.len() < 125) {
                Some(line) => line.extend([" ", word]),
                None => lines.push(word.into()),
            }
        }
        self.rows.extend(lines.iter().map(|line| vec![text(line, Style::Remark)]));
    }

    fn exhibit(&mut self, exhibit: &Exhibit, step: usize) {
        self.rows.push(Vec::new());
        self.rows.extend((!exhibit.title.is_empty()).then(|| vec![text(&exhibit.title, Style::Strong)]));
        if exhibit.layout != Layout::Lines {
            let numbered = |(at, header): (usize, &String)| {
                if exhibit.layout == Layout::Table { format!("({}) {header}", at + 1) } else { header.clone() }
            };
            let headers = exhibit.headers.iter().enumerate().map(numbered).map(|header| text(&header, Style::Header));
            self.rows.push(std::iter::once(text(&exhibit.corner, Style::Corner)).chain(headers).collect());
        }
        let first_row = self.rows.len();
        for row in &exhibit.rows {
            let style = if row.strong { Style::Strong } else { Style::Plain };
            let mut cells = vec![text(&row.label, style)];
            for cell in &row.cells {
                if let Some(figure) = cell.figure() {
                    let place = Place { given: false, row: self.rows.len(), column: cells.len() };
                    self.homes[figure].get_or_insert(place);
                    self.shown.push((figure, place, first_row, style));
                }
                cells.push(if let exhibit::Content::Text(words) = &cell.content {
                    text(words, style)
                } else {
                    BookCell::default()
                });
            }
            let words = row
                .cells
                .first()
                .and_then(|cell| cell.figure())
                .filter(|_| exhibit.layout == Layout::Lines)
                .map(|figure| flatten(&self.work.in_words(figure)));
            cells.extend(
                words
                    .filter(|words| (1..200).contains(&words.len()))
                    .map(|words| text(&format!("  {words}"), Style::Remark)),
            );
            self.rows.push(cells);
        }
        self.remark(&self.work.column_notes(exhibit, step).join(";  "));
    }

    /// Writes every figure's cell. Gives the labels of those that stand as values.
    fn fill(&mut self) -> Vec<String> {
        let (work, mut pasted) = (self.work, Vec::new());
        let mut recent = self.homes.clone();
        for exhibit in self.shown.chunk_by(|a, b| a.2 == b.2) {
            let mut near: BTreeMap<usize, Vec<Place>> = BTreeMap::new();
            exhibit.iter().for_each(|(figure, place, ..)| near.entry(*figure).or_default().push(*place));
            for &(figure, place, _, style) in exhibit {
                let (named, unit) = (&work.figures[figure], work.unit(figure));
                let printer = Printer {
                    work,
                    homes: &self.homes,
                    near: &near,
                    recent: &recent,
                    from: place,
                    rounding: self.rounding,
                };
                let home = self.homes[figure].filter(|home| *home != place);
                let formula = home.map(|home| home.to_string()).or_else(|| printer.formula(figure));
                let label = &work.heading(figure).label;
                if formula.is_none() && !named.overridden() && !named.waits() && !pasted.contains(label) {
                    pasted.push(label.clone());
                }
                let (content, style) = match formula {
                    _ if named.value.is_nan() => (Content::Text("—".into()), style),
                    Some(formula) => (Content::Formula(formula, Some(named.value)), style),
                    None => (Content::Number(named.value), if named.overridden() { Style::Given } else { style }),
                };
                let unit = if named.given() || named.overridden() { unit.fitting(named.value) } else { unit };
                self.rows[place.row][place.column] = BookCell(content, style, number_format(unit));
            }
            exhibit.iter().for_each(|(figure, place, ..)| recent[*figure] = Some(*place));
        }
        pasted
    }
}
