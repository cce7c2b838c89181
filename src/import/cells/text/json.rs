//! A JSON array of flat objects, or an object on each line. Each key becomes a column.

use std::collections::HashMap;
use std::fmt;
use std::io::BufRead;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use crate::error::{Error, Result};
use crate::import::cells::event::{CellEvent, RawCell, SheetForm, Sink};
use crate::text::{entry::labelled, import as say};

/// The keys that `grille export` derives from the others and from the scale.
const DERIVED: &str = "grid priority_status determinant_priorities assignment responders_status \
    notes equivalents";
const MAX_KEYS: usize = 16_384;

pub fn starts(text: &str) -> bool {
    let mut signs = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (signs.next(), signs.next()),
        (Some('['), Some('{' | '[' | ']')) | (Some('{'), Some('"'))
    )
}

pub fn read(input: &mut dyn BufRead, sink: Sink) -> Result<()> {
    sink(CellEvent::Sheet {
        name: None,
        hidden: false,
        form: SheetForm::Json,
    })?;
    let mut reader = ObjectReader {
        sink,
        columns: HashMap::new(),
        count: 0,
        refusal: None,
    };
    let mut json = serde_json::Deserializer::from_reader(input);
    while json.end().is_err() {
        if let Err(error) = json.deserialize_any(&mut reader) {
            return Err(reader
                .refusal
                .unwrap_or_else(|| say::bad_json(error).into()));
        }
    }
    Ok(())
}

/// An object's keys and values, in the order of the file.
struct JsonObject(Vec<(String, Value)>);

/// Sends each object of the file to the sink as a row.
struct ObjectReader<'s> {
    sink: Sink<'s>,
    columns: HashMap<String, usize>,
    count: usize,
    /// Why reading stopped, since serde's error can hold only one language.
    refusal: Option<Error>,
}

impl ObjectReader<'_> {
    fn send(&mut self, JsonObject(mut members): JsonObject) -> Result<()> {
        self.count += 1;
        (self.sink)(CellEvent::row(self.count, false))?;
        let has = |wanted| members.iter().any(|(key, _)| key == wanted);
        if has("priority_status") && has("printed_language") {
            as_csv_export(&mut members);
        }
        let mut filled = Vec::new();
        for (key, value) in members.into_iter().flat_map(flattened) {
            let fault = |cause| labelled(say::object(self.count), cause);
            let text = scalar(&value).ok_or_else(|| fault(say::not_flat(&key)))?;
            let column = self.column(&key)?;
            if filled.contains(&column) {
                return Err(labelled(say::object(self.count), say::key_twice(key)).into());
            }
            filled.push(column);
            (self.sink)(CellEvent::Cell(column, RawCell::plain(&text)))?;
        }
        Ok(())
    }

    fn column(&mut self, key: &str) -> Result<usize> {
        if let Some(&column) = self.columns.get(key) {
            return Ok(column);
        }
        let column = self.columns.len();
        if column == MAX_KEYS {
            return Err(say::too_wide(self.count, MAX_KEYS).into());
        }
        (self.sink)(CellEvent::Key(column, key))?;
        self.columns.insert(key.to_owned(), column);
        Ok(column)
    }

    fn send_or_stop<E: de::Error>(&mut self, members: JsonObject) -> std::result::Result<(), E> {
        self.refusal = self.send(members).err();
        (self.refusal.is_none().then_some(())).ok_or_else(|| E::custom("refused"))
    }
}

/// Gives an entry of `grille export --format json` the columns of its CSV export.
fn as_csv_export(members: &mut Vec<(String, Value)>) {
    let value = |wanted| {
        members
            .iter()
            .find(|(key, _)| key == wanted)
            .map(|it| &it.1)
    };
    let is_set = |key| value(key).is_some_and(|it| !it.is_null());
    let sends_nothing = is_set("priority") && !is_set("response_status");
    let is_inferred = value("responders_status").is_some_and(|it| it == "inferred");
    members.retain(|(key, _)| !DERIVED.split(' ').any(|derived| derived == key));
    for (key, value) in members.iter_mut() {
        match (key.as_str(), &mut *value) {
            ("responders", Value::String(level)) if is_inferred => *level += " (inferred)",
            ("regulation", Value::String(status)) if status == "printed" => *value = "yes".into(),
            ("regulation", Value::String(_)) => *value = "yes (inferred)".into(),
            _ => {}
        }
    }
    members.extend(sends_nothing.then(|| ("vehicle_sent".to_owned(), "no".into())));
}

/// `"examples": {"fr": …}` is the column `examples_fr`. The keys under `facts` keep their names.
fn flattened((key, value): (String, Value)) -> Vec<(String, Value)> {
    let name = |inner| match key.as_str() {
        "facts" => inner,
        _ => format!("{key}_{inner}"),
    };
    match value {
        Value::Object(inner) => inner.into_iter().map(|(k, v)| (name(k), v)).collect(),
        value => vec![(key, value)],
    }
}

/// The text of a value, or of a list of values. An object has none.
fn scalar(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::String(text) => Some(text.clone()),
        Value::Array(items) => {
            let texts: Option<Vec<_>> = items.iter().map(scalar).collect();
            Some(texts?.join(", "))
        }
        Value::Object(_) => None,
        other => Some(other.to_string()),
    }
}

impl<'de> Visitor<'de> for &mut ObjectReader<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> std::result::Result<(), A::Error> {
        while let Some(members) = array.next_element()? {
            self.send_or_stop(members)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> std::result::Result<(), A::Error> {
        self.send_or_stop(JsonObject(Vec::new()).visit_map(object)?)
    }
}

impl<'de> Visitor<'de> for JsonObject {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(
        mut self,
        mut object: A,
    ) -> std::result::Result<Self, A::Error> {
        while let Some(member) = object.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for JsonObject {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_map(Self(Vec::new()))
    }
}
