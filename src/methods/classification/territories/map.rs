//! Where the units lie, and which of them touch.

use super::{BORDERS, EAST, NORTH};
use crate::method::prelude::*;

pub struct Map {
    pub names: Vec<String>,
    centers: Vec<Point>,
    /// The side of the largest squares that do not overlap.
    side: f64,
    pub adjacent: Vec<Vec<bool>>,
}

impl Map {
    pub fn read(units: &Rows<'_>) -> Outcome<Self> {
        let (names, centers): (_, Vec<Point>) =
            (units.keys(), units.numbers(&EAST).into_iter().zip(units.numbers(&NORTH)).collect());
        let gaps = |a: usize, b: usize| ((centers[a].0 - centers[b].0).abs(), (centers[a].1 - centers[b].1).abs());
        let mut side = f64::INFINITY;
        for (a, b) in (0..names.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            side = side.min(gaps(a, b).0.max(gaps(a, b).1));
            if side < 1e-9 {
                return units[a].refuse(&EAST, &format!("{} and {} are in the same place.", names[b], names[a]));
            }
        }
        let listed = units.iter().any(|unit| unit.has(&BORDERS));
        let touch = |a: usize, b: usize| !listed && a != b && gaps(a, b).0 + gaps(a, b).1 <= side * (1.0 + 1e-6);
        let mut adjacent: Vec<Vec<bool>> =
            (0..names.len()).map(|a| (0..names.len()).map(|b| touch(a, b)).collect()).collect();
        for (a, unit) in units.iter().enumerate() {
            for name in unit.text(&BORDERS).split(',').map(str::trim).filter(|name| !name.is_empty()) {
                let Some(b) = names.iter().position(|known| known == name) else {
                    return unit.refuse(&BORDERS, &format!("{} borders “{name}”, which is not a unit.", names[a]));
                };
                (adjacent[a][b], adjacent[b][a]) = (true, true);
            }
        }
        Ok(Self { names, centers, side, adjacent })
    }

    /// The other units within so many miles of one.
    pub fn within(&self, center: usize, miles: f64) -> Vec<usize> {
        let ((x, y), reach) = (self.centers[center], (miles * (1.0 + 1e-9)).powi(2));
        let is_near =
            |(other_x, other_y): Point| (other_x - x) * (other_x - x) + (other_y - y) * (other_y - y) <= reach;
        (0..self.centers.len()).filter(|&other| other != center && is_near(self.centers[other])).collect()
    }

    /// Each unit's ring around one of them; zero for that one, and for those further out than `most`.
    pub fn rings(&self, center: usize, most: u8) -> Vec<f64> {
        let (mut rings, mut edge) = (vec![0.0; self.names.len()], vec![center]);
        for ring in 1..=most {
            let is_next = |&unit: &usize| {
                unit != center && rings[unit] == 0.0 && edge.iter().any(|&inner| self.adjacent[inner][unit])
            };
            edge = (0..rings.len()).filter(is_next).collect();
            edge.iter().for_each(|&unit| rings[unit] = f64::from(ring));
        }
        rings
    }

    /// Shades each unit by where its value lies in `range`.
    pub fn draw(&self, sheet: &Sheet, title: &str, labels: &[String], values: Column<'_>, range: (f64, f64)) {
        let half = self.side / 2.0;
        let corner = |pick: fn(f64, f64) -> f64, margin: f64| {
            self.centers
                .iter()
                .map(|(x, y)| (x + margin, y + margin))
                .reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)))
                .unwrap_or_default()
        };
        let mut diagram =
            Diagram { tall: true, ..Diagram::new(title, corner(f64::min, -half), corner(f64::max, half)) };
        for ((&(x, y), label), value) in self.centers.iter().zip(labels).zip(values.iter()) {
            let shade = (value.value() - range.0) / (range.1 - range.0).max(1e-9);
            diagram.area(
                vec![(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)],
                shade.clamp(0.0, 1.0),
                &format!("{label}:"),
                value,
            );
        }
        // A border runs between squares that share a side and have different labels.
        for (a, b) in
            (0..labels.len()).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|(a, b)| labels[*a] != labels[*b])
        {
            let ((x, y), other) = (self.centers[a], self.centers[b]);
            let (east, north) = ((other.0 - x) / 2.0, (other.1 - y) / 2.0);
            if east.abs() + north.abs() <= half * (1.0 + 1e-6) {
                let ends = vec![(x + east + north, y + north + east), (x + east - north, y + north - east)];
                diagram.lines.push((Stroke::Frame, ends));
            }
        }
        sheet.chart(diagram);
    }
}
