//! The rules of the layout in `docs/architecture.md`, held against the source.

#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A module may use only those before it. An entry within another takes its own place.
const LAYERS: [&str; 19] = [
    "worksheet",
    "input",
    "method",
    "ingredients",
    "methods",
    "catalog",
    "scenario",
    "practice",
    "exchange",
    "charts",
    "render",
    "records",
    "app::route",
    "command",
    "app::platform",
    "app::context",
    "app::components",
    "app::pages",
    "app",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn is_within(module: &str, outer: &str) -> bool {
    module.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| is_within(module, layer))
}

/// Each module's code, without comments and tests, which may use whatever they need.
fn modules() -> BTreeMap<String, String> {
    let read = |path: PathBuf| {
        let name =
            path.to_str()?.strip_prefix("src/")?.strip_suffix(".rs")?.trim_end_matches("/mod").replace('/', "::");
        let text = std::fs::read_to_string(&path).unwrap();
        let code =
            text.split("#[cfg(test)]\nmod tests {").next()?.lines().filter(|line| !line.trim().starts_with("//"));
        (layer(&name).is_some() && !name.contains("::test") && !name.ends_with("_tests"))
            .then(|| (name, code.collect::<Vec<_>>().join("\n")))
    };
    let modules: BTreeMap<_, _> = files(Path::new("src")).into_iter().filter_map(read).collect();
    assert!(modules.len() > 300);
    modules
}

/// The paths that a `use` tree names: `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn expand(tree: &str) -> Vec<String> {
    let Some((stem, inner)) = tree.trim().split_once('{') else { return vec![tree.trim().into()] };
    let mut depth = 0;
    let items = inner[..inner.len() - 1].split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    });
    items.flat_map(expand).map(|item| format!("{stem}{item}")).collect()
}

/// Every path that a module imports or spells from the crate's root, as written from that root.
fn paths(module: &str, code: &str) -> Vec<String> {
    let imported = code.split(';').filter_map(|statement| {
        let start = statement.rfind("\nuse ").or(statement.rfind("\npub use ")).unwrap_or(0);
        statement[start..].trim().trim_start_matches("pub ").strip_prefix("use ")
    });
    let spelled = code.match_indices("crate::").map(|(at, _)| {
        code[at..].split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter)).next().unwrap().to_string()
    });
    let rooted = |path: String| {
        let mut root: Vec<&str> = if path.starts_with("crate::") { Vec::new() } else { module.split("::").collect() };
        for name in path.split("::") {
            match name {
                "super" => _ = root.pop(),
                "crate" | "self" | "" => {}
                name => root.push(name),
            }
        }
        root.join("::")
    };
    imported.flat_map(expand).chain(spelled.filter(|path| !path.ends_with(':'))).map(rooted).collect()
}

/// For each module, the others that it uses.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let modules = modules();
    let holder =
        |path: &String| modules.keys().filter(|module| is_within(path, module)).max_by_key(|module| module.len());
    let used = |(module, code): (&String, &String)| {
        let others = paths(module, code).iter().filter_map(holder).filter(|other| *other != module).cloned().collect();
        (module.clone(), others)
    };
    modules.iter().map(used).collect()
}

#[test]
fn no_module_uses_a_later_layer() {
    for (module, used) in imports() {
        assert_eq!(used.iter().find(|other| layer(other) > layer(&module)), None, "{module}");
    }
}

#[test]
fn a_page_imports_no_other_page() {
    let page =
        |module: &str| module.strip_prefix("app::pages::").map(|rest| rest.split("::").next().unwrap().to_string());
    for (module, used) in imports().into_iter().filter(|(module, _)| page(module).is_some()) {
        let other_page = used.iter().find(|other| page(other).is_some_and(|other| Some(other) != page(&module)));
        assert_eq!(other_page, None, "{module}");
    }
}

#[test]
fn no_file_of_the_app_is_in_an_import_circle() {
    let mut left: BTreeMap<_, _> = imports().into_iter().filter(|(module, _)| is_within(module, "app")).collect();
    assert!(left["app"].contains("app::pages::solve"));
    // Taking away whatever uses nothing that is left ends with the circles, and what leads into them.
    while let Some(leaf) = left.keys().find(|module| left[*module].iter().all(|used| !left.contains_key(used))) {
        left.remove(&leaf.clone());
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}

#[test]
fn only_the_platform_speaks_to_the_browser() {
    for (module, code) in modules().into_iter().filter(|(module, _)| !is_within(module, "app::platform")) {
        for name in ["web_sys", "js_sys", "gloo", "wasm_bindgen", " window()", " document()"] {
            assert!(!code.contains(name) || !module.starts_with("app") && name.ends_with(')'), "{module} uses {name}");
        }
    }
}

#[test]
fn only_route_spells_an_address() {
    let spelling: Vec<_> =
        modules().into_iter().filter(|(_, code)| code.contains("#/")).map(|(module, _)| module).collect();
    assert_eq!(spelling, ["app::route"]);
}

#[test]
fn only_preludes_are_imported_by_glob() {
    for (module, code) in modules() {
        let globs = paths(&module, &code).into_iter().filter(|path| path.ends_with("::*"));
        // An enum's variants are as easy to find as the enum.
        let is_plain = |path: &String| path.ends_with("prelude::*") || path.contains(char::is_uppercase);
        let globs = globs.filter(|_| !code.contains("pub mod prelude"));
        assert_eq!(globs.filter(|path| !is_plain(path)).collect::<Vec<_>>(), [""; 0], "{module}");
    }
}

/// rustfmt does not reach inside `view!`.
#[test]
fn the_lines_of_the_app_fit_the_page() {
    for (module, code) in modules().into_iter().filter(|(module, _)| is_within(module, "app")) {
        assert_eq!(code.lines().find(|line| line.chars().count() > 120), None, "{module}");
    }
}
