//! A development pattern: from a triangle, own or industry; from link ratios; from factors or percentages, by age or by
//! year; or implied by ultimates.

pub mod ages;
mod averages;
mod checks;
pub mod fields;
pub mod interpolation;
pub mod practice;
pub mod select;
mod stated;

use super::triangles::is_blank;
use super::years::YEARS_TABLE;
use crate::method::prelude::*;
pub use averages::{latest_average, without_extremes};
use fields::{AVERAGE, LATEST, LINK, SHARE, TO_ULTIMATE};
use select::{DevelopmentFields, Pattern, select_from_ratios, select_pattern};

/// A kind of amount that develops, with the inputs of its pattern. Declare one with [`source`].
pub struct Source {
    /// The part that its figures are written in, as in `paid.to_ultimate/12`; empty for none.
    pub id: &'static str,
    pub name: &'static str,
    pub triangle: Field,
    /// The "given as" switch.
    pub shape: Field,
    pub industry: Field,
    pub link_ratios: Field,
    pub by_age: Field,
    /// What the percentages measure, where the pattern is given in them.
    pub percent_is: Field,
    pub tail: Field,
    pub selections: Field,
    pub excluded: Field,
    /// Columns of the table by year: the factor to ultimate, the percent of ultimate, and the results that imply them.
    pub factor: Field,
    pub share: Field,
    pub developed: Field,
    pub remaining: Field,
    /// The shape where nothing typed shows another.
    pub usual: fn(Raw) -> &'static str,
    /// As in [`DevelopmentFields`].
    pub chained: bool,
}

/// `source!(PAID, "paid", "paid_", "paid claims", triangle, EVERY_SHAPE)`: the static being declared, its id, what begins
/// its keys, its name in a sentence, its own triangle, and the shapes on offer.
macro_rules! source {
    ($this:ident, $id:literal, $prefix:literal, $name:literal, $triangle:expr, $shapes:expr) => {{
        use $crate::ingredients::pattern::{Source, fields};
        Source {
            id: $id,
            name: $name,
            triangle: $triangle,
            shape: Field::choice(concat!($prefix, "pattern_from"), "The pattern is given as", $shapes)
                .infer(|raw| $this.infer(raw)),
            industry: Field::triangle(concat!($prefix, "industry"), concat!("Industry ", $name), MONEY)
                .when(|raw| $this.is(raw, "industry")),
            link_ratios: Field::triangle(concat!($prefix, "link_ratios"), concat!("Link ratios of ", $name), FACTOR)
                .above(0.0)
                .help("Each under the age that it starts from.")
                .says(concat!("Link ratios of ", $name, ", by the age that they start from"))
                .when(|raw| $this.is(raw, "link-ratios")),
            by_age: Field::table(
                concat!($prefix, "pattern"),
                concat!("Pattern of ", $name),
                &[
                    &fields::AGE,
                    &fields::LINK.when(|raw| $this.is(raw, "age-to-age")),
                    &fields::TO_ULTIMATE.when(|raw| $this.is(raw, "to-ultimate")),
                    &fields::SHARE.when(|raw| $this.is(raw, "percent")),
                ],
            )
            .rows(1, 240)
            .when(|raw| ["age-to-age", "to-ultimate", "percent"].contains(&raw.choice(&$this.shape))),
            percent_is: Field::choice(
                concat!($prefix, "percent_is"),
                "The percentages are",
                &[
                    Choice("cumulative", "Cumulative to date", ""),
                    Choice(
                        "remaining",
                        "Unreported or unpaid",
                        concat!("The percentages shown for ", $name, " are of what has still to emerge."),
                    ),
                    Choice(
                        "incremental",
                        "Incremental",
                        concat!("Each percentage shown for ", $name, " is what emerges in that period alone."),
                    ),
                ],
            )
            .when(|raw| raw.choice(&$this.shape).starts_with("percent")),
            tail: fields::TAIL
                .renamed(concat!($prefix, "tail"), concat!("Tail factor, ", $name))
                .says(concat!("The tail factor for ", $name, " is {}."))
                .when(|raw| $this.averages(raw) || $this.is(raw, "age-to-age")),
            selections: fields::SELECTIONS
                .renamed(concat!($prefix, "selections"), concat!("Selections by age, ", $name))
                .says(concat!("Selected factors for ", $name))
                .when(|raw| !raw.choice(&$this.shape).ends_with("by-year") && !$this.is(raw, "age-to-age")),
            excluded: fields::EXCLUDED
                .renamed(concat!($prefix, "excluded"), concat!("Link ratios left out, ", $name))
                .when(|raw| $this.averages(raw)),
            factor: fields::TO_ULTIMATE
                .renamed(concat!($prefix, "factor"), concat!("Factor to ultimate, ", $name))
                .optional(),
            share: fields::SHARE
                .renamed(concat!($prefix, "percent"), concat!("Percent of ultimate, ", $name))
                .optional(),
            developed: Field::money(concat!($prefix, "developed"), concat!("Ultimate by developing ", $name))
                .optional(),
            remaining: Field::number(concat!($prefix, "remaining"), concat!("Or still to come, ", $name), MONEY)
                .help("The developed ultimate less the amount to date.")
                .optional(),
            usual: |_| "triangle",
            chained: false,
        }
    }};
}
pub(crate) use source;

