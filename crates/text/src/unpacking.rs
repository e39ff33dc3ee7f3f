//! Goes through a file's layers of compression and archives, down to its texts.

use super::office::{docx, xlsx};
use super::open::{Filling, unreadable};
use super::packing::{self, Allowance, Bytes, Compression, Member, Members, Seekable, Zip};
use super::sentence::Sentences;
use super::settings::Settings;
use linkbridge_core::error::{Error, Result};
use std::fs::File;
use std::io::{BufRead, BufReader, Seek};
use std::iter;

const BUFFER_BYTES: usize = 64 << 10;
/// As in a compressed text, in a zip, in a compressed tar. An archive may hold itself.
const MAX_LAYERS: usize = 4;

/// Where some bytes come from.
#[derive(Clone)]
pub(super) struct Origin {
    pub name: String,
    /// Whether they may still be on their way, so that to read ahead might wait for ever.
    pub is_stream: bool,
    allowance: Allowance,
    /// How many have been taken off.
    layers: usize,
}

impl Origin {
    pub fn new(name: &str, is_stream: bool) -> Self {
        Self {
            name: name.into(),
            is_stream,
            allowance: Allowance::default(),
            layers: 0,
        }
    }

    /// Nobody waits for an answer to each line of what they have packed.
    fn one_layer_in(&self) -> Result<Self> {
        if self.layers == MAX_LAYERS {
            return Err(Error::input(format!(
                "it is packed in more than the limit of {MAX_LAYERS} layers"
            )));
        }
        Ok(Self {
            is_stream: false,
            layers: self.layers + 1,
            ..self.clone()
        })
    }
}

impl Settings {
    /// `file` is the same source, if it can be read in any order.
    pub(super) fn unpack(
        &self,
        origin: &Origin,
        source: Bytes,
        file: Option<File>,
    ) -> Result<Sentences> {
        let counted = Box::new(origin.allowance.earning(source));
        self.layer(origin, counted, file)
            .map_err(|error| error.in_file(&origin.name))
    }

    fn layer(&self, origin: &Origin, source: Bytes, file: Option<File>) -> Result<Sentences> {
        let source: Bytes = if origin.is_stream {
            source
        } else {
            Box::new(Filling::new(source))
        };
        let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
        let start = source.fill_buf().map_err(|cause| unreadable(&cause))?;
        if let Some(compression) = Compression::of(start) {
            let unpacked = origin.allowance.spending(compression.unpacker(source));
            return self.layer(&origin.one_layer_in()?, Box::new(unpacked), None);
        }
        if let Some(refusal) = packing::refusal_of_start(start) {
            return Err(refusal);
        }
        let is_zip = packing::is_zip(start);
        if !is_zip && !packing::is_tar(start) {
            return self.text(origin, source);
        }

        let origin = origin.one_layer_in()?;
        let archive = match file {
            Some(file) => from_its_start(file, &origin.allowance)?,
            None => packing::spooled(source)?,
        };
        if is_zip {
            return self.zip(origin, archive);
        }
        self.members(origin, packing::tar_members(archive)?)
    }

    fn zip(&self, origin: Origin, archive: Box<dyn Seekable>) -> Result<Sentences> {
        let zip = Zip::open(archive, &origin.allowance)?;
        if docx::is_document(&zip) {
            return Ok(self.finished(&origin.name, docx::sentences(zip)?, None));
        }
        if xlsx::is_workbook(&zip) {
            let cells = xlsx::sentences(zip, self.column_name(), &|notice| {
                self.notify(&origin.name, notice)
            })?;
            return Ok(self.finished(&origin.name, cells, Some("cell")));
        }
        if let Some(refusal) = packing::refusal_of_archive(&zip) {
            return Err(refusal);
        }
        self.members(origin, zip.members()?)
    }

    /// They are read as the files of a folder are.
    fn members(&self, archive: Origin, members: Members) -> Result<Sentences> {
        let mut members = members.peekable();
        if members.peek().is_none() {
            return Err(Error::input("there is no file in this archive"));
        }
        let settings = self.clone();
        Ok(Sentences::new(members.flat_map(
            move |Member { name, contents }| {
                let origin = Origin {
                    name: format!("{}/{name}", archive.name),
                    ..archive.clone()
                };
                let sentences =
                    contents.and_then(|contents| settings.layer(&origin, Box::new(contents), None));
                settings.among_others(
                    &origin.name,
                    sentences.map_err(|error| error.in_file(&origin.name)),
                )
            },
        )))
    }

    /// A file that cannot be opened gives its error as its only item, so that the other files are still read. One
    /// that is simply no text gives only a notice.
    pub(super) fn among_others(&self, name: &str, sentences: Result<Sentences>) -> Sentences {
        match sentences {
            Ok(sentences) => sentences,
            Err(error) if packing::is_not_text(&error) => {
                let advice = error
                    .hint()
                    .map_or(String::new(), |hint| format!("; {hint}"));
                self.notify(name, &format!("skipped, since it is not text{advice}"));
                Sentences::new(iter::empty())
            }
            Err(error) => Sentences::new(iter::once(Err(error))),
        }
    }
}

fn from_its_start(mut file: File, allowance: &Allowance) -> Result<Box<dyn Seekable>> {
    let length = file
        .rewind()
        .and_then(|()| file.metadata())
        .map_err(|cause| unreadable(&cause))?
        .len();
    allowance.grant(length);
    Ok(Box::new(BufReader::new(file)))
}
