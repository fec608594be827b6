//! How the rate per $1,000 depends on insurance to value. Werner & Modlin, chapter 11.

mod practice;
#[cfg(test)]
mod tests;

use super::sizes::{LOWER, UPPER, band};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "insurance-to-value",
    title: "Insurance to value",
    source: "Werner & Modlin, chapter 11",
    summary: "The rate per $1,000 for a property that is insured for all or part of its value (ITV).",
    guide: Guide {
        use_when: "Premium is a rate times the amount of insurance, and some properties are insured for less than they are worth.",
        assumes: "The frequency and size of losses depend on the property, not on how much insurance is bought.",
        fails_when: "Values are out of date, so that the insurance to value is not what the rate supposes.",
    },
    form: &[
        Section::new("Property", &[&VALUE, &FACE]),
        Section::new("Losses", &[&FREQUENCY, &SIZES, &BANDS, &TOTAL_SHARE, &PERMISSIBLE, &PER]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "There is no deductible or coinsurance clause.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

pub static VALUE: Field = Field::money("value", "Value of the property").above(0.0).says("A property is worth {}.");
pub static FACE: Field = Field::money("face", "Amount of insurance").above(0.0).says("It is insured for {}.");
static FREQUENCY: Field = Field::share("frequency", "Frequency").above(0.0).says("Claim frequency is {}.");
static SIZES: Field = Field::choice(
    "sizes",
    "Losses are",
    &[
        Choice("bands", "Given by band", "Losses are uniform within any band that has no stated average."),
        Choice("uniform", "Uniform up to the value", "Losses are uniform between zero and the property's value."),
        Choice("total", "Always total", "Every loss is a total loss."),
    ],
);
static SHARE: Field = Field::share("probability", "Share of claims");
static AVERAGE: Field =
    Field::money("average", "Average loss").optional().help("Leave it empty for losses that are uniform in the band.");
static BANDS: Field = Field::table(
    "bands",
    "Size of loss",
    &[
        &LOWER,
        &UPPER.help("Leave it empty for the property's value. Repeat the size for losses of just that size."),
        &SHARE,
        &AVERAGE,
    ],
)
.rows(1, 100)
.when(|raw| raw.is(&SIZES, "bands"));
static TOTAL_SHARE: Field = Field::share("total_loss_share", "Share of claims that are total losses")
    .optional()
    .rare()
    .when(|raw| !raw.is(&SIZES, "total"))
    .says("Apart from those, {} of all claims are total losses.");
static PER: Field =
    Field::choice("rate_per", "Rate per", &[Choice("thousand", "$1,000", ""), Choice("hundred", "$100", "")]).rare();
static PERMISSIBLE: Field = Field::share("permissible_loss_ratio", "Permissible loss ratio")
    .above(0.0)
    .optional()
    .rare()
    .help("Leave it empty for a rate without expenses or profit.")
    .says("The permissible loss ratio is {}.");

/// Losses between two sizes: uniform, unless their average is given.
struct Band<'s> {
    from: Figure<'s>,
    to: Figure<'s>,
    share: Figure<'s>,
    average: Figure<'s>,
}

impl<'s> Band<'s> {
    fn loss(&self) -> Figure<'s> {
        self.average.or((self.from + self.to) / 2.0)
    }

    /// `None` where the face cuts a band whose shape is unknown.
    fn payment(&self, face: Figure<'s>) -> Option<Figure<'s>> {
        if face.value() >= self.to.value() {
            Some(self.loss())
        } else if face.value() <= self.from.value() {
            Some(face)
        } else {
            self.average.is_blank().then(|| face - (face - self.from).pow(2.0) / (2.0 * (self.to - self.from)))
        }
    }
}

fn read_bands<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Vec<String>, Vec<Band<'s>>)> {
    let (value, total) = (given.figure(&VALUE), given.figure(&TOTAL_SHARE));
    let partial = || sheet.figure("partial_share", "", SHARE.label, PERCENT, 1.0 - total).or(sheet.constant(1.0));
    let name = if total.is_blank() { "All losses" } else { "Partial losses" };
    let only = |from, average| Ok((vec![name.into()], vec![Band { from, to: value, share: partial(), average }]));
    match given.choice(&SIZES) {
        "uniform" => return only(sheet.constant(0.0), sheet.blank()),
        "total" => return only(value, value),
        _ => {}
    }
    let rows = given.rows(&BANDS).sorted_by(&LOWER);
    given.require(
        (rows.column(&SHARE).sum().value() + total.get().unwrap_or(0.0) - 1.0).abs() < 1e-6,
        &BANDS,
        "The shares of claims must add up to 100%.",
    )?;
    let read = |row: &Givens<'s>| {
        let (from, to, average) = (row.figure(&LOWER), row.figure(&UPPER).or(value), row.figure(&AVERAGE));
        row.require(
            from.value().max(to.value()) <= value.value(),
            &UPPER,
            "A loss cannot exceed the value of the property.",
        )?;
        let inside = average.get().is_none_or(|average| (from.value()..=to.value()).contains(&average));
        row.require(inside, &AVERAGE, "The average loss must lie within its band.")?;
        let name = if from.value() == to.value() { row.text(&LOWER) } else { band(*row)?.1 };
        Ok((name, Band { from, to, share: row.figure(&SHARE), average }))
    };
    rows.iter().map(read).collect()
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (value, face, frequency) = (given.figure(&VALUE), given.figure(&FACE), given.figure(&FREQUENCY));
    check_face(given);
    let (mut keys, mut bands) = read_bands(sheet, given)?;
    if given.has(&TOTAL_SHARE) {
        keys.push("Total losses".into());
        bands.push(Band { from: value, to: value, share: given.figure(&TOTAL_SHARE), average: value });
    }
    let payments =
        |face| bands.iter().map(|band| band.payment(face)).collect::<Option<Vec<_>>>().map(|paid| sheet.list(&paid));
    let Some(payment) = payments(face) else {
        return given
            .refuse(&FACE, "The amount of insurance falls inside a band with a given average. Split that band there.");
    };
    sheet.step(
        "Cap each loss at the amount of insurance",
        "Buying less insurance does not change the losses. It lowers the payment only on the largest.",
    );
    let table = sheet.table("Size of loss", &keys);
    let share = table.show(sheet.each(keys.len(), |row| bands[row].share));
    let loss = table.column("loss", "Average loss", MONEY, sheet.each(keys.len(), |row| bands[row].loss()));
    let payment = table.column("payment", "Average payment", MONEY, payment);
    let severity = sheet.line("severity", "Average payment on all losses", MONEY, payment.sum_product(share)).marked();

    sheet.step(
        "Find the rate",
        "The pure premium is spread over the insurance that is bought, not over the property's value.",
    );
    let rate_for = |pure_premium: Figure<'s>, face: Figure<'s>| {
        let rate = pure_premium / face * 1000.0;
        (rate / given.figure(&PERMISSIBLE)).or(rate)
    };
    let pure_premium = sheet.line("pure_premium", "Pure premium", CENTS, frequency * severity).marked();
    let rate = sheet.line("rate", "Rate per $1,000", CENTS, rate_for(pure_premium, face));
    if given.is(&PER, "hundred") {
        sheet.answer(sheet.line("rate_per_100", "Rate per $100", CENTS.places(3), rate / 10.0));
    }
    sheet.answer(rate);
    sheet.answer(pure_premium);

    sheet.step(
        "Compare with full insurance",
        "Where partial losses occur, the first dollars of cover are used most, so less cover needs a higher rate.",
    );
    let insured = sheet.line("insurance_to_value", "Insurance to value", PERCENT, face / value);
    let full = sheet.line(
        "full_rate",
        "Rate per $1,000 at full value",
        CENTS,
        rate_for(frequency * loss.sum_product(share), value),
    );
    sheet.answer(sheet.line(
        "shortfall",
        "Premium shortfall at the full-value rate",
        CENTS,
        (rate - full) * face / 1000.0,
    ));
    let levels: Vec<f64> = (4..=40).map(|at| f64::from(at) / 40.0).collect();
    let rates = sheet.each(levels.len(), |at| {
        let face = value * levels[at];
        payments(face).map_or(sheet.blank(), |paid| rate_for(frequency * paid.sum_product(share), face))
    });
    sheet.chart(
        Plot::new("The rate needed at each level of insurance", "Insurance to value", PERCENT.places(0), CENTS)
            .with("Rate per $1,000", Mark::Curve, &levels, &rates.values())
            .with("This policy", Mark::Points, &[insured.value()], &[rate.value()]),
    );
    Ok(())
}

/// Insurance above the value can never be collected.
pub fn check_face(given: Givens<'_>) {
    if given.number(&FACE) > given.number(&VALUE) {
        given.warn(&FACE, "The amount of insurance is above the property's value, which no loss can exceed. Check that the two are not swapped.");
    }
}
