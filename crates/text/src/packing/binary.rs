//! Knows the formats that are not read, and the tools that turn them into text.

use super::archive::Zip;
use linkbridge_core::error::Error;
use linkbridge_core::files::BINARY_FILE;

const NOT_TEXT: &str = "which is not read";
const PANDOC: &str = "`pandoc FILE -t plain -o FILE.txt`";
const OCR: &str = "`tesseract FILE out`, which reads the text in a picture";
const SPEECH: &str = "a speech recogniser, such as `whisper FILE`";
const PANDAS: &str = "pandas, whose `to_csv` writes a table that is read";

struct Known {
    /// The first bytes of such a file, or the name of a member of such an archive.
    sign: &'static [u8],
    name: &'static str,
    tool: &'static str,
}

const fn known(sign: &'static [u8], name: &'static str, tool: &'static str) -> Known {
    Known { sign, name, tool }
}

const BY_START: &[Known] = &[
    known(b"%PDF-", "a PDF file", "`pdftotext FILE`"),
    known(b"%!PS", "a PostScript file", "`ps2ascii FILE`"),
    known(b"{\\rtf", "an RTF file", PANDOC),
    known(
        b"\xD0\xCF\x11\xE0",
        "an old Word, Excel or PowerPoint file, or an encrypted one",
        "LibreOffice: `soffice --headless --convert-to docx FILE`, or to xlsx",
    ),
    known(b"AT&TFORM", "a DjVu file", "`djvutxt FILE`"),
    known(
        b"<mediawiki",
        "a MediaWiki dump",
        "`wikiextractor FILE`, whose output is read",
    ),
    known(b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive", "`7z x FILE`"),
    known(b"Rar!\x1A\x07", "a RAR archive", "`unrar x FILE`"),
    known(b"\x04\x22\x4D\x18", "an LZ4 file", "`lz4 -d FILE`"),
    known(b"\x1F\x9D", "a file packed by `compress`", "`gzip -d FILE`"),
    known(b"\x5D\0\0", "an LZMA file", "`xz -d --format=lzma FILE`"),
    known(b"PAR1\x15", "a Parquet table", PANDAS),
    known(b"ARROW1\0", "an Arrow table", PANDAS),
    known(b"\x80\x04\x95", "a Python pickle", PANDAS),
    known(b"\x80\x05\x95", "a Python pickle", PANDAS),
    known(
        b"SQLite format 3\0",
        "an SQLite database",
        "`sqlite3 -csv -header FILE 'select …'`",
    ),
    known(b"\x89PNG", "a PNG picture", OCR),
    known(b"\xFF\xD8\xFF", "a JPEG picture", OCR),
    known(b"GIF87a", "a GIF picture", OCR),
    known(b"GIF89a", "a GIF picture", OCR),
    known(b"II*\0", "a TIFF picture", OCR),
    known(b"MM\0*", "a TIFF picture", OCR),
    known(b"ID3\x03", "an MP3 recording", SPEECH),
    known(b"ID3\x04", "an MP3 recording", SPEECH),
    known(b"OggS\0", "an Ogg recording", SPEECH),
];

const BY_MEMBER: &[Known] = &[
    known(b"META-INF/container.xml", "an EPUB book", PANDOC),
    known(
        b"META-INF/manifest.xml",
        "an OpenDocument file",
        "LibreOffice: `soffice --headless --convert-to docx FILE`, or to xlsx",
    ),
    known(
        b"ppt/presentation.xml",
        "a PowerPoint file",
        "`soffice --headless --convert-to pdf FILE`, and `pdftotext`",
    ),
    known(
        b"xl/workbook.bin",
        "a binary Excel file",
        "LibreOffice: `soffice --headless --convert-to xlsx FILE`",
    ),
];

impl Known {
    fn refusal(&self) -> Error {
        Error::input(format!("this is {}, {NOT_TEXT}", self.name))
            .with_hint(format!("convert it with {}", self.tool))
    }
}

pub(crate) fn refusal_of_start(start: &[u8]) -> Option<Error> {
    BY_START
        .iter()
        .find(|known| start.starts_with(known.sign))
        .map(Known::refusal)
}

pub(crate) fn refusal_of_archive(archive: &Zip) -> Option<Error> {
    let has_member = |known: &&Known| archive.has(&String::from_utf8_lossy(known.sign));
    BY_MEMBER.iter().find(has_member).map(Known::refusal)
}

/// Whether an error says no more than that a file is not text. In a folder, such a file is passed over.
pub(crate) fn is_not_text(error: &Error) -> bool {
    error.cause().contains(NOT_TEXT) || error.cause().contains(BINARY_FILE)
}
