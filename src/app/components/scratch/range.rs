//! Places and ranges on the scratch sheet.

pub use crate::practice::scratch::Place;
use crate::practice::scratch::{COLUMNS, ROWS, address, shifted};

/// From the cell where it began to the cell that it has reached.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Range(pub Place, pub Place);

impl Range {
    pub fn corners(self) -> (Place, Place) {
        let Self(from, to) = self;
        ((from.0.min(to.0), from.1.min(to.1)), (from.0.max(to.0), from.1.max(to.1)))
    }

    pub fn places(self) -> impl Iterator<Item = Place> {
        let (first, last) = self.corners();
        (first.0..=last.0).flat_map(move |row| (first.1..=last.1).map(move |column| (row, column)))
    }

    pub fn holds(self, (row, column): Place) -> bool {
        let (first, last) = self.corners();
        (first.0..=last.0).contains(&row) && (first.1..=last.1).contains(&column)
    }

    pub fn reference(self) -> String {
        let (first, last) = self.corners();
        if first == last {
            address(first.0, first.1)
        } else {
            format!("{}:{}", address(first.0, first.1), address(last.0, last.1))
        }
    }

    /// Moved to a cell, or stretched to it.
    pub fn to(self, place: Place, stretch: bool) -> Self {
        Self(if stretch { self.0 } else { place }, place)
    }
}

pub fn stepped(place: Place, by: (isize, isize)) -> Place {
    (place.0.saturating_add_signed(by.0).min(ROWS - 1), place.1.saturating_add_signed(by.1).min(COLUMNS - 1))
}

/// A cell's text as it reads when copied to another place.
pub fn moved(text: &str, from: Place, to: Place) -> String {
    shifted(text, to.0 as isize - from.0 as isize, to.1 as isize - from.1 as isize)
}
