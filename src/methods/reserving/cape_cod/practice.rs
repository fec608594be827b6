//! Problems and mistakes for Cape Cod.

use crate::ingredients::claims::fields::{REPORTED, REPORTED_TO_DATE};
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate};
use crate::methods::reserving::expected::practice::put_years;

pub fn generate(draft: &mut Draft) {
    let sample = Sample::steady(draft, 3);
    let depth = if draft.level == Level::Exam { draft.pick([1, 2]) } else { draft.by_level([0, 0, 3]) };
    put_years(draft, &sample, "reported", depth);
    let year = sample.last_year - if draft.level > Level::WarmUp { draft.int(0, 1) } else { 0 };
    ask_estimate(draft, year, 0.0);
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Divided by all the premium",
        make: |slip| {
            slip.replace_each("used_up", &|slip, year, right| Some(right * slip.at(REPORTED.factor.key, year)?))?;
            Some(
                "Claims to date are immature, so they go with used-up premium: premium over the factor to ultimate."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Developed the claims as well",
        make: |slip| {
            let developed = |(year, factor): (&str, f64)| {
                Some(factor * slip.at("adjusted_claims", year).or(slip.at(REPORTED_TO_DATE.key, year))?)
            };
            let factors = Some(slip.series(REPORTED.factor.key)).filter(|factors| !factors.is_empty())?;
            let total: f64 = factors.into_iter().map(developed).sum::<Option<f64>>()?;
            slip.replace("selected_ratio", total / slip.value("used_up/total")?)?;
            Some(
                "Used-up premium already allows for immaturity. Set it against claims to date, not developed claims."
                    .into(),
            )
        },
    },
];
