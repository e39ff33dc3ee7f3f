//! What a transformation may look at.

/// One thing to look at, from the word whose tag may change.
#[derive(Clone, Copy)]
pub(super) enum Probe {
    /// Fills the second place of a template that looks at only one thing.
    Nothing,
    /// The tag at this offset.
    Tag(isize),
    /// The word at this offset.
    Word(isize),
    /// The word's shape, if it is unknown.
    Shape,
    /// Its ending of this length, if it is unknown.
    Ending(usize),
}

struct Template {
    /// As saved grammars have it.
    name: &'static str,
    probes: [Probe; 2],
}

const fn template(name: &'static str, first: Probe, second: Probe) -> Template {
    Template {
        name,
        probes: [first, second],
    }
}

/// In training, the earlier one wins a tie.
const TEMPLATES: &[Template] = &[
    template("tag-1", Probe::Tag(-1), Probe::Nothing),
    template("tag+1", Probe::Tag(1), Probe::Nothing),
    template("tag-1,tag+1", Probe::Tag(-1), Probe::Tag(1)),
    template("tag-2,tag-1", Probe::Tag(-2), Probe::Tag(-1)),
    template("tag+1,tag+2", Probe::Tag(1), Probe::Tag(2)),
    template("word-1", Probe::Word(-1), Probe::Nothing),
    template("word+1", Probe::Word(1), Probe::Nothing),
    template("word,tag-1", Probe::Word(0), Probe::Tag(-1)),
    template("word,tag+1", Probe::Word(0), Probe::Tag(1)),
    template("word,word-1", Probe::Word(0), Probe::Word(-1)),
    template("shape,tag-1", Probe::Shape, Probe::Tag(-1)),
    template("shape,tag+1", Probe::Shape, Probe::Tag(1)),
    template("shape,word-1", Probe::Shape, Probe::Word(-1)),
    template("ending2,tag-1", Probe::Ending(2), Probe::Tag(-1)),
    template("ending2,tag+1", Probe::Ending(2), Probe::Tag(1)),
    template("ending1,tag+1", Probe::Ending(1), Probe::Tag(1)),
];

/// A place in the table of templates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TemplateId(usize);

impl TemplateId {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..TEMPLATES.len()).map(Self)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|template| template.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        TEMPLATES[self.0].name
    }

    pub(super) fn probes(self) -> [Probe; 2] {
        TEMPLATES[self.0].probes
    }
}
