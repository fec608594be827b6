//! Finding where a function of one, two or three numbers is zero. It has no value where a method refuses its input.

use crate::worksheet::unit::round;

#[derive(Debug, PartialEq)]
pub enum Roots<T = f64> {
    /// Empty if the target is never reached. Those of one number are in rising order.
    At(Vec<T>),
    /// The answer stays at the target over a whole range.
    Many,
}

/// Where one number is looked for: closely near its start, and out to so many powers of ten on both sides of zero.
pub struct Search {
    pub start: f64,
    pub size: f64,
    pub decades: i32,
    /// How many values are tried in each power of ten.
    pub density: i32,
}

type Gap<'a> = &'a dyn Fn(f64) -> Option<f64>;

impl Search {
    fn samples(&self) -> Vec<f64> {
        let (far, near) = (self.decades * self.density, 3 * self.density - 2);
        let far = (-far..=far).map(|step| self.size * 10f64.powf(f64::from(step) / f64::from(self.density)));
        let near = (-near..=near).map(|step| self.start + self.size * f64::from(step) / f64::from(near));
        let mut samples: Vec<f64> = near.chain(far.flat_map(|x| [x, -x])).chain([0.0]).collect();
        samples.sort_by(f64::total_cmp);
        samples.dedup_by(|a, b| (*a - *b).abs() < 1e-12 * self.size);
        samples
    }

    /// `gap` is the answer less the target.
    pub fn roots(&self, gap: Gap, target: f64) -> Roots {
        let hits = |gap: f64| gap.abs() <= 1e-11 * target.abs().max(1e-3);
        let mut points: Vec<(f64, Option<f64>)> = self.samples().into_iter().map(|x| (x, gap(x))).collect();
        // A root may lie between the last legal sample and the edge of what is legal.
        for at in (1..points.len()).rev() {
            if let ((mut legal, Some(_)), (mut refused, None)) | ((mut refused, None), (mut legal, Some(_))) =
                (points[at - 1], points[at])
            {
                for _ in 0..20 {
                    let middle = legal.midpoint(refused);
                    *if gap(middle).is_some() { &mut legal } else { &mut refused } = middle;
                }
                points.insert(at, (legal, gap(legal)));
            }
        }
        points.dedup_by(|a, b| (a.0 - b.0).abs() < 1e-9 * self.size);
        let mut roots: Vec<f64> =
            points.iter().filter(|point| point.1.is_some_and(hits)).map(|point| point.0).collect();
        for pair in points.windows(2) {
            let ((low, Some(at_low)), (high, Some(at_high))) = (pair[0], pair[1]) else { continue };
            if hits(at_low) && hits(at_high) {
                return Roots::Many;
            }
            if !hits(at_low) && !hits(at_high) && (at_low < 0.0) != (at_high < 0.0) {
                // A jump or a pole changes sign too, without reaching the target.
                let reaches =
                    |found: &(f64, f64)| found.1.abs() <= 1e-7 * target.abs().max(at_low.abs().min(at_high.abs()));
                roots.extend(narrow(gap, (low, at_low), (high, at_high)).filter(reaches).map(|found| found.0));
            }
        }
        roots.sort_by(f64::total_cmp);
        Roots::At(roots.into_iter().map(|root| tidy(root, self.size)).collect())
    }
}

/// Drops the digits that are only the search's error, so that a root of 0.2 is 0.2.
fn tidy(root: f64, size: f64) -> f64 {
    round(root, 10 - root.abs().max(1e-2 * size).log10().ceil() as i32)
}

/// Closes in on a change of sign, by a straight line and by halves in turn.
fn narrow(gap: Gap, mut low: (f64, f64), mut high: (f64, f64)) -> Option<(f64, f64)> {
    let close = 1e-13 * low.1.abs().min(high.1.abs());
    for turn in 0..100 {
        let share = if turn % 2 == 0 { low.1 / (low.1 - high.1) } else { 0.5 };
        let x = low.0 + (high.0 - low.0) * share;
        let point = (x, gap(x)?);
        *if (point.1 < 0.0) == (low.1 < 0.0) { &mut low } else { &mut high } = point;
        if point.1.abs() <= close || high.0 - low.0 <= 1e-14 * x.abs() {
            break;
        }
    }
    Some(if low.1.abs() < high.1.abs() { low } else { high })
}

