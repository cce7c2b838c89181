//! Adds up, for each row, what the clues say of it.

use super::clue::Clue;
use super::field::{Marks, ROLES, Role};
use super::index::{Agreement, Match, RowId};
use super::meaning::Pointer;
use super::query::{WordSet, members};

/// What a word is worth in each role. The descriptor is what tells entries apart; a suffix is worth
/// less than the title, so that a suffix which repeats the title adds nothing.
const WORTH: [f32; ROLES] = [0.95, 1.0, 0.9, 0.85];
/// What a descriptor's word is worth if it only repeats the title.
pub const ECHOED: f32 = WORTH[Role::Title as usize];
/// The figure is in the row's range without being its threshold, or the word's stance is unsure.
const LIKELY: f32 = 0.95;
/// The row has the word in a denied clause: `avaler`, in `sans difficulté à respirer ou avaler`.
const DOUBTFUL: f32 = 0.5;
/// A clue weaker than this is a hint: it ranks rows, but is not held against any.
pub const FIRM: f32 = 0.62;

/// The best account that a row gives of one word of the query.
#[derive(Clone, Copy, Debug, Default)]
pub struct Account {
    /// From 0, for none, to 1.
    pub strength: f32,
    /// The place of the clue that gives it.
    pub clue: u32,
    pub in_descriptor: bool,
}

/// What the clues say of a row as a whole.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    /// In each role: the words that were matched, and the strength of the best clue that did so.
    pub marks: [Marks; ROLES],
    pub strength: [f32; ROLES],
    /// The strength of the best term that names the row's protocol.
    pub protocol: f32,
    /// The strength of the best term that names this very determinant of its protocol.
    pub determinant: f32,
    /// Whether a term names this very suffix of its protocol.
    pub suffix: bool,
    pub accounted: WordSet,
    pub contradicted: WordSet,
}

pub struct Tally {
    words: usize,
    accounts: Vec<Account>,
    pub evidence: Vec<Evidence>,
}

impl Tally {
    pub fn new(rows: usize, words: usize) -> Self {
        Self {
            words,
            accounts: vec![Account::default(); rows * words],
            evidence: vec![Evidence::default(); rows],
        }
    }

    /// One for each word of the query.
    pub fn accounts(&self, row: RowId) -> &[Account] {
        &self.accounts[row * self.words..][..self.words]
    }

    /// Records a word of the grid that `clue`, at place `at`, matched.
    pub fn add_match(&mut self, at: usize, clue: &Clue, found: Match) {
        let agreement = match found.agreement {
            Agreement::Agrees => 1.0,
            Agreement::Likely => LIKELY,
            Agreement::Doubtful => DOUBTFUL,
            Agreement::Contradicts if found.role == Role::Descriptor => {
                return self.contradict(found.row, clue);
            }
            Agreement::Contradicts => return,
        };
        let (role, strength) = (found.role as usize, clue.strength * agreement);
        self.account(found.row, at, clue, found.role, strength);
        self.mark(found.row, role, found.marks, strength);
    }

    /// Records a row that the term of `clue`, at place `at`, points to.
    pub fn add_pointer(&mut self, at: usize, clue: &Clue, row: RowId, pointer: &Pointer) {
        if pointer.contradicts {
            return self.contradict(row, clue);
        }
        let strength = clue.strength * pointer.strength;
        let in_descriptor = pointer.marks[Role::Descriptor as usize] != 0;
        let role = match (pointer.by_suffix, in_descriptor) {
            (true, _) => Role::Suffix,
            (false, true) => Role::Descriptor,
            (false, false) => Role::Title,
        };
        self.account(row, at, clue, role, strength);
        for (role, &marks) in pointer.marks.iter().enumerate().filter(|it| *it.1 != 0) {
            self.mark(row, role, marks, strength);
        }
        let evidence = &mut self.evidence[row];
        if pointer.in_protocol {
            evidence.protocol = evidence.protocol.max(clue.strength);
            evidence.suffix |= pointer.by_suffix;
            if in_descriptor {
                evidence.determinant = evidence.determinant.max(strength);
            }
        }
    }

    fn account(&mut self, row: RowId, at: usize, clue: &Clue, role: Role, strength: f32) {
        let strength = strength * WORTH[role as usize];
        self.evidence[row].accounted |= clue.words;
        for word in members(clue.words) {
            let account = &mut self.accounts[row * self.words + word];
            if strength > account.strength {
                *account = Account {
                    strength,
                    clue: at as u32,
                    in_descriptor: role == Role::Descriptor,
                };
            }
        }
    }

    fn mark(&mut self, row: RowId, role: usize, marks: Marks, strength: f32) {
        let evidence = &mut self.evidence[row];
        evidence.marks[role] |= marks;
        evidence.strength[role] = evidence.strength[role].max(strength);
    }

    fn contradict(&mut self, row: RowId, clue: &Clue) {
        if clue.strength >= FIRM {
            self.evidence[row].contradicted |= clue.words;
        }
    }
}
