//! What may be shown of a worksheet that was worked with stand-ins for its missing inputs.
//!
//! A figure waits if its formula rests on a stand-in. All else is certain until the method first sees a stand-in's
//! value, by which it may choose its structure. From then on its warnings are dropped, and a figure or a word is kept
//! only if other runs, with very different stand-ins, agree on it.

use super::exhibit::{Cell, Content, Exhibit, Layout, Look};
use super::expression::Term;
use super::extent::qualify;
use super::record::{Block, Named, Need, Needs, Origin, Step, Worksheet};

/// The same problem worked with other stand-ins.
pub struct Trial {
    pub work: Worksheet,
    /// By part, whether its method ran to the end.
    pub finished: Vec<bool>,
}

/// How far one part of a worksheet can be trusted. A moment is a count of the figures named so far.
pub struct Doubt {
    /// The needs that had stand-ins, there or in a part that it refers to.
    pub needs: Needs,
    /// The moment from which the other runs must agree.
    pub first: usize,
    /// The moment from which not even that will do.
    pub total: usize,
    /// The needs whose stand-ins may have decided the structure, each with the moment from which.
    pub seen: Vec<(Needs, usize)>,
}

impl Doubt {
    /// What a thing waits on that is withheld, at this moment, only because the structure is in doubt.
    fn at(&self, moment: usize) -> Needs {
        let seen = self.seen.iter().filter(|seen| seen.1 <= moment).fold(0, |needs, seen| needs | seen.0) & self.needs;
        if seen == 0 { self.needs } else { seen }
    }
}

/// Whether a path is this input, or a cell of it.
pub fn is_within(path: &str, input: &str) -> bool {
    path.strip_prefix(input).is_some_and(|rest| rest.is_empty() || rest.starts_with(['[', '.']))
}

/// Whether so many trials bear a thing out and none denies it. `is_same` gives `None` where a trial lacks the thing,
/// which is a denial only if that trial ran to the end.
fn agreed(trials: &[Trial], part: usize, fewest: usize, is_same: &dyn Fn(&Worksheet) -> Option<bool>) -> bool {
    let votes: Vec<bool> =
        trials.iter().filter_map(|trial| is_same(&trial.work).or(trial.finished[part].then_some(false))).collect();
    votes.len() >= fewest && !votes.contains(&false)
}

impl Worksheet {
    /// Takes out all that rests on a stand-in. There is a doubt for each part.
    pub fn withhold(&mut self, trials: &[Trial], mut doubts: Vec<Doubt>) {
        self.note_looks(&mut doubts);
        for figure in 0..self.figures.len() {
            self.withhold_figure(figure, trials, &doubts[self.part_of(figure)]);
        }
        self.index.take();
        let mut steps = std::mem::take(&mut self.steps);
        for figure in self.figures.iter().filter(|figure| !figure.is_input()) {
            steps.get_mut(figure.step).into_iter().for_each(|step| step.needs |= figure.needs);
        }
        let ends: Vec<usize> = steps.iter().skip(1).map(|next| next.began).chain([self.figures.len()]).collect();
        for (step, end) in steps.iter_mut().zip(ends).filter(|(step, _)| doubts[step.part].needs != 0) {
            let is_certain = end <= doubts[step.part].first;
            self.withhold_step(step, trials, is_certain, doubts[step.part].at(end));
        }
        self.steps = steps;
        let doubted: Vec<usize> = self
            .warned_at
            .iter()
            .filter(|(_, part, moment)| *moment >= doubts[*part].first)
            .map(|warned| warned.0)
            .collect();
        let is_of_stand_in = |field: &str| self.needs.iter().any(|need| is_within(field, &need.field));
        let mut places = 0..;
        self.warnings.retain(|warning| {
            places.next().is_some_and(|at| !doubted.contains(&at)) && !is_of_stand_in(&warning.field)
        });
    }

    /// What an input's own figure waits on.
    fn awaited(&self, figure: &Named) -> Needs {
        self.needs.iter().position(|need| figure.given() && is_within(&figure.id, &need.field)).map_or(0, Need::bit)
    }

