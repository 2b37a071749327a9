//! An editor beside a `Value` that gets the same edits, and what must hold after each.
//!
//! The fuzz target `edit` is built on this too.

pub mod comments;
pub mod typed;

use comments::{Comment, Path, Role, comments};
use usher_json::edit::Editor;
use usher_json::{Options, ReadOptions, Value, hjson};

/// Gives a number below the one that it is given.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// Text that tries to break out of its place.
pub const AWKWARD: [&str; 36] = [
    "a",
    "b",
    "c",
    "two words",
    "",
    " ",
    "-",
    "1",
    "1.10",
    "true",
    "null # c",
    "x]",
    "x}",
    "x,",
    "a: b",
    "# c",
    "// c",
    "/* c",
    "*/",
    "x /* c */",
    "'''",
    "it's",
    "'",
    "\"",
    "\\",
    "\\\"",
    "a\nb",
    "\n",
    "a\n  b\n",
    "a\n'''\nb",
    "a\r\nb",
    "\t",
    "é😀",
    "\u{feff}k",
    "a/b~",
    "\u{a0}",
];

#[derive(Clone)]
pub struct Model {
    pub file: Editor,
    pub value: Value,
    is_hjson: bool,
}

impl Model {
    /// Nothing if the text is not one that a `Value` can be read from.
    pub fn open(text: &str, is_hjson: bool) -> Option<Self> {
        let value = read(text, is_hjson).ok()?;
        // The comments are found by Hjson's rules, by which `1//a:b` is a member.
        if read(text, true).is_ok_and(|as_hjson| as_hjson.is_object() != value.is_object()) {
            return None;
        }
        let file = if is_hjson { Editor::hjson(text) } else { Editor::json(text) }.unwrap();
        assert_eq!(file.as_str(), text);
        Some(Self { file, value, is_hjson })
    }

    /// Makes any one edit.
    pub fn step(&mut self, choose: Choose<'_>) {
        let paths = self.paths();
        let mut path = paths[choose(paths.len())].clone();
        let (target, value) = (self.value.pointer(&pointer(&path)).unwrap(), any_value(choose, 2));
        match (choose(13), target) {
            (0 | 1, _) if !path.is_empty() => self.remove(&path),
            (2 | 3, Value::Object(_)) => {
                path.push(AWKWARD[choose(AWKWARD.len())].into());
                self.set(&path, &value);
            }
            (2 | 3, Value::Array(elements)) => {
                path.push(elements.len().to_string());
                self.set(&path, &value);
            }
            (4, _) => self.merge(&value),
            (5 | 6, Value::Array(elements)) if !elements.is_empty() => {
                let mut elements = elements.clone();
                let moved = elements.remove(choose(elements.len()));
                for element in [moved, value] {
                    let at = choose(elements.len() + 2);
                    if at <= elements.len() {
                        elements.insert(at, element);
                    }
                }
                self.update(&path, &elements.into());
            }
            (7, _) => {
                let options = Options::new().indent(["  ", "\t", ""][choose(3)]);
                self.format(
                    &[options.clone(), options.width(choose(60)), Options::new()][choose(3)],
                );
            }
            (9, _) if !path.is_empty() => self.set_comment(&path, AWKWARD[choose(AWKWARD.len())]),
            (10 | 11, _) if !path.is_empty() => {
                let inserted = (choose(2) == 0).then_some(&value);
                self.insert_or_rename(&path, AWKWARD[choose(AWKWARD.len())], inserted);
            }
            (12, _) => self.tidy(["  ", "\t", ""][choose(3)], ["\n", "\r\n"][choose(2)]),
            _ => self.set(&path, &value),
        }
    }

    fn set_comment(&mut self, path: &[String], text: &str) {
        let (old, pointer) = (self.file.to_string(), pointer(path));
        self.file.set_comment(&pointer, text).unwrap();
        self.check_data(&old);
        let words = |text: &str| String::from_iter(text.split_ascii_whitespace());
        let read = self.file.comment(&pointer).unwrap().unwrap_or_default();
        assert_eq!(words(&read), words(text), "{old:?} became {:?}", self.file);
    }

