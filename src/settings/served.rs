//! The settings of a dispatcher's SSH login.
//!
//! Everyone in a room must see the same priorities and the same board. So the server's folder is
//! the only source of grids, overrides and rules, and a personal file may change only the language,
//! the display and the keys.

use std::collections::BTreeMap;
use std::path::Path;

use serde::de::IgnoredAny;
use toml::Spanned;

use super::{FILE, MAX_BYTES, Places, Settings};
use crate::error::{Error, Result};
use crate::files::{self, Document};
use crate::text;

const PERSONAL_KEYS: [&str; 4] = ["language", "display", "colours", "keys"];

impl Settings {
    /// Like [`Self::load`], from the server's `folder`, and ignoring `GRILLE_*` and `XDG_*`.
    pub fn served(folder: &Path) -> (Self, Vec<Error>) {
        let read = |path: &Path| files::is_present(path).then(|| Document::read(path, MAX_BYTES));
        let server = read(&folder.join(FILE));
        let own = read(&Places::served(folder, None, None).personal.join(FILE));
        let own = own.map(|document| document.and_then(check_personal));
        let (mut settings, faults) = Self::layered(server.into_iter().chain(own));
        settings.server = Some(folder.to_owned());
        (settings, faults)
    }

    /// The places that the server's settings name, if they name a board. The user's are ignored.
    pub fn shared_board(places: &Places) -> Option<Places> {
        let server = Document::read(&places.system.join(FILE), MAX_BYTES);
        let (mut settings, _) = Self::layered([server].into_iter());
        settings.server = Some(places.system.clone());
        let shared = settings.places();
        (settings.state_dir.is_some() || shared.database.is_some()).then_some(shared)
    }
}

/// `document`, if it sets nothing that is the server's to set.
fn check_personal(document: Document) -> Result<Document> {
    let keys: BTreeMap<Spanned<String>, IgnoredAny> = document.parse()?;
    let is_server_only = |key: &Spanned<String>| !PERSONAL_KEYS.contains(&key.get_ref().as_str());
    match keys.into_keys().find(is_server_only) {
        Some(key) => {
            let cause = text::ssh::not_personal(key.get_ref(), PERSONAL_KEYS.join(", "));
            Err(document.fault_at(key.span(), cause))
        }
        None => Ok(document),
    }
}
