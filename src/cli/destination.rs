//! Keeps a command from writing over what it reads.

use super::arguments::Setup;
use linkbridge_core::error::{Error, Result};
use std::path::{Path, PathBuf};

impl Setup {
    /// Fails if `output` is one of the `inputs` or of the common options' files, or is in a folder that is read as one.
    pub(super) fn check_not_an_input<'a>(
        &self,
        output: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<()> {
        // What is not there yet cannot be lost, and neither can a device.
        let Some(output_place) = output.canonicalize().ok().filter(|place| place.is_file()) else {
            return Ok(());
        };
        let mut read: Vec<&Path> = inputs.into_iter().map(PathBuf::as_path).collect();
        read.extend(self.rules.iter().chain(&self.model).map(PathBuf::as_path));
        for input in read {
            let input = if input == Path::new("-") {
                Path::new("/dev/stdin")
            } else {
                input
            };
            let Ok(place) = input.canonicalize() else {
                continue;
            };
            // A folder of rules is read for its rule files and tiny dictionaries alone.
            let is_passed_over =
                self.rules.iter().any(|rules| rules == input) && !is_rule_file(&output_place);
            if place == output_place || (output_place.starts_with(&place) && !is_passed_over) {
                let error = Error::setting("the command reads this file, so it is not replaced");
                return Err(error.in_file(output).with_hint("choose another name"));
            }
        }
        Ok(())
    }
}

fn is_rule_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension == "toml" || extension == "dict")
}
