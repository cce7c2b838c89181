//! grille beside fzf and fzy, fed the same rows.

use std::fs;
use std::path::Path;

use portable_pty::CommandBuilder;

use crate::measure::{Contender, judge, print, sentence_keys, side_by_side};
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
    let contenders = [
        Contender {
            command: through_shell,
            ..console
        },
        finder("fzf", "exec fzf < \"$0\"", &rows),
        finder("fzy", "exec fzy --lines 35 < \"$0\"", &rows),
    ];
    let figures = side_by_side(&contenders);
    print(&figures);
    let [in_grille, in_fzf, in_fzy] = sentence_keys(&contenders);
    println!("Key within a sentence: grille {in_grille:.2}, fzf {in_fzf:.2}, fzy {in_fzy:.2}\n");
    let [grille, fzf, fzy] = figures;
    vec![
        judge("key / fzf", grille.key / fzf.key, 0.15),
        judge("key / fzy", grille.key / fzy.key, 0.7),
        judge("key within a sentence / fzf", in_grille / in_fzf, 0.3),
        judge("bytes / fzf", grille.mean_bytes / fzf.mean_bytes, 0.25),
        judge("launch / fzf", grille.launch / fzf.launch, 1.0),
        judge(
            "launch and instant key / fzf",
            (grille.launch + grille.instant_key) / (fzf.launch + fzf.instant_key),
            1.5,
        ),
        judge(
            "private memory / fzf",
            grille.private_mib / fzf.private_mib,
            0.6,
        ),
        judge("peak memory / fzf", grille.peak_mib / fzf.peak_mib, 1.6),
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
