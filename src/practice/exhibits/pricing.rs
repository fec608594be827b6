//! Judging how risks are priced: exposure bases, rating variables, complements, models and competitors.

use super::writer::{Finding, Writer, texts, when, year};
use crate::practice::concepts::Form;
use crate::worksheet::unit::{COUNT, NUMBER};

/// Asks which of four candidates is best, and then for the fault of each other one. A role of 0 is the best.
fn sift(w: &mut Writer, names: [&str; 4], roles: &[usize], faults: [&str; 3], finding: &Finding) {
    w.choice(finding.0, &names, roles.iter().position(|role| *role == 0).unwrap_or(0), finding.1);
    let (items, right): (Vec<_>, _) =
        names.iter().zip(roles).filter_map(|(name, role)| Some((*name, role.checked_sub(1)?))).unzip();
    let form = Form::Matching { items: texts(&items), options: texts(&faults), right };
    w.ask("Match each of these to its chief fault.", form, finding.1);
    w.advise("Justify your choice by two criteria.", finding);
}

pub fn exposure_base(w: &mut Writer) {
    let (names, roles) = (["Payroll", "Sales", "Floor area", "Customer visits"], w.order(4));
    w.setting = "A new liability product needs an exposure base. Businesses are grouped by size, and each amount \
        is an average per business, indexed to 100 for the smallest group."
        .into();
    let sizes = [1.0, w.between(1.8, 2.4), w.between(3.6, 4.8), w.between(7.0, 10.0)];
    w.table(
        "Losses and candidates",
        &["Measure", "Smallest", "Small", "Large", "Largest", "Source"],
        5,
        &mut |w, at| {
            let role = at.checked_sub(1).map(|at| roles[at]);
            let power = role.map_or(1.0, |role| [1.0, 1.0, 1.5, 0.4][role]);
            let indexes = sizes.map(|size| COUNT.show(100.0 * size.powf(power) * when(size > 1.0, w.noise(0.02))));
            let source =
                role.map_or("Claim records", |role| if role == 1 { "Owner's guess" } else { "Audited records" });
            let name = at.checked_sub(1).map_or("Expected losses", |at| names[at]);
            [name.into()].into_iter().chain(indexes).chain([source.into()]).collect()
        },
    );
    let faults = ["It cannot be verified", "It would overcharge large risks", "It would undercharge large risks"];
    let finding = Finding(
        "Which is the best exposure base?",
        "Two candidates keep pace with losses, and just one of those is audited. The others grow faster or slower.",
        "The base is proportional to expected losses, so one rate fits every size of risk",
        "It is practical: audited records are objective and hard to manipulate",
    );
    sift(w, names, &roles, faults, &finding);
}

pub fn complement(w: &mut Writer) {
    let (names, roles) = (["Group A", "Group B", "Group C", "Group D"], w.order(4));
    w.setting = "A class with 300 claims needs a complement of credibility. Four groups of risks could supply it. \
        The standard for full credibility is 1,082 claims."
        .into();
    let headers = ["Candidate", "Claims", "Of which the class's own", "Long-run pure premium ÷ the class's"];
    w.table("Candidates", &headers, 4, &mut |w, at| {
        let claims = [4000.0, 400.0, 9000.0, 50.0][roles[at]] * w.noise(0.12);
        let level = when(roles[at] == 2, [0.7, 1.4][w.below(2)]) * w.noise(0.02);
        vec![names[at].into(), COUNT.show(claims), if roles[at] == 1 { "300" } else { "0" }.into(), NUMBER.show(level)]
    });
    let faults = ["It is not independent of the class", "It is biased", "It has too much random error"];
    let finding = Finding(
        "Which is the best complement, without adjustment?",
        "One group is mostly the class itself, one runs at another level, and one has very few claims.",
        "The group chosen is unbiased, since its long-run level is that of the class",
        "It is also accurate, with many claims, and independent, with none of the class's own",
    );
    sift(w, names, &roles, faults, &finding);
}

