//! Writes a table as TOML that a person can read and edit: texts and rows inline, as in `data/`.

use serde::Serialize;
use toml::ser::{Error, ValueSerializer};

use crate::grid::{Determinant, Priority, Protocol, Table, Text};
use crate::text::{Lang, import_report as say};

/// Writes each listed field of `$from` under its own name, unless it is absent, false or `[]`.
macro_rules! keys {
    ($writer:expr, $from:expr, $($field:ident),+) => {
        $($writer.key(stringify!($field), &$from.$field)?;)+
    };
}

pub fn render(table: &Table) -> Result<String, Error> {
    let mut writer = TomlWriter {
        text: String::new(),
        lang: table.language,
    };
    writer.comment(&say::FILE_HEAD);
    keys!(
        writer,
        table,
        format,
        id,
        name,
        edition,
        publisher,
        language,
        notation,
        objective_name,
        transfers
    );
    if !table.priorities.is_empty() {
        writer.text.push('\n');
        writer.comment(&say::FILE_SCALE);
    }
    table
        .priorities
        .iter()
        .try_for_each(|it| writer.priority(it))?;
    writer.reference_tables(table)?;
    table
        .protocols
        .iter()
        .try_for_each(|it| writer.protocol(it))?;
    Ok(writer.text)
}

struct TomlWriter {
    text: String,
    lang: Lang,
}

impl TomlWriter {
    fn priority(&mut self, priority: &Priority) -> Result<(), Error> {
        self.open("[[priority]]");
        keys!(self, priority, id, badge);
        self.key("name", &filled(&priority.name))?;
        keys!(self, priority, colour, assignment, driving, mode, objective);
        keys!(self, priority, inferred, transfer, modulation);
        self.list("diagnoses", &priority.diagnoses)?;
        self.list("rules", &priority.rules)?;
        if priority.is_bare() {
            self.comment(&say::FILE_HINTS);
        }
        Ok(())
    }

    fn reference_tables(&mut self, table: &Table) -> Result<(), Error> {
        macro_rules! tables {
            ($header:literal, $items:expr, $($field:ident),+) => {
                for item in &$items {
                    self.open($header);
                    keys!(self, item, $($field),+);
                }
            };
        }
        tables!("[[disposition]]", table.dispositions, id, note);
        tables!("[[definition]]", table.definitions, term, meaning);
        tables!(
            "[[gap]]", table.gaps, protocols, levels, numbers, notice, topics
        );
        tables!("[[column]]", table.columns, id, label);
        tables!("[[plan]]", table.plans, number, text, dormant);
        tables!("[[abbreviation]]", table.abbreviations, short, meaning);
        Ok(())
    }

    fn protocol(&mut self, protocol: &Protocol) -> Result<(), Error> {
        self.open("[[protocol]]");
        keys!(self, protocol, id);
        self.key("title", &filled(&protocol.title))?;
        keys!(self, protocol, short, inferred, notes);
        if !protocol.suffixes.is_empty() {
            self.open("[protocol.suffixes]");
        }
        for (suffix, text) in &protocol.suffixes {
            self.key(&suffix.to_string(), text)?;
        }
        protocol
            .determinants
            .iter()
            .try_for_each(|it| self.determinant(it))
    }

    fn determinant(&mut self, determinant: &Determinant) -> Result<(), Error> {
        self.open("[[protocol.determinant]]");
        keys!(self, determinant, code);
        self.key("fr", &determinant.wording.side(Lang::Fr))?;
        self.key("en", &determinant.wording.side(Lang::En))?;
        keys!(self, determinant, examples, notes);
        self.list("rows", &determinant.rows)
    }

    fn open(&mut self, header: &str) {
        self.text += &format!("\n{header}\n");
    }

    fn comment(&mut self, text: &Text) {
        for line in text.get(self.lang).lines() {
            self.text += &format!("# {line}\n");
        }
    }

    fn key(&mut self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        // TOML has no null, but leaves an absent value out of a table.
        #[derive(Serialize)]
        struct Optional<T> {
            value: T,
        }
        let table = inline(&Optional { value })?;
        let value = table
            .strip_prefix("{ value = ")
            .and_then(|it| it.strip_suffix(" }"));
        if let Some(value) = value.filter(|value| !matches!(*value, "[]" | "false")) {
            self.text += &format!("{name} = {value}\n");
        }
        Ok(())
    }

    /// An array, with a line for each item if there are several.
    fn list(&mut self, name: &str, items: &[impl Serialize]) -> Result<(), Error> {
        if items.len() < 2 {
            return self.key(name, &items);
        }
        self.text += &format!("{name} = [\n");
        for item in items {
            self.text += &format!("  {},\n", inline(item)?);
        }
        self.text += "]\n";
        Ok(())
    }
}

fn filled(text: &Text) -> Option<&Text> {
    (!text.is_empty()).then_some(text)
}

fn inline(value: &impl Serialize) -> Result<String, Error> {
    let mut text = String::new();
    value.serialize(ValueSerializer::new(&mut text))?;
    Ok(text)
}
