//! A student's sheet as a graph of numbers: what each cell reads, and which of the problem's givens it rests on.

use crate::input::formula::Value;
use crate::practice::scratch::{Place, Scratch};
use crate::practice::tolerance::last_place;
use crate::worksheet::Worksheet;
use crate::worksheet::expression::Term;
use crate::worksheet::unit::{FACTOR, Measure, round};
use std::collections::BTreeMap;

/// A set of givens, a bit for each distinct value. Past 128 they share bits, which only blurs a likeness.
pub type Basis = u128;

/// The share of two sets' givens that both have.
pub fn overlap(a: Basis, b: Basis) -> f64 {
    f64::from((a & b).count_ones()) / f64::from((a | b).count_ones().max(1))
}

pub fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs() + 1e-12
}

/// The numbers that the statement gives, in each way that a student would type them.
pub struct Givens {
    /// In order of size, each with its bit, which dates and terms lack: they are mostly used in the head.
    typed: Vec<(f64, Basis)>,
    by_id: BTreeMap<String, Basis>,
    in_thousands: Vec<f64>,
}

impl Givens {
    /// `stated` is the statement as a sheet. What it holds beyond the givens, such as a year, is no work of the student's.
    pub fn of(work: &Worksheet, unknown: Option<&str>, stated: &Scratch) -> Self {
        let (mut givens, mut bits) =
            (Self { typed: Vec::new(), by_id: BTreeMap::new(), in_thousands: Vec::new() }, BTreeMap::new());
        for (at, figure) in work.figures.iter().enumerate().filter(|(_, one)| one.given() && unknown != Some(&one.id)) {
            let (value, unit, count) = (figure.value, work.unit(at), bits.len());
            let is_time = matches!(unit.measure, Measure::Date | Measure::Year | Measure::Months);
            let bit = if is_time || value == 0.0 || value == 1.0 {
                0
            } else {
                *bits.entry(value.to_bits()).or_insert(1 << (count % 128))
            };
            let forms = match unit.measure {
                _ if unit.is_percent() => vec![value, 1.0 + value, 1.0 - value, 100.0 * value, -value],
                Measure::Money if value.abs() >= 1e4 => vec![value, value / 1e3, value / 100.0],
                _ => vec![value],
            };
            givens.in_thousands.extend(forms.get(1).filter(|_| !unit.is_percent()));
            givens.typed.extend(forms.into_iter().map(|form| (form, bit)));
            givens.by_id.insert(figure.id.clone(), bit);
        }
        givens.typed.extend(stated.numbers().map(|(_, number)| (number, 0)));
        givens.typed.sort_by(|a, b| a.0.total_cmp(&b.0));
        givens
    }

    /// `None` if no given is typed so.
    fn typed_as(&self, value: f64) -> Option<Basis> {
        let first = self.typed.partition_point(|given| given.0 < value && !is_same(given.0, value));
        self.typed[first..].iter().take_while(|given| is_same(given.0, value)).map(|given| given.1).reduce(|a, b| a | b)
    }

    /// What each of a worksheet's figures rests on.
    pub fn bases(&self, work: &Worksheet) -> Vec<Basis> {
        let mut bases: Vec<Basis> = Vec::with_capacity(work.graph.nodes.len());
        for node in &work.graph.nodes {
            bases.push(match node.term {
                Term::Named(at) => match work.figures[at].formula() {
                    Some(formula) => bases[formula as usize],
                    None => self.by_id.get(&work.figures[at].id).copied().unwrap_or(0),
                },
                Term::Binary(_, left, right) => bases[left as usize] | bases[right as usize],
                Term::Call(_, list) => work.graph.list(list).iter().fold(0, |all, &id| all | bases[id as usize]),
                Term::Blank | Term::Constant => 0,
            });
        }
        work.figures.iter().map(|figure| bases[figure.node as usize]).collect()
    }
}

pub struct Cell {
    pub place: Place,
    pub value: f64,
    /// Its operators. Empty for a constant, or a formula that only repeats another cell.
    pub shape: String,
    /// The cells that it refers to, or whose results are typed into it again.
    pub reads: Vec<usize>,
    pub basis: Basis,
    pub is_used: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Result,
    /// A step inside a formula.
    Inner,
    /// A constant, in its own cell or in a formula, that is neither of the next two.
    Typed,
    Given,
    /// Another cell's result, typed in again.
    Retyped,
}

