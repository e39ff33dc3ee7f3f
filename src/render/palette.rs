//! Colours on a terminal.

/// Paints text with ANSI escapes, or leaves it as it is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Palette {
    pub enabled: bool,
}

const BOLD: u8 = 1;
const RED: u8 = 31;
const CYAN: u8 = 36;

impl Palette {
    pub(super) fn title(self, text: &str) -> String {
        self.paint(BOLD, text)
    }

    /// For what a rule made.
    pub(super) fn bridge(self, text: &str) -> String {
        self.paint(CYAN, text)
    }

    /// For a word without links.
    pub(super) fn unlinked(self, text: &str) -> String {
        self.paint(RED, text)
    }

    fn paint(self, code: u8, text: &str) -> String {
        if self.enabled {
            format!("\x1b[{code}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }
}
