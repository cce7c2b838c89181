//! The decoder against what real terminals send, whole and in pieces.

use crossterm::event::{KeyCode, KeyModifiers};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::decoder::Decoder;
use super::{TerminalEvent, paste};

/// Bytes that mean the same however they are split and whatever follows them.
const KEYS: &[(&[u8], &str)] = &[
    (b"a", "a"),
    (b"A", "A"),
    ("é€😀e\u{301}".as_bytes(), "é€😀e\u{301}"),
    (b"\xe9t\xe9 c\x9cur", "été cœur"),
    (b"\x08\x7f", "<Backspace><Backspace>"),
    (b"\r\n\t", "<Enter><Tab>"),
    (b"\x03\x0c", "<C-c><C-l>"),
    (b"\x00\x1c\x1f", ""),
    (b"\x1b[A\x1bOB\x1bOD\x1b[C", "<Up><Down><Left><Right>"),
    (b"\x1b[1;5C\x1b[1;2A\x1b[1;3D", "<C-Right><S-Up><A-Left>"),
    (
        b"\x1bOc\x1b[a\x1b[3^\x1b[7$",
        "<C-Right><S-Up><C-Delete><S-Home>",
    ),
    (b"\x1b[H\x1bOH\x1b[1~\x1b[7~", "<Home><Home><Home><Home>"),
    (b"\x1b[F\x1bOF\x1b[4~\x1b[8~", "<End><End><End><End>"),
    (b"\x1b[3~\x1b[5~\x1b[6~", "<Delete><PageUp><PageDown>"),
    (b"\x1bOP\x1b[11~\x1b[[A\x1b[P", "<F(1)><F(1)><F(1)><F(1)>"),
    (b"\x1bOR\x1b[14~\x1b[[E\x1b[15~", "<F(3)><F(4)><F(5)><F(5)>"),
    (b"\x1b[17~\x1b[21~\x1b[24~", "<F(6)><F(10)><F(12)>"),
    (b"\x1b[Z\x1b[9;2u", "<S-BackTab><S-BackTab>"),
    (b"\x1bOq\x1bOw\x1bOm\x1bOM\t", "17-<Enter><Tab>"),
    (b"\x1b\x7f", "<A-Backspace>"),
    (b"\x1b[97;2u\x1b[108;69u\x1b[27;5;103~", "A<C-l><C-g>"),
    (b"\x1b[97;1:3u\x1b[1;1:3A\x1b[57358u", ""),
    (b"\x1b[<0;10;5M\x1b[M !!\x1b[32;10;5M", ""),
    (b"\x1b[?1;2c\x1b[12;40R\x1b[I\x1b[99~\x1b[?7;1$y", ""),
    (b"\x1b]11;rgb:0/0/0\x07\x1bP>|xterm\x1b\\", ""),
    (b"\x1b[1;\x1b[B", "<Down>"),
    (b"\x1b[200~a\r\nb\r\x1b[A\x07\x1b[201~", "{a\nb\n[A}"),
    (b"\x1b[200~\x1b[201~\x1b[201~", ""),
];

/// Stands for a silence long enough for the decoder to give up.
const PAUSE: &[u8] = b"";

fn decode(reads: &[&[u8]]) -> String {
    let mut decoder = Decoder::default();
    for &read in reads {
        match read {
            PAUSE => decoder.give_up(),
            _ => decoder.feed(read),
        }
    }
    std::iter::from_fn(|| decoder.pop()).map(spell).collect()
}

fn spell(event: TerminalEvent) -> String {
    let key = match event {
        TerminalEvent::Key(key) => key,
        TerminalEvent::Paste(text) => return format!("{{{text}}}"),
        other => panic!("the decoder made {other:?}"),
    };
    let held = match key.modifiers {
        KeyModifiers::NONE => "",
        KeyModifiers::CONTROL => "C-",
        KeyModifiers::ALT => "A-",
        KeyModifiers::SHIFT => "S-",
        _ => "several-",
    };
    match key.code {
        KeyCode::Char(character) if held.is_empty() => character.into(),
        KeyCode::Char(character) => format!("<{held}{character}>"),
        code => format!("<{held}{code:?}>"),
    }
}

fn check(cases: &[(&[&[u8]], &str)]) {
    for (reads, expected) in cases {
        assert_eq!(decode(reads), *expected, "{reads:?}");
    }
}

#[test]
fn keys_are_decoded_without_waiting() {
    for (bytes, expected) in KEYS {
        assert_eq!(decode(&[bytes]), *expected, "{}", bytes.escape_ascii());
    }
}

