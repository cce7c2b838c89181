//! The zip archive of XML parts that an .xlsx or .ods file is.

use std::borrow::Cow;
use std::io::{BufReader, Read, Seek};
use std::str::FromStr;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::error::Result;
use crate::import::cells::event::damaged;
use crate::text::import as say;

const MAX_PARTS: usize = 2_000;

pub struct Archive<R> {
    zip: ZipArchive<R>,
    limit: u64,
    /// How many more bytes may be unpacked.
    left: u64,
}

/// A step through an XML part. Names come without their namespace.
pub enum XmlNode<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

#[derive(Clone, Copy)]
pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn text(self, name: &str) -> Option<String> {
        let mut all = self.0.attributes();
        let mut all = all.with_checks(false).flatten();
        let found = all.find(|it| it.key.local_name().as_ref() == name)?;
        unescape(&found.value).ok().map(Cow::into_owned)
    }

    pub fn number<N: FromStr>(self, name: &str) -> Option<N> {
        self.text(name)?.parse().ok()
    }

    pub fn flag(self, name: &str) -> Option<bool> {
        self.text(name).map(|it| it == "1" || it == "true")
    }
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(file: R, limit: u64) -> Result<Self> {
        let zip = ZipArchive::new(file).map_err(damaged)?;
        match zip.len() > MAX_PARTS {
            true => Err(say::too_many_parts(MAX_PARTS).into()),
            false => Ok(Self {
                zip,
                limit,
                left: limit,
            }),
        }
    }

    pub fn has(&self, part: &str) -> bool {
        self.zip.index_for_name(part).is_some()
    }

    /// Shows `visit` each node of `part`, to its end.
    pub fn walk(&mut self, part: &str, mut visit: impl FnMut(XmlNode) -> Result<()>) -> Result<()> {
        let file = self.zip.by_name(part).map_err(|_| damaged(part))?;
        let size = file.size();
        let too_large = || say::unpacks_too_large(self.limit >> 20);
        self.left = self.left.checked_sub(size).ok_or_else(too_large)?;
        // A part that is longer than it declares is cut, and so is found damaged.
        let mut xml = Reader::from_reader(BufReader::new(file.take(size + 1)));
        xml.config_mut().expand_empty_elements = true;
        let (mut buffer, mut depth) = (Vec::new(), 0_usize);
        loop {
            match xml.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) => {
                    depth += 1;
                    visit(XmlNode::Open(tag.local_name().as_ref(), Attributes(&tag)))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(XmlNode::Close(tag.local_name().as_ref()))?;
                }
                Event::Text(text) => visit(XmlNode::Text(&text))?,
                Event::CData(text) => visit(XmlNode::Text(&text))?,
                Event::GeneralRef(name) => {
                    let entity = format!("&{};", &*name);
                    visit(XmlNode::Text(&unescape(&entity).map_err(damaged)?))?;
                }
                Event::Eof if depth > 0 => return Err(damaged(part)),
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}
