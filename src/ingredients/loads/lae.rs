//! Loss adjustment expense.

use crate::ingredients::experience::{YEAR_COLUMN, times};
use crate::method::prelude::*;

pub static PAID_LOSSES: Field = Field::money("paid_losses", "Paid loss and ALAE").above(0.0);
pub static PAID_ULAE: Field = Field::money("paid_ulae", "Paid ULAE");
pub static PAID_ALAE: Field = Field::money("paid_alae", "Paid ALAE, if apart")
    .optional()
    .rare()
    .help("The first column then holds paid losses alone.");
pub static HISTORY: Field =
    Field::table("ulae_history", "Calendar year payments", &[&YEAR_COLUMN, &PAID_LOSSES, &PAID_ULAE, &PAID_ALAE])
        .rows(1, 200);
pub static AVERAGE: Field = Field::choice(
    "ulae_average",
    "Average",
    &[
        Choice("weighted", "Weighted", "Select the weighted average ULAE ratio."),
        Choice("straight", "Straight", "Select the straight average ULAE ratio."),
    ],
)
.defensible(&["weighted", "straight"]);
pub static LATEST: Field = Field::count("ulae_years", "Latest years of ULAE")
    .whole()
    .at_least(1.0)
    .optional()
    .help("Leave it empty for all.")
    .says("Only the latest {} years of ULAE are typical of the future.");

/// The step from [`HISTORY`] to the selected ratio.
pub fn ulae_ratio<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.step(
        "Select the ULAE ratio",
        "ULAE belongs to no one claim or accident year, so it is measured against what was paid on claims in the same calendar years.",
    );
    let history = given.rows(&HISTORY).sorted_by(&YEAR_COLUMN);
    let table = sheet.table("Year", &history.keys());
    let (losses, ulae) = (table.show(history.column(&PAID_LOSSES)), table.show(history.column(&PAID_ULAE)));
    let with_alae = losses + table.show(history.column(&PAID_ALAE));
    let losses = table.column("paid_with_alae", "Paid losses plus ALAE", MONEY, with_alae).or(losses);
    let ratios = table.column("paid_ulae_ratio", "ULAE ratio", PERCENT, ulae / losses);
    if ulae.sum().value() > losses.sum().value() {
        given.warn(
            &HISTORY,
            "Paid ULAE exceeds paid losses. Check that the columns are not swapped, and are in the same units.",
        );
    }

    let first = given.number(&LATEST).map_or(0, |count| history.len().saturating_sub(count as usize));
    (0..first).for_each(|row| table.style(row, Look::Faded, None));
    let all_years = table.footer(ratios, "Total", table.total(ulae) / table.total(losses));
    let used = |column: Column<'s>| column.slice(first..history.len());
    let selected = match () {
        () if given.is(&AVERAGE, "straight") => used(ratios).average(),
        () if first == 0 => all_years,
        () => used(ulae).sum() / used(losses).sum(),
    };
    sheet.line("selected_ulae_ratio", "Selected ULAE ratio", PERCENT, selected)
}

/// The same step, on to the factor.
pub fn ulae_factor<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.line("ulae_factor", "ULAE factor", FACTOR.places(3), 1.0 + ulae_ratio(sheet, given))
}

pub static SHAPE: Field = Field::choice(
    "lae_as",
    "LAE is given as",
    &[
        Choice("ulae", "One ratio to the losses", ""),
        Choice("apart", "Ratios for ALAE and ULAE", ""),
        Choice("history", "Calendar year payments", ""),
        Choice("premium", "A ratio to premium", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&HISTORY) => "history",
    () if raw.has(&OF_PREMIUM) => "premium",
    () if raw.has(&ALAE_RATIO) => "apart",
    () => "ulae",
})
.rare();
/// The switch and the inputs of each shape, for losses that are to be loaded.
pub static FIELDS: [&Field; 9] = [
    &SHAPE,
    &Field { rare: false, ..ALAE_RATIO }
        .when(|raw| raw.is(&SHAPE, "apart") || !raw.is(&SHAPE, "ulae") && raw.has(&ALAE_RATIO)),
    &ULAE_RATIO.when(|raw| raw.is(&SHAPE, "ulae") || raw.is(&SHAPE, "apart") && !raw.has(&ULAE_OF_LOSSES)),
    &ULAE_OF_LOSSES,
    &OF_PREMIUM,
    &HISTORY.renamed(HISTORY.key, "ULAE history").when(|raw| raw.is(&SHAPE, "history")),
    &AVERAGE.renamed(AVERAGE.key, "Average ULAE").rare().when(|raw| raw.is(&SHAPE, "history")),
    &LATEST.rare().when(|raw| raw.is(&SHAPE, "history")),
    &HOLDS_ALAE.when(|raw| raw.is(&SHAPE, "history") && has_alae_history(raw)),
];
pub static ULAE_RATIO: Field = Field::share("ulae_ratio", "ULAE")
    .optional()
    .help("As a share of loss and ALAE. If all LAE is one share of losses, give that.")
    .says("ULAE is {} of loss and ALAE. Unless ALAE is stated apart, the losses include it.");
