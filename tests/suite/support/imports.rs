//! Reads from a crate's source which module imports which.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs};
use syn::visit::{self, Visit};
use syn::{Attribute, ItemMod, ItemUse, Macro, UseTree, VisRestricted};

/// A Rust path, such as `crate::rules::RuleSet`, as its names.
type Names = Vec<String>;

/// One module's use of something in another module of the same crate.
pub struct Import {
    /// The module that uses it.
    pub from: Names,
    /// The module that defines it.
    pub to: Names,
    item: Names,
}

impl Import {
    /// Whether it is made in this top-level module, or below it.
    pub fn is_from(&self, module: &str) -> bool {
        self.from.get(1).is_some_and(|name| name == module)
    }

    /// Whether it is of something in this top-level module, or below it.
    pub fn is_of(&self, module: &str) -> bool {
        self.to.get(1).is_some_and(|name| name == module)
    }
}

impl fmt::Display for Import {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} uses {}",
            self.from.join("::"),
            self.item.join("::")
        )
    }
}

/// The imports of the crate with this `lib.rs`, apart from those of its unit tests.
pub fn imports_of(root: &Path) -> Vec<Import> {
    let mut reader = Reader {
        current: vec!["crate".into()],
        folder: root.parent().unwrap().to_owned(),
        modules: Modules::default(),
    };
    reader.module();
    reader.read_file(root);

    let modules = reader.modules;
    let mut imports = Vec::new();
    for (from, module) in &modules.0 {
        for path in &module.paths {
            let Some(item) = modules.resolve(from, path) else {
                continue;
            };
            let to = modules.module_of(&item);
            if to != *from {
                let from = from.clone();
                imports.push(Import { from, to, item });
            }
        }
    }
    imports
}

#[derive(Default)]
struct Module {
    /// Every path in it, as written.
    paths: Vec<Names>,
    /// The names that its `use` lines bring in, each with its path as written.
    used_names: BTreeMap<String, Names>,
}

/// A crate's modules, by their paths from `crate`.
#[derive(Default)]
struct Modules(BTreeMap<Names, Module>);

impl Modules {
    /// Where a path that is written in `module` leads, if it starts with `crate`, `super`, `self` or a child module.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Names> {
        let first = path.first()?;
        let is_relative = ["crate", "super", "self"].contains(&first.as_str());
        let child = [module, &path[..1]].concat();
        if !is_relative && !self.0.contains_key(&child) {
            return None;
        }

        let mut place = module.to_vec();
        for name in path {
            match name.as_str() {
                "crate" => place.truncate(1),
                "super" => place.truncate(place.len() - 1),
                "self" => {}
                _ => place = self.look_up(&place, name),
            }
        }
        Some(place)
    }

    /// Where a name in `place` is defined. A re-export from a child is followed.
    fn look_up(&self, place: &[String], name: &str) -> Names {
        let own = [place, &[name.to_owned()]].concat();
        // A module may share its name with a function that is re-exported from it.
        if !self.0.contains_key(&own)
            && let Some(module) = self.0.get(place)
            && let Some(path) = module.used_names.get(name)
            && let Some(origin) = self.resolve(place, path)
            && origin.starts_with(place)
        {
            return origin;
        }
        own
    }

    /// The longest start of the path that is a module.
    fn module_of(&self, item: &[String]) -> Names {
        let mut module = item.to_vec();
        while !self.0.contains_key(&module) {
            module.pop();
        }
        module
    }
}

/// Walks through a crate's modules, and notes their paths.
struct Reader {
    current: Names,
    /// Where the files of the current module's children are.
    folder: PathBuf,
    modules: Modules,
}

impl Reader {
    fn read_file(&mut self, file: &Path) {
        let text = fs::read_to_string(file).unwrap();
        self.visit_file(&syn::parse_file(&text).unwrap());
    }

    /// The current module, which is entered into the list if it is new.
    fn module(&mut self) -> &mut Module {
        self.modules.0.entry(self.current.clone()).or_default()
    }

    fn note_use(&mut self, mut path: Names, tree: &UseTree) {
        let (name, known_as) = match tree {
            UseTree::Path(longer) => {
                path.push(longer.ident.to_string());
                return self.note_use(path, &longer.tree);
            }
            UseTree::Group(group) => {
                for branch in &group.items {
                    self.note_use(path.clone(), branch);
                }
                return;
            }
            UseTree::Glob(_) => return self.module().paths.push(path),
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
        };
        path.push(name.to_string());
        let module = self.module();
        module.used_names.insert(known_as.to_string(), path.clone());
        module.paths.push(path);
    }

    fn note_path(&mut self, path: Names) {
        // A lone name is a variable, or has a `use` line.
        if path.len() > 1 {
            self.module().paths.push(path);
        }
    }

    /// A macro's arguments have no syntax tree, so a path is taken to be any names with `::` between them.
    fn note_tokens(&mut self, tokens: TokenStream) {
        let mut path = Names::new();
        let mut colons = 0;
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => {
                    colons += 1;
                    continue;
                }
                TokenTree::Ident(name) if colons == 2 => path.push(name.to_string()),
                TokenTree::Ident(name) => {
                    self.note_path(path);
                    path = vec![name.to_string()];
                }
                TokenTree::Group(group) => self.note_tokens(group.stream()),
                _ => self.note_path(std::mem::take(&mut path)),
            }
            colons = 0;
        }
        self.note_path(path);
    }
}

impl Visit<'_> for Reader {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        if item.attrs.iter().any(is_for_tests) {
            return;
        }
        let name = item.ident.to_string();
        self.folder.push(&name);
        self.current.push(name);
        self.module();

        let own_file = self.folder.with_extension("rs");
        if item.content.is_some() {
            visit::visit_item_mod(self, item);
        } else if own_file.is_file() {
            self.read_file(&own_file);
        } else {
            self.read_file(&self.folder.join("mod.rs"));
        }
        self.current.pop();
        self.folder.pop();
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        self.note_use(Names::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|part| part.ident.to_string());
        self.note_path(names.collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.visit_path(&call.path);
        self.note_tokens(call.tokens.clone());
    }

    /// `pub(in crate::rules)` names a module, but imports nothing.
    fn visit_vis_restricted(&mut self, _: &VisRestricted) {}
}

/// Whether it is `#[cfg(test)]`.
fn is_for_tests(attribute: &Attribute) -> bool {
    let condition = attribute.parse_args::<syn::Ident>();
    attribute.path().is_ident("cfg") && condition.is_ok_and(|name| name == "test")
}
