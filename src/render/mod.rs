//! Worksheets and statements as HTML, for the page, for print and for export.
//!
//! All text passes through [`Html`], which escapes it.

mod exhibit;
mod html;
pub mod patch;
pub mod sheet;
pub mod solution;
pub mod statement;
mod view;

pub use html::Html;

/// A page that stands alone, with the app's styles.
pub fn document(title: &str, body: &str) -> String {
    let styles = [
        include_str!("../../style/base.css"),
        include_str!("../../style/solution.css"),
        include_str!("../../style/charts.css"),
    ];
    let mut html = Html::default();
    html.markup(
        r#"<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">"#,
    );
    html.element("title", "", title)
        .markup("<style>")
        .markup(&styles.concat())
        .markup(r#"</style><main class="document">"#);
    html.markup(body).markup("</main></html>");
    html.finish()
}
