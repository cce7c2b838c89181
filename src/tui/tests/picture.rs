//! A buffer as text, for assertions and snapshots.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};

pub fn text(buffer: &Buffer) -> String {
    rows(buffer, |cell| cell.symbol().replace('\u{a0}', " "))
}

/// The text, then a map with a letter for each cell's style, then what the letters stand for.
pub fn with_colours(buffer: &Buffer) -> String {
    let style = |cell: &Cell| (cell.fg, cell.bg, cell.modifier);
    let letter = |index: usize| ('a'..='z').chain('A'..='Z').nth(index).unwrap();
    let mut styles = Vec::new();
    let map = rows(buffer, |cell| {
        if style(cell) == style(&Cell::EMPTY) {
            return " ".to_owned();
        }
        if !styles.contains(&style(cell)) {
            styles.push(style(cell));
        }
        letter(
            styles
                .iter()
                .position(|known| *known == style(cell))
                .unwrap(),
        )
        .to_string()
    });
    let mut picture = format!("{}\n{map}\n", text(buffer));
    for (index, (ink, paper, modifier)) in styles.into_iter().enumerate() {
        writeln!(
            picture,
            "{} = {ink} on {paper}, {modifier:?}",
            letter(index)
        )
        .unwrap();
    }
    picture
}

fn rows(buffer: &Buffer, mut show: impl FnMut(&Cell) -> String) -> String {
    let rows = buffer.content.chunks(buffer.area.width.max(1).into());
    rows.map(|row| {
        row.iter()
            .map(&mut show)
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    })
    .collect()
}
