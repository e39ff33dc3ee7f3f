//! Compressed files, archives, the files of Word and Excel, and the limits of every reader.

use crate::support::{Desk, Ran, gzipped};
use linkbridge::Error;
use linkbridge::corpus::{Reader, Sentence};
use std::io::{Cursor, Write};

const TEXT: &[u8] = b"Owls hunt.\n";

fn read(name: &str, contents: impl AsRef<[u8]>) -> Ran {
    Desk::new()
        .with(name, contents)
        .run(&format!("parse -f jsonl --no-rules -i {name}"))
}

fn sentences(name: &str, contents: impl Into<Vec<u8>>) -> Result<Vec<Sentence>, Error> {
    let sentences = Reader::new().stream(name, Cursor::new(contents.into()))?;
    sentences.map(|sentence| sentence?.well_formed()).collect()
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in members {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn bzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn xzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

type Packer = fn(&[u8]) -> Vec<u8>;
const PACKERS: [(&str, Packer); 4] = [
    ("gz", gzipped),
    ("bz2", bzipped),
    ("xz", xzipped),
    ("zst", zstd),
];

#[test]
fn each_compression_is_read_to_its_last_stream_and_a_cut_is_an_error() {
    for (ending, pack) in PACKERS {
        let packed = [pack(b"id,text\n1,Owls hunt.\n"), pack(b"2,Elk graze.\n")].concat();
        let name = format!("a.csv.{ending}");
        assert_eq!(
            read(&name, &packed).exits(0).field("text"),
            ["Owls hunt.", "Elk graze."]
        );
        read(&name, &packed[..packed.len() - 6])
            .exits(2)
            .says(&name);
    }
}

#[test]
fn no_packing_may_expand_without_limit() {
    let megabyte = b"Owls hunt mice.\n".repeat(1 << 16);
    let spaces = vec![b'\n'; 9 << 20];
    for (ending, pack) in PACKERS {
        let bomb = pack(&spaces[..1 << 20]).repeat(9);
        assert!(
            sentences(ending, bomb)
                .unwrap_err()
                .cause()
                .contains("limit of 200"),
            "{ending}"
        );
    }
    for name in ["a.txt", "word/document.xml", "xl/workbook.xml"] {
        assert!(
            sentences("a", zipped(&[(name, &spaces)]))
                .unwrap_err()
                .cause()
                .contains("limit of 200"),
            "{name}"
        );
    }
    // Up to 8 MB, any ratio is harmless.
    assert_eq!(sentences("a", gzipped(&megabyte)).unwrap().len(), 1 << 16);
    assert!(sentences("a", gzipped(&spaces[..8 << 20])).is_ok());
    assert!(sentences("a", gzipped(&spaces[..(8 << 20) + 1])).is_err());

    let mut packed = TEXT.to_vec();
    for layers in 1..=5 {
        packed = gzipped(&packed);
        assert_eq!(sentences("a", packed.clone()).is_ok(), layers <= 4);
    }
}

#[test]
fn an_archive_is_read_as_a_folder_is() {
    let members: [(&str, &[u8]); 5] = [
        ("b/c.md", b"# Elk graze"),
        ("__MACOSX/._a.txt", b"\0\0\0\0"),
        ("a.txt.gz", &gzipped(TEXT)),
        ("paper.pdf", b"%PDF-1.7"),
        ("../z.txt", b"Bats fly.\n"),
    ];
    let ran = || {
        read("all.zip", zipped(&members))
            .exits(0)
            .says("all.zip/paper.pdf: skipped")
            .says("pdftotext")
    };
    assert_eq!(
        ran().field("text"),
        ["Bats fly.", "Owls hunt.", "Elk graze"]
    );
    assert_eq!(ran().field("file")[2], "all.zip/b/c.md");

    let mut tar = tar::Builder::new(Vec::new());
    let mut header = tar::Header::new_gnu();
    header.set_size(TEXT.len() as u64);
    tar.append_data(&mut header, "a.txt", TEXT).unwrap();
    assert_eq!(
        read("all.tar.bz2", bzipped(&tar.into_inner().unwrap()))
            .exits(0)
            .field("text"),
        ["Owls hunt."]
    );
    read("a.zip", &zipped(&members)[..80])
        .exits(2)
        .says("a.zip: cannot read the archive");
    read("a.zip", zipped(&[]))
        .exits(2)
        .says("no file in this archive");
}

#[test]
fn a_word_document_gives_its_paragraphs_without_what_was_deleted() {
    let body = "<w:document xmlns:w='w'><w:body><w:p/><w:p><w:r><w:t>Owls &amp; b</w:t></w:r><w:del><w:r><w:delText>x</w:delText></w:r></w:del>\
        <w:r><w:t>ats</w:t><w:tab/><w:t>hunt. Elk graze.</w:t><w:instrText>PAGE</w:instrText></w:r></w:p>\
        <w:tbl><w:tr><w:tc><w:p><w:r><w:t>Caf&#233;</w:t></w:r></w:p></w:tc></w:tr></w:tbl></w:body></w:document>";
    let records = read("a.docx", zipped(&[("word/document.xml", body.as_bytes())]))
        .exits(0)
        .records();
    let found: Vec<String> = records
        .iter()
        .map(|record| format!("{} {}", record["line"], record["text"]))
        .collect();
    assert_eq!(
        found,
        ["2 \"Owls & bats hunt.\"", "2 \"Elk graze.\"", "3 \"Café\""]
    );
    read(
        "a.docx",
        zipped(&[("word/document.xml", &body.as_bytes()[..70])]),
    )
    .exits(2)
    .says("damaged");
}

/// Each sheet is its name and the XML of its rows. A cell of the type `s` names one of the shared strings.
fn workbook(sheets: &[(&str, &str)], shared: &str) -> Vec<u8> {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let root = format!(
        "<Relationships><Relationship Id='a' Type='{kinds}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
    );
    let mut members = vec![("_rels/.rels".to_owned(), root)];
    let mut listed = String::new();
    let mut relations = String::new();
    for (name, rows) in sheets {
        listed += &format!("<sheet name='{name}' sheetId='1' r:id='{name}'/>");
        relations += &format!(
            "<Relationship Id='{name}' Type='{kinds}/worksheet' Target='worksheets/{name}.xml'/>"
        );
        members.push((
            format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    members.push((
        "xl/workbook.xml".into(),
        format!("<workbook xmlns:r='{kinds}'><sheets>{listed}</sheets></workbook>"),
    ));
    members.push((
        "xl/_rels/workbook.xml.rels".into(),
        format!("<Relationships>{relations}</Relationships>"),
    ));
    members.push((
        "xl/sharedStrings.xml".into(),
        format!("<sst><si><t>{shared}</t></si></sst>"),
    ));
    let members: Vec<(&str, &[u8])> = members
        .iter()
        .map(|(name, xml)| (name.as_str(), xml.as_bytes()))
        .collect();
    zipped(&members)
}

fn cell(place: &str, text: &str) -> String {
    format!("<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>")
}

#[test]
fn a_workbook_gives_each_sheets_sentences_with_their_ids_and_rows() {
    let heading = cell("A1", "id") + &cell("C1", "text");
    let reviews = format!(
        "<row r='1'>{heading}</row><row r='4'><c r='A4'><v>7</v></c><c r='C4' t='s'><v>0</v></c></row>"
    );
    let more = format!(
        "<row r='1'>{heading}</row><row r='2'>{}{}</row>",
        cell("A2", "b"),
        cell("C2", "Elk graze.")
    );
    let file = workbook(
        &[("reviews", &reviews), ("empty", ""), ("more", &more)],
        "Owls &amp; bats hunt.",
    );
    let records = read("a.xlsx", &file).exits(0).records();
    let found: Vec<String> = records
        .iter()
        .map(|record| format!("{} {} {}", record["id"], record["line"], record["text"]))
        .collect();
    assert_eq!(
        found,
        [r#""7" 4 "Owls & bats hunt.""#, r#""b" 2 "Elk graze.""#]
    );
    read(
        "a.xlsx",
        workbook(
            &[("a", "<row r='1'><c r='A1' t='s'><v>9</v></c></row>")],
            "",
        ),
    )
    .exits(2)
    .says("a.xlsx: the workbook is damaged");
}

#[test]
fn a_workbook_has_256_megabytes_of_text() {
    let full = "<c t='s'><v>0</v></c>".repeat(256);
    let megabyte = "a".repeat(1 << 20);
    let is_refused = |cells: &str| {
        let file = workbook(&[("a", &format!("<row r='1'>{cells}</row>"))], &megabyte);
        // No column has this name, so that the sheet is judged no further.
        let opened = Reader::new()
            .column("absent")
            .stream("a.xlsx", Cursor::new(file));
        opened.is_err_and(|error| error.cause().contains("256 MB"))
    };
    assert!(!is_refused(&full));
    assert!(is_refused(&(full + &cell("ZZ1", "a"))));
}

#[test]
fn a_format_that_is_not_read_is_named_with_its_converter() {
    for (contents, format, tool) in [
        (b"%PDF-1.7\nplain".to_vec(), "PDF", "pdftotext"),
        (gzipped(b"{\\rtf1 Owls}"), "RTF", "pandoc"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1".to_vec(), "old Word", "soffice"),
        (zipped(&[("META-INF/container.xml", b"")]), "EPUB", "pandoc"),
        (b"PAR1\x15\x04".to_vec(), "Parquet", "pandas"),
        ((0..=255).collect(), "binary", "--encoding"),
    ] {
        assert_eq!(
            read("a.txt", contents).exits(2).says(format).says(tool).out,
            ""
        );
    }
}

#[test]
fn each_limit_of_a_reader_holds_at_its_value_and_not_one_past_it() {
    type Maker = fn(usize) -> String;
    let cases: [(&str, usize, Maker); 6] = [
        ("a.html", 64 << 20, |size| " ".repeat(size)),
        ("a.json", 64 << 20, |size| {
            format!("{{\n\"text\":\"a\"{}}}", " ".repeat(size - 13))
        }),
        ("a.csv", 2000, |lines| {
            format!("text\n\"{}a\"\n", "a\n".repeat(lines - 1))
        }),
        ("a.ptb", 1000, |levels| {
            format!("{}a{}", "(X ".repeat(levels), ")".repeat(levels))
        }),
        ("a.ptb", 100_000, |brackets| {
            format!("(X {})", "(X a)".repeat(brackets - 1))
        }),
        ("a.conllu", 5000, |rows| {
            "2\ta\t_\tX\t_\t_\t0\troot\t_\t_\n".repeat(rows)
        }),
    ];
    for (name, limit, make) in cases {
        assert!(sentences(name, make(limit)).is_ok(), "{name}");
        assert!(sentences(name, make(limit + 1)).is_err(), "{name}");
    }
    for (bytes, reason) in [
        (4 << 20, "over the limit of 16000"),
        ((4 << 20) + 1, "bytes on one line"),
    ] {
        let records = read("a.txt", "a".repeat(bytes) + "\nOwls hunt.\n")
            .exits(0)
            .records();
        assert!(records[0]["reason"].as_str().unwrap().contains(reason));
        assert_eq!(records[1]["status"], "complete");
    }
}
