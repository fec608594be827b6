//! A link's solution as plain markup, for the first moments of a first visit.

use super::Html;
use super::solution::{Beside, View};
use crate::methods::{Method, lean};
use crate::scenario::{Scenario, link};

/// The methods that one preview module holds.
#[derive(Clone, Copy)]
pub struct Preview(&'static [Method]);

impl Preview {
    pub const INDICATION: Self = Self(&lean::INDICATION);
    pub const CLASSES: Self = Self(&lean::CLASSES);
    pub const RESERVING: Self = Self(&lean::RESERVING);

    /// With a space between each and the next.
    pub fn method_ids(self) -> String {
        self.0.iter().map(|method| method.id).collect::<Vec<_>>().join(" ")
    }

    /// Empty if there is nothing to show.
    pub fn markup(self, request: &[u8]) -> Vec<u8> {
        answer_from(self.0, &String::from_utf8_lossy(request)).unwrap_or_default().into_bytes()
    }
}

/// What the module that holds the link's method would show.
pub fn first_answer(request: &str) -> Option<String> {
    [Preview::INDICATION, Preview::CLASSES, Preview::RESERVING].iter().find_map(|part| answer_from(part.0, request))
}

/// The request is a width in CSS pixels, a space and a link's code. Whatever is wrong with it is left to the app.
fn answer_from(methods: &'static [Method], request: &str) -> Option<String> {
    let (width, code) = request.split_once(' ')?;
    let method = |id: &str| methods.iter().find(|method| method.id == id).ok_or_else(Vec::new);
    let scenario = Scenario::read(&link::decode(code).ok()?, &method).ok()?;
    let work = scenario.solve().ok()?;
    let view = View { work: &work, width: width.parse().ok()?, tools: false, whole: false, beside: &Beside::new() };
    let mut html = Html::default();
    html.open("div", "pane left stack")
        .open("div", "")
        .element("p", "eyebrow", scenario.method.title)
        .element("h1", "", &scenario.title)
        .close("div");
    html.element("p", "hint", "Loading the givens…").close("div").open("div", "pane right stack");
    html.open("div", "card answer").markup(&view.answer()).close("div");
    for step in 0..work.steps.len().min(3) {
        html.open("div", "card step").markup(&view.step(step)).close("div");
    }
    html.close("div");
    Some(html.finish())
}

#[cfg(test)]
mod tests {
    use crate::methods::testing::example;
    use crate::scenario::link;

    #[test]
    fn shows_a_links_answer_or_nothing() {
        let code = link::encode(&example("overall-indication", "Semi-annual").0.to_json()).unwrap();
        assert!(super::first_answer(&format!("800 {code}")).unwrap().contains(">+4.4%</strong>"));
        assert_eq!(super::first_answer(&format!("800 {}", &code[..50])), None);
    }
}
