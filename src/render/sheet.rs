//! A student's sheet as a table, with the marks on its cells.

use super::Html;
use crate::input::formula::Value;
use crate::practice::scratch::{Place, Scratch, address, letters};
use crate::practice::{CellSlip, Verdict};

/// What the page lays over the cells.
pub struct Overlay<'a> {
    /// Further classes for a cell.
    pub classes: &'a dyn Fn(Place) -> Vec<&'static str>,
    pub verdict: &'a dyn Fn(Place) -> Option<Verdict>,
    /// The text being typed, and where.
    pub draft: Option<(Place, &'a str)>,
    /// The slip whose note is open.
    pub slip: Option<&'a CellSlip>,
}

pub fn html(sheet: &Scratch, (rows, columns): (usize, usize), overlay: &Overlay) -> String {
    let is_number = |at: Place| matches!(sheet.value(at), Value::Number(_));
    let mut html = Html::default();
    html.markup("<table><tr><td></td>");
    (0..columns).fold(&mut html, |html, column| html.element("th", "", &letters(column)));
    for row in 0..rows {
        html.markup("</tr><tr>").element("th", "", &(row + 1).to_string());
        for column in 0..columns {
            let (at, is_text) = ((row, column), matches!(sheet.value((row, column)), Value::Text(_)));
            let draft = overlay.draft.filter(|draft| draft.0 == at).map(|draft| draft.1);
            let is_last = (column + 1..columns).all(|next| sheet.typed((row, next)).is_empty());
            let is_under_text = matches!(sheet.value((row + 1, column)), Value::Text(_));
            let is_heading = is_text
                && !is_under_text
                && (1..=2).any(|down| is_number((row + down, column)))
                && !(is_last && sheet.typed(at).len() > 40);
            let mark = (overlay.verdict)(at).and_then(|verdict| match verdict {
                Verdict::Right => Some(("ticked", "Right: ")),
                Verdict::FollowThrough => Some(("follows", "Follows from a slip: ")),
                Verdict::Wrong => Some(("slipped", "Slip: ")),
                Verdict::Blank => None,
            });
            let looks = [
                (is_number(at) && draft.is_none(), "numeric"),
                (is_number(at) && sheet.formula(at).is_none(), "constant"),
                (is_heading && !(is_last && column == 0), "heading"),
                (sheet.why(at).is_some(), "faulty"),
                // A caption runs on over empty neighbors.
                ((is_text || draft.is_some()) && sheet.typed((row, column + 1)).is_empty(), "spills"),
            ];
            let mut classes: Vec<&str> = looks.into_iter().filter(|look| look.0).map(|look| look.1).collect();
            classes.extend(mark.map(|mark| mark.0).into_iter().chain((overlay.classes)(at)));
            html.start("td", &[("class", &classes.join(" ")), ("data-cell", &address(row, column))]);
            mark.map(|mark| html.element("span", "unseen", mark.1));
            html.element("div", "", &draft.map_or_else(|| sheet.show(at), String::from));
            if let Some(slip) = overlay.slip.filter(|slip| slip.place == at) {
                // The same words stand in the list of slips, where a screen reader meets them.
                html.start("aside", &[("class", "slip-note"), ("aria-hidden", "true")]);
                html.element("strong", "", &slip.title).text(&slip.explanation).close("aside");
            }
            html.close("td");
        }
    }
    html.markup("</tr></table>");
    html.finish()
}
