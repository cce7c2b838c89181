#!/usr/bin/env bash
# Builds the Debian package, and prints its path. Needs cargo-deb: cargo install cargo-deb --locked
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked -p grille
release=${CARGO_TARGET_DIR:-target}/release

# The binary writes its own man pages and completions. Cargo.toml says where they are installed.
assets=$release/assets
rm -rf "$assets"
"$release/grille" --lang en man --output "$assets/man"
"$release/grille" --lang fr man --output "$assets/man/fr"
gzip -9n "$assets"/man/*.1 "$assets"/man/fr/*.1
for shell in bash zsh fish; do
    "$release/grille" completions "$shell" >"$assets/grille.$shell"
done

cargo deb --no-build --no-strip --locked
