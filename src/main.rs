//! The `linkbridge` program.

fn main() -> std::process::ExitCode {
    linkbridge::run()
}
