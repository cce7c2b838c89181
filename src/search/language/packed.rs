//! Many short strings or lists in one allocation, so that thousands of them load at once.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Strings {
    text: String,
    ends: Vec<u32>,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Lists<T> {
    items: Vec<T>,
    ends: Vec<u32>,
}

fn bounds(ends: &[u32], index: usize) -> Range<usize> {
    let start = if index == 0 { 0 } else { ends[index - 1] };
    start as usize..ends[index] as usize
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[bounds(&self.ends, index)]
    }

    /// The first byte of a string.
    pub fn initial(&self, index: usize) -> Option<u8> {
        let Range { start, end } = bounds(&self.ends, index);
        (start < end).then(|| self.text.as_bytes()[start])
    }

    /// The index of the first string that is not before `sought`. The strings must be sorted.
    pub fn seek(&self, sought: &str) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle) < sought {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The index of `sought`. The strings must be sorted.
    pub fn find(&self, sought: &str) -> Option<usize> {
        Some(self.seek(sought)).filter(|&index| index < self.len() && self.get(index) == sought)
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        for string in strings {
            all.text.push_str(string.as_ref());
            all.ends.push(all.text.len() as u32);
        }
        all
    }
}

impl<T> Lists<T> {
    pub fn get(&self, index: usize) -> &[T] {
        &self.items[bounds(&self.ends, index)]
    }
}

impl<T> FromIterator<Vec<T>> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = Vec<T>>>(lists: I) -> Self {
        let (mut items, mut ends) = (Vec::new(), Vec::new());
        for list in lists {
            items.extend(list);
            ends.push(items.len() as u32);
        }
        Self { items, ends }
    }
}
