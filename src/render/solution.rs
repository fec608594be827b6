//! A worked solution: its answer, its steps, and the formula behind a figure.

pub use super::view::{Beside, View};
use super::{Html, exhibit};
use crate::charts;
use crate::scenario::Scenario;
use crate::worksheet::chart::Chart;
use crate::worksheet::exhibit::Layout;
use crate::worksheet::print::{Piece, flatten};
use crate::worksheet::{Block, Needs, Worksheet};
use std::mem::take;
use std::ops::Range;

/// How many colors tell a formula's sources apart.
pub const SOURCE_COLORS: usize = 4;
const MOST_NEEDS: usize = 5;
const PLOT_WIDTH: f64 = 440.0;

impl View<'_> {
    /// The inside of one step's card.
    pub fn step(&self, at: usize) -> String {
        self.step_elements(at, 0..usize::MAX, &mut |_, chart, width| charts::svg(chart, self.work, width)).concat()
    }

    /// The same, element by element, so that the page can mend only those that change.
    /// Blocks outside `wanted` are left empty. `draw` gives the SVG of a block's chart at a width.
    pub fn step_elements(
        &self,
        at: usize,
        wanted: Range<usize>,
        draw: &mut dyn FnMut(usize, &Chart, f64) -> String,
    ) -> Vec<String> {
        let (mut html, Some(step)) = (Html::default(), self.work.steps.get(at)) else { return Vec::new() };
        let mut elements = Vec::new();
        if self.work.parts.len() > 1 && (at == 0 || self.work.steps[at - 1].part != step.part) {
            elements.push(take(html.element("p", "part-title", &self.work.parts[step.part].title)).finish());
        }
        html.open("h2", "").element("span", "badge", &(at + 1).to_string()).text(" ").text(&step.title).close("h2");
        elements.extend([take(&mut html).finish(), take(html.element("p", "why", &step.why)).finish()]);
        let is_plot = |block: usize| matches!(step.blocks.get(block), Some(Block::Chart(Chart::Plot(_))));
        // A narrow exhibit and the plot that follows it share a row.
        let pairs_with_next = |block: usize| match &step.blocks[block] {
            Block::Exhibit(exhibit) => {
                let labels = exhibit.rows.iter().map(|row| row.label.chars().count()).max().unwrap_or(0) as f64;
                let formulas = if exhibit.layout == Layout::Lines { 220.0 } else { 0.0 };
                let needed = 30.0 + 8.0 * labels + formulas + 98.0 * exhibit.headers.len() as f64;
                is_plot(block + 1) && needed + PLOT_WIDTH.min(self.width * 0.44) + 28.0 < self.width
            }
            _ => false,
        };
        for (block, content) in step.blocks.iter().enumerate() {
            let second = block > 0 && pairs_with_next(block - 1);
            html.markup(if pairs_with_next(block) { r#"<div class="pair">"# } else { "" });
            match content {
                _ if !wanted.contains(&elements.len()) => {}
                Block::Exhibit(table) => exhibit::write(&mut html, self, table, (at, block)),
                Block::Note(note) => _ = html.element("p", "note", note),
                Block::Chart(chart) => {
                    let widest = match chart {
                        _ if second => PLOT_WIDTH.min(self.width * 0.44),
                        Chart::Plot(_) | Chart::Diagram(crate::worksheet::chart::Diagram { tall: true, .. }) => 640.0,
                        _ => 1100.0,
                    };
                    html.start("figure", &[("class", "chart"), ("data-block", &format!("{at}.{block}"))]);
                    html.open("figcaption", "").element("span", "", chart.title());
                    if self.tools {
                        exhibit::tools(&mut html, &[("save-svg", "SVG"), ("save-png", "PNG")]);
                    }
                    html.close("figcaption")
                        .markup(&draw(block, chart, self.width.clamp(240.0, widest).floor()))
                        .close("figure");
                }
            }
            html.markup(if second { "</div>" } else { "" });
            elements.extend((!pairs_with_next(block)).then(|| take(&mut html).finish()));
        }
        elements.extend((step.needs != 0).then(|| self.waiting(step.needs)));
        elements
    }

    /// What a step waits on, each with a link to its box.
    fn waiting(&self, needs: Needs) -> String {
        let (mut html, count) = (Html::default(), self.work.needs_in(needs).count());
        html.open("div", "waiting").element("strong", "", "This step is waiting").open("ul", "");
        for need in self.work.needs_in(needs).take(MOST_NEEDS) {
            html.open("li", "");
            match self.tools {
                true => html
                    .start("button", &[("class", "link"), ("data-goto", &need.field)])
                    .text(&need.message)
                    .close("button"),
                false => html.text(&need.message),
            }
            .close("li");
        }
        if count > MOST_NEEDS {
            html.element("li", "", &format!("And {} more.", count - MOST_NEEDS));
        }
        html.close("ul").close("div");
        html.finish()
    }

    /// Each part's headline with its formula in numbers, and its other answers where they are few or were asked for.
    pub fn answer(&self) -> String {
        let mut html = Html::default();
        for part in &self.work.parts {
            let Some((&headline, others)) = part.answers.split_first() else { continue };
            html.open("div", "part-answer").markup(&answer_of(self.work, headline));
            let shown = others.iter().filter(|_| part.asked || others.len() <= 3).take(12);
            for &other in shown {
                // Another row of the headline's column needs only its own name.
                let (own, is_beside) =
                    (&self.work.figures[other], self.work.heading(other) == self.work.heading(headline));
                let label =
                    if is_beside && !own.key.is_empty() { own.key.replace('/', ", ") } else { self.work.label(other) };
                labeled_value(html.open("div", "other"), self.work, other, &label);
            }
            html.close("div");
        }
        html.finish()
    }

    /// The whole solution, for print and export.
    pub fn printed(&self, scenario: &Scenario) -> String {
        let mut html = Html::default();
        html.element("p", "eyebrow", &scenario.methods_in_words());
        html.element("h1", "", &scenario.heading()).element("p", "notes", &scenario.notes);
        if !scenario.statement.is_empty() {
            html.element("p", "notes", &scenario.statement);
        }
        html.open("section", "card")
            .element("h2", "", "Givens")
            .markup(&super::statement::html(&crate::practice::statement::givens(scenario, self.work)))
            .close("section");
        html.open("section", "card answer").markup(&self.answer()).close("section");
        for step in 0..self.work.steps.len() {
            html.open("section", "card step").markup(&self.step(step)).close("section");
        }
        html.finish()
    }
}

/// Ends the element that it is written in.
fn labeled_value(html: &mut Html, work: &Worksheet, figure: usize, label: &str) {
    let overridden = if work.figures[figure].overridden() { "overridden" } else { "" };
    html.element("span", "label", label);
    html.start("strong", &[("class", overridden), ("data-answer", &work.figures[figure].id), ("tabindex", "0")]);
    html.text(&work.say(figure)).markup("</strong></div>");
}

/// A figure in large type, with its formula in numbers where that is short.
pub fn answer_of(work: &Worksheet, figure: usize) -> String {
    let (mut html, numbers) = (Html::default(), work.in_numbers(figure));
    labeled_value(html.open("div", "headline"), work, figure, &work.full_label(figure));
    let short = (5..70).contains(&flatten(&numbers).chars().count()) && !matches!(numbers[..], [Piece::Figure(..)]);
    if short && !work.figures[figure].overridden() {
        formula(html.open("div", "math").text("= "), &numbers, &[]);
        html.close("div");
    }
    html.finish()
}

/// Writes a formula with real fractions and exponents. Each of `sources` is tinted by its place.
pub fn formula(html: &mut Html, pieces: &[Piece], sources: &[usize]) {
    for piece in pieces {
        match piece {
            Piece::Text(text) => _ = html.text(text),
            Piece::Figure(figure, text) => {
                let tint = sources
                    .iter()
                    .position(|source| source == figure)
                    .map(|at| format!("source-{}", at % SOURCE_COLORS));
                html.element("span", &tint.unwrap_or_default(), text);
            }
            Piece::Grouped(inner) => formula(html, inner, sources),
            Piece::Fraction(top, bottom) => {
                formula(html.open("span", "fraction").open("span", ""), top, sources);
                formula(html.close("span").element("span", "unseen", " over ").open("span", ""), bottom, sources);
                html.markup("</span></span>");
            }
            Piece::Exponent(exponent) => {
                formula(html.open("sup", ""), exponent, sources);
                html.close("sup");
            }
        }
    }
}
