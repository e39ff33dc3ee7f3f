//! The trained model that ranks linkages, and the choice of ranking.

use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::FileKind;
use linkbridge_guide::{Model, SIGNATURE};
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock};

/// Far more than any guide takes. It keeps a wrong path from filling the memory.
const MAX_FILE_BYTES: u64 = 256 << 20;

/// How a parser chooses among the linkages that its dictionary and rules allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// By a [`Guide`]'s costs, together with the dictionary's and the rules'.
    Guide,
    /// By the costs of the dictionary and the rules alone, as link-parser does. No rule competes.
    Cost,
}

/// A small trained model that says which linkages are likely. It makes no link that the dictionary or a rule does
/// not allow. Clones share it.
#[derive(Clone)]
pub struct Guide {
    pub(crate) model: Arc<Model>,
}

impl Guide {
    /// The guide that comes with linkbridge for a language, such as `en`, if there is one.
    pub fn bundled(language: &str) -> Option<Self> {
        static GUIDE: LazyLock<Option<Guide>> =
            LazyLock::new(|| Model::english().ok().map(Guide::new));
        if language == "en" {
            GUIDE.clone()
        } else {
            None
        }
    }

    /// Reads a guide that [`save`](Self::save) or `linkbridge train` wrote.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = first_bytes(path, MAX_FILE_BYTES)?;
        Self::from_bytes(bytes).map_err(|error| error.in_file(path))
    }

    /// Reads a guide from the contents of its file.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Ok(Self::new(Model::from_bytes(bytes)?))
    }

    /// The contents of its file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        self.model.to_bytes()
    }

    /// Writes the guide, whole or not at all. It replaces no file but another guide.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        GUIDE_FILE.write(path.as_ref(), &self.model.to_bytes()?)
    }

    /// The language of the dictionary that it was trained with.
    pub fn language(&self) -> &str {
        &self.model.language
    }

    pub(crate) fn new(model: Model) -> Self {
        Self {
            model: Arc::new(model),
        }
    }

    pub(crate) fn check_language(&self, language: &str) -> Result<()> {
        if self.language() == language {
            return Ok(());
        }
        let own = self.language();
        let error = Error::setting(format!(
            "the guide is for the language `{own}`, but the dictionary is for `{language}`"
        ));
        Err(error.with_hint("name the guide's dictionary with --dict"))
    }
}

impl fmt::Debug for Guide {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Guide({})", self.language())
    }
}

pub(crate) const GUIDE_FILE: FileKind = FileKind {
    name: "a guide",
    starts_so: |text| text.starts_with(SIGNATURE),
};

fn first_bytes(path: &Path, most: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let outcome = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    outcome.map_err(|cause| Error::io("read", path, &cause))?;
    Ok(bytes)
}
