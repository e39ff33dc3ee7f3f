//! The `linkbridge` program.

/// A parse makes many small allocations, which this serves several times as fast as the system does.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    linkbridge::run()
}