/// A number that appears in the work.
#[derive(Clone, Copy)]
pub struct Item {
    pub value: f64,
    pub cell: usize,
    pub role: Role,
    /// Whether it is all that its cell holds or gives.
    pub is_whole: bool,
}

pub struct Script<'a> {
    pub sheet: &'a Scratch,
    /// Each after those that it reads.
    pub cells: Vec<Cell>,
    /// In order of size.
    pub items: Vec<Item>,
    /// Cells that were pasted as values have none, and so no graph.
    pub has_formulas: bool,
    /// Whether the student has put the amounts into thousands.
    pub is_in_thousands: bool,
}

impl<'a> Script<'a> {
    pub fn new(sheet: &'a Scratch, givens: &Givens) -> Self {
        let index: BTreeMap<Place, usize> = sheet.numbers().enumerate().map(|(at, (place, _))| (place, at)).collect();
        let (mut cells, mut items) = (Vec::new(), Vec::new());
        for (cell, (place, value)) in sheet.numbers().enumerate() {
            let (formula, mut seen) = (sheet.formula(place), Vec::new());
            formula.map(|formula| {
                formula.traced(&|row, column| sheet.value((row, column)).clone(), &mut |number, typed| {
                    seen.push((number, typed))
                })
            });
            let reads: Vec<usize> = sheet.reads(place).iter().filter_map(|read| index.get(read).copied()).collect();
            let shape = formula.map(|formula| formula.shape()).unwrap_or_default();
            // A sign or a percent makes no formula of a constant.
            let is_marker = |(number, typed): &(f64, bool)| !typed || [100.0, -1.0].contains(number);
            let is_constant = reads.is_empty() && !shape.starts_with('?') && seen.iter().skip(1).all(is_marker);
            seen.truncate(if is_constant { 0 } else { seen.len().saturating_sub(1) });
            let mut basis = 0;
            for (at, (number, typed)) in [(value, is_constant)].into_iter().chain(seen).enumerate() {
                let given = givens.typed_as(number).filter(|_| typed || at > 0);
                basis |= given.unwrap_or(0);
                let role = match (typed, given) {
                    (true, Some(_)) => Role::Given,
                    (true, None) => Role::Typed,
                    (false, _) => {
                        if at == 0 {
                            Role::Result
                        } else {
                            Role::Inner
                        }
                    }
                };
                items.push(Item { value: number, cell, role, is_whole: at == 0 });
            }
            cells.push(Cell {
                place,
                value,
                shape: if is_constant { String::new() } else { shape },
                reads,
                basis,
                is_used: false,
            });
        }
        items.sort_by(|a, b| a.value.total_cmp(&b.value));
        let has_formulas = cells.iter().any(|cell| !cell.shape.is_empty());
        let mut script = Self { sheet, cells, items, has_formulas, is_in_thousands: false };
        script.link_retyped();
        script.sort();
        let is_scaled = |item: &Item| givens.in_thousands.iter().any(|amount| is_same(item.value, *amount));
        script.is_in_thousands = script.items.iter().any(|item| item.role == Role::Given && is_scaled(item));
        script
    }

    pub fn between(&self, low: f64, high: f64) -> &[Item] {
        let rest = &self.items[self.items.partition_point(|item| item.value < low)..];
        &rest[..rest.partition_point(|item| item.value <= high)]
    }

    /// The numbers within a share of a value.
    pub fn around(&self, value: f64, share: f64) -> &[Item] {
        self.between(value - share * value.abs(), value + share * value.abs())
    }

