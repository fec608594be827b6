//! Problems and mistakes for coinsurance.

use super::{DEDUCTIBLE, FIND, LOSS, LOSSES, REQUIREMENT, implied};
use crate::method::prelude::*;
use crate::methods::classification::insurance_to_value::{FACE, VALUE};

pub fn generate(draft: &mut Draft) {
    let value = draft.draw(&VALUE, 200e3, 900e3, 50e3);
    let required = value * draft.choose(&REQUIREMENT, [0.75, 0.8, 0.9]);
    let face = draft.near(required * 0.75, 0.15, 10e3);
    draft.set(&FACE, face);
    if draft.level == Level::Exam && draft.chance(0.25) {
        let penalty = draft.near((required - face) * 0.4, 0.3, 1e3);
        draft.set(&implied::PENALTY, penalty);
        draft.set(&implied::PAYMENT, round(penalty * face / (required - face), 0));
        let found = draft.choose(&FIND, ["requirement", "face", "value"]);
        draft.inputs.remove(found);
        return;
    }
    let (small, between) = (draft.near(face * 0.5, 0.6, 5e3), draft.near((face + required) / 2.0, 0.05, 5e3));
    let loss = if draft.level == Level::WarmUp { small } else { draft.pick([small, between, between]) };
    let [indemnity, penalty, share] =
        [("indemnity", "insurer's payment"), ("penalty", "coinsurance penalty"), ("insured_share", "insured's share")];
    let wanted = draft.pick(draft.by_level([[indemnity, penalty], [penalty, share], [penalty; 2]]));
    let ask = |draft: &mut Draft, (figure, words): (&str, &str), loss: f64| {
        draft.push(&LOSSES, row![LOSS: loss]);
        draft.ask(&format!("{figure}/{}", MONEY.show(loss)));
        format!("the {words} on a loss of {}", MONEY.say(loss))
    };
    let mut phrases = vec![ask(draft, wanted, loss)];
    if draft.level == Level::Hard {
        draft.choose(&DEDUCTIBLE, [1_000, 2_500, 5_000]);
        phrases.push(ask(draft, share, round((required + value) / 2.0, -3)));
    }
    draft.question = format!("Calculate {}.", phrases.join(", and "));
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Compared the insurance with the full value",
        make: |slip| {
            let requirement = slip.given(&REQUIREMENT)?;
            slip.set(&REQUIREMENT, 1);
            Some(format!(
                "The clause asks for only {} of the value. Divide the amount of insurance by that.",
                PERCENT.quote(requirement)
            ))
        },
    },
    Mistake {
        name: "Counted loss above the face amount as penalty",
        make: |slip| {
            slip.replace_each("without_clause", &|slip, key, _| slip.at("net_loss", key).or(slip.at("loss", key)))?;
            Some("Without the clause the policy would still stop at its face amount. The penalty is measured from there.".into())
        },
    },
    Mistake {
        name: "Gave the insurer's payment as the insured's share",
        make: |slip| {
            slip.replace_each("insured_share", &|slip, key, _| slip.at("indemnity", key))?;
            Some("That is what the insurer pays. The insured bears the rest of the loss.".into())
        },
    },
];
