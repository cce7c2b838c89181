//! The rules that a table must keep to become a grid.

use std::collections::HashSet;

use super::{Code, Determinant, FORMAT, Objective, PriorityId, Protocol, Row, Table};

/// Why a table cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableError {
    UnknownFormat(u32),
    DuplicatePriority(PriorityId),
    ZeroMinutes(PriorityId),
    DuplicateCode(Code),
    /// A code that does not belong to the numbered protocol that lists it.
    Misplaced(Code, String),
    /// A suffix written in a determinant's code, or given to a code that takes none.
    StraySuffix(Code),
    NoRows(Code),
    UnknownPriority(Code, PriorityId),
    UnknownDisposition(Code, String),
    PriorityAndDisposition(Code),
}

pub(super) fn check(table: &Table) -> Result<(), TableError> {
    if table.format != FORMAT {
        return Err(TableError::UnknownFormat(table.format));
    }
    check_scale(table)?;
    let mut codes = HashSet::new();
    for protocol in &table.protocols {
        for determinant in &protocol.determinants {
            if !codes.insert(&determinant.code) {
                return Err(TableError::DuplicateCode(determinant.code.clone()));
            }
            check_determinant(table, protocol, determinant)?;
        }
    }
    Ok(())
}

fn check_scale(table: &Table) -> Result<(), TableError> {
    let mut ids = HashSet::new();
    for priority in &table.priorities {
        if !ids.insert(priority.id.0.to_lowercase()) {
            return Err(TableError::DuplicatePriority(priority.id.clone()));
        }
        if priority.objective == Some(Objective::Minutes(0)) {
            return Err(TableError::ZeroMinutes(priority.id.clone()));
        }
    }
    Ok(())
}

fn check_determinant(
    table: &Table,
    protocol: &Protocol,
    determinant: &Determinant,
) -> Result<(), TableError> {
    let Determinant { code, rows, .. } = determinant;
    if code.mpds().map(|code| code.protocol) != protocol.number() {
        return Err(TableError::Misplaced(code.clone(), protocol.id.clone()));
    }
    let takes_suffixes = matches!(code, Code::Mpds(_));
    if code.suffix().is_some() || (!takes_suffixes && rows.iter().any(|row| row.suffix.is_some())) {
        return Err(TableError::StraySuffix(code.clone()));
    }
    if rows.is_empty() {
        return Err(TableError::NoRows(code.clone()));
    }
    for (index, row) in rows.iter().enumerate() {
        let code = code.with_suffix(row.suffix);
        if rows[..index].iter().any(|other| other.suffix == row.suffix) {
            return Err(TableError::DuplicateCode(code));
        }
        check_row(table, code, row)?;
    }
    Ok(())
}

fn check_row(table: &Table, code: Code, row: &Row) -> Result<(), TableError> {
    match (&row.priority, &row.disposition) {
        (Some(_), Some(_)) => Err(TableError::PriorityAndDisposition(code)),
        (Some(id), None) if !table.priorities.iter().any(|known| known.id == *id) => {
            Err(TableError::UnknownPriority(code, id.clone()))
        }
        (None, Some(id)) if !table.dispositions.iter().any(|known| known.id == *id) => {
            Err(TableError::UnknownDisposition(code, id.clone()))
        }
        _ => Ok(()),
    }
}