#[test]
fn escape_is_told_from_what_it_starts() {
    check(&[
        (&[b"\x1b"], ""),
        (&[b"\x1b", PAUSE, b"b"], "<Esc>b"),
        (&[b"\x1bb\x1bB"], "<A-b><A-B>"),
        (&[b"\x1bP", PAUSE], "<Esc>P"),
        (&[b"\x1bPain", PAUSE], "<Esc>Pain"),
        (&[b"\x1bPain\r"], "<Esc>Pain<Enter>"),
        (
            &[b"\x1bOverdose\x1bOBSTRUCTION"],
            "<Esc>Overdose<Esc>OBSTRUCTION",
        ),
        (&[b"\x1bOeil\x1bO2 bas"], "<Esc>Oeil<Esc>O2 bas"),
        (&[b"\x1bOQchute\x1bOBchute"], "<F(2)>chute<Down>chute"),
        (&[b"\x1bchute"], "<Esc>chute"),
        (&[b"\x1b\x1b", PAUSE], "<Esc><Esc>"),
        (&[b"\x1b\x1b[B\x1b\r"], "<Esc><Down><Esc><Enter>"),
        (&[b"\x1b", PAUSE, b"[B"], "<Esc><Down>"),
        (&[b"\x1b", PAUSE, b"[", b"B"], "<Esc>[B"),
    ]);
}

#[test]
fn what_is_never_finished_costs_no_later_key() {
    check(&[
        (&[b"\x1b[", PAUSE, b"a"], "a"),
        (&[b"\x1b[1;", PAUSE, b"a"], "a"),
        (&[b"\x1bO", PAUSE, b"a"], "<A-O>a"),
        (&[b"\x1b]x", PAUSE, b"a"], "<Esc>]xa"),
        (&[b"\xe9", PAUSE, b"a"], "éa"),
        (&[b"\x1b[200~a\rb\x1b[20", PAUSE, b"c"], "{a\nb}c"),
    ]);
}

#[test]
fn unbracketed_pastes_are_told_from_typing_ahead() {
    check(&[
        (&[b"chute\nescalier"], "{chute\nescalier}"),
        (&[b"9e1\r10c1\r"], "9e1<Enter>10c1<Enter>"),
        (&[b"chute\r\nescalier\r\n"], "{chute\nescalier\n}"),
        (&[b"chute\r"], "chute<Enter>"),
        (&[b"chute\r\n"], "chute<Enter>"),
        (&[b"\r", b"\nchute"], "<Enter>chute"),
        (&[b"\r\r\n\n"], "<Enter><Enter><Enter>"),
        (&[b"chute\rj\r"], "chute<Enter>j<Enter>"),
        (&[b"a\r\tbc"], "a<Enter><Tab>bc"),
        (&[b"a\r\x1b[Bbc"], "a<Enter><Down>bc"),
    ]);
}

#[test]
fn a_long_unbracketed_paste_goes_on_across_reads() {
    let lines = "line\n".repeat(200);
    let found = decode(&[
        lines.replace('\n', "\r").as_bytes(),
        b"last\r",
        PAUSE,
        b"\r",
    ]);
    assert_eq!(found, format!("{{{lines}last\n}}<Enter>"));
}

#[test]
fn a_paste_is_cut_at_the_limit() {
    let found = decode(&[b"\x1b[200~", &[b'a'; 2 * paste::LIMIT], b"\r\x1b[201~b"]);
    assert_eq!(found, format!("{{{}}}b", "a".repeat(paste::LIMIT)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn splitting_changes_nothing(
        keys in prop::collection::vec(prop::sample::select(KEYS), 1..8),
        size in 1..12_usize,
    ) {
        let bytes: Vec<u8> = keys.iter().flat_map(|key| key.0).copied().collect();
        let expected: String = keys.iter().map(|key| key.1).collect();
        prop_assert_eq!(decode(&bytes.chunks(size).collect::<Vec<_>>()), expected);
    }

    #[test]
    fn after_any_bytes_and_a_pause_typing_works(
        noise in prop::collection::vec(
            prop::collection::vec(
                prop_oneof![any::<u8>(), prop::sample::select(&b"\x1b\x1b[[O]M201;:~u$\r"[..])],
                0..24,
            ),
            0..8,
        ),
    ) {
        let mut reads: Vec<&[u8]> = noise.iter().map(Vec::as_slice).collect();
        reads.extend([PAUSE, b"ok"]);
        let found = decode(&reads);
        prop_assert!(found.ends_with("ok"));
        prop_assert!(!found.contains(|c: char| c.is_control() && c != '\n' && c != '\t'));
    }
}