    /// Brings each doubt forward to when the method first looked at a value that rests on a stand-in.
    fn note_looks(&self, doubts: &mut [Doubt]) {
        let mut rests: Vec<Needs> = Vec::with_capacity(self.graph.nodes.len());
        for (node, &moment) in self.graph.nodes.iter().zip(&self.looked_at) {
            let on_stand_ins = match node.term {
                Term::Named(figure) => match self.figures[figure].formula() {
                    Some(_) if self.figures[figure].overridden() => 0,
                    Some(formula) => rests[formula as usize],
                    None => self.awaited(&self.figures[figure]),
                },
                Term::Binary(_, left, right) => rests[left as usize] | rests[right as usize],
                Term::Call(_, span) => self.graph.list(span).iter().fold(0, |needs, &id| needs | rests[id as usize]),
                Term::Blank | Term::Constant => 0,
            };
            rests.push(on_stand_ins);
            let is_seen = on_stand_ins != 0 && moment != u32::MAX;
            for doubt in doubts.iter_mut().filter(|doubt| is_seen && doubt.needs != 0) {
                doubt.first = doubt.first.min(moment as usize);
                match doubt.seen.iter_mut().find(|seen| seen.0 == on_stand_ins) {
                    Some(seen) => seen.1 = seen.1.min(moment as usize),
                    None => doubt.seen.push((on_stand_ins, moment as usize)),
                }
            }
        }
    }

    fn withhold_figure(&mut self, at: usize, trials: &[Trial], doubt: &Doubt) {
        if doubt.needs == 0 {
            return;
        }
        let (figure, part) = (&self.figures[at], self.part_of(at));
        let mut needs = match figure.origin {
            Origin::Given(_) => self.awaited(figure),
            _ if figure.overridden() => 0,
            _ => self.sources(at).iter().fold(0, |needs, &source| needs | self.figures[source].needs),
        };
        let is_named_alike = |other: &Worksheet| {
            let twin = other.find(&figure.id)?;
            Some(other.figures[twin].key == figure.key && other.heading(twin).label == self.heading(at).label)
        };
        let is_equal = |other: &Worksheet| {
            let value = other.figures[other.find(&figure.id)?].value;
            Some(value == figure.value || value.is_nan() && figure.value.is_nan())
        };
        let keeps_name = agreed(trials, part, 1, &is_named_alike);
        // A count or a fit has no formula to show what it rests on, so runs could agree on it by chance.
        let is_traced = || {
            figure.given()
                || figure.overridden()
                || self.fitted(at).is_none() && (figure.value != 0.0 || !self.sources(at).is_empty())
        };
        // A total depends on which rows there are, and a run that stopped short tells nothing of that.
        let fewest = if figure.footer { trials.len() } else { 1 };
        let is_borne_out =
            || (figure.given() || at < doubt.total) && is_traced() && agreed(trials, part, fewest, &is_equal);
        if needs == 0 && !(keeps_name && (at < doubt.first || is_borne_out())) {
            needs = doubt.at(at);
        }
        let bare = (!keeps_name && !figure.is_input()).then(|| qualify(&self.parts[part].id, &self.heading(at).name));
        let figure = &mut self.figures[at];
        if let Origin::Computed { replaced: Some(replaced), .. } = &mut figure.origin {
            *replaced = f64::NAN;
        }
        if needs != 0 {
            (figure.needs, figure.value) = (needs, f64::NAN);
            self.graph.nodes[figure.node as usize].value = f64::NAN;
        }
        if !keeps_name {
            figure.key.clear();
            figure.id = bare.unwrap_or_else(|| std::mem::take(&mut figure.id));
        }
    }

