fn main() -> std::process::ExitCode {
    grille::run()
}
