//! From the table of a rule's `error` to its written form.

use super::read::Reader;
use super::tables::ErrorTable;
use super::written::{Force, WrittenError, WrittenPreference};
use crate::verdict::WritingErrorKind;
use linkbridge_core::error::suggest;

impl Reader<'_> {
    /// `has_action` says whether the rule has anything that changes a parse.
    pub(super) fn error(&mut self, table: ErrorTable, has_action: bool) -> WrittenError {
        let mut kind = WritingErrorKind::default();
        if let Some(written) = table.kind.map(|kind| self.placed(kind)) {
            let kinds = WritingErrorKind::ALL;
            match kinds
                .into_iter()
                .find(|known| known.name() == written.value)
            {
                Some(known) => kind = known,
                None => {
                    let hint = suggest(
                        &written.value,
                        kinds.into_iter().map(WritingErrorKind::name),
                    );
                    self.refuse(
                        &format!("`{}` is no kind of error", written.value),
                        written.span,
                        &hint,
                    );
                }
            }
        }
        let if_linked = table.if_linked.map(|link| WrittenPreference {
            from: self.placed(link.from),
            to: self.placed(link.to),
            kind: link.kind.map(|kind| self.placed(kind)),
            force: Force::Prefer,
        });
        if let Some(link) = if_linked.as_ref().filter(|_| has_action) {
            let cause =
                "beside other actions an error is reported at each use, so it takes no `if_linked`";
            self.refuse(
                cause,
                link.from.span.clone(),
                "give the error a rule of its own",
            );
        }
        WrittenError {
            span: self.placed(table.span),
            message: table.message,
            kind,
            fixes: table.fix.items().collect(),
            if_linked,
        }
    }
}
