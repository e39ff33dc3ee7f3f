//! The bar chart of the HTML report: coverage without rules and with them.

use super::share::Share;
use linkbridge_core::text::table::percent;
use maud::{Markup, html};

// All lengths are in pixels.
const WIDTH: usize = 480;
const PIXELS_PER_PERCENT: f64 = 3.2;
/// The names of the rows stand to the left of this.
const BARS_LEFT: usize = 100;
const BAR_HEIGHT: usize = 13;
/// From the top of a row's first bar to the top of its second.
const BAR_PITCH: usize = 15;
const ROW_HEIGHT: usize = 38;
/// From the top of a row to the baseline of its name.
const NAME_BASELINE: usize = 19;
/// From the top of a bar to the baseline of its label.
const LABEL_BASELINE: usize = 11;
const LABEL_GAP: f64 = 6.0;
const LEGEND_TOP: usize = 2;
const LEGEND_PITCH: usize = 80;
const LEGEND_HEIGHT: usize = 28;

/// A row for the whole corpus, and one for each band of lengths.
pub(super) fn chart(all: &Share, by_length: &[Share]) -> Markup {
    let mut rows = Vec::new();
    if all.sentences > 0 {
        rows.push(row(&all.name, all, rows.len()));
    }
    for band in by_length {
        if band.sentences > 0 {
            rows.push(row(&format!("{} words", band.name), band, rows.len()));
        }
    }
    let height = LEGEND_HEIGHT + rows.len() * ROW_HEIGHT;
    html! {
        svg.chart role="img" aria-label="Coverage without and with rules" width=(WIDTH) height=(height) {
            (legend())
            @for row in rows { (row) }
        }
    }
}

fn legend() -> Markup {
    let square = BAR_HEIGHT as f64;
    html! {
        (bar("core", BARS_LEFT, LEGEND_TOP, square, "Core"))
        (bar("rules", BARS_LEFT + LEGEND_PITCH, LEGEND_TOP, square, "With rules"))
    }
}

fn row(name: &str, share: &Share, index: usize) -> Markup {
    let top = LEGEND_HEIGHT + index * ROW_HEIGHT;
    let core = percent(share.core, share.sentences);
    let rules = percent(share.rules, share.sentences);
    html! {
        text x="0" y=(top + NAME_BASELINE) { (name) }
        (percentage_bar("core", top, core))
        (percentage_bar("rules", top + BAR_PITCH, rules))
    }
}

fn percentage_bar(class: &str, top: usize, percentage: f64) -> Markup {
    let width = percentage * PIXELS_PER_PERCENT;
    bar(class, BARS_LEFT, top, width, &format!("{percentage:.1}%"))
}

fn bar(class: &str, left: usize, top: usize, width: f64, label: &str) -> Markup {
    let label_left = left as f64 + width + LABEL_GAP;
    html! {
        rect class=(class) x=(left) y=(top) width=(format!("{width:.0}")) height=(BAR_HEIGHT) {}
        text x=(format!("{label_left:.0}")) y=(top + LABEL_BASELINE) { (label) }
    }
}
