//! Costs as integers, so that sums are exact and ties repeat.

/// A cost in units of 0.0001, the finest that a dictionary can write.
pub type Cost = i32;

/// The cost of one pair of square brackets.
pub const UNIT: Cost = 10_000;

pub fn from_f64(cost: f64) -> Cost {
    (cost * f64::from(UNIT)).round() as Cost
}

pub fn to_f64(cost: impl Into<i64>) -> f64 {
    cost.into() as f64 / f64::from(UNIT)
}

/// Reads a cost as dictionaries write it: at most two integer digits, and four decimals that count.
pub fn parse(text: &str) -> Option<Cost> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let numeric = whole
        .bytes()
        .chain(fraction.bytes())
        .all(|byte| byte.is_ascii_digit());
    if !numeric || whole.len() > 2 || whole.len() + fraction.len() == 0 {
        return None;
    }
    let size: Cost = format!("{whole}{:0<4}", &fraction[..fraction.len().min(4)])
        .parse()
        .ok()?;
    Some(if text.starts_with('-') { -size } else { size })
}