type Gaps<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

/// The points at which two or three gaps, each a share of its target, are all zero: Newton's method from many starts.
pub fn joint_roots(gaps: Gaps, starts: &[Vec<f64>], sizes: &[f64]) -> Roots<Vec<f64>> {
    const ENOUGH: usize = 4;
    let (mut roots, mut converged): (Vec<Vec<f64>>, usize) = (Vec::new(), 0);
    for root in starts.iter().filter_map(|start| descend(gaps, start.clone(), sizes)) {
        let is_same = |known: &Vec<f64>| {
            (0..root.len()).all(|at| (known[at] - root[at]).abs() <= 1e-6 * root[at].abs().max(1e-2 * sizes[at]))
        };
        if !roots.iter().any(is_same) {
            roots.push(root);
        }
        converged += 1;
        if converged == ENOUGH {
            break;
        }
    }
    // Where each start finds a root of its own, they lie along a line.
    if roots.len() == ENOUGH {
        return Roots::Many;
    }
    Roots::At(roots.iter().map(|root| root.iter().zip(sizes).map(|(x, size)| tidy(*x, *size)).collect()).collect())
}

fn descend(gaps: Gaps, mut point: Vec<f64>, sizes: &[f64]) -> Option<Vec<f64>> {
    let miss = |gaps: &[f64]| gaps.iter().map(|gap| gap * gap).sum::<f64>().sqrt();
    let mut here = gaps(&point)?;
    for _ in 0..40 {
        let Some(step) = (miss(&here) > 1e-13).then(|| newton_step(gaps, &point, &here, sizes)).flatten() else {
            break;
        };
        let better = (0..10).find_map(|halvings| {
            let next: Vec<f64> = point.iter().zip(&step).map(|(x, step)| x + step * 0.5_f64.powi(halvings)).collect();
            gaps(&next).filter(|there| miss(there) < miss(&here)).map(|there| (next, there))
        });
        let Some(better) = better else { break };
        (point, here) = better;
    }
    (miss(&here) < 1e-8).then_some(point)
}

/// A trace of damping lets it move on where one gap is flat, or two say the same.
fn newton_step(gaps: Gaps, point: &[f64], here: &[f64], sizes: &[f64]) -> Option<Vec<f64>> {
    let scales: Vec<f64> = point.iter().zip(sizes).map(|(x, size)| x.abs().max(1e-2 * size)).collect();
    let slopes_of = |at: usize| {
        [1e-6, -1e-6].into_iter().find_map(|nudge| {
            let mut near = point.to_vec();
            near[at] += nudge * scales[at];
            Some(gaps(&near)?.iter().zip(here).map(|(there, here)| (there - here) / nudge).collect::<Vec<f64>>())
        })
    };
    let slopes: Vec<Vec<f64>> = (0..point.len()).map(slopes_of).collect::<Option<_>>()?;
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    // The normal equations, each row with its right-hand side last.
    let mut rows: Vec<Vec<f64>> = slopes
        .iter()
        .map(|row| slopes.iter().map(|column| dot(row, column)).chain([-dot(row, here)]).collect())
        .collect();
    (0..rows.len()).for_each(|at| rows[at][at] = rows[at][at] * (1.0 + 1e-9) + 1e-18);
    for at in 0..rows.len() {
        let pivot: Vec<f64> = rows[at].iter().map(|entry| entry / rows[at][at]).collect();
        for row in &mut rows {
            let multiple = row[at];
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= multiple * pivot);
        }
        rows[at] = pivot;
    }
    rows.iter().zip(&scales).map(|(row, scale)| Some(row.last()? * scale).filter(|step| step.is_finite())).collect()
}
