//! An error message for a person, kept in both languages until it is shown.

use crate::calls::Refusal;
use crate::text::{self, Text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub Text);

pub type Result<T> = std::result::Result<T, Error>;

impl From<Text> for Error {
    fn from(text: Text) -> Self {
        Self(text)
    }
}

impl From<&Text> for Error {
    fn from(text: &Text) -> Self {
        Self(text.clone())
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        text::calls::refusal(refusal).into()
    }
}
