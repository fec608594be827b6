//! Two saved scenarios, figure by figure.

use crate::app::components::{Link, Markup, Page, Segmented, or_failure, rebuilt};
use crate::app::context::Store;
use crate::app::route::Route;
use crate::practice::statement::Part;
use crate::render;
use crate::worksheet::Worksheet;
use crate::worksheet::unit::{Measure, YEARS};
use leptos::prelude::*;

const MOST_ROWS: usize = 1_500;

#[component]
pub fn ComparePage(
    /// The id of a saved scenario.
    first: String,
    /// The id of the one to set beside it.
    second: String,
) -> AnyView {
    let store = Store::from_context();
    let solved = |id: &str| store.scenario(id).and_then(|scenario| Ok((scenario.solve()?, scenario.title)));
    or_failure(solved(&first).and_then(|first| Ok((first, solved(&second)?))), |(first, second)| {
        view! { <Comparison works=[first.0, second.0] titles=[first.1, second.1] /> }.into_any()
    })
}

#[component]
fn Comparison(
    /// The two solutions.
    works: [Worksheet; 2],
    /// Their scenarios' titles.
    titles: [String; 2],
) -> impl IntoView {
    let [first, second] = titles.map(|title| if title.is_empty() { "Untitled".into() } else { title });
    let headers = vec!["Figure".into(), format!("A: {first}"), format!("B: {second}"), "B − A".into()];
    let every_figure = RwSignal::new(false);
    let tables = rebuilt(move || {
        let table = |caption: &str, all: bool, wanted: &dyn Fn(&Worksheet, usize) -> bool| {
            let rows = rows(&works, wanted, all);
            match rows.is_empty() {
                true => Part::Paragraph(format!("{caption}: no differences.")),
                false => Part::Table { caption: caption.into(), headers: headers.clone(), rows },
            }
        };
        let all = every_figure.get();
        let html = render::statement::html(&[
            table("Answers", true, &|work, figure| work.answers.contains(&figure)),
            table("Givens", all, &|work, figure| work.figures[figure].given()),
            table("Working", all, &|work, figure| !work.figures[figure].given() && !work.answers.contains(&figure)),
        ]);
        view! { <Markup class="card" html /> }
    });
    let options = vec![(false, "Differences"), (true, "Every figure")];
    let on_choose = Callback::new(move |all| every_figure.set(all));
    view! {
        <Page title="Compare">
            <div class="row">
                <Segmented label="Show" options chosen=every_figure on_choose />
                <Link label="Back to saved work" to=Route::Saved />
            </div>
            {tables}
        </Page>
    }
}

/// The figures of the first, then those that only the second has.
fn rows(works: &[Worksheet; 2], wanted: &dyn Fn(&Worksheet, usize) -> bool, all: bool) -> Vec<Vec<String>> {
    let figures = works
        .iter()
        .enumerate()
        .flat_map(|(side, work)| (0..work.figures.len()).map(move |figure| (side, work, figure)));
    let row = |(side, work, figure): (usize, &Worksheet, usize)| {
        let id = &work.figures[figure].id;
        (wanted(work, figure) && (side == 0 || works[0].find(id).is_none())).then_some(())?;
        let shown = works.each_ref().map(|work| work.find(id).map_or("none".into(), |figure| work.show(figure)));
        let gap = works[1].value(id).zip(works[0].value(id)).map(|(second, first)| second - first);
        let same = gap.is_some_and(|gap| gap.abs() <= 1e-12 * work.figures[figure].value.abs());
        let unit = if work.unit(figure).measure == Measure::Date { YEARS } else { work.unit(figure) };
        let gap = gap
            .filter(|_| !same)
            .map(|gap| format!("{}{}", if gap < 0.0 { "−" } else { "+" }, unit.show(gap.abs()).replace('+', "")));
        (all || !same).then(|| [vec![work.full_label(figure)], shown.to_vec(), vec![gap.unwrap_or_default()]].concat())
    };
    figures.filter_map(row).take(MOST_ROWS).collect()
}
