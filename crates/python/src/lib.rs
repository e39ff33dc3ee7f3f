//! `linkbridge._native`: the library's calls, for the package in `python/`, which gives them their Python form.

mod analysis;
mod errors;
mod evaluation;
mod linkgrammar;
mod parser;

use pyo3::prelude::*;
use std::ffi::OsString;
use std::process::ExitCode;

/// A parse makes many small allocations, which this serves several times as fast as the system does.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs the `linkbridge` command, and returns its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    let code = errors::detached(py, || Ok(linkbridge::run_with(arguments)))?;
    // An `ExitCode` can be compared, but does not tell its number.
    let status = (0..=u8::MAX).find(|&status| ExitCode::from(status) == code);
    Ok(status.unwrap_or(1))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<analysis::Analysis>()?;
    module.add_class::<evaluation::Evaluation>()?;
    module.add_class::<linkgrammar::LinkDictionary>()?;
    module.add_class::<linkgrammar::LinkParser>()?;
    module.add_class::<linkgrammar::Printout>()?;
    module.add_class::<parser::Parser>()?;
    module.add_function(wrap_pyfunction!(parser::read_guide, module)?)?;
    module.add_function(wrap_pyfunction!(parser::read_rules, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)?;
    Ok(())
}
