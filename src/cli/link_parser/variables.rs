//! link-parser's variables, which `-NAME=VALUE` and `!NAME=VALUE` set.

use linkbridge_core::error::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Switch(bool),
    Count(usize),
    /// `None` until it is set, since the dictionary has its own.
    Cost(Option<f64>),
    Text(String),
}

#[derive(Clone)]
struct Variable {
    name: &'static str,
    /// For a switch, this is how link-parser words it, since it says the same when the switch is turned.
    about: &'static str,
    value: Value,
}

/// link-parser has these too. They are known so that an abbreviation means what it does there.
const UNSUPPORTED: [&str; 7] = [
    "bad",
    "debug",
    "panic",
    "ps-header",
    "rand",
    "test",
    "wordgraph",
];

#[derive(Clone)]
pub(super) struct Variables(Vec<Variable>);

impl Default for Variables {
    fn default() -> Self {
        let variables = [
            ("batch", "Batch mode", Value::Switch(false)),
            (
                "constituents",
                "Style of trees: 1 to 3, or 0 for none",
                Value::Count(0),
            ),
            (
                "cost-max",
                "Costlier disjuncts are dropped",
                Value::Cost(None),
            ),
            (
                "dialect",
                "Sections of 4.0.dialect",
                Value::Text(String::new()),
            ),
            (
                "disjuncts",
                "Display of disjuncts used",
                Value::Switch(false),
            ),
            ("echo", "Echoing of input sentence", Value::Switch(false)),
            (
                "graphics",
                "Graphical display of linkage",
                Value::Switch(true),
            ),
            (
                "islands-ok",
                "Use of null-linked islands",
                Value::Switch(false),
            ),
            ("limit", "The most linkages to find", Value::Count(1000)),
            (
                "links",
                "Display of complete link data",
                Value::Switch(false),
            ),
            (
                "morphology",
                "Display word morphology",
                Value::Switch(false),
            ),
            ("null", "Allow null links", Value::Switch(true)),
            (
                "postscript",
                "Generate postscript output",
                Value::Switch(false),
            ),
            (
                "rules",
                "Use of the rules and the guide",
                Value::Switch(false),
            ),
            ("short", "The longest ordinary link", Value::Count(16)),
            (
                "spell",
                "Guesses at spelling, of which none are made",
                Value::Count(0),
            ),
            (
                "timeout",
                "Seconds' worth of work for a sentence",
                Value::Count(30),
            ),
            (
                "verbosity",
                "0 leaves out counts and costs",
                Value::Count(1),
            ),
            ("walls", "Display wall words", Value::Switch(false)),
            ("width", "Columns of a diagram", Value::Count(16381)),
        ];
        Self(
            variables
                .map(|(name, about, value)| Variable { name, about, value })
                .into(),
        )
    }
}

/// What came of an assignment.
pub(super) enum Assigned {
    /// With the line that confirms it.
    Done(String),
    /// With the notice that says so.
    Unsupported(String),
}

impl Variables {
    /// `NAME=VALUE` sets a variable, and `NAME` turns a switch. A name may be cut short.
    pub fn assign(&mut self, assignment: &str) -> Result<Assigned> {
        let (written, text) = match assignment.split_once('=') {
            Some((name, text)) => (name.trim(), Some(text.trim())),
            None => (assignment.trim(), None),
        };
        let name = self.full_name(written)?;
        let Some(variable) = self.0.iter_mut().find(|variable| variable.name == name) else {
            return Ok(Assigned::Unsupported(format!(
                "the variable `{name}` is not supported, and is ignored; `!variables` lists those that are"
            )));
        };
        let confirmation = match text {
            Some(text) => variable.set(text)?,
            None => variable.turn()?,
        };
        Ok(Assigned::Done(confirmation))
    }

    /// A name that is not known stays as it is.
    fn full_name(&self, written: &str) -> Result<String> {
        let written = written.to_lowercase();
        let names = self
            .0
            .iter()
            .map(|variable| variable.name)
            .chain(UNSUPPORTED);
        let mut fitting: Vec<&str> = names.filter(|name| name.starts_with(&written)).collect();
        // `!r` means `rand` in an old script.
        if fitting.len() > 1 {
            fitting.retain(|&name| name != "rules");
        }
        match fitting[..] {
            [] => Ok(written),
            [name] => Ok(name.into()),
            _ => Err(Error::setting(format!(
                "`{written}` could be any of {}",
                fitting.join(", ")
            ))),
        }
    }

    fn value(&self, name: &str) -> Option<&Value> {
        let variable = self.0.iter().find(|variable| variable.name == name)?;
        Some(&variable.value)
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.value(name) == Some(&Value::Switch(true))
    }

    pub fn count(&self, name: &str) -> usize {
        match self.value(name) {
            Some(Value::Count(count)) => *count,
            _ => 0,
        }
    }

    pub fn cost(&self, name: &str) -> Option<f64> {
        match self.value(name) {
            Some(Value::Cost(cost)) => *cost,
            _ => None,
        }
    }

    pub fn text(&self, name: &str) -> String {
        self.value(name).map(Value::shown).unwrap_or_default()
    }

    pub fn table(&self) -> String {
        let mut table = format!(" {:<13}{:<46}Value\n", "Variable", "Controls");
        for Variable { name, about, value } in &self.0 {
            table += format!(" {name:<13}{about:<46}{}", value.shown()).trim_end();
            table.push('\n');
        }
        table
    }
}

impl Variable {
    fn turn(&mut self) -> Result<String> {
        let Value::Switch(is_on) = &mut self.value else {
            let error = Error::setting(format!("the variable `{}` needs a value", self.name));
            return Err(error.with_hint(format!("write {}=VALUE", self.name)));
        };
        *is_on = !*is_on;
        let state = if *is_on { "on" } else { "off" };
        Ok(format!("{} turned {state}.", self.about))
    }

    fn set(&mut self, text: &str) -> Result<String> {
        let (value, wanted) = match self.value {
            Value::Switch(_) => (switch(text).map(Value::Switch), "0 or 1"),
            Value::Count(_) => (
                text.parse().ok().map(Value::Count),
                "a whole number, 0 or more",
            ),
            Value::Cost(_) => (
                text.parse().ok().map(|cost| Value::Cost(Some(cost))),
                "a number",
            ),
            Value::Text(_) => (Some(Value::Text(text.into())), "text"),
        };
        let Some(value) = value else {
            return Err(Error::setting(format!(
                "the variable `{}` takes {wanted}, not `{text}`",
                self.name
            )));
        };
        self.value = value;
        Ok(format!("{} set to {}", self.name, self.value.shown()))
    }
}

fn switch(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "on" => Some(true),
        "false" | "f" | "no" | "n" | "off" => Some(false),
        number => number.parse::<i64>().ok().map(|number| number != 0),
    }
}

impl Value {
    fn shown(&self) -> String {
        match self {
            Self::Switch(is_on) => u8::from(*is_on).to_string(),
            Self::Count(count) => count.to_string(),
            Self::Cost(Some(cost)) => format!("{cost:.3}"),
            Self::Cost(None) => String::new(),
            Self::Text(text) => text.clone(),
        }
    }
}