const VARIABLES: [Finding; 4] = [
    Finding(
        "It meets the statistical and operational criteria",
        "The gap in cost is large and holds each year, and the fact is verified at little cost.",
        "Adopt it, if the law allows it and the public would accept it",
        "It makes rates more equitable, and guards against adverse selection",
    ),
    Finding(
        "It shows no steady difference in expected cost",
        "The gap between the two groups is small, and changes sign from year to year.",
        "Do not adopt it",
        "Rates would differ where expected costs do not, which is not equitable",
    ),
    Finding(
        "It predicts cost, but is open to manipulation",
        "The gap in cost is steady, but the fact rests on the applicant's word.",
        "Adopt it only with a way to verify it",
        "Applicants would claim the discount falsely, and the lower rate would become inadequate",
    ),
    Finding(
        "It predicts cost, but costs more to collect than it is worth",
        "The gap in cost is steady, but it is smaller than the yearly cost of finding out.",
        "Do not adopt it until there is a cheaper source",
        "Even the better risks would pay more once the expense was in the rates",
    ),
];

pub fn rating_variable(w: &mut Writer) {
    let (planted, size, gap) = (w.below(4), w.between(400.0, 700.0), w.between(0.15, 0.22));
    let device = ["a water shutoff valve", "a monitored alarm", "a reinforced roof"][w.below(3)];
    w.setting = format!(
        "An insurer may give a discount to homes with {device}. Both groups are large, and the pure premiums are \
        adjusted for the other rating variables."
    );
    w.table("Pure premium ($)", &["Year", "With", "Without"], 4, &mut |w, at| {
        let without = size * 1.04f64.powi(at as i32) * w.noise(0.02);
        let saving = if planted == 1 { [0.02, -0.02][at % 2] } else { gap } * w.noise(0.2);
        vec![year(at, 4), COUNT.show(without * (1.0 - saving)), COUNT.show(without)]
    });
    w.table("Collecting the fact", &["Source", "Yearly cost per policy ($)"], 1, &mut |w, _| {
        let source = if planted == 2 { "The applicant, unchecked" } else { "An independent inspector" };
        vec![source.into(), COUNT.show(if planted == 3 { 1.8 * gap * size } else { w.between(2.0, 6.0) })]
    });
    w.judge("Which is the best assessment of the variable?", &VARIABLES, planted);
    w.advise("Recommend whether to adopt it, and justify that.", &VARIABLES[planted]);
}

const MARKETS: [Finding; 4] = [
    Finding(
        "We will lose low risks and gain high risks",
        "We charge one rate, while the competitor is cheaper for low risks and dearer for high ones.",
        "Move our rates toward each class's cost, in steps if need be",
        "Under adverse selection our mix worsens, and the one rate becomes inadequate",
    ),
    Finding(
        "We will gain low risks and lose high risks",
        "Our rates follow cost, while the competitor's one rate is dearer for low risks and cheaper for high ones.",
        "Keep our rates",
        "Each class pays its own cost, so the shift in mix does us no harm",
    ),
    Finding(
        "We will lose risks of both kinds",
        "Our rates are above both the indicated rate and the competitor's, in each class.",
        "Lower the base rate toward the indication",
        "We can still earn the target profit there, with better retention and close ratios",
    ),
    Finding(
        "We will gain risks of both kinds",
        "Our rates are below both the indicated rate and the competitor's, in each class.",
        "Raise the base rate toward the indication, or cut costs",
        "Each policy falls short of the target profit, so growth adds to the shortfall",
    ),
];

