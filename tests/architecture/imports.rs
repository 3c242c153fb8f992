//! Finds which file of a crate names which other.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Item, Lit, Meta, UseTree};

/// Source text by path, such as `src/lib.rs`.
pub type Files = BTreeMap<String, String>;
type Segments = Vec<String>;

/// One path that a file names, in a `use` or in place.
pub struct Import {
    pub from: String,
    /// The file of the last module on the path. `None` if it leads out of the crate.
    pub to: Option<String>,
    /// What is left of the path past that module, or all of it.
    pub rest: Segments,
}

/// What a module names, in the code that is not for tests alone.
#[derive(Default)]
struct Module {
    file: String,
    paths: BTreeSet<Segments>,
    /// What each name stands for that a `use` brought in.
    aliases: BTreeMap<String, Segments>,
    exports: BTreeSet<String>,
}

pub struct Crate(BTreeMap<Segments, Module>);

impl Crate {
    pub fn read(files: &Files, root: &str) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add_file(files, root, Vec::new(), folder_of(root));
        modules
    }

    /// Whether the module in `file` has `name` in a `pub use`.
    pub fn exports(&self, file: &str, name: &str) -> bool {
        (self.0.values()).any(|module| module.file == file && module.exports.contains(name))
    }

    pub fn imports(&self) -> impl Iterator<Item = Import> {
        self.0
            .iter()
            .flat_map(|(name, module)| module.paths.iter().map(|path| self.resolve(name, path)))
    }

    fn add_file(&mut self, files: &Files, file: &str, name: Segments, folder: &str) {
        let text = files.get(file).unwrap_or_else(|| panic!("no {file}"));
        let syntax = syn::parse_file(text).unwrap_or_else(|error| panic!("{file}: {error}"));
        self.add(files, file, name, folder, &syntax.items);
    }

    /// `folder` is where the files of the module's children lie.
    fn add(&mut self, files: &Files, file: &str, name: Segments, folder: &str, items: &[Item]) {
        let mut module = Module {
            file: file.to_owned(),
            ..Module::default()
        };
        for item in items {
            let Item::Mod(child) = item else {
                module.visit_item(item);
                continue;
            };
            if is_for_tests(&child.attrs) {
                continue;
            }
            let name = [&name[..], &[child.ident.to_string()]].concat();
            let stated = child.attrs.iter().find_map(stated_path);
            let stated = stated.map(|path| join(folder_of(file), &path));
            let stem = format!("{folder}/{}", child.ident);
            if let Some((_, items)) = &child.content {
                self.add(files, file, name, &stated.unwrap_or(stem), items);
            } else if let Some(path) = stated {
                self.add_file(files, &path, name, folder_of(&path));
            } else if files.contains_key(&format!("{stem}.rs")) {
                self.add_file(files, &format!("{stem}.rs"), name, &stem);
            } else {
                self.add_file(files, &format!("{stem}/mod.rs"), name, &stem);
            }
        }
        self.0.insert(name, module);
    }

    fn resolve(&self, from: &Segments, path: &[String]) -> Import {
        let module = &self.0[from];
        // After `use crate::store;`, the path `store::rows::Table` is `crate::store::rows::Table`.
        let path = match module.aliases.get(&path[0]) {
            Some(full) if full[0] != path[0] => [full, &path[1..]].concat(),
            _ => path.to_vec(),
        };
        let (mut at, mut rest) = (from.clone(), &path[..]);
        while let [next, after @ ..] = rest {
            let child = [&at[..], std::slice::from_ref(next)].concat();
            match next.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ => break,
            }
            rest = after;
        }
        Import {
            from: module.file.clone(),
            to: (rest.len() < path.len()).then(|| self.0[&at].file.clone()),
            rest: rest.to_vec(),
        }
    }
}

impl Module {
    fn add_use(&mut self, mut path: Segments, tree: &UseTree, is_public: bool) {
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(path, &step.tree, is_public);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(path.clone(), tree, is_public);
                }
                return;
            }
            UseTree::Name(name) if name.ident == "self" => (None, path.last().cloned()),
            UseTree::Name(name) => (Some(name.ident.to_string()), Some(name.ident.to_string())),
            UseTree::Rename(name) => (Some(name.ident.to_string()), Some(name.rename.to_string())),
            UseTree::Glob(_) => (Some("*".to_owned()), None),
        };
        path.extend(last);
        self.exports.extend(alias.clone().filter(|_| is_public));
        self.aliases.extend(alias.map(|name| (name, path.clone())));
        self.paths.insert(path);
    }

    /// A lone name is a variable or an item in scope, even if a module has the same name.
    fn add_path(&mut self, path: Segments) {
        if path.len() > 1 {
            self.paths.insert(path);
        }
    }
}

/// Makes a visitor pass over each of these kinds of syntax where it is marked as for tests.
macro_rules! skip_tests {
    ($($method:ident: $kind:ident),*) => {$(
        fn $method(&mut self, node: &syn::$kind) {
            if !is_for_tests(&node.attrs) {
                visit::$method(self, node);
            }
        }
    )*};
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !is_for_tests(&item.attrs) {
            let is_public = matches!(item.vis, syn::Visibility::Public(_));
            let start = item.leading_colon.as_ref().map(|_| String::new());
            self.add_use(Vec::from_iter(start), &item.tree, is_public);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let start = path.leading_colon.as_ref().map(|_| String::new());
        let names = path.segments.iter().map(|step| step.ident.to_string());
        self.add_path(start.into_iter().chain(names).collect());
        visit::visit_path(self, path);
    }

    /// The body of a macro has no known grammar, so any names joined by `::` count as a path.
    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        let (mut path, mut colons) = (Vec::new(), 0);
        for token in tokens.clone() {
            if matches!(&token, TokenTree::Punct(mark) if mark.as_char() == ':') {
                colons += 1;
                continue;
            }
            if std::mem::take(&mut colons) != 2 {
                self.add_path(std::mem::take(&mut path));
            }
            match token {
                TokenTree::Ident(name) => path.push(name.to_string()),
                TokenTree::Group(group) => self.visit_token_stream(&group.stream()),
                _ => {}
            }
        }
        self.add_path(path);
    }

    /// `pub(in crate::store)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    skip_tests! {
        visit_item_const: ItemConst, visit_item_enum: ItemEnum, visit_item_fn: ItemFn,
        visit_item_impl: ItemImpl, visit_item_macro: ItemMacro, visit_item_static: ItemStatic,
        visit_item_struct: ItemStruct, visit_item_type: ItemType, visit_impl_item_fn: ImplItemFn,
        visit_field: Field, visit_field_value: FieldValue, visit_local: Local,
        visit_stmt_macro: StmtMacro, visit_expr_block: ExprBlock, visit_expr_call: ExprCall,
        visit_expr_if: ExprIf, visit_expr_method_call: ExprMethodCall, visit_expr_try: ExprTry
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            let condition = list.tokens.to_string().replace(' ', "");
            condition == "test" || condition.starts_with("all(test,")
        }
        other => other.path().is_ident("test"),
    })
}

fn stated_path(attribute: &Attribute) -> Option<String> {
    match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(path),
            ..
        }) if attribute.path().is_ident("path") => Some(path.value()),
        _ => None,
    }
}

fn folder_of(file: &str) -> &str {
    file.rsplit_once('/').map_or("", |(folder, _)| folder)
}

fn join(folder: &str, relative: &str) -> String {
    match relative.strip_prefix("../") {
        Some(rest) => join(folder_of(folder), rest),
        None if folder.is_empty() => relative.to_owned(),
        None => format!("{folder}/{relative}"),
    }
}
