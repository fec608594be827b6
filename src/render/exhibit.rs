//! One exhibit as a table.

use super::Html;
use super::view::View;
use crate::worksheet::Block;
use crate::worksheet::exhibit::{Cell, Content, Exhibit, Layout, Look, Row};
use crate::worksheet::print::flatten;

/// A larger exhibit shows its first rows and its totals until the rest are asked for.
const MOST_CELLS: usize = 1_200;

pub fn write(html: &mut Html, view: &View, exhibit: &Exhibit, (step, block): (usize, usize)) {
    let (work, place) = (view.work, format!("{step}.{block}"));
    let class = ["exhibit", "exhibit lines", "exhibit"][exhibit.layout as usize];
    html.start("div", &[("class", class), ("data-block", &place)]);
    if !exhibit.title.is_empty() {
        html.element("h3", "", &exhibit.title);
    }
    html.open("div", "scroll").open("table", "");
    if exhibit.layout != Layout::Lines {
        html.markup("<thead><tr>").element(if exhibit.corner.is_empty() { "td" } else { "th" }, "", &exhibit.corner);
        for (at, header) in exhibit.headers.iter().enumerate() {
            html.markup(r#"<th scope="col">"#);
            if exhibit.layout == Layout::Table && exhibit.headers.len() > 1 {
                html.element("span", "number", &format!("({}) ", at + 1));
            }
            html.text(header).close("th");
        }
        html.markup("</tr></thead>");
    }
    let most_rows = if view.whole { usize::MAX } else { (MOST_CELLS / exhibit.headers.len().max(1)).clamp(6, 150) };
    let cut = if exhibit.rows.len() > most_rows.saturating_add(8) { most_rows..exhibit.rows.len() - 6 } else { 0..0 };
    let heat: Vec<_> = (0..exhibit.headers.len())
        .map(|column| exhibit.heat_map.then(|| column_range(view, exhibit, column)))
        .collect();
    let mut writer = CellWriter { view, first: true };
    html.open("tbody", "");
    for (at, row) in exhibit.rows.iter().enumerate() {
        if !cut.contains(&at) {
            writer.row(html, exhibit, row, at, &heat, step);
        } else if at == cut.start {
            html.markup("<tr>")
                .start("td", &[("class", "more"), ("colspan", &(exhibit.headers.len() + 1).to_string())]);
            html.markup(r#"<button class="link" data-command="show-all">"#)
                .text(&format!("Show {} more rows", cut.len()))
                .markup("</button></td></tr>");
        }
    }
    html.markup("</tbody></table></div>").open("div", "under").open("ul", "column-notes");
    // Of several like tables in a step, only the first needs the notes.
    let notes = work.column_notes(exhibit, step);
    let has_them = |earlier: &Block| matches!(earlier, Block::Exhibit(earlier) if earlier.headers == exhibit.headers && work.column_notes(earlier, step) == notes);
    if !notes.is_empty() && !work.steps[step].blocks[..block].iter().take(4).any(has_them) {
        notes.iter().for_each(|note| _ = html.element("li", "", note));
    }
    html.close("ul");
    if view.tools && exhibit.layout != Layout::Lines {
        tools(html, &[("copy-cells", "Copy"), ("save-csv", "CSV")]);
    }
    html.markup("</div></div>");
}

pub fn tools(html: &mut Html, commands: &[(&str, &str)]) {
    html.open("span", "tools");
    for (command, label) in commands {
        html.start("button", &[("data-command", command)]).text(label).close("button");
    }
    html.close("span");
}

fn column_range(view: &View, exhibit: &Exhibit, column: usize) -> (f64, f64) {
    let figures = exhibit.rows.iter().filter(|row| !row.strong).filter_map(|row| row.cells[column].figure());
    figures
        .map(|figure| view.work.figures[figure].value)
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

struct CellWriter<'a> {
    view: &'a View<'a>,
    /// Tab stops at an exhibit's first figure, and the arrow keys reach the rest.
    first: bool,
}

impl CellWriter<'_> {
    fn row(
        &mut self,
        html: &mut Html,
        exhibit: &Exhibit,
        row: &Row,
        at: usize,
        heat: &[Option<(f64, f64)>],
        step: usize,
    ) {
        let work = self.view.work;
        let line = row.cells.first().and_then(Cell::figure).filter(|_| exhibit.layout == Layout::Lines);
        let strong = row.strong || line.is_some_and(|figure| work.answers.contains(&figure));
        html.open("tr", if strong { "strong" } else { "" })
            .start("th", &[("scope", "row"), ("class", if row.label.chars().count() <= 12 { "short" } else { "" })])
            .text(&row.label);
        if let Some(figure) = line.filter(|&figure| work.figures[figure].step == step && !work.figures[figure].given())
        {
            let words = flatten(&work.in_words(figure));
            if words.len() < 220 && words.contains(char::is_alphabetic) && !words.eq_ignore_ascii_case(&row.label) {
                html.element(
                    "span",
                    "formula",
                    &format!(" {}{words}", if work.fitted(figure).is_some() { "" } else { "= " }),
                );
            }
        }
        html.close("th");
        for (column, cell) in row.cells.iter().enumerate() {
            self.cell(html, cell, (at, column), heat[column].filter(|_| !row.strong));
        }
        html.close("tr");
    }

    fn cell(&mut self, html: &mut Html, cell: &Cell, (row, column): (usize, usize), heat: Option<(f64, f64)>) {
        let mut class = String::from(["", "shaded", "struck", "faded"][cell.look as usize]);
        let Some(figure) = cell.figure() else {
            let text = if let Content::Text(text) = &cell.content { text.as_str() } else { "" };
            class += if text.contains(char::is_alphabetic) { " words" } else { "" };
            html.element("td", class.trim(), text);
            return;
        };
        let named = &self.view.work.figures[figure];
        class.extend(
            [
                (named.given(), " given"),
                (named.is_input() && !named.given(), " linked"),
                (named.overridden(), " overridden"),
                (named.waits(), " waits"),
            ]
            .iter()
            .filter(|flag| flag.0)
            .map(|flag| flag.1),
        );
        if let Some((low, high)) = heat.filter(|(low, high)| named.value.is_finite() && high - low > 1e-9 * high.abs())
        {
            // A range under a tenth stays pale, so that noise does not look like a signal.
            class += &format!(" heat-{:.0}", 4.0 * (named.value - low) / (high - low).max(0.1 * high.abs()));
        }
        let own = self.view.beside.get(&named.id);
        let action = cell.action.as_ref().filter(|_| self.view.tools);
        html.start(
            "td",
            &[
                ("class", class.trim()),
                ("data-figure", &named.id),
                ("tabindex", if std::mem::take(&mut self.first) { "0" } else { "-1" }),
                ("data-action", &action.map_or(String::new(), |_| format!("{row}.{column}"))),
                ("title", action.map_or("", |action| action.label)),
            ],
        );
        match cell.look {
            Look::Struck => html.element("del", "", &self.view.work.show(figure)),
            _ => html.text(&self.view.work.show(figure)),
        };
        if let Some((text, accepted)) = own {
            html.element(
                "span",
                if *accepted { "yours right" } else { "yours wrong" },
                &format!("{} You: {text}", if *accepted { "✓" } else { "✕" }),
            );
        }
        html.close("td");
    }
}
