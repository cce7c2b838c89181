//! grille beside fzf and fzy, fed the same rows.

use std::fs;
use std::path::Path;

use portable_pty::CommandBuilder;

use crate::measure::{Contender, judge, print, side_by_side};
use crate::site::{Site, field};

pub fn run() -> Vec<bool> {
    let site = Site::new();
    let rows = site.path("rows.txt");
    let row = |entry| {
        ["code", "priority", "protocol_fr", "descriptor_fr"]
            .map(|key| field(entry, key))
            .join(" ")
            + "\n"
    };
    fs::write(&rows, site.entries().iter().map(row).collect::<String>()).expect("a file");

    let console = site.console("grille", "quebec");
    let mut through_shell = console.command.clone();
    through_shell
        .get_argv_mut()
        .splice(..0, ["sh", "-c", r#"exec "$0" "$@""#].map(Into::into));
    let figures = side_by_side(&[
        Contender {
            command: through_shell,
            ..console
        },
        finder("fzf", "exec fzf < \"$0\"", &rows),
        finder("fzy", "exec fzy --lines 35 < \"$0\"", &rows),
    ]);
    print(&figures);
    let [grille, fzf, fzy] = figures;
    vec![
        judge("key / fzf", grille.key / fzf.key, 0.25),
        judge("key / fzy", grille.key / fzy.key, 1.0),
        judge("bytes / fzf", grille.mean_bytes / fzf.mean_bytes, 0.35),
        judge("launch / fzf", grille.launch / fzf.launch, 1.5),
        judge(
            "launch and instant key / fzf",
            (grille.launch + grille.instant_key) / (fzf.launch + fzf.instant_key),
            1.5,
        ),
        judge("memory / fzf", grille.peak_mib / fzf.peak_mib, 1.0),
    ]
}

/// A finder needs a shell to give it its rows, so grille is started through one too.
fn finder(name: &'static str, script: &str, rows: &Path) -> Contender {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", script]);
    command.arg(rows);
    Contender {
        name,
        command,
        ready: "Allergies",
        prompt: ">",
    }
}