pub fn competitor(w: &mut Writer) {
    let (planted, average, spread) = (w.below(4), w.between(600.0, 1400.0), w.between(0.18, 0.3));
    w.setting = "Two insurers with the same costs share a market, in which customers shop on price.".into();
    w.table("Annual premium ($)", &["Class", "Indicated", "Ours", "Competitor's"], 2, &mut |w, at| {
        let cost = average * [1.0 - spread, 1.0 + spread][at];
        let ours = [average, cost, cost * 1.15, cost * 0.85][planted];
        let theirs = if planted == 1 { average } else { cost * w.noise(0.015) };
        vec![["Low risk", "High risk"][at].into(), COUNT.show(cost), COUNT.show(ours), COUNT.show(theirs)]
    });
    w.judge("What will happen if no rates change?", &MARKETS, planted);
    w.advise("Recommend what to do with our rates, and justify it.", &MARKETS[planted]);
}

const ONE_WAY: [Finding; 4] = [
    Finding(
        "Neither correlated exposures nor an interaction",
        "Both territories have the same mix of ages, and the same ratio of young to adult cost.",
        "One-way relativities will do here",
        "With the same mix in each territory, none of the age effect leaks into the territory's",
    ),
    Finding(
        "Correlated exposures, but no interaction",
        "The city has far more young drivers, but the ratio of young to adult cost is the same in both territories.",
        "Use a multivariate method, or adjust the exposures for the age relativities",
        "A one-way analysis charges the city for its young drivers, who are then charged again for their age",
    ),
    Finding(
        "An interaction, but no correlated exposures",
        "Both territories have the same mix of ages, but youth adds far more to cost in the city.",
        "Fit a model with an interaction term, or rate the four cells apart",
        "No single pair of relativities can fit all four cells",
    ),
    Finding(
        "Both correlated exposures and an interaction",
        "The city has far more young drivers, and youth also adds far more to cost there.",
        "Fit a multivariate model with an interaction term, or rate the four cells apart",
        "One-way relativities count the age effect twice, and no single pair of them fits all four cells",
    ),
];

pub fn one_way(w: &mut Writer) {
    let (planted, base) = (w.below(4), 20.0 * (10 + w.below(10)) as f64);
    let [city, young] = [12, 16].map(|least| (least + w.below(5)) as f64 / 10.0);
    let (country_share, sizes) = ((2 + w.below(2)) as f64 / 20.0, [0, 1].map(|_| 1000.0 * (8 + w.below(12)) as f64));
    let shares = [country_share, country_share + if planted % 2 == 1 { 0.35 } else { 0.0 }];
    let adult = [base, base * city].map(f64::round);
    let youth = [base * young, base * city * young * when(planted >= 2, 1.5)].map(f64::round);
    let names = ["Country", "City"];
    w.setting = "An auto insurer rates by territory and by age, with relativities that multiply.".into();
    w.table("Exposures", &["Territory", "Adult", "Young"], 2, &mut |_, at| {
        vec![names[at].into(), COUNT.show(sizes[at] * (1.0 - shares[at])), COUNT.show(sizes[at] * shares[at])]
    });
    w.table("Pure premium ($)", &["Territory", "Adult", "Young"], 2, &mut |_, at| {
        vec![names[at].into(), COUNT.show(adult[at]), COUNT.show(youth[at])]
    });
    w.judge("What do the tables show?", &ONE_WAY, planted);
    let [country, city] = [0, 1].map(|at| adult[at] + shares[at] * (youth[at] - adult[at]));
    let why = "Weight each territory's two pure premiums by its own exposures, and divide the city's by the country's.";
    w.number("What is the one-way relativity of the city to the country?", NUMBER, city / country, 0.15, why);
    w.advise("Recommend how to set the relativities, and justify it.", &ONE_WAY[planted]);
}

const GLM: [Finding; 4] = [
    Finding(
        "It is predictive at every level, and stable over time",
        "No range but the base's includes 1, and both halves of the period show the same slope.",
        "Keep the variable as it is fitted",
        "Its effect is both statistically significant and consistent over time",
    ),
    Finding(
        "It shows no effect beyond noise at any level",
        "Every range includes 1, and the relativities follow no pattern.",
        "Drop the variable",
        "It would fit noise, and so predict new data less well",
    ),
    Finding(
        "It is predictive, but one level is too thin to trust",
        "Three levels rise steadily with narrow ranges. The last has few exposures and a very wide range.",
        "Keep the variable, and group the last level with its neighbor or fit a curve",
        "That level's own estimate is mostly noise",
    ),
    Finding(
        "It looks significant, but does not hold over time",
        "The ranges exclude 1, but the whole effect comes from the earlier years. The later years show none.",
        "Leave the variable out until the change is understood",
        "An effect that is gone from recent data cannot be relied on to predict",
    ),
];

