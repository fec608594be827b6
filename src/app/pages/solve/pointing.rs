//! Filling a box, a column, a triangle or a formula by clicking an earlier figure.

use super::editor::Editor;
use crate::app::components::{Button, Pane, Segmented, rebuilt};
use crate::app::context::Toasts;
use crate::app::platform::{dom, window};
use crate::input::path::Path;
use crate::scenario::pointing::{at_box, at_column, at_grid};
use leptos::ev;
use leptos::prelude::*;

/// How much of a grid a click fills.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Cell,
    Column,
    Whole,
}

/// What the next click on a figure or a box is for.
#[derive(Clone)]
pub struct Aim {
    /// Tells the student what to click.
    pub prompt: String,
    pub purpose: Purpose,
}

#[derive(Clone)]
pub enum Purpose {
    /// Makes a reference. Each reach that is on offer comes with the path that it fills; the first is the default.
    Refer { part: usize, places: Vec<(Reach, Path)> },
    /// Hands over the id of the figure that is clicked.
    Figure(Callback<String>),
    /// Hands over the qualified path of the box that is clicked.
    Box(Callback<String>),
}

#[derive(Clone, Copy)]
pub struct Pointer {
    editor: Editor,
    toasts: Toasts,
    aim: RwSignal<Option<Aim>>,
    reach: RwSignal<Reach>,
}

impl Pointer {
    pub fn new(editor: Editor) -> Self {
        let (aim, reach) = (RwSignal::new(None), RwSignal::new(Reach::Cell));
        let pointer = Self { editor, toasts: Toasts::from_context(), aim, reach };
        // The click is for pointing alone: it must not move the focus, open the inspector or leave a ratio out.
        window::intercept("mousedown", move |event| _ = pointer.target_of(event).map(|_| event.prevent_default()));
        window::intercept("click", move |event| pointer.take(event));
        window::intercept("keydown", move |event| match dom::key_of(event).as_str() {
            "Escape" => pointer.cancel(),
            "Enter" | " " => pointer.take(event),
            _ => {}
        });
        Effect::watch(move || editor.rearranged.track(), move |(), _, _| pointer.cancel(), false);
        pointer
    }

    pub fn from_context() -> Self {
        expect_context()
    }

    /// Waits for a click, and leaves the panes as they are.
    pub fn arm(self, aim: Aim) {
        if let Purpose::Refer { places, .. } = &aim.purpose {
            self.reach.set(places.first().map_or(Reach::Cell, |place| place.0));
        }
        self.aim.set(Some(aim));
    }

    /// Waits for a click on a figure, and on a phone turns to the solution.
    pub fn arm_and_turn(self, aim: Aim) {
        self.arm(aim);
        self.editor.pane.set(Pane::Right);
    }

    pub fn cancel(self) {
        if self.aim.try_with_untracked(Option::is_some) == Some(true) {
            self.aim.set(None);
        }
    }

    /// The id or path that an event points at, if it is one that the aim can take.
    fn target_of(self, event: &ev::Event) -> Option<String> {
        let aim = self.aim.get_untracked()?;
        let input = || dom::closest(event, "input[data-input]")?.get_attribute("data-input");
        match aim.purpose {
            Purpose::Box(_) => input(),
            _ => ["data-figure", "data-answer"].iter().find_map(|name| dom::closest_attribute(event, name)).or_else(
                || {
                    // A box is a target if it is a given of some other part than the one being filled in.
                    let work = self.editor.solution.get_untracked()?;
                    let id = input()
                        .filter(|_| dom::closest(event, "input:focus").is_none() || event.type_() == "keydown")?;
                    let part = work.part_of(work.find(&id)?);
                    (!matches!(aim.purpose, Purpose::Refer { part: own, .. } if own <= part)).then_some(id)
                },
            ),
        }
    }

    fn take(self, event: &ev::Event) {
        let Some((target, aim)) = self.target_of(event).zip(self.aim.get_untracked()) else { return };
        event.prevent_default();
        event.stop_propagation();
        match aim.purpose {
            Purpose::Refer { part, places } => self.refer(part, &places, &target),
            Purpose::Figure(take) | Purpose::Box(take) => {
                self.cancel();
                self.editor.pane.set(Pane::Left);
                take.try_run(target);
            }
        }
    }

    fn refer(self, part: usize, places: &[(Reach, Path)], id: &str) {
        let Some(work) = self.editor.solution.get_untracked() else { return };
        let place = places.iter().find(|place| place.0 == self.reach.get_untracked());
        let Some(((reach, path), figure)) = place.zip(work.find(id)) else { return };
        let point = match reach {
            Reach::Cell => at_box,
            Reach::Column => at_column,
            Reach::Whole => at_grid,
        };
        match self.editor.peek(|scenario| point(scenario, &work, part, path, figure)) {
            Ok(change) => {
                self.cancel();
                self.editor.change(change);
                self.editor.reveal(&self.editor.peek(|scenario| scenario.parts[part].qualify(&path.to_string())));
            }
            Err(why) => self.toasts.say(&why),
        }
    }
}

/// Says what to click, for as long as the page waits for it.
#[component]
pub fn PointingBanner() -> AnyView {
    let pointer = Pointer::from_context();
    rebuilt(move || {
        let Aim { prompt, purpose } = pointer.aim.get()?;
        let words = |reach: Reach| match reach {
            Reach::Cell => (reach, "One cell"),
            Reach::Column => (reach, "Whole column"),
            Reach::Whole => (reach, "Whole table"),
        };
        let reaches = match purpose {
            Purpose::Refer { places, .. } if places.len() > 1 => {
                let options = places.iter().map(|place| words(place.0)).collect();
                let on_choose = Callback::new(move |reach| pointer.reach.set(reach));
                Some(view! { <Segmented label="Fill" options chosen=pointer.reach on_choose /> })
            }
            _ => None,
        };
        Some(view! {
            <div class="card row pointing" role="status">
                <p>{prompt}</p>
                {reaches}
                <Button label="Cancel" on_press=move || pointer.cancel() />
            </div>
        })
    })
}

/// The small arrow that begins pointing.
#[component]
pub fn PointButton(
    /// Names what it would fill, for screen readers and the tooltip.
    #[prop(into)]
    what: String,
    /// The aim, worked out when it is pressed.
    aim: Callback<(), Aim>,
) -> AnyView {
    let (pointer, label) = (Pointer::from_context(), format!("Take {what} from an earlier figure"));
    let begin = move |_| pointer.arm_and_turn(aim.run(()));
    view! { <button type="button" class="point" aria-label=label.clone() title=label on:click=begin>"↳"</button> }
        .into_any()
}