impl Source {
    /// Its section of a form. The averaging fields, which all patterns on a form share, stand apart.
    pub const fn fields(&'static self) -> [&'static Field; 8] {
        self.fields_with(&self.tail)
    }

    /// The same with another declaration of the tail.
    pub const fn fields_with(&'static self, tail: &'static Field) -> [&'static Field; 8] {
        [
            &self.shape,
            &self.industry,
            &self.link_ratios,
            &self.by_age,
            &self.percent_is,
            tail,
            &self.selections,
            &self.excluded,
        ]
    }

    /// Those of its fields that apply to a triangle which the method itself works out.
    pub const fn selecting(&'static self) -> [&'static Field; 3] {
        [&self.tail, &self.selections, &self.excluded]
    }

    pub fn is(&self, raw: Raw, shape: &str) -> bool {
        raw.is(&self.shape, shape)
    }

    /// Whether there are link ratios to average.
    pub fn averages(&self, raw: Raw) -> bool {
        ["triangle", "industry", "link-ratios"].contains(&raw.choice(&self.shape))
    }

    /// Whether the table by year needs [`Self::factor`], which may also fill in for a year with no implied factor.
    pub fn has_factors(&self, raw: Raw) -> bool {
        self.is(raw, "by-year") || self.is(raw, "implied")
    }

    pub fn infer(&self, raw: Raw) -> &'static str {
        let by_year = |column: &Field| raw.has_column(&YEARS_TABLE, column);
        match () {
            () if raw.has_column(&self.by_age, &TO_ULTIMATE) => "to-ultimate",
            () if raw.has_column(&self.by_age, &LINK) => "age-to-age",
            () if raw.has_column(&self.by_age, &SHARE) => "percent",
            () if raw.has(&self.link_ratios) => "link-ratios",
            () if raw.has(&self.industry) => "industry",
            () if by_year(&self.developed) || by_year(&self.remaining) => "implied",
            () if by_year(&self.share) => "percent-by-year",
            () => (self.usual)(raw),
        }
    }

    /// Writes figures under this source's own names.
    pub fn write<T>(&self, sheet: &Sheet, write: impl FnOnce() -> T) -> T {
        if self.id.is_empty() { write() } else { sheet.part(self.id, self.name, write) }
    }

    /// The steps from whatever shape is given to the pattern. `own` holds the amounts that it is for.
    pub fn develop<'s>(&'static self, given: Givens<'s>, own: &Triangle<'s>) -> Outcome<Pattern<'s>> {
        self.develop_against(given, own, own.latest())
    }

    /// The same, where stated ultimates imply the pattern against other amounts than the latest of `own`.
    pub fn develop_against<'s>(
        &'static self,
        given: Givens<'s>,
        own: &Triangle<'s>,
        to_date: Column<'s>,
    ) -> Outcome<Pattern<'s>> {
        let sheet = own.sheet;
        let fields = |triangle| DevelopmentFields {
            triangle,
            average: &AVERAGE,
            latest: &LATEST,
            tail: &self.tail,
            selections: &self.selections,
            excluded: &self.excluded,
            chained: self.chained,
        };
        self.write(sheet, || {
            let pattern = match given.choice(&self.shape) {
                "age-to-age" => return Ok(stated::from_links(sheet, given, self)),
                "to-ultimate" | "percent" => return stated::by_age(sheet, given, self),
                "by-year" | "percent-by-year" | "implied" => return stated::by_year(given, self, own, to_date),
                "industry" => select_pattern(sheet, given, &fields(&self.industry), &given.triangle(&self.industry))?,
                "link-ratios" => {
                    select_from_ratios(given, &fields(&self.link_ratios), &given.triangle(&self.link_ratios))?
                }
                _ if is_blank(own) => {
                    return given
                        .refuse(&self.triangle, &format!("{} must be given for this approach.", self.triangle.label));
                }
                // A computed triangle has no input of its own to blame.
                _ => select_pattern(
                    sheet,
                    given,
                    &fields(if given.has(&self.triangle) { &self.triangle } else { &self.selections }),
                    own,
                )?,
            };
            pattern.selected.marked();
            Ok(pattern)
        })
    }

    /// The same steps, giving each origin's factor to ultimate.
    pub fn factors<'s>(&'static self, given: Givens<'s>, own: &Triangle<'s>) -> Outcome<Column<'s>> {
        Ok(self.for_rows(&self.develop(given, own)?, own))
    }

    pub fn for_rows<'s>(&self, pattern: &Pattern<'s>, own: &Triangle<'s>) -> Column<'s> {
        self.write(own.sheet, || pattern.for_rows(own))
    }
}
