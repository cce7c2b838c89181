//! Fits styled text into cells: wrapping, cutting, padding and rules.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::MUTED;

/// Padding borrows from these, to spare an allocation.
const SPACES: &str = match str::from_utf8(&[b' '; 256]) {
    Ok(spaces) => spaces,
    Err(_) => unreachable!(),
};

/// The columns that `text` takes. Latin text, which is nearly all, is spared the Unicode tables.
pub fn columns(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let mut count = 0;
    for c in text.chars() {
        if !is_one_cell(c) {
            return text.width();
        }
        count += 1;
    }
    count
}

/// The columns that `line` takes.
pub fn line_columns(line: &Line) -> usize {
    line.spans.iter().map(|span| columns(&span.content)).sum()
}

/// The text of `line`, without its styles.
fn unstyled(line: &Line) -> String {
    let mut text = String::with_capacity(line.iter().map(|span| span.content.len()).sum());
    text.extend(line.iter().map(|span| &*span.content));
    text
}

/// `count` spaces.
pub fn blanks(count: usize) -> Span<'static> {
    (SPACES.get(..count)).map_or_else(|| " ".repeat(count).into(), Span::raw)
}

/// Breaks `line` between words into lines of at most `width`; all but the first are indented.
/// Unlike ratatui's own wrapping, this tells how many lines there are.
pub fn wrap(line: &Line, width: u16, indent: usize) -> Vec<Line<'static>> {
    let plain = unstyled(line);
    if columns(&plain) <= width.into() && !plain.contains('\n') {
        return vec![slice(line, 0..plain.trim_end_matches(' ').len()).into()];
    }
    let margin = " ".repeat(indent);
    let options = textwrap::Options::new(usize::from(width).max(indent + 1))
        .subsequent_indent(&margin)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let mut end = 0;
    let mut lines = Vec::new();
    for (index, piece) in textwrap::wrap(&plain, options).iter().enumerate() {
        let margin = if index == 0 { "" } else { &margin };
        let piece = piece.strip_prefix(margin).unwrap_or(piece);
        let start = end + plain[end..].find(piece).unwrap_or(0);
        end = start + piece.len();
        let mut spans = vec![Span::raw(margin.to_owned())];
        spans.extend(slice(line, start..end));
        lines.push(Line::from(spans));
    }
    lines
}

/// The spans that make up these bytes of `line`.
pub fn slice(line: &Line, bytes: Range<usize>) -> Vec<Span<'static>> {
    let mut offset = 0;
    let part = |span: &Span| {
        let (start, len) = (offset, span.content.len());
        offset += len;
        let within = |byte: usize| byte.saturating_sub(start).min(len);
        let part = span.content.get(within(bytes.start)..within(bytes.end))?;
        (!part.is_empty()).then(|| Span::styled(part.to_owned(), line.style.patch(span.style)))
    };
    line.spans.iter().filter_map(part).collect()
}

/// The start of `line`, ending in "…" if it is wider than `width`.
pub fn cut(line: &Line, width: usize) -> Vec<Span<'static>> {
    if line_columns(line) <= width {
        return slice(line, 0..usize::MAX);
    }
    let plain = unstyled(line);
    let mut used = 0;
    let overflows = |c: char| {
        used += c.width().unwrap_or(0);
        used >= width
    };
    let end = plain.find(overflows).unwrap_or(plain.len());
    let mut spans = slice(line, 0..plain[..end].trim_end().len());
    spans.extend((width > 0).then(|| Span::styled("…", line.style)));
    spans
}

/// Like [`cut`], but between words where there is one to keep: half of "instable" could mislead.
/// So could a short word left at the end, as in "retour non…", and that goes too.
pub fn cut_words(text: &str, width: usize) -> String {
    const SHORT_WORD: usize = 3;
    if columns(text) <= width {
        return text.to_owned();
    }
    let shown = unstyled(&cut(&text.into(), width).into());
    let Some(kept) = shown.strip_suffix('…') else {
        return shown;
    };
    let mut whole_words = match text[kept.len()..].starts_with(' ') {
        true => kept,
        false => kept.rsplit_once(' ').map_or(kept, |(start, _)| start),
    };
    while let Some((start, last)) = whole_words.rsplit_once(' ')
        && last.len() <= SHORT_WORD
        && last.chars().all(char::is_lowercase)
    {
        whole_words = start;
    }
    format!(
        "{}…",
        whole_words.trim_end_matches([' ', ',', ':', '/', '·'])
    )
}

