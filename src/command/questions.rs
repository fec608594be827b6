//! `onlevel questions`: the bank, and one draw of each generated family.

use crate::practice::concepts::{Concept, Form, bank};
use crate::practice::exhibits::{FAMILIES, draw};
use crate::practice::statement::{Part, as_text};
use serde_json::{Value, json};

const SEED: u64 = 1;

pub fn questions() -> Value {
    let written = bank().iter().map(|concept| vec![concept.shuffled(SEED)]);
    let drawn = FAMILIES.iter().filter_map(|family| draw(family.id, SEED));
    written
        .chain(drawn)
        .flat_map(|parts| parts.iter().map(|part| describe(part, &parts[0])).collect::<Vec<_>>())
        .collect()
}

/// The text stands alone: it has the exhibit, and whatever is to be matched, ordered or picked.
fn describe(part: &Concept, first: &Concept) -> Value {
    let mut text: Vec<Part> = first.exhibit.iter().map(|table| table.to_part()).collect();
    if !first.setting.is_empty() {
        text.insert(0, Part::Paragraph(first.setting.clone()));
    }
    text.push(Part::Paragraph(part.prompt.clone()));
    match &part.form {
        Form::Matching { items, options, .. } => text.extend([items, options].map(|list| Part::Facts(list.clone()))),
        Form::Ordering { items, .. } => text.push(Part::Facts(items.clone())),
        Form::Cells { cells, .. } => {
            let name = |[table, row, column]: &[usize; 3]| {
                let table = first.exhibit.get(*table)?;
                Some(format!("{}: {}, {}", table.caption, table.rows.get(*row)?.first()?, table.headers.get(*column)?))
            };
            text.push(Part::Facts(cells.iter().filter_map(name).collect()));
        }
        _ => {}
    }
    let mut json = json!({
        "id": part.id,
        "task": part.outline_task().map(|task| task.id),
        "kind": part.form.kind(),
        "text": as_text(&text).trim_end(),
        "exhibit": !first.exhibit.is_empty(),
    });
    match &part.form {
        Form::Choice { options, right } => (json["options"], json["correct"]) = (json!(options), json!([right])),
        Form::Selection { options, right } => (json["options"], json["correct"]) = (json!(options), json!(right)),
        _ => {}
    }
    json
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_question_is_listed_and_only_multiple_choice_has_a_key() {
        let listed = questions();
        let listed = listed.as_array().unwrap();
        let named = |id: &str| listed.iter().find(|question| question["id"] == id).unwrap();
        assert!(bank().iter().all(|concept| named(&concept.id)["exhibit"] == false));
        assert!(FAMILIES.iter().all(|family| named(&format!("{}.b", family.id))["exhibit"] == true));
        for question in listed {
            let has_options = question["kind"] == "choice" || question["kind"] == "selection";
            assert_eq!([question.get("options").is_some(), question.get("correct").is_some()], [has_options; 2]);
        }
        let equation = named("wm01-01");
        assert_eq!(equation["options"][equation["correct"][0].as_u64().unwrap() as usize], "Investment income");
        assert!(named("ex-trend.b")["text"].as_str().unwrap().contains("Paid severity"));
    }
}