    /// Inserts `value` next to the value at `path`. With none, it renames that member to `key`.
    fn insert_or_rename(&mut self, path: &[String], key: &str, value: Option<&Value>) {
        let (old, pointer, mut file) = (self.file.to_string(), pointer(path), self.file.clone());
        let result = match (self.parent(path), value) {
            ((Value::Array(elements), index), Some(value)) => {
                elements.insert(index.parse().unwrap(), value.clone());
                file.insert(&pointer, value)
            }
            ((Value::Object(members), name), _) if !members.contains_key(key) => {
                let moved = value.cloned().or_else(|| members.remove(name));
                members.insert(key.into(), moved.unwrap());
                match value {
                    Some(value) => file.insert_after(&pointer, key, value),
                    None => file.rename(&pointer, key),
                }
            }
            _ => return assert!(file.rename(&pointer, key).is_err() && file.as_str() == old),
        };
        result.unwrap();
        self.file = file;
        self.check_data(&old);
        assert_eq!(texts(&comments(self.file.as_str())), texts(&comments(&old)), "{old:?}");
    }

    fn tidy(&mut self, indent: &str, line_ending: &str) {
        let old = self.file.to_string();
        self.file.tidy(indent, line_ending);
        self.check_data(&old);
        let ink = |text: &str| String::from_iter(text.split_ascii_whitespace());
        assert_eq!(ink(self.file.as_str()), ink(&old));
    }

    /// The path of every value.
    pub fn paths(&self) -> Vec<Path> {
        let (mut paths, mut next) = (vec![Path::new()], 0);
        while let Some(path) = paths.get(next).cloned() {
            let names = match self.value.pointer(&pointer(&path)).unwrap() {
                Value::Object(members) => members.keys().cloned().collect(),
                Value::Array(elements) => (0..elements.len()).map(|at| at.to_string()).collect(),
                _ => Vec::new(),
            };
            paths.extend(names.into_iter().map(|name| [&path[..], &[name]].concat()));
            next += 1;
        }
        paths
    }

    /// Only the last step of `path` may be missing.
    pub fn set(&mut self, path: &[String], value: &Value) {
        let (old, mut pointer) = (self.file.to_string(), pointer(path));
        match self.value.pointer_mut(&pointer) {
            Some(target) => *target = value.clone(),
            None => match self.parent(path) {
                (Value::Array(elements), _) => {
                    elements.push(value.clone());
                    pointer.replace_range(pointer.rfind('/').unwrap().., "/-");
                }
                (object, key) => object[key] = value.clone(),
            },
        }
        self.file.set(&pointer, value).unwrap();
        self.check(&old, |comment| is_inside(comment, path));
        let once = self.file.to_string();
        self.file.set(&self::pointer(path), value).unwrap();
        assert_eq!(self.file.as_str(), once, "setting {pointer} again changed it");
    }

    pub fn update(&mut self, path: &[String], value: &Value) {
        let old = self.file.to_string();
        let change = |root: &mut Value| *root.pointer_mut(&pointer(path)).unwrap() = value.clone();
        change(&mut self.value);
        self.file.update(change).unwrap();
        // The difference between two arrays can be told in more than one way.
        let is_array =
            |end: &usize| self.value.pointer(&pointer(&path[..*end])).unwrap().is_array();
        let reach = (0..path.len()).find(is_array).unwrap_or(path.len());
        self.check(&old, |comment| is_inside(comment, &path[..reach]));
    }

    pub fn merge(&mut self, patch: &Value) {
        let (old, merges) = (self.file.to_string(), self.value.is_object() && patch.is_object());
        self.value.merge(patch);
        self.file.merge(patch).unwrap();
        let is_named = |key: &String| patch.get(key).is_some();
        self.check(&old, |it| {
            if merges { it.path.first().is_some_and(is_named) } else { is_inside(it, &[]) }
        });
    }