    fn link_retyped(&mut self) {
        const MOST_LINKS: usize = 500;
        let typed = (0..self.items.len()).filter(|&at| self.items[at].role == Role::Typed).collect::<Vec<_>>();
        let (mut links, mut is_read) = (0, vec![false; self.cells.len()]);
        self.cells.iter().flat_map(|cell| &cell.reads).for_each(|&read| is_read[read] = true);
        for at in typed {
            let Item { value, cell, .. } = self.items[at];
            let reach =
                last_place(value, FACTOR).max(if value.abs() >= 100.0 && value.fract() == 0.0 { 0.5 } else { 0.0 });
            // A result that no formula reads was surely carried on by hand, if only to two places.
            let loose = if is_same(round(value, 2), value) && (1.0..10.0).contains(&value) { 0.005 } else { reach };
            let is_source = |item: &&Item| {
                ((item.value - value).abs() <= reach * 1.001 || !is_read[item.cell])
                    && item.role == Role::Result
                    && !self.cells[item.cell].shape.is_empty()
                    && value.abs() > 200.0 * reach.min(1e-4)
            };
            let is_telling = links < MOST_LINKS && (value.fract() != 0.0 || value.abs() > 100.0);
            let mut near =
                self.between(value - loose * 1.001, value + loose * 1.001).iter().take(200).filter(is_source).take(4);
            if let Some(source) = near.find(|item| is_telling && !self.ancestors(item.cell)[cell]).map(|item| item.cell)
            {
                self.cells[cell].reads.push(source);
                self.items[at].role = Role::Retyped;
                links += 1;
            }
        }
    }

    /// Puts each cell after those that it reads, and passes their givens on.
    fn sort(&mut self) {
        let (mut rank, mut next) = (vec![None; self.cells.len()], 0);
        let mut is_begun = vec![false; self.cells.len()];
        let mut path: Vec<usize> = (0..self.cells.len()).rev().collect();
        while let Some(&at) = path.last() {
            if std::mem::replace(&mut is_begun[at], true) {
                next += usize::from(*rank[at].get_or_insert(next) == next);
                path.pop();
            } else {
                path.extend(self.cells[at].reads.iter().rev().filter(|&&read| !is_begun[read]));
            }
        }
        let rank: Vec<usize> = rank.into_iter().flatten().collect();
        self.items.iter_mut().for_each(|item| item.cell = rank[item.cell]);
        let mut ranked: Vec<(usize, Cell)> = rank.iter().copied().zip(self.cells.drain(..)).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        for (at, mut cell) in ranked {
            // Only a cycle, kept alive by its stored results, leaves a cell reading a later one.
            cell.reads = cell.reads.iter().map(|&read| rank[read]).filter(|&read| read < at).collect();
            for &read in &cell.reads {
                cell.basis |= self.cells[read].basis;
                self.cells[read].is_used = true;
            }
            self.cells.push(cell);
        }
    }

    /// For each cell, whether this one rests on it. It counts itself.
    pub fn ancestors(&self, cell: usize) -> Vec<bool> {
        let (mut found, mut waiting) = (vec![false; self.cells.len()], vec![cell]);
        while let Some(at) = waiting.pop() {
            if !std::mem::replace(&mut found[at], true) {
                waiting.extend(&self.cells[at].reads);
            }
        }
        found
    }

    /// For each cell, whether it rests on any of these, which count themselves. Without formulas, any may.
    pub fn descendants(&self, of: &[usize]) -> Vec<bool> {
        let mut found = vec![!self.has_formulas; self.cells.len()];
        of.iter().for_each(|&at| found[at] = true);
        for at in of.iter().copied().min().unwrap_or(0)..found.len() {
            found[at] |= self.cells[at].reads.iter().any(|&read| found[read]);
        }
        found
    }

    /// What a cell would give if another held this value.
    pub fn value_with(&self, target: usize, changed: usize, value: f64) -> f64 {
        let (later, mut now) = (self.descendants(&[changed]), BTreeMap::from([(self.cells[changed].place, value)]));
        for cell in (changed + 1..=target).filter(|&at| later[at]).map(|at| &self.cells[at]) {
            let held = |row, column| {
                now.get(&(row, column))
                    .map_or_else(|| self.sheet.value((row, column)).clone(), |now| Value::Number(*now))
            };
            let value = match self.sheet.formula(cell.place) {
                Some(formula) => formula.value(&held).answer().ok(),
                None => cell.reads.first().and_then(|&source| now.get(&self.cells[source].place).copied()),
            };
            now.insert(cell.place, value.unwrap_or(f64::NAN));
        }
        now.get(&self.cells[target].place).copied().unwrap_or(self.cells[target].value)
    }

    pub fn name(&self, cell: usize) -> String {
        self.sheet.name(self.cells[cell].place)
    }
}