    fn withhold_step(&self, step: &mut Step, trials: &[Trial], is_certain: bool, doubted: Needs) {
        let (part, title) = (step.part, step.title.clone());
        let agreed = |fewest: usize, is_same: &dyn Fn(&Step) -> Option<bool>| {
            let twin = |twin: &&Step| twin.part == part && twin.title == title;
            agreed(trials, part, fewest, &|other| other.steps.iter().filter(twin).filter_map(is_same).max())
        };
        step.needs = step.figures().fold(step.needs, |needs, figure| needs | self.figures[figure].needs);
        if !agreed(1, &|twin| Some(twin.why == step.why)) {
            step.why.clear();
        }
        if !agreed(1, &|_| Some(true)) {
            step.title = "Next step".into();
        }
        let is_known = |figure: usize| !self.figures[figure].waits();
        // The givens alone, beside a row of dashes, are no step.
        let is_worked = step.figures().any(|figure| is_known(figure) && !self.figures[figure].is_input());
        // An exhibit whose size varies with the stand-ins may reach further than the real one will.
        let size = |own: &Exhibit| {
            (own.layout, own.corner.clone(), own.rows.len(), (own.layout == Layout::Grid).then_some(own.headers.len()))
        };
        let count = step.blocks.len();
        step.blocks.retain(|block| match block {
            Block::Exhibit(own) if own.layout != Layout::Lines && !is_certain => {
                agreed(1, &|twin| twin.exhibits().any(|other| size(other) == size(own)).then_some(true))
            }
            _ => true,
        });
        if step.blocks.len() < count {
            step.needs |= doubted;
        }
        let is_whole = step.needs == 0;
        step.blocks.retain_mut(|block| match block {
            _ if !is_worked && !is_whole => false,
            Block::Note(_) if !is_whole || !is_certain => false,
            Block::Note(note) => {
                let is_it = |block: &Block| matches!(block, Block::Note(other) if other == note);
                agreed(2, &|twin| twin.blocks.iter().any(is_it).then_some(true))
            }
            Block::Chart(chart) => {
                let is_it = |block: &Block| matches!(block, Block::Chart(other) if other.has_same_data(chart));
                agreed(2, &|twin| twin.blocks.iter().any(is_it).then_some(true))
            }
            Block::Exhibit(exhibit) => {
                // Once the structure is in doubt, a row that works nothing out may not belong at all.
                let works = |figure: usize| is_known(figure) && !self.sources(figure).is_empty();
                exhibit.rows.retain(|row| is_certain || is_whole || row.figures().any(works));
                let (layout, title) = (exhibit.layout, exhibit.title.clone());
                withhold_exhibit(exhibit, &is_known, &|holds| {
                    let is_it = |other: &Exhibit| other.layout == layout && other.title == title && holds(other);
                    agreed(1, &|twin| twin.exhibits().any(is_it).then_some(true))
                })
            }
        });
    }
}

type Test<'a> = &'a dyn Fn(&Exhibit) -> bool;

/// Gives whether anything is left. `agreed` tells whether a test holds of the like exhibits of the other trials.
fn withhold_exhibit(exhibit: &mut Exhibit, is_known: &dyn Fn(usize) -> bool, agreed: &dyn Fn(Test) -> bool) -> bool {
    // One with no columns was begun, and then the method stopped.
    if exhibit.headers.is_empty() || exhibit.figures().next().is_some() && !exhibit.figures().any(is_known) {
        return false;
    }
    exhibit.rows.retain(|row| {
        (row.figures().any(is_known) || row.figures().next().is_none())
            && agreed(&|other| other.rows.iter().any(|twin| twin.label == row.label))
    });
    for row in &mut exhibit.rows {
        for (column, cell) in row.cells.iter_mut().enumerate() {
            let is_like =
                |twin: &Cell| twin.look == cell.look && (cell.figure().is_some() || twin.content == cell.content);
            let says_more = matches!(cell.content, Content::Text(_)) || cell.look != Look::Plain;
            let has_twin = |other: &Exhibit| {
                other.rows.iter().any(|twin| twin.label == row.label && twin.cells.get(column).is_some_and(is_like))
            };
            if says_more && !agreed(&has_twin) {
                *cell = Cell { content: cell.figure().map_or(Content::Empty, Content::Figure), ..Cell::default() };
            }
        }
    }
    exhibit.keep_columns(is_known);
    for header in &mut exhibit.headers {
        if !agreed(&|other| other.headers.contains(header)) {
            *header = "…".into();
        }
    }
    if !agreed(&|other| other.corner == exhibit.corner) {
        exhibit.corner.clear();
    }
    !exhibit.rows.is_empty()
}
