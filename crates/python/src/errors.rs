//! Turns the library's errors, and any panic, into the package's exceptions.

use linkbridge::{Error, ErrorKind};
use pyo3::prelude::*;
use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

/// Does some work without the interpreter's lock.
pub(crate) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let outcome = py.detach(|| match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => outcome,
        Err(payload) => Err(error_of_panic(payload.as_ref())),
    });
    outcome.map_err(|error| exception(py, &error))
}

/// The exception of the class that stands for the error's kind.
pub(crate) fn exception(py: Python<'_>, error: &Error) -> PyErr {
    match instance(py, error) {
        Ok(instance) => PyErr::from_value(instance),
        Err(failure) => failure,
    }
}

fn instance<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyAny>> {
    let name = match error.kind() {
        ErrorKind::Io => "FileError",
        ErrorKind::Dictionary => "DictionaryError",
        ErrorKind::Rules => "RuleError",
        ErrorKind::Input => "InputError",
        ErrorKind::Setting => "SettingError",
        ErrorKind::Install => "InstallError",
        _ => "Error",
    };
    let class = py.import("linkbridge._errors")?.getattr(name)?;
    let instance = class.call1((error.to_string(),))?;
    instance.setattr("file", error.file().map(|file| file.to_string_lossy()))?;
    instance.setattr("line", error.line())?;
    instance.setattr("hint", error.hint())?;
    Ok(instance)
}

fn error_of_panic(payload: &(dyn Any + Send)) -> Error {
    let message = match payload.downcast_ref::<String>() {
        Some(message) => message.as_str(),
        None => payload.downcast_ref::<&str>().unwrap_or(&"no message"),
    };
    Error::new(format!("a fault in linkbridge itself: {message}"))
}
