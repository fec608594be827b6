//! Solving backwards, and the givens that move an answer most.

use super::editor::Editor;
use crate::app::widgets::*;
use crate::charts;
use crate::input::number::{self, to_json};
use crate::input::path::Path;
use crate::practice::statement::Part;
use crate::render;
use crate::scenario::backwards::{Curve, Roots, influences, unknowns};
use crate::scenario::{Change, Scenario};
use crate::worksheet::Worksheet;
use leptos::prelude::*;

pub fn open(editor: Editor) {
    let Some(work) = editor.solved() else { return };
    let scenario = editor.peek(|scenario| (!scenario.is_slow()).then(|| scenario.clone()));
    let (Some(scenario), givens @ [_, ..]) = (scenario, &unknowns(&work)[..]) else {
        return editor.shell.say("This scenario is too large to solve backwards, or has no number to vary.");
    };
    let (scenario, givens) = (StoredValue::new(scenario), givens.to_vec());
    editor.shell.open_dialog("Solve backwards", move || {
        let labels = |figures: &[usize]| figures.iter().map(|&figure| work.label(figure)).collect();
        let (answer, given, target) = (RwSignal::new(0), RwSignal::new(0), RwSignal::new(work.show(work.answers[0])));
        let asked = RwSignal::new(None);
        let controls = vec![
            picker("Make this answer", labels(&work.answers), answer),
            text_box("Equal to", target),
            picker("By changing", labels(&givens), given),
        ];
        let question = form(controls, "Solve", move || {
            asked.set(Some((answer.get_untracked(), given.get_untracked(), target.get_untracked())))
        });
        let (solved, givens, ranked) = (work.clone(), givens.clone(), work.clone());
        let result = live(move || {
            let Some((answer, given, target)) = asked.get() else { return nothing() };
            let curve = Curve {
                scenario: &scenario.read_value(),
                work: &solved,
                given: givens[given],
                answer: solved.answers[answer],
            };
            number::parse(&target, solved.unit(curve.answer))
                .map_or_else(|why| alert(&why), |target| outcome(editor, &curve, target))
        });
        group(
            "stack",
            vec![question, result, live(move || movers(&scenario.read_value(), &ranked, ranked.answers[answer.get()]))],
        )
    });
}

fn outcome(editor: Editor, curve: &Curve, target: f64) -> AnyView {
    let (work, unit) = (curve.work, curve.work.unit(curve.given));
    let (label, wanted) = (work.label(curve.given), work.unit(curve.answer).quote(target));
    let (message, roots) = match curve.roots(target) {
        Roots::Many => (
            format!("The answer stays at {wanted} over a whole range of “{label}”, so there is no single solution."),
            Vec::new(),
        ),
        Roots::At(roots) if roots.is_empty() => (
            format!("No solution: no allowed value of “{label}”, up to a thousand times its size, gives {wanted}."),
            roots,
        ),
        Roots::At(roots) if roots.len() == 1 => (format!("One value gives {wanted}."), roots),
        Roots::At(roots) => (format!("There are {} solutions: each of these gives {wanted}.", roots.len()), roots),
    };
    let root = |&root: &f64| {
        let path = Path::find(&work.figures[curve.given].id, &curve.scenario.inputs);
        let adopt = move || {
            editor.shell.dialog.set(None);
            path.iter().for_each(|path| editor.change(Change::Input(path.clone(), to_json(root))));
        };
        group(
            "row",
            vec![
                text("root", &format!("{label} = {}", unit.places(unit.places + 2).say(root))),
                button("", "Use this value", adopt),
            ],
        )
    };
    let width = f64::from(document().body().map_or(700, |body| body.client_width() - 70)).min(700.0);
    let chart = markup("chart", charts::svg(&curve.plot(target, &roots).into(), work, width));
    view! { <div class="stack" role="status">{text("", &message)}{roots.iter().take(6).map(root).collect_view()}{chart}</div> }.into_any()
}

fn movers(scenario: &Scenario, work: &Worksheet, answer: usize) -> AnyView {
    let unit = work.unit(answer).places(work.unit(answer).places + u8::from(work.unit(answer).is_percent()));
    let row = |(given, effect): (usize, f64)| {
        let size = unit.say(effect.abs()).replace('+', "").replace('%', " points");
        vec![work.label(given), work.say(given), format!("{}{size}", if effect < 0.0 { "−" } else { "+" })]
    };
    let rows: Vec<_> = influences(scenario, work, answer).into_iter().map(row).collect();
    let headers = ["Given", "Now", "If a tenth larger"].map(String::from).to_vec();
    if rows.is_empty() {
        nothing()
    } else {
        markup(
            "",
            render::statement::html(&[Part::Table { caption: "What moves this answer most".into(), headers, rows }]),
        )
    }
}
