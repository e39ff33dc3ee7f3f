//! Costs as integers, so that sums are exact and ties repeat.

/// A cost in units of 0.0001, the finest that a dictionary can write.
pub type Cost = i32;

/// The cost of one pair of square brackets.
pub const UNIT: Cost = 10_000;

/// The digits that a written cost may have before its point.
const MAX_WHOLE_DIGITS: usize = 2;
/// The digits after the point that count. [`UNIT`] has as many zeros.
const DECIMALS: usize = 4;

/// The nearest cost to a number in which a pair of square brackets counts as 1.
pub fn from_f64(cost: f64) -> Cost {
    (cost * f64::from(UNIT)).round() as Cost
}

/// A cost, or a sum of costs, as users see it: a pair of square brackets counts as 1.
pub fn to_f64(cost: impl Into<i64>) -> f64 {
    cost.into() as f64 / f64::from(UNIT)
}

/// Reads a cost as dictionaries write it: at most two integer digits, and four decimals that count.
pub(crate) fn parse(text: &str) -> Option<Cost> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    if !is_all_digits(whole) || !is_all_digits(fraction) || whole.len() > MAX_WHOLE_DIGITS {
        return None;
    }

    // With exactly four decimals and no point, the digits are the cost itself.
    let decimals = &fraction[..fraction.len().min(DECIMALS)];
    let size: Cost = format!("{whole}{decimals:0<DECIMALS$}").parse().ok()?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn is_all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn written_costs_are_read_exactly() {
        assert_eq!(parse("1"), Some(UNIT));
        assert_eq!(parse("2.7"), Some(27_000));
        assert_eq!(parse("-0.61"), Some(-6_100));
        assert_eq!(parse("+.5"), Some(5_000));
        assert_eq!(parse("3."), Some(30_000));
    }

    #[test]
    fn decimals_after_the_fourth_are_ignored() {
        assert_eq!(parse("99.99999"), Some(999_999));
    }

    #[test]
    fn other_text_is_no_cost() {
        for text in ["", ".", "-", "100", "1e3", "1.2.3", "--1", " 1", "1.é"] {
            assert_eq!(parse(text), None, "{text:?}");
        }
    }

    #[test]
    fn a_cost_survives_being_shown() {
        for cost in (-999_999..=999_999).step_by(997) {
            assert_eq!(from_f64(to_f64(cost)), cost);
            assert_eq!(parse(&to_f64(cost).to_string()), Some(cost));
        }
    }
}