pub static ALAE_RATIO: Field = Field::share("alae_ratio", "ALAE")
    .optional()
    .rare()
    .help("As a share of losses, if they are given without it.")
    .says("The losses shown have no ALAE, which is {} of losses.");
pub static ULAE_OF_LOSSES: Field = Field::share("ulae_to_losses", "Or ULAE, of losses alone")
    .optional()
    .says("ULAE is {} of losses, not of ALAE.")
    .when(|raw| raw.is(&SHAPE, "apart") && raw.has(&ALAE_RATIO));
pub static OF_PREMIUM: Field = Field::share("lae_to_premium", "LAE, as a share of premium")
    .help("Of premium at current rates. It is added to the loss ratio, and does not move with the rate.")
    .says("The LAE that the losses lack is {} of premium at current rates.")
    .when(|raw| raw.is(&SHAPE, "premium"));
pub static HOLDS_ALAE: Field = Field::choice(
    "losses_hold_alae",
    "The losses to load",
    &[
        Choice("with", "Include ALAE", ""),
        Choice("without", "Have no ALAE", "The losses to be loaded have no ALAE; measure it from the same payments."),
    ],
)
.when(has_alae_history);

fn has_alae_history(raw: Raw) -> bool {
    raw.has_column(&HISTORY, &PAID_ALAE) && !raw.has(&ALAE_RATIO)
}

/// ALAE as a share of losses: as given, or by a step on [`HISTORY`]. Blank if the losses already hold it.
pub fn alae_ratio<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let history = given.rows(&HISTORY).sorted_by(&YEAR_COLUMN);
    if !history.column(&PAID_ALAE).is_blank() {
        history.complete(&PAID_ALAE, "as other years have it")?;
    }
    if !given.is(&HOLDS_ALAE, "without") {
        return Ok(given.figure(&ALAE_RATIO));
    }
    let history = history.latest(given.number(&LATEST).map_or(usize::MAX, |count| count as usize));
    sheet.step(
        "Select the ALAE ratio",
        "The losses to be loaded have no ALAE, so it is measured against paid losses without it.",
    );
    let table = sheet.table("Year", &history.keys());
    let (losses, alae) = (table.show(history.column(&PAID_LOSSES)), table.show(history.column(&PAID_ALAE)));
    let ratios = table.column("paid_alae_ratio", "ALAE ratio", PERCENT, alae / losses);
    let selected = if given.is(&AVERAGE, "straight") { ratios.average() } else { alae.sum() / losses.sum() };
    Ok(sheet.line("selected_alae_ratio", "Selected ALAE ratio", PERCENT, selected).marked())
}

/// The line that loads losses for ALAE and ULAE together; blank without ALAE. `ulae` is to loss and ALAE, and may be blank.
pub fn lae_factor<'s>(sheet: &'s Sheet, given: Givens<'s>, alae: Figure<'s>, ulae: Figure<'s>) -> Figure<'s> {
    if alae.is_blank() {
        return alae;
    }
    let factor = times(1.0 + sheet.show(alae), 1.0 + sheet.show(ulae));
    sheet
        .line("lae_factor", "LAE factor", FACTOR, (factor + sheet.show(given.figure(&ULAE_OF_LOSSES))).or(factor))
        .marked()
}