pub fn glm(w: &mut Writer) {
    let (planted, slope) = (w.below(4), w.between(0.1, 0.15));
    w.setting = "A frequency GLM with a log link includes a five-level variable, with level 1 as its base. The range \
        is two standard errors each way. The model was also fitted to each half of the period."
        .into();
    let headers = ["Level", "Exposures", "Relativity", "Low", "High", "Earlier years", "Later years"];
    w.table("Fitted relativities", &headers, 5, &mut |w, at| {
        let is_thin = planted == 2 && at == 4;
        let exposures = if is_thin { 300.0 } else { 60e3 - 9e3 * at as f64 } * w.noise(0.1);
        let error = if at == 0 { 0.0 } else { (12.0 / exposures + 12.0 / 60e3).sqrt() };
        let effect = if planted == 1 || is_thin { error * w.between(-1.0, 1.0) } else { slope * at as f64 };
        let apart = if planted == 3 { effect } else { 0.0 } + error * w.between(-0.7, 0.7);
        let shown = [0.0, -2.0 * error, 2.0 * error, apart, -apart].map(|gap| NUMBER.show((effect + gap).exp()));
        [(at + 1).to_string(), COUNT.show(exposures)].into_iter().chain(shown).collect()
    });
    w.judge("What does the output say about the variable?", &GLM, planted);
    w.advise("Recommend what to do with the variable, and justify it.", &GLM[planted]);
}

const HOLDOUT: [Finding; 4] = [
    Finding(
        "The model predicts new data well",
        "Actual results track the predictions in both samples.",
        "Accept the model",
        "It holds on data that played no part in fitting it",
    ),
    Finding(
        "The model is overfitted to its training data",
        "The training data tracks the predictions, but the holdout data is much flatter.",
        "Drop or group the weakest variables and levels, and test again",
        "Much of the spread that it predicts is noise from the training data",
    ),
    Finding(
        "The model is underfitted, and misses real differences",
        "In both samples, actual results spread more widely than the predictions.",
        "Add variables or interactions, or relax the smoothing, and test again",
        "It overcharges the best risks and undercharges the worst",
    ),
    Finding(
        "The relativities hold, but the overall level is off",
        "The holdout data is above the predictions by about the same percentage in every group.",
        "Keep the relativities, and look to trend, development or the base rate for the level",
        "An error that is the same for every group says nothing against the differences between them",
    ),
];

pub fn holdout(w: &mut Writer) {
    let (planted, size, step) = (w.below(4), w.between(250.0, 600.0), w.between(0.17, 0.24));
    w.setting = "Risks are sorted into five equal groups by predicted pure premium. The holdout sample is from a \
        later year, and was not used in fitting."
        .into();
    let headers = ["Group", "Predicted", "Actual, training", "Actual, holdout"];
    w.table("Pure premium ($)", &headers, 5, &mut |w, at| {
        let cost = |spread: f64| size * (1.0 + spread * step * (at as f64 - 2.0));
        let training = cost(when(planted == 2, 1.4)) * w.noise(0.015);
        let holdout = cost([1.0, 0.35, 1.4, 1.0][planted]) * when(planted == 3, 1.18) * w.noise(0.02);
        let shown = [cost(1.0), training, holdout].map(|amount| COUNT.show(amount));
        [(at + 1).to_string()].into_iter().chain(shown).collect()
    });
    w.judge("What does the test show?", &HOLDOUT, planted);
    w.advise("Recommend the next step, and justify it.", &HOLDOUT[planted]);
}
