//! Reads the files of Word and Excel, which are zip archives of XML.

pub(super) mod docx;
pub(super) mod xlsx;
