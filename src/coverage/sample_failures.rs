//! The failing sentences that `eval` names as the ones to look at next.

const KEPT: usize = 3;
/// A failure of about this many words is the easiest to read: a shorter one is mostly a scrap.
const HANDY_LENGTH: usize = 8;

/// A few of a corpus's failing sentences.
#[derive(Clone, Debug, Default)]
pub(super) struct SampleFailures {
    pub texts: Vec<String>,
}

impl SampleFailures {
    pub fn add(&mut self, text: &str) {
        if self.texts.iter().any(|kept| kept == text) {
            return;
        }
        self.texts.push(text.into());
        self.texts
            .sort_by_key(|text| text.split_whitespace().count().abs_diff(HANDY_LENGTH));
        self.texts.truncate(KEPT);
    }
}
