//! Imports between the modules of each crate point one way. Between crates, Cargo sees to that.

use crate::support::imports::{Import, imports_of};
use crate::support::in_repository;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

/// For each module, the modules that it imports, each with one import as evidence.
type Graph<'a> = BTreeMap<String, BTreeMap<String, &'a Import>>;

/// The `lib.rs` of every crate in the workspace.
fn crate_roots() -> Vec<PathBuf> {
    let mut roots = vec![PathBuf::from(in_repository("src/lib.rs"))];
    for entry in fs::read_dir(in_repository("crates")).unwrap() {
        roots.push(entry.unwrap().path().join("src/lib.rs"));
    }
    roots
}

/// Counts each import where the two modules' paths part: `a::b::c` using `a::d::e` is `a::b` using `a::d`.
///
/// So a module answers for its children, and circles are found at every level. A parent stands for its own file.
fn graph_of(imports: &[Import]) -> Graph<'_> {
    let mut graph = Graph::new();
    for import in imports {
        let pairs = import.from.iter().zip(&import.to);
        let shared = pairs.take_while(|(from, to)| from == to).count();
        let name = |module: &[String]| module[..module.len().min(shared + 1)].join("::");
        let targets = graph.entry(name(&import.from)).or_default();
        targets.entry(name(&import.to)).or_insert(import);
    }
    graph
}

/// The modules on the shortest way from `start` back to itself, by breadth-first search.
fn shortest_circle<'g>(graph: &'g Graph, start: &'g str) -> Option<Vec<&'g str>> {
    let mut seen = BTreeSet::new();
    let mut ways = VecDeque::from([vec![start]]);
    while let Some(way) = ways.pop_front() {
        let Some(targets) = graph.get(way[way.len() - 1]) else {
            continue;
        };
        for target in targets.keys() {
            if target == start {
                return Some(way);
            }
            if seen.insert(target) {
                let mut longer = way.clone();
                longer.push(target);
                ways.push_back(longer);
            }
        }
    }
    None
}

/// The crate's circles, each as the imports that make it, one to a line.
fn circles_in(root: &Path) -> BTreeSet<String> {
    let imports = imports_of(root);
    let graph = graph_of(&imports);
    let mut circles = BTreeSet::new();
    for module in graph.keys() {
        let Some(circle) = shortest_circle(&graph, module) else {
            continue;
        };
        let mut lines = Vec::new();
        for (index, &from) in circle.iter().enumerate() {
            let to = circle[(index + 1) % circle.len()];
            lines.push(graph[from][to].to_string());
        }
        // A circle is found from each of its modules, and should be told once.
        lines.sort();
        circles.insert(lines.join("\n"));
    }
    circles
}

#[test]
fn no_modules_import_each_other() {
    let mut report = String::new();
    for root in crate_roots() {
        for circle in circles_in(&root) {
            report += &format!("A circle under {}:\n{circle}\n\n", root.display());
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn rules_do_not_import_render() {
    let mut imports = imports_of(Path::new(&in_repository("src/lib.rs")));
    imports.retain(|import| import.is_from("rules"));
    assert!(!imports.is_empty(), "there is no module `rules`");
    for import in imports {
        assert!(!import.is_of("render"), "{import}");
    }
}

/// The circles of a crate whose `lib.rs` is this text.
fn circles_in_text(source: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("lib.rs");
    fs::write(&root, source).unwrap();
    circles_in(&root).into_iter().collect()
}

#[test]
fn a_circle_is_found_through_re_exports_children_and_macros() {
    let source = "
        mod a { mod inner { use crate::{B, std_like::*}; } pub fn f() {} }
        mod b { pub struct B; fn f() -> super::c::C {} }
        mod c { pub struct C; fn f() { assert!(crate::a::f()); } }
        mod std_like {}
        pub use b::B;
    ";
    let circle = "crate::a::inner uses crate::b::B\n\
        crate::b uses crate::c::C\n\
        crate::c uses crate::a::f";
    assert_eq!(circles_in_text(source), [circle]);
}

#[test]
fn a_parent_is_in_a_circle_only_by_its_own_items() {
    let children = "mod a { pub struct A; use super::B; } pub use a::A;";
    let re_exporting = format!("{children} mod b {{ pub struct B; }} pub use b::B;");
    assert!(circles_in_text(&re_exporting).is_empty());

    let defining = format!("{children} pub struct B;");
    let circle = "crate uses crate::a::A\ncrate::a uses crate::B";
    assert_eq!(circles_in_text(&defining), [circle]);
}
