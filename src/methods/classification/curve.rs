//! Severity curves, and the diagram of a claim's layers.

use crate::method::prelude::*;

pub static FIELDS: [&Field; 6] = [&CURVE, &MU, &SIGMA, &SHAPE, &SCALE, &COMPONENTS];

static CURVE: Field = Field::choice(
    "curve",
    "Claim sizes are",
    &[
        Choice("lognormal", "Lognormal", "Claim sizes are lognormal."),
        Choice(
            "pareto",
            "Pareto",
            "Claim sizes are Pareto, so E[min(X, u)] = θ ÷ (α − 1) × [1 − (θ ÷ (θ + u))^(α − 1)].",
        ),
        Choice(
            "mixed-exponential",
            "Mixed exponential",
            "Claim sizes are a mix of exponentials. For one with mean m, E[min(X, u)] = m × [1 − exp(−u ÷ m)].",
        ),
    ],
);
static MU: Field = Field::number("mu", "Mean of the log, μ", NUMBER)
    .at_least(-20.0)
    .at_most(30.0)
    .when(|raw| raw.is(&CURVE, "lognormal"));
static SIGMA: Field = MU.renamed("sigma", "Standard deviation of the log, σ").above(0.0).at_most(6.0);
static SHAPE: Field = Field::number("shape", "Shape, α", NUMBER).above(0.0).when(|raw| raw.is(&CURVE, "pareto"));
static SCALE: Field = SHAPE.renamed("scale", "Scale, θ").unit(MONEY);
static MEAN: Field = Field::money("mean", "Mean").above(0.0);
static WEIGHT: Field = Field::share("weight", "Weight");
static COMPONENTS: Field = Field::table("components", "Exponentials", &[&MEAN, &WEIGHT])
    .rows(1, 50)
    .when(|raw| raw.is(&CURVE, "mixed-exponential"));

#[derive(Clone, Copy)]
pub struct Curve<'s> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    form: Form<'s>,
}

#[derive(Clone, Copy)]
enum Form<'s> {
    Lognormal { mu: Figure<'s>, sigma: Figure<'s> },
    Pareto { shape: Figure<'s>, scale: Figure<'s> },
    Mixed { means: Column<'s>, weights: Column<'s> },
}

impl<'s> Curve<'s> {
    pub fn read(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Self> {
        let form = match given.choice(&CURVE) {
            "lognormal" => Form::Lognormal { mu: given.figure(&MU), sigma: given.figure(&SIGMA) },
            "pareto" => Form::Pareto { shape: given.figure(&SHAPE), scale: given.figure(&SCALE) },
            _ => {
                let rows = given.rows(&COMPONENTS);
                let weights = rows.column(&WEIGHT);
                given.require(
                    (weights.sum().value() - 1.0).abs() < 1e-6,
                    &COMPONENTS,
                    "The weights of the exponentials must add up to 100%.",
                )?;
                Form::Mixed { means: rows.column(&MEAN), weights }
            }
        };
        Ok(Self { sheet, given, form })
    }

    pub fn mean(self) -> Outcome<Figure<'s>> {
        match self.form {
            Form::Lognormal { mu, sigma } => Ok((mu + sigma.pow(2.0) / 2.0).exp()),
            Form::Pareto { shape, scale } if shape.value() > 1.0 => Ok(scale / (shape - 1.0)),
            Form::Pareto { .. } => self.given.refuse(&SHAPE, "A Pareto with a shape of 1 or less has no mean."),
            Form::Mixed { means, weights } => Ok(means.sum_product(weights)),
        }
    }

    /// The limited expected value, E[min(X, limit)].
    pub fn limited(self, limit: Figure<'s>) -> Figure<'s> {
        match self.form {
            _ if limit.value() == 0.0 => limit,
            Form::Lognormal { mu, sigma } => {
                let z = (limit.ln() - mu) / sigma;
                (mu + sigma.pow(2.0) / 2.0).exp() * (z - sigma).normal_cdf() + limit * (-z).normal_cdf()
            }
            Form::Pareto { shape, scale } if shape.value() == 1.0 => scale * (1.0 + limit / scale).ln(),
            Form::Pareto { shape, scale } => scale / (shape - 1.0) * (1.0 - (scale / (scale + limit)).pow(shape - 1.0)),
            Form::Mixed { means, weights } => (means * (1.0 - (-limit / means).exp())).sum_product(weights),
        }
    }

    /// The chance that a claim exceeds a size, for drawing.
    pub fn survival(self, size: f64) -> f64 {
        let chance = match self.form {
            _ if size <= 0.0 => return 1.0,
            Form::Lognormal { mu, sigma } => ((mu - size.ln()) / sigma).normal_cdf(),
            Form::Pareto { shape, scale } => (scale / (scale + size)).pow(shape),
            Form::Mixed { means, weights } => (self.sheet.constant(-size) / means).exp().sum_product(weights),
        };
        chance.value()
    }
}

/// Claims from smallest to largest, cut into layers whose areas are their costs per claim. A layer is its top, its
/// name and its figure; `survival` gives the share of claims above a size, as that layer measures it.
/// A `stepped` edge is a staircase, as counted claims give.
pub fn layer_diagram(
    sheet: &Sheet,
    layers: &[(f64, &str, Figure<'_>)],
    stepped: bool,
    survival: &dyn Fn(usize, f64) -> f64,
) {
    const STRIPS: u8 = 48;
    let height = layers.last().map_or(1.0, |layer| layer.0);
    let title = "Claims in order of size: each layer's area is its cost per claim";
    let mut diagram = Diagram { tall: true, ..Diagram::new(title, (0.0, 0.0), (1.0, height * 1.05)) };
    diagram.x_labels = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| (share, PERCENT.quote(share))).into();
    let mut bottom = 0.0;
    for (at, &(top, name, figure)) in layers.iter().enumerate() {
        let sizes = (0..=STRIPS).map(|strip| bottom + (top - bottom) * f64::from(strip) / f64::from(STRIPS));
        // Just under the size, so that claims capped at a layer's top fill it.
        let edge = sizes.map(|size| (1.0 - survival(at, (size * (1.0 - 1e-9)).max(bottom)), size));
        let half = if stepped { (top - bottom) / f64::from(STRIPS) / 2.0 } else { 0.0 };
        let edge = edge.flat_map(|(share, size)| [(share, (size - half).max(bottom)), (share, (size + half).min(top))]);
        diagram.area(
            edge.chain([(1.0, top), (1.0, bottom)]).collect(),
            (at + 1) as f64 / (layers.len() + 1) as f64,
            name,
            figure,
        );
        diagram.lines.push((Stroke::Dashed, vec![(0.0, top), (1.0, top)]));
        diagram.y_labels.push((top, MONEY.say(top)));
        bottom = top;
    }
    sheet.chart(diagram);
}

/// Gives a problem a curve that can be worked by hand, with a mean of about this size.
pub fn draw(draft: &mut Draft, mean: f64) {
    let mut size = |multiple: f64| draft.near(mean * multiple, 0.3, mean / 10.0);
    let (small, middle, large) = (size(0.5), size(1.5), size(4.0));
    if draft.choose(&CURVE, ["pareto", "mixed-exponential"]) == "pareto" {
        draft.choose(&SHAPE, [2.0, 2.5, 3.0]);
        draft.set(&SCALE, middle);
    } else {
        let weight = draft.number(0.1, 0.3, 0.05);
        draft.push(&COMPONENTS, row![MEAN: small, WEIGHT: round(1.0 - weight, 2)]);
        draft.push(&COMPONENTS, row![MEAN: large, WEIGHT: weight]);
    }
}
