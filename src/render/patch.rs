//! The edits that turn one piece of our markup into another of the same shape.

#[derive(Debug, PartialEq)]
pub struct Patch<'a> {
    /// How many elements the markup holds.
    pub elements: u32,
    pub edits: Vec<Edit<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Edit<'a> {
    /// Counted from 0 in the order of the start tags.
    pub element: u32,
    pub target: Target<'a>,
    pub value: &'a str,
}

#[derive(Debug, PartialEq)]
pub enum Target<'a> {
    /// The text that the element opens with.
    Text,
    Attribute(&'a str),
}

/// `None` where more differs than attributes' values and elements' opening texts.
/// Our markup escapes every `<`, `>` and `"` that is not syntax, so splitting on them is enough.
pub fn between<'a>(stale: &str, fresh: &'a str) -> Option<Patch<'a>> {
    let mut patch = Patch { elements: 0, edits: Vec::new() };
    let mut olds = stale.strip_prefix('<')?.split('<');
    for new in fresh.strip_prefix('<')?.split('<') {
        let (old, ends) = (olds.next()?, new.starts_with('/'));
        if old != new {
            let ((old_tag, old_text), (tag, text)) = (old.split_once('>')?, new.split_once('>').filter(|_| !ends)?);
            if old_tag != tag {
                patch.attributes(old_tag, tag)?;
            }
            if old_text != text {
                let opens = !(old_text.is_empty() || text.is_empty() || tag.ends_with('/'));
                opens.then(|| patch.edit(Target::Text, text))??;
            }
        }
        patch.elements += u32::from(!ends);
    }
    olds.next().is_none().then_some(patch)
}

impl<'a> Patch<'a> {
    fn attributes(&mut self, stale: &str, fresh: &'a str) -> Option<()> {
        let (mut olds, mut news) = (stale.split('"'), fresh.split('"'));
        loop {
            let lead = news.next().filter(|lead| olds.next() == Some(lead))?;
            match (olds.next(), news.next()) {
                (None, None) => return Some(()),
                (Some(old), Some(new)) if old == new => {}
                (Some(_), Some(new)) => {
                    self.edit(Target::Attribute(lead.rsplit(' ').next()?.strip_suffix('=')?), new)?
                }
                _ => return None,
            }
        }
    }

    /// Escaped text is left to the browser's parser.
    fn edit(&mut self, target: Target<'a>, value: &'a str) -> Option<()> {
        (!value.contains('&')).then(|| self.edits.push(Edit { element: self.elements, target, value }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROW: &str =
        r#"<tr><th>2015</th><td class="heat-1" tabindex="0">1.05<b>x</b>y</td><td><path d="1"/> </td></tr>"#;

    #[test]
    fn numbers_and_attributes_are_edited_in_place() {
        let fresh = ROW.replace("1.05", "1.20").replace("heat-1", "heat-4").replace(r#"d="1""#, r#"d="2""#);
        let edits = vec![
            Edit { element: 2, target: Target::Attribute("class"), value: "heat-4" },
            Edit { element: 2, target: Target::Text, value: "1.20" },
            Edit { element: 5, target: Target::Attribute("d"), value: "2" },
        ];
        assert_eq!(between(ROW, &fresh), Some(Patch { elements: 6, edits }));
    }

    #[test]
    fn any_other_change_needs_a_replacement() {
        for (old, new) in [
            ("th>", "td>"),
            ("2015", ""),
            ("2015", "A &amp; B"),
            ("</b>y", "</b>z"),
            ("/> ", "/>z"),
            (r#" tabindex="0""#, ""),
            ("tabindex", "title"),
            ("</tr>", "<td></td></tr>"),
        ] {
            let other = ROW.replace(old, new);
            assert_eq!(between(ROW, &other), None, "{other}");
        }
        assert_eq!(between(&format!("{ROW}{ROW}"), ROW), None);
    }
}