/// [`cut_words`] for a styled line.
pub fn cut_line_words(line: Line<'static>, width: usize) -> Vec<Span<'static>> {
    if line_columns(&line) <= width {
        let styled = |span: Span<'static>| Span::styled(span.content, line.style.patch(span.style));
        return line.spans.into_iter().map(styled).collect();
    }
    let shown = cut_words(&unstyled(&line), width);
    let kept = shown.strip_suffix('…');
    let mut spans = slice(&line, 0..kept.map_or(0, str::len));
    spans.extend(kept.map(|_| Span::styled("…", line.style)));
    spans
}

/// Splits `line` at the last space that leaves at most `width` columns before it.
pub fn split_words(line: &Line, width: usize) -> (Vec<Span<'static>>, Line<'static>) {
    let plain = unstyled(line);
    let breaks = plain.match_indices(' ').map(|(at, _)| at);
    let fitting = (breaks.chain([plain.len()])).take_while(|&at| columns(&plain[..at]) <= width);
    let split = fitting.last().unwrap_or(0);
    let rest = plain.len() - plain[split..].trim_start().len();
    (slice(line, 0..split), slice(line, rest..plain.len()).into())
}

/// `text` with `ranges`, which are in order, in the `marked` style.
pub fn highlighted(text: &str, ranges: &[Range<usize>], marked: Style) -> Line<'static> {
    let mut spans = Vec::with_capacity(2 * ranges.len() + 1);
    let mut done = 0;
    for range in ranges {
        if let (Some(before), Some(inside)) = (text.get(done..range.start), text.get(range.clone()))
        {
            spans.extend([
                Span::raw(before.to_owned()),
                Span::styled(inside.to_owned(), marked),
            ]);
            done = range.end;
        }
    }
    spans.push(Span::raw(text[done..].to_owned()));
    spans.into()
}

/// `text` followed by spaces up to `width`.
pub fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// `left` and `right` at the two ends of `width`. `left` is cut if they would meet.
pub fn spread(left: &Line, right: Line<'static>, width: u16) -> Line<'static> {
    let room = usize::from(width).saturating_sub(line_columns(&right));
    let mut line = Line::from(cut(left, room));
    line.push_span(blanks(room.saturating_sub(line_columns(&line))));
    line.extend(right.spans);
    line
}

/// Two columns of lines: `left`, which is `column` wide, then `gutter`, then `right`.
pub fn beside(
    left: &[Line],
    right: &[Line],
    column: u16,
    gutter: Span<'static>,
) -> Vec<Line<'static>> {
    let blank = Line::default();
    let joined = |index| {
        let mut line = spread(left.get(index).unwrap_or(&blank), Line::default(), column);
        line.push_span(gutter.clone());
        line.extend(slice(right.get(index).unwrap_or(&blank), 0..usize::MAX));
        line
    };
    (0..left.len().max(right.len())).map(joined).collect()
}

/// "─ title ───────"
pub fn rule(title: &Line, width: u16) -> Line<'static> {
    let width = usize::from(width);
    let mut line = Line::default();
    if title.width() > 0 {
        line.push_span(Span::styled("─ ", MUTED));
        line.extend(cut(title, width.saturating_sub(4)));
        line.push_span(" ");
    }
    line.push_span(Span::styled(
        "─".repeat(width.saturating_sub(line_columns(&line))),
        MUTED,
    ));
    line
}

/// Draws `lines` from the top of `area`, as many as fit.
pub fn draw_lines<'a>(lines: impl IntoIterator<Item = Line<'a>>, area: Rect, buffer: &mut Buffer) {
    for (line, row) in lines.into_iter().zip(area.intersection(buffer.area).rows()) {
        let is_simple = |text: &str| text.is_ascii() || text.chars().all(is_one_cell);
        if line.iter().all(|span| is_simple(&span.content)) {
            draw_letters(&line, row, buffer);
        } else {
            buffer.set_line(row.x, row.y, &line, row.width);
        }
    }
}

/// Latin letters, and the arrows, signs and rules that the console draws: each fills one cell alone.
fn is_one_cell(c: char) -> bool {
    matches!(c, ' '..='~' | '\u{a0}'..='¬' | '®'..='ſ' | '‐'..='…' | '›' | '←'..='≥' | '─'..='▶')
}