    pub fn remove(&mut self, path: &[String]) {
        let old = self.file.to_string();
        let (parent, name) = self.parent(path);
        let is_element = parent.is_array();
        match parent {
            Value::Array(elements) => drop(elements.remove(name.parse().unwrap())),
            object => drop(object.as_object_mut().unwrap().remove(name)),
        }
        assert!(self.file.remove(&pointer(path)).unwrap());
        self.check_data(&old);
        let (depth, mut expected) = (path.len() - 1, comments(&old));
        let mut found = comments(self.file.as_str());
        // Earlier members with the same key go too, and each may leave a heading behind.
        let hidden = [path, &["(hidden)".into()]].concat();
        let mut headings = expected.clone();
        headings.retain(|it| it.path == hidden && matches!(it.role, Role::Above | Role::MaybeCode));
        for list in [&mut expected, &mut found] {
            list.retain(|comment| headings.iter().all(|it| it.text != comment.text));
        }
        let is_above =
            |it: &Comment| it.path == path && matches!(it.role, Role::Above | Role::MaybeCode);
        expected.retain(|comment| !comment.path.starts_with(path) || is_above(comment));
        // Of the lines above the value, only the last few may go.
        while expected.len() > found.len()
            && let Some(last) = expected.iter().rposition(is_above)
        {
            expected.remove(last);
        }
        for heading in expected.iter_mut().filter(|it| it.path == path) {
            heading.role = if heading.role == Role::Above { Role::Loose } else { Role::MaybeCode };
        }
        for comment in
            expected.iter_mut().filter(|it| is_element && it.path.starts_with(&path[..depth]))
        {
            let index = |name: &str| name.parse::<usize>().ok();
            if let Some(later) = comment.path.get_mut(depth).filter(|it| index(it) > index(name)) {
                *later = (index(later).unwrap() - 1).to_string();
            }
        }
        self.check_comments(&old, expected, found);
    }

    pub fn format(&mut self, options: &Options) {
        let old = self.file.to_string();
        self.file.format(options);
        self.check_data(&old);
        let once = self.file.to_string();
        assert_eq!(texts(&comments(&once)), texts(&comments(&old)), "{old:?} became {once:?}");
        self.file.format(options);
        assert_eq!(self.file.as_str(), once, "{old:?} changed when it was formatted again");
    }

    /// Converts the text to both syntaxes.
    pub fn convert(&self, choose: Choose<'_>) {
        let (old, sorts) = (self.file.as_str(), choose(2) == 0);
        let json = Options::new().indent("  ").width(choose(60)).sort_keys(sorts);
        let hjson = hjson::Options::new().emit_root_braces(choose(2) == 0).sort_keys(sorts);
        let hjson = hjson.braces_same_line(choose(2) == 0).base_indentation(["", " "][choose(2)]);
        let words = |text: &str| {
            let mut words = Vec::from_iter(comments(text).into_iter().map(|comment| {
                comment.text.strip_prefix('#').map_or(comment.text.clone(), |it| format!("//{it}"))
            }));
            if sorts {
                words.sort();
            }
            words
        };
        for (new, is_hjson) in
            [(self.file.to_jsonc(&json), false), (self.file.to_hjson(&hjson), true)]
        {
            let value = read(&new, is_hjson).unwrap_or_else(|error| panic!("{error}: {new:?}"));
            assert!(is_equal(&value, &self.value), "{old:?} became {new:?}");
            assert_eq!(words(&new), words(old), "{old:?} became {new:?}");
        }
    }

