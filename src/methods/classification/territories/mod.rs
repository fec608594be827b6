//! Smoothing geographic units and grouping them into territories. Werner & Modlin, chapter 11.

mod clustering;
mod map;
mod practice;
#[cfg(test)]
mod tests;

use super::book::fitted;
use crate::ingredients::book::cells::{self, EXPOSURE, Variable};
use crate::ingredients::credibility;
use crate::method::prelude::*;
use crate::methods::credibility::weighting::Z;
use map::Map;

pub static METHOD: Method = Method {
    id: "territories",
    title: "Territory boundaries",
    source: "Werner & Modlin, chapter 11",
    summary: "Spatial smoothing by distance or adjacency, then clustering into territories by quantile or similarity.",
    guide: Guide {
        use_when: "Zip codes or other small units are too thin to rate alone. Distance suits weather perils, and adjacency suits perils such as theft.",
        assumes: "Nearby units have similar risk, and the loss costs are already free of the effect of other rating variables.",
        fails_when: "Too much smoothing hides real differences, or too little leaves noise. The textbook gives no formulas, so these weights are one common choice.",
    },
    form: &[
        Section::new("Map", &[&UNITS]),
        Section::new("Smoothing", &[&SMOOTHING, &FULL_EXPOSURE, &RADIUS, &POWER, &RINGS, &DECAY, &FOCUS]),
        Section::new("Clustering", &[&CLUSTERING, &COUNT_WANTED, &SHAPE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static UNIT: Field = Field::text("unit", "Unit").identifies();
static EAST: Field = Field::number("east", "Miles east", NUMBER);
static NORTH: Field = Field::number("north", "Miles north", NUMBER);
static LOSS_COST: Field = Field::money("loss_cost", "Loss cost").unit(CENTS);
static BORDERS: Field = Field::text("borders", "Borders")
    .optional()
    .rare()
    .help("The adjacent units, separated by commas. If the column is empty, squares that share a side are adjacent.");
static UNITS: Field =
    Field::table("units", "Geographic units", &[&UNIT, &EAST, &NORTH, &EXPOSURE, &LOSS_COST, &BORDERS]).rows(2, 150);
static SMOOTHING: Field = Field::choice(
    "smoothing",
    "Smooth by",
    &[
        Choice(
            "distance",
            "Distance",
            "A unit's complement of credibility is the average loss cost of the units near it.",
        ),
        Choice(
            "adjacency",
            "Adjacency",
            "A unit's complement of credibility is the exposure-weighted loss cost of the rings of units around it. Units are adjacent if they share a side.",
        ),
        Choice("none", "No smoothing", ""),
    ],
);
static FULL_EXPOSURE: Field = Field::count("full_exposure", "Exposure for full credibility")
    .above(0.0)
    .when(is_smoothed)
    .says("Full credibility takes {} exposures, and partial credibility follows the square root rule.");
static RADIUS: Field = Field::number("radius", "Radius in miles", NUMBER)
    .above(0.0)
    .when(|raw| raw.is(&SMOOTHING, "distance"))
    .says("Units are near if they are at most {} miles apart.");
static POWER: Field = Field::number("power", "Power of distance", NUMBER)
    .at_least(0.0)
    .at_most(6.0)
    .default(1.0)
    .when(|raw| raw.is(&SMOOTHING, "distance"))
    .says("Each is weighted by its exposure over its distance to the power {}.");
static RINGS: Field = Field::count("rings", "Rings")
    .whole()
    .at_least(1.0)
    .at_most(10.0)
    .default(2.0)
    .when(|raw| raw.is(&SMOOTHING, "adjacency"))
    .says("Rings to use: {}.");
static DECAY: Field = Field::share("decay", "Weight of each further ring")
    .above(0.0)
    .default(0.5)
    .when(|raw| raw.is(&SMOOTHING, "adjacency") && raw.number(&RINGS) != Some(1.0))
    .says("An exposure in each further ring counts {} as much as one in the ring before.");
static FOCUS: Field =
    Field::text("focus", "Unit to work in full").optional().when(is_smoothed).says("The unit under review is {}.");
static CLUSTERING: Field = Field::choice(
    "clustering",
    "Group by",
    &[
        Choice("ward", "Similarity: Ward", "Cluster by Ward's method."),
        Choice("average-linkage", "Similarity: average linkage", "Cluster by average linkage."),
        Choice("centroid", "Similarity: centroid", "Cluster by centroid."),
        Choice(
            "equal-count",
            "Quantile: equal numbers of units",
            "Group the units by loss cost, with the same number in each territory.",
        ),
        Choice(
            "equal-exposure",
            "Quantile: equal exposure",
            "Group the units by loss cost, with about the same exposure in each territory.",
        ),
        Choice("none", "No grouping", ""),
    ],
);
static COUNT_WANTED: Field = Field::count("territories", "Territories")
    .whole()
    .at_least(2.0)
    .at_most(30.0)
    .when(|raw| !raw.is(&CLUSTERING, "none"))
    .says("There are to be {} territories, numbered from the lowest loss cost.");
static SHAPE: Field = Field::choice(
    "shape",
    "Territories may be",
    &[
        Choice("scattered", "Scattered", ""),
        Choice("contiguous", "Contiguous only", "Each territory must be contiguous."),
    ],
)
.when(|raw| ["ward", "average-linkage", "centroid"].contains(&raw.choice(&CLUSTERING)));

fn is_smoothed(raw: Raw) -> bool {
    !raw.is(&SMOOTHING, "none")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let units = given.rows(&UNITS);
    let (map, exposure, observed) = (Map::read(&units)?, units.column(&EXPOSURE), units.column(&LOSS_COST));
    let focus = if given.has(&FOCUS) { cells::named(&map.names, "the geographic units", given, &FOCUS)? } else { 0 };
    given.require(
        given.has(&FULL_EXPOSURE) || given.has(&COUNT_WANTED),
        &CLUSTERING,
        "Choose a way to smooth the units, to group them, or both.",
    )?;
    let range = (observed.smallest().value(), observed.largest().value());
    sheet.step(
        "Map the loss costs",
        "A small unit's own loss cost is mostly noise, but its neighbors tend to share its true risk.",
    );
    map.draw(sheet, "Observed loss costs", &map.names, observed, range);
    let cost = if given.has(&FULL_EXPOSURE) { smooth(sheet, given, &map, focus) } else { observed };
    if given.has(&FULL_EXPOSURE) {
        map.draw(sheet, "Smoothed loss costs", &map.names, cost, range);
    }

    if let Some(count) = given.number(&COUNT_WANTED).map(|count| count as usize) {
        given.require(count <= units.len(), &COUNT_WANTED, "There cannot be more territories than units.")?;
        let adjacent = given.is(&SHAPE, "contiguous").then_some(&map.adjacent[..]);
        let groups = clustering::group(given.choice(&CLUSTERING), count, &cost.values(), &exposure.values(), adjacent);
        sheet.step("Group the units into territories", clustering::why(given.choice(&CLUSTERING)));
        if groups.len() != count {
            given.warn(
                &COUNT_WANTED,
                &format!(
                    "These units make {} territories, as some are too large or do not touch the rest.",
                    groups.len()
                ),
            );
        }
        let mut territory =
            Variable::of(sheet, "Territory", (1..=groups.len()).map(|number| number.to_string()).collect());
        territory.of_row =
            (0..units.len()).map(|unit| groups.iter().position(|group| group.contains(&unit)).unwrap_or(0)).collect();
        let table = sheet.table("Territory", &territory.levels);
        let members =
            |group: &Vec<usize>| group.iter().map(|unit| map.names[*unit].as_str()).collect::<Vec<_>>().join(", ");
        table.text("Units", &groups.iter().map(members).collect::<Vec<_>>());
        let weight = table.column("territory_exposure", "Exposure", COUNT, territory.sums(exposure));
        table.total(weight);
        let average = table
            .column("territory_cost", "Loss cost of the territory", CENTS, territory.averages(cost, exposure))
            .marked();
        let overall = table.footer(average, "Total", average.weighted_average(weight)).marked();
        sheet.answers(table.column("relativity", "Territory relativity", FACTOR.places(3), average / overall));
        let labels: Vec<String> = territory.of_row.iter().map(|at| format!("T{}", at + 1)).collect();
        map.draw(sheet, "Territories", &labels, territory.spread(average), range);
    }
    if given.has(&FULL_EXPOSURE) {
        sheet.answer(cost.at(focus));
    }
    Ok(())
}

fn smooth<'s>(sheet: &'s Sheet, given: Givens<'s>, map: &Map, focus: usize) -> Column<'s> {
    let units = given.rows(&UNITS);
    let (exposure, observed, count) = (units.column(&EXPOSURE), units.column(&LOSS_COST), units.len());
    let by_distance = given.has(&RADIUS);
    let pick = |column: Column<'s>, near: &[usize]| sheet.each(near.len(), |at| column.at(near[at]));
    let place = by_distance.then(|| [&EAST, &NORTH].map(|field| units.column(field)));
    // A unit's neighbors, and how far each is, in miles or in rings.
    let neighbors = |unit: usize| match place {
        Some(place) => {
            let near = map.within(unit, given.figure(&RADIUS).value());
            let [east, north] = place.map(|miles| (pick(miles, &near) - miles.at(unit)).pow(2.0));
            (near, (east + north).sqrt())
        }
        None => {
            let rings = map.rings(unit, given.number(&RINGS).unwrap_or(1.0) as u8);
            let (near, rings): (Vec<usize>, Vec<f64>) =
                rings.into_iter().enumerate().filter(|ring| ring.1 > 0.0).unzip();
            (near, fitted(sheet, &rings, "the fewest borders crossed to reach it"))
        }
    };
    let weigh = |exposure: Column<'s>, apart: Column<'s>| match by_distance {
        true => exposure / apart.pow(given.figure(&POWER)),
        false => (exposure * given.figure(&DECAY).pow(apart - 1.0)).or(exposure),
    };

    let why = match by_distance {
        true => {
            "Nearer and larger units say more about this one. A mile counts the same in town and country, and across a river."
        }
        false => {
            "Units that touch this one say most about it, then those that touch them. That respects barriers, and the size of units."
        }
    };
    sheet.step(&format!("Weight the neighbors of {}", map.names[focus]), why);
    let (near, apart) = neighbors(focus);
    let table = sheet.table("Neighbor", &near.iter().map(|other| map.names[*other].clone()).collect::<Vec<_>>());
    let apart = if by_distance {
        table.column("miles", "Miles", NUMBER.places(3), apart)
    } else {
        table.column("ring", "Ring", COUNT, apart)
    };
    let weights = table.column("weight", "Weight", NUMBER, weigh(table.show(pick(exposure, &near)), apart));
    let worked = table.show(pick(observed, &near)).weighted_average(weights);

    sheet.step(
        "Smooth every unit",
        "A unit keeps its own loss cost as far as it is credible, and takes the rest from its neighbors.",
    );
    let table = sheet.table("Unit", &map.names);
    let z = table.column(
        "credibility",
        "Credibility",
        Z,
        credibility::classical(table.show(exposure), given.figure(&FULL_EXPOSURE)),
    );
    table.show(observed);
    let around = sheet.each(count, |unit| {
        if unit == focus {
            return worked;
        }
        let (near, apart) = neighbors(unit);
        pick(observed, &near).weighted_average(weigh(pick(exposure, &near), apart))
    });
    let around = table.column("neighbors", "Loss cost of the neighbors", CENTS, around);
    let smoothed =
        table.column("smoothed", "Smoothed loss cost", CENTS, (z * observed + (1.0 - z) * around).or(observed));
    sheet.list(&[z.at(focus), around.at(focus)]).marked();
    if let Some(alone) = around.iter().position(Figure::is_blank) {
        given.warn(&UNITS, &format!("{} has no neighbors, so it keeps its own loss cost.", map.names[alone]));
    }
    smoothed
}