/// As [`Buffer::set_line`], without the search for grapheme clusters that is most of its cost.
fn draw_letters(line: &Line, row: Rect, buffer: &mut Buffer) {
    if row.is_empty() {
        return;
    }
    let start = buffer.index_of(row.x, row.y);
    let mut cells = buffer.content[start..][..row.width.into()].iter_mut();
    for span in line {
        let style = line.style.patch(span.style);
        for (letter, cell) in span.content.chars().zip(&mut cells) {
            cell.set_char(letter).set_style(style);
        }
    }
}

/// Draws `lines` at the top of `area`, and takes their rows off it.
pub fn draw_above<'a>(lines: impl Into<Vec<Line<'a>>>, area: &mut Rect, buffer: &mut Buffer) {
    let lines = lines.into();
    let rows = take_top(area, lines.len());
    draw_lines(lines, rows, buffer);
}

/// Draws `lines` at the bottom of `area`, and takes their rows off it.
pub fn draw_below<'a>(lines: impl Into<Vec<Line<'a>>>, area: &mut Rect, buffer: &mut Buffer) {
    let lines = lines.into();
    let rows = take_bottom(area, lines.len());
    draw_lines(lines, rows, buffer);
}

/// Takes up to `height` rows off the top of `area`.
pub fn take_top(area: &mut Rect, height: usize) -> Rect {
    let height = area.height.min(height.try_into().unwrap_or(u16::MAX));
    let top = Rect { height, ..*area };
    area.y += height;
    area.height -= height;
    top
}

/// Takes up to `height` rows off the bottom of `area`.
pub fn take_bottom(area: &mut Rect, height: usize) -> Rect {
    let mut bottom = *area;
    *area = take_top(&mut bottom, usize::from(area.height).saturating_sub(height));
    bottom
}

/// The lines to show of a list of `len`, a page at a time, so that `selected` is among them.
/// Turning pages, rather than scrolling, redraws little over a slow link.
pub fn page_of(selected: usize, len: usize, height: u16) -> Range<usize> {
    let height = usize::from(height).max(1);
    let start = selected / height * height;
    start.min(len)..(start + height).min(len)
}

/// Like [`page_of`], for items of several lines each: the lines of the page that holds `selected`.
/// An item is never split between two pages, and later pages are not laid out.
pub fn page_of_blocks(
    blocks: impl Iterator<Item = Vec<Line<'static>>>,
    selected: usize,
    height: u16,
) -> Vec<Line<'static>> {
    let mut page = Vec::new();
    for (index, block) in blocks.enumerate() {
        if page.len() + block.len() > height.into() {
            if index > selected {
                break;
            }
            page.clear();
        }
        page.extend(block);
        if index >= selected && page.len() >= height.into() {
            break;
        }
    }
    page
}

#[cfg(test)]
mod tests {
    use super::super::theme::MATCHED;
    use super::*;

    #[test]
    fn wrapping_keeps_each_letters_style() {
        let line = highlighted(
            "Hémorragie très grave",
            std::slice::from_ref(&(12..20)),
            MATCHED,
        );
        let lines = wrap(&line, 16, 2);
        assert_eq!(
            lines.iter().map(Line::to_string).collect::<Vec<_>>(),
            ["Hémorragie très", "  grave"]
        );
        assert_eq!(lines[0].spans[2], Span::styled("très", MATCHED));
        assert_eq!(lines[1].spans[1], Span::styled("gr", MATCHED));
    }

    #[test]
    fn the_quick_way_draws_what_ratatui_would() {
        let letters: String = ('\0'..'\u{3000}').filter(|&c| is_one_cell(c)).collect();
        let line = Line::from(vec![Span::styled(letters, MATCHED), "end".into()]).style(MUTED);
        for width in [0, 7, 2000] {
            let area = Rect::new(0, 0, width, 1);
            let (mut ours, mut theirs) = (Buffer::empty(area), Buffer::empty(area));
            draw_letters(&line, area, &mut ours);
            theirs.set_line(0, 0, &line, width);
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn a_cut_between_words_ends_on_no_short_word() {
        let shown = [17, 16, 8, 4].map(|width| cut_words("retour non urgent", width));
        assert_eq!(shown, ["retour non urgent", "retour…", "retour…", "ret…"]);
    }

    #[test]
    fn a_cut_line_says_so_and_fits() {
        let shown = |width| Line::from(cut(&"été 日本".into(), width)).to_string();
        assert_eq!(
            [8, 7, 6, 1, 0].map(shown),
            ["été 日本", "été 日…", "été…", "…", ""]
        );
    }
}
