//! The parts of an .xlsx file that its cells refer to: styles, and texts in several fonts.

use std::io::{Read, Seek};

use super::archive::{Archive, XmlNode};
use super::excel::{ExcelStyles, NumberFormat, SharedStrings};
use crate::error::Result;
use crate::import::cells::event::TextRun;

pub fn styles(archive: &mut Archive<impl Read + Seek>, part: &str) -> Result<ExcelStyles> {
    let (mut book, mut list) = (ExcelStyles::default(), String::new());
    archive.walk(part, |node| {
        let XmlNode::Open(name, tag) = node else {
            return Ok(());
        };
        let id = |name| tag.number(name).unwrap_or(0);
        match (list.as_str(), name) {
            (_, "numFmts" | "fonts" | "cellStyleXfs" | "cellXfs" | "dxfs" | "extLst") => {
                list = name.to_owned();
            }
            ("numFmts", "numFmt") => {
                let pattern = tag.text("formatCode").unwrap_or_default();
                (book.formats).insert(id("numFmtId"), NumberFormat::of(&pattern));
            }
            ("fonts", "font") => book.fonts.push(false),
            ("fonts", "strike") => {
                book.fonts.pop();
                book.fonts.push(tag.flag("val").unwrap_or(true));
            }
            ("cellXfs", "xf") => book.styles.push((id("fontId"), id("numFmtId"))),
            _ => {}
        }
        Ok(())
    })?;
    Ok(book)
}

pub fn shared_strings(
    archive: &mut Archive<impl Read + Seek>,
    part: &str,
) -> Result<SharedStrings> {
    let (mut strings, mut rich) = (SharedStrings::default(), RichText::default());
    archive.walk(part, |node| {
        match node {
            XmlNode::Close("si") => {
                strings.push(&rich.text, &rich.runs);
                rich.clear();
            }
            node => rich.read(&node),
        }
        Ok(())
    })?;
    Ok(strings)
}

/// The text of an `<si>` or `<c>` element, as it is read.
#[derive(Default)]
pub struct RichText {
    pub text: String,
    pub runs: Vec<TextRun>,
    /// Where the `<t>` or `<v>` element that is being read starts in `text`.
    start: Option<usize>,
    /// Whether this is a pronunciation guide, which is no part of the value.
    in_guide: bool,
}

impl RichText {
    pub fn clear(&mut self) {
        self.text.clear();
        self.runs.clear();
        self.start = None;
    }

    pub fn read(&mut self, node: &XmlNode) {
        match (node, self.runs.last_mut()) {
            (XmlNode::Open("rPh", _), _) => self.in_guide = true,
            (XmlNode::Close("rPh"), _) => self.in_guide = false,
            _ if self.in_guide => {}
            (XmlNode::Open("r", _), _) => self.runs.push(TextRun {
                start: self.text.len(),
                struck: None,
            }),
            // A run's own font replaces the cell's font entirely.
            (XmlNode::Open("rPr", _), Some(run)) => run.struck = Some(false),
            (XmlNode::Open("strike", tag), Some(run)) => {
                run.struck = tag.flag("val").or(Some(true))
            }
            (XmlNode::Open("t" | "v", _), _) => self.start = Some(self.text.len()),
            (XmlNode::Text(text), _) if self.start.is_some() => self.text += text,
            (XmlNode::Close("t" | "v"), _) => {
                let start = self.start.take();
                if let Some(start) = start.filter(|&at| self.text[at..].contains("_x")) {
                    let escaped = self.text.split_off(start);
                    self.text += &unescaped(&escaped);
                }
            }
            _ => {}
        }
    }
}

/// Excel writes a control character as `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("_x") {
        let escaped = after.split_at_checked(4).and_then(|(digits, rest)| {
            let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            Some((c.to_string(), rest.strip_prefix('_')?))
        });
        let (part, rest) = escaped.unwrap_or(("_x".to_owned(), after));
        plain.extend([before, &part]);
        text = rest;
    }
    plain + text
}
