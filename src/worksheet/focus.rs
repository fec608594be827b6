//! Shrinking a solution to what was asked.

use super::exhibit::Layout;
use super::expression::Term;
use super::record::{Block, Needs, Worksheet};

impl Worksheet {
    pub fn gather_answers(&mut self) {
        self.answers = self.parts.iter().flat_map(|part| part.answers.iter().copied()).collect();
    }

    /// The sheet's moment when a part had been written.
    pub fn end_of(&self, part: usize) -> usize {
        self.parts.get(part + 1).map_or(self.figures.len(), |next| next.first_figure)
    }

    /// For each figure, whether it can affect a target: through formulas, or by a value that a method looked at in time
    /// to matter. `horizons` holds each part's last moment that matters.
    pub fn affecting(&self, targets: &[usize], horizons: &[usize]) -> Vec<bool> {
        let matters = |moment: usize| {
            self.parts.iter().zip(horizons).any(|(part, &horizon)| (part.first_figure..=horizon).contains(&moment))
        };
        let mut affects: Vec<bool> =
            self.looked_at.iter().map(|&moment| moment != u32::MAX && matters(moment as usize)).collect();
        affects.resize(self.graph.nodes.len(), false);
        targets.iter().for_each(|&target| affects[self.figures[target].node as usize] = true);
        for at in (0..affects.len()).rev() {
            match self.graph.nodes[at].term {
                _ if !affects[at] => {}
                Term::Named(figure) if !self.figures[figure].overridden() => {
                    self.figures[figure].formula().into_iter().for_each(|formula| affects[formula as usize] = true)
                }
                Term::Binary(_, left, right) => (affects[left as usize], affects[right as usize]) = (true, true),
                Term::Call(_, span) => self.graph.list(span).iter().for_each(|&id| affects[id as usize] = true),
                _ => {}
            }
        }
        self.figures.iter().map(|figure| affects[figure.node as usize]).collect()
    }

    /// In these parts, leaves out the steps, lines and columns that do not lead to the targets.
    pub fn shrink(&mut self, parts: &[bool], targets: &[usize]) {
        let mut needed = self.upstream(targets);
        // A fit has no formula to follow, so all that its part did before it may have led to it.
        for fit in (0..needed.len()).rev() {
            if needed[fit] && self.fitted(fit).is_some() {
                let first = self.parts[self.part_of(fit)].first_figure.min(fit);
                needed[first..fit].fill(true);
                break;
            }
        }
        let concerns = |warning: &super::Warning| {
            let mut figures = self.warned_of.iter().filter(|warned| warned.0 == *warning).flat_map(|warned| &warned.1);
            figures.clone().next().is_none() || figures.any(|&figure| needed.get(figure) != Some(&false))
        };
        self.warnings.retain(concerns);
        let mut kept: Vec<bool> = self.steps.iter().map(|step| !parts[step.part]).collect();
        for (figure, _) in self.figures.iter().zip(&needed).filter(|(figure, needed)| **needed && !figure.is_input()) {
            kept.get_mut(figure.step).into_iter().for_each(|kept| *kept = true);
        }
        let mut shown = vec![false; needed.len()];
        for (step, kept) in self.steps.iter_mut().zip(&mut kept).filter(|(step, _)| parts[step.part]) {
            let is_input = |figure: usize| self.figures[figure].is_input();
            let of_givens = step.figures().all(is_input);
            let shows_anew = |figure: usize| needed[figure] && (of_givens || !is_input(figure) && !shown[figure]);
            *kept |= step.figures().any(shows_anew) || step.blocks.is_empty() && step.needs == 0;
            step.blocks.retain_mut(|block| {
                let Block::Exhibit(exhibit) = block else { return true };
                let had_figures = exhibit.figures().next().is_some();
                match exhibit.layout {
                    Layout::Lines => exhibit.rows.retain(|row| row.figures().any(|figure| needed[figure])),
                    Layout::Table => exhibit.keep_columns(&|figure| needed[figure]),
                    Layout::Grid => {}
                }
                !had_figures || exhibit.figures().any(|figure| needed[figure])
            });
            step.figures().for_each(|figure| shown[figure] |= *kept);
        }
        self.keep_steps(&kept);
    }

    /// Of the steps with nothing to show, keeps those that name a need first. `wanted` holds each part's needs.
    pub fn close_waiting_steps(&mut self, wanted: &[Needs]) {
        let (mut said, mut kept) = (vec![0; wanted.len()], Vec::new());
        for step in &mut self.steps {
            let is_bare = |block: &Block| matches!(block, Block::Exhibit(table) if table.headers.is_empty() || table.rows.is_empty());
            step.blocks.retain(|block| !is_bare(block));
            let is_unworked = step.blocks.is_empty() && step.needs == 0;
            step.needs =
                if is_unworked { wanted[step.part] & !said[step.part] } else { step.needs & wanted[step.part] };
            kept.push(!step.blocks.is_empty() || step.needs & !said[step.part] != 0);
            said[step.part] |= step.needs;
        }
        self.keep_steps(&kept);
    }

    /// A figure whose step is left out is given a step number that none has.
    fn keep_steps(&mut self, kept: &[bool]) {
        if !kept.contains(&false) {
            return;
        }
        let mut numbers = 0..;
        let places: Vec<_> = kept.iter().map(|&kept| kept.then(|| numbers.next()).flatten()).collect();
        for figure in &mut self.figures {
            figure.step = places.get(figure.step).copied().flatten().unwrap_or(usize::MAX);
        }
        let mut kept = kept.iter();
        self.steps.retain(|_| kept.next() == Some(&true));
    }
}