    fn parent<'p>(&mut self, path: &'p [String]) -> (&mut Value, &'p str) {
        let (name, parent) = path.split_last().unwrap();
        (self.value.pointer_mut(&pointer(parent)).unwrap(), name)
    }

    /// Checks the data, and that only comments that `may_go` have gone or moved.
    fn check(&self, old: &str, may_go: impl Fn(&Comment) -> bool) {
        self.check_data(old);
        let (mut before, mut after) = (comments(old), comments(self.file.as_str()));
        let all = texts(&before);
        assert!(texts(&after).iter().all(|it| all.contains(it)), "{old:?} became {:?}", self.file);
        // One that may go may also move out, as when the root loses its last member.
        let free = Vec::from_iter(before.iter().filter(|it| may_go(it)).map(|it| it.text.clone()));
        before.retain(|comment| !free.contains(&comment.text));
        after.retain(|comment| !free.contains(&comment.text));
        self.check_comments(old, before, after);
    }

    fn check_comments(&self, old: &str, expected: Vec<Comment>, found: Vec<Comment>) {
        let new = self.file.as_str();
        assert_eq!(texts(&found), texts(&expected), "{old:?} became {new:?}");
        for (found, expected) in found.iter().zip(&expected) {
            let owner = |it: &Comment| {
                matches!(it.role, Role::Owned | Role::Above).then(|| it.path.clone())
            };
            let is_label = [found.role, expected.role]
                .iter()
                .any(|it| matches!(it, Role::Label | Role::MaybeCode));
            assert!(
                is_label || owner(found) == owner(expected),
                "{found:?}: {old:?} became {new:?}"
            );
        }
    }

    fn check_data(&self, old: &str) {
        let new = self.file.as_str();
        let read =
            read(new, self.is_hjson).unwrap_or_else(|it| panic!("{it}: {old:?} became {new:?}"));
        assert!(is_equal(&read, &self.value), "{old:?} became {new:?}, not {}", self.value);
        assert_eq!(self.file.get::<Value>("").unwrap(), Some(read));
    }
}

pub fn pointer(path: &[String]) -> String {
    path.iter().map(|name| format!("/{}", name.replace('~', "~0").replace('/', "~1"))).collect()
}

pub fn any_value(choose: Choose<'_>, depth: usize) -> Value {
    let text = |choose: Choose<'_>| AWKWARD[choose(AWKWARD.len())].to_owned();
    match choose(if depth == 0 { 4 } else { 7 }) {
        0 => [Value::Null, true.into(), 0.5.into(), (-3).into()][choose(4)].clone(),
        1 => choose(3).into(),
        2 | 3 => text(choose).into(),
        4 => (0..choose(4)).map(|_| any_value(choose, depth - 1)).collect(),
        _ => (0..choose(4)).map(|_| (text(choose), any_value(choose, depth - 1))).collect(),
    }
}

fn is_inside(comment: &Comment, path: &[String]) -> bool {
    let is_its_own = matches!(comment.role, Role::Owned | Role::Above) && comment.path == path;
    comment.role != Role::Outside && comment.path.starts_with(path) && !is_its_own
}

fn texts(comments: &[Comment]) -> Vec<&str> {
    comments.iter().map(|comment| &*comment.text).collect()
}

fn read(text: &str, is_hjson: bool) -> usher_json::Result<Value> {
    match is_hjson {
        true => hjson::from_str(text),
        false => usher_json::from_str_with_options(text, &ReadOptions::lenient()),
    }
}

/// As `==`, but an integer serves for a float.
fn is_equal(read: &Value, set: &Value) -> bool {
    match (read, set) {
        (Value::Array(read), Value::Array(set)) => {
            read.len() == set.len() && read.iter().zip(set).all(|(read, set)| is_equal(read, set))
        }
        (Value::Object(read), Value::Object(set)) => {
            let has =
                |(key, set): (&String, &Value)| read.get(key).is_some_and(|it| is_equal(it, set));
            read.len() == set.len() && set.iter().all(has)
        }
        _ => read == set || set.is_f64() && read.as_f64() == set.as_f64(),
    }
}
