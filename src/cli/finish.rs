//! How a command ends.

use linkbridge_core::error::Error;

/// The exit status when a check that was asked for fails.
pub(super) const CHECK_FAILED_STATUS: u8 = 1;
/// The exit status for bad usage, unreadable input and unwritable output.
pub(super) const ERROR_STATUS: u8 = 2;

pub(super) type Finish = Result<(), Stop>;

/// Why a command ends without success.
pub(super) enum Stop {
    /// A check that was asked for failed, and has been reported.
    CheckFailed,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}
