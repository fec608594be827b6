//! The guesses worth trying at where a sheet leaves our solution.

use super::matching::TELLING;
use super::script::{Item, Role, is_same};
use super::search::Search;
use crate::practice::routes::Form;
use crate::practice::selections::range;
use crate::worksheet::unit::Measure;
use std::collections::BTreeMap;

/// How many numbers are suspected, how many figures each is tried as, and how many sets of selections are tried.
const MOST_SUSPECTS: usize = 60;
const LIKELIEST: usize = 6;
const MOST_COMBINATIONS: usize = 200;

/// That one of our figures has another value in the student's work, which is this number there if it shows.
#[derive(Clone, Copy)]
pub struct Part {
    pub figure: usize,
    pub value: f64,
    pub item: Option<Item>,
}

#[derive(Clone)]
pub struct Guess {
    pub parts: Vec<Part>,
}

impl Guess {
    pub fn changes(&self) -> Vec<(usize, f64)> {
        self.parts.iter().map(|part| (part.figure, part.value)).collect()
    }
}

impl Search<'_> {
    fn taking(&self, figure: usize, item: &Item) -> Part {
        Part { figure, value: self.marking.at_our_scale(self.reading, figure, item.value), item: Some(*item) }
    }

    pub(super) fn guesses(&self) -> Vec<Guess> {
        let (suspects, columns) = (self.suspects(), self.unshown());
        let mut guesses = self.selections_made(&suspects);
        guesses.extend(columns.values().flat_map(|column| self.fills(column, &suspects)));
        guesses.extend(columns.values().filter_map(|column| self.omission(column)));
        let figures: Vec<usize> = columns.into_values().flatten().collect();
        guesses.extend(suspects.iter().take(MOST_SUSPECTS).flat_map(|item| self.misreadings(item, &figures)));
        guesses.into_iter().map(|parts| Guess { parts }).collect()
    }

    /// The numbers that unexplained formulas work from, the earliest first.
    fn suspects(&self) -> Vec<Item> {
        let script = &self.marking.script;
        let is_unexplained = |cell: usize| self.reading.evidence[cell] < 2.0 * TELLING;
        let mut feeds = vec![!script.has_formulas; script.cells.len()];
        for (_, cell) in script.cells.iter().enumerate().filter(|(at, _)| is_unexplained(*at)) {
            cell.reads.iter().for_each(|&read| feeds[read] = true);
        }
        let is_suspect = |item: &&Item| match item.is_whole {
            true => feeds[item.cell] && (script.has_formulas || is_unexplained(item.cell)),
            false => is_unexplained(item.cell) && ![0.0, 1.0, -1.0, 100.0].contains(&item.value),
        };
        let mut suspects: Vec<Item> = script.items.iter().filter(is_suspect).copied().collect();
        let is_known = |item: &Item| item.role == Role::Given || item.is_whole && !is_unexplained(item.cell);
        suspects.sort_by_key(|item| (is_known(item), item.role == Role::Inner, item.cell));
        suspects
    }

    /// By heading, the figures and givens between the missing answers and the last figures that cells plainly hold.
    fn unshown(&self) -> BTreeMap<usize, Vec<usize>> {
        let (work, script) = (&self.reading.worked.work, &self.marking.script);
        let (selections, mut is_open) = (self.selections.free(work), vec![false; work.figures.len()]);
        let asked = self.marking.problem.asks.iter().filter_map(|id| work.find(id));
        asked.for_each(|figure| is_open[figure] = true);
        let mut columns = BTreeMap::<usize, Vec<usize>>::new();
        for (at, figure) in work.figures.iter().enumerate().rev() {
            let value = self.reading.values[at];
            let shown = script.around(value, 1e-9);
            let is_shown = || shown.iter().any(|item| item.role == Role::Result && script.cells[item.cell].is_used);
            let is_settled = || !figure.is_input() && !selections.contains(&at) && value != 1.0 && is_shown();
            if !is_open[at] || figure.overridden() || is_settled() {
                continue;
            }
            work.sources(at).into_iter().for_each(|source| is_open[source] = true);
            let is_number = value.is_finite() && !matches!(work.unit(at).measure, Measure::Date | Measure::Year);
            if is_number && (figure.given() || !figure.is_input()) {
                columns.entry(figure.heading).or_default().insert(0, at);
            }
        }
        columns
    }

    /// Each way to take a column's selections from the numbers in or near their ranges.
    fn selections_made(&self, suspects: &[Item]) -> Vec<Vec<Part>> {
        let work = &self.reading.worked.work;
        let mut columns: BTreeMap<usize, Vec<Vec<Part>>> = BTreeMap::new();
        for figure in self.selections.free(work).into_iter().filter(|&figure| self.reading.needed[figure]) {
            let (range, own) = (range(work, figure, &|node| work.graph.node(node).value), self.reading.values[figure]);
            let forms = Form::all(work.unit(figure))
                .iter()
                .filter(|form| matches!(form, Form::Itself | Form::OnePlus | Form::LessOne));
            let parts = forms.flat_map(|form| {
                suspects
                    .iter()
                    .map(|item| Part { value: form.read(self.taking(figure, item).value), ..self.taking(figure, item) })
            });
            let is_typed = |part: &Part| part.item.is_some_and(|item| item.role == Role::Typed);
            let is_near =
                |part: &Part| range.contains(&part.value) || is_typed(part) && (part.value / own - 1.0).abs() < 0.2;
            let mut options: Vec<Part> = Vec::new();
            let mut near: Vec<Part> = parts.filter(is_near).collect();
            near.sort_by_key(|part| (!range.contains(&part.value), !is_typed(part)));
            for part in near {
                if options.len() < 4
                    && options.iter().all(|known| !is_same(known.value, part.value))
                    && !is_same(part.value, own)
                {
                    options.push(part);
                }
            }
            let sets = columns.entry(work.figures[figure].heading).or_insert_with(|| vec![Vec::new()]);
            let with = |option: &Part| sets.iter().map(|set| [&set[..], &[*option]].concat()).collect::<Vec<_>>();
            let mut grown: Vec<Vec<Part>> = options.iter().flat_map(with).collect();
            // Leaving it as ours comes second, after the likeliest value.
            let second = sets.len().min(grown.len());
            grown.splice(second..second, sets.drain(..));
            grown.truncate(MOST_COMBINATIONS);
            *sets = grown;
        }
        columns.into_values().flatten().filter(|set| !set.is_empty()).collect()
    }

    /// The selections that a wrong cell seems to work from. No later cell can bear them out, as it spoils them all.
    pub(super) fn selections_under(&self, figure: usize, cell: usize) -> Guess {
        let (work, script) = (&self.reading.worked.work, &self.marking.script);
        let (upstream, earlier, mut parts) = (work.upstream(&[figure]), script.ancestors(cell), Vec::<Part>::new());
        for selection in self.selections.free(work).into_iter().filter(|&at| upstream[at] && at != figure) {
            let range = range(work, selection, &|node| work.graph.node(node).value);
            let used = script.between(*range.start(), *range.end()).iter().filter(|item| earlier[item.cell]);
            let is_ours = used.clone().any(|item| is_same(item.value, self.reading.values[selection]));
            let is_free = |item: &&Item| parts.iter().all(|part| !is_same(part.value, item.value));
            let is_operand = |item: &Item| item.is_whole && script.cells[cell].reads.contains(&item.cell);
            let own = used.filter(|item| item.role == Role::Typed || item.role == Role::Result && is_operand(item));
            let own = own.filter(is_free).max_by_key(|item| item.cell).filter(|_| !is_ours);
            parts.extend(own.map(|item| self.taking(selection, item)));
        }
        Guess { parts }
    }

    /// That a column of ours is a set of like cells: paired by likeness, in reading order, or by size.
    fn fills(&self, column: &[usize], suspects: &[Item]) -> Vec<Vec<Part>> {
        let (work, script) = (&self.reading.worked.work, &self.marking.script);
        let column: Vec<usize> =
            column.iter().copied().filter(|&at| !work.figures[at].footer && !work.figures[at].given()).collect();
        let mut kinds: BTreeMap<(&str, bool), Vec<Item>> = BTreeMap::new();
        // A period such as 4 may well be the number of some given.
        let is_period = column.iter().all(|&at| work.unit(at).measure == Measure::Years);
        let could_be = |item: &&Item| item.is_whole && (item.role != Role::Given || is_period && item.value < 20.0);
        for item in suspects.iter().filter(could_be).filter(|_| column.len() > 1) {
            let is_explained = self.reading.evidence[item.cell] >= 2.0 * TELLING;
            kinds.entry((&script.cells[item.cell].shape, is_explained)).or_default().push(*item);
        }
        let affinity = |figure: usize, item: &Item| self.marking.affinity(self.reading, figure, item);
        let mut guesses = Vec::new();
        for mut items in kinds.into_values().filter(|items| (2..=MOST_SUSPECTS).contains(&items.len())) {
            let mut pairs: Vec<(usize, Item)> =
                column.iter().take(MOST_SUSPECTS).flat_map(|&at| items.iter().map(move |item| (at, *item))).collect();
            pairs.sort_by(|a, b| affinity(b.0, &b.1).total_cmp(&affinity(a.0, &a.1)));
            let mut paired: Vec<Part> = Vec::new();
            for (figure, item) in pairs.into_iter().filter(|(figure, item)| affinity(*figure, item) > -1.0) {
                if paired
                    .iter()
                    .all(|part| part.figure != figure && part.item.is_some_and(|taken| taken.cell != item.cell))
                {
                    paired.push(self.taking(figure, &item));
                }
            }
            if paired.len() < 2 {
                continue;
            }
            paired.sort_by_key(|part| part.figure);
            let mut figures: Vec<usize> = paired.iter().map(|part| part.figure).collect();
            items.sort_by_key(|item| script.cells[item.cell].place);
            for run in items.windows(figures.len()).take(4) {
                guesses.push(figures.iter().zip(run).map(|(&figure, item)| self.taking(figure, item)).collect());
            }
            let mut by_size: Vec<Item> = paired.iter().filter_map(|part| part.item).collect();
            by_size.sort_by(|a, b| a.value.total_cmp(&b.value));
            figures.sort_by(|&a, &b| self.reading.values[a].total_cmp(&self.reading.values[b]));
            guesses.push(figures.iter().zip(&by_size).map(|(&figure, item)| self.taking(figure, item)).collect());
            guesses.push(paired);
        }
        guesses
    }

    /// That a factor, a load or an amount was left out.
    fn omission(&self, column: &[usize]) -> Option<Vec<Part>> {
        let work = &self.reading.worked.work;
        let unit = work.unit(*column.first()?);
        let neutral = f64::from(unit.measure == Measure::Factor);
        let parts = column.iter().filter(|&&at| !work.figures[at].footer).map(|&figure| Part {
            figure,
            value: neutral,
            item: None,
        });
        Some(parts.collect::<Vec<_>>()).filter(|parts| !parts.is_empty() && (unit.is_ratio() || parts.len() == 1))
    }

    /// That one number stands for one of the figures most like it, or is a given typed wrongly.
    fn misreadings(&self, item: &Item, figures: &[usize]) -> Vec<Vec<Part>> {
        let work = &self.reading.worked.work;
        let reading = |&figure: &usize| {
            let is_factor =
                work.unit(figure).is_percent() && (item.value - 1.0 - self.reading.values[figure]).abs() < 0.25;
            let as_ours = Item { value: item.value - f64::from(is_factor), ..*item };
            let mut forms = Form::all(work.unit(figure)).iter().skip(1);
            let is_form = forms.any(|form| is_same(form.write(self.reading.values[figure]), item.value));
            let likeness = self.marking.affinity(self.reading, figure, &as_ours) + 3.0 * f64::from(is_form);
            let values =
                [Some(self.taking(figure, item).value), is_factor.then_some(as_ours.value)].into_iter().flatten();
            values.map(move |value| (likeness, Part { value, ..self.taking(figure, item) }))
        };
        let could_be = |figure: &&usize| !work.figures[**figure].given() || item.role == Role::Typed;
        // A given is mistyped by a digit or a decimal point, and not by much more.
        let is_other = |(_, part): &(f64, Part)| {
            let own = self.reading.values[part.figure];
            !is_same(part.value, own)
                && (!work.figures[part.figure].given() || (0.009..110.0).contains(&(part.value / own).abs()))
        };
        let mut all: Vec<(f64, Part)> = figures.iter().filter(could_be).flat_map(reading).filter(is_other).collect();
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        let count = if item.role == Role::Typed { 2 * LIKELIEST } else { LIKELIEST };
        all.into_iter().take(count).map(|(_, part)| vec![part]).collect()
    }
}
