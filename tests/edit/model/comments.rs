//! Finds the comments of a valid text and whose each is, with none of the library's code for that.

use usher_json::{Value, hjson};

pub type Path = Vec<String>;

#[derive(Clone, Debug, PartialEq)]
pub struct Comment {
    pub text: String,
    /// The value that it belongs to, or else the container that it is in.
    pub path: Path,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Owned,
    /// Owned, on a line above its value. It may stay as a heading, with no owner, when that goes.
    Above,
    /// On or above a line that may be commented-out code, which belongs to no value.
    MaybeCode,
    Loose,
    /// Before a value on its line. It stays when that value goes, and may then be anything.
    Label,
    /// Around the root.
    Outside,
}

pub fn comments(text: &str) -> Vec<Comment> {
    let is_object = hjson::from_str::<Value>(text).is_ok_and(|it| it.is_object());
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let mut lexer = Lexer { rest: text, path: Vec::new(), found: Vec::new() };
    let before = lexer.gap();
    if !lexer.rest.starts_with('{') && is_object {
        lexer.rest = text;
        lexer.children(true, true);
        return lexer.found;
    }
    lexer.note(&before, Role::Outside);
    lexer.value();
    let after = lexer.gap();
    lexer.note(&after, Role::Outside);
    lexer.found
}

struct Lexer<'a> {
    rest: &'a str,
    path: Path,
    found: Vec<Comment>,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        token
    }

    fn line(&self) -> &'a str {
        self.rest.split(['\n', '\r']).next().unwrap()
    }

    /// Its comments, commas, colons and line breaks, each break as `"\n"`.
    fn gap(&mut self) -> Vec<&'a str> {
        let mut pieces = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches([' ', '\t']);
            let piece = self.take(match self.rest.as_bytes() {
                [b'\r', b'\n', ..] => 2,
                [b'\r' | b'\n' | b',' | b':', ..] => 1,
                [b'/', b'*', ..] => self.rest[2..].find("*/").unwrap() + 4,
                [b'#', ..] | [b'/', b'/', ..] => self.line().len(),
                _ => return pieces,
            });
            pieces.push(if piece.starts_with('\r') { "\n" } else { piece });
        }
    }

    fn note(&mut self, pieces: &[&str], role: Role) {
        for &text in pieces.iter().filter(|piece| piece.starts_with(['#', '/'])) {
            self.found.push(Comment { text: text.into(), path: self.path.clone(), role });
        }
    }

    fn quoted(&mut self) -> Option<&'a str> {
        let quote = self.rest.bytes().next().filter(|byte| b"\"'".contains(byte))?;
        let mut length = 1;
        while self.rest.as_bytes()[length] != quote {
            length += if self.rest.as_bytes()[length] == b'\\' { 2 } else { 1 };
        }
        Some(self.take(length + 1))
    }

    fn value(&mut self) {
        if self.rest.starts_with(['[', '{']) {
            let is_object = self.take(1) == "{";
            self.children(is_object, false);
            self.take(1);
        } else if let Some(content) = self.rest.strip_prefix("'''") {
            self.take(content.find("'''").unwrap() + 6);
        } else if self.quoted().is_none() {
            let line = self.line();
            let ends = [",", "]", "}", "#", "//", "/*"].iter().filter_map(|end| line.find(end));
            let word = line[..ends.min().unwrap_or(line.len())].trim_end_matches([' ', '\t']);
            let is_word = word.is_ascii() && usher_json::is_valid(word.as_bytes());
            self.take(if is_word { word.len() } else { line.len() });
        }
    }

    fn children(&mut self, is_object: bool, is_braceless: bool) {
        let mut last = None;
        for index in 0_usize.. {
            let mut gap = self.gap();
            if is_braceless && index == 0 {
                gap.insert(0, "\n");
            }
            let has_next = !self.rest.is_empty() && !self.rest.starts_with([']', '}']);
            let lines = Vec::from_iter(gap.split(|piece| *piece == "\n"));
            let (tail, label) = match lines[..] {
                [line] if !has_next => (line, &[][..]),
                [line] if last.is_none() => (&[][..], line),
                [line] => {
                    line.split_at(line.iter().position(|it| *it == ",").unwrap_or(line.len()))
                }
                _ => (lines[0], lines[lines.len() - 1]),
            };
            let between = lines.get(1..lines.len() - 1).unwrap_or_default();
            let is_above = |line: &&&[&str]| has_next && !line.is_empty() && !line.contains(&",");
            let (loose, head) =
                between.split_at(between.len() - between.iter().rev().take_while(is_above).count());
            match last.take() {
                Some(name) => {
                    self.path.push(name);
                    self.note(tail, Role::Owned);
                    self.path.pop();
                }
                None => self.note(tail, Role::Loose),
            }
            self.note(&loose.concat(), Role::Loose);
            if !has_next {
                return self.note(label, Role::Loose);
            }
            let name = if is_object { self.key() } else { index.to_string() };
            self.path.push(name);
            // No pointer reaches into a member whose key comes again.
            for earlier in self.found.iter_mut().filter(|it| it.path.starts_with(&self.path)) {
                earlier.path = [&self.path[..], &["(hidden)".into()]].concat();
            }
            let may_be_code =
                |line: &&[&str]| line.iter().any(|it| it.contains([':', ',', '"', '\'', ']', '}']));
            let (code, head) =
                head.split_at(head.iter().rposition(may_be_code).map_or(0, |at| at + 1));
            self.note(&code.concat(), Role::MaybeCode);
            self.note(&head.concat(), Role::Above);
            last = self.path.pop();
            self.note(label, Role::Label);
            self.path.extend(last.clone());
            if is_object {
                let gap = self.gap();
                self.note(&gap, Role::Owned);
            }
            self.value();
            self.path.pop();
        }
    }

    fn key(&mut self) -> String {
        match self.quoted() {
            // The space keeps a key that starts with a NUL from passing for a wide encoding.
            Some(token) => hjson::from_str(&format!(" {token}")).unwrap(),
            None => self.take(self.rest.find(|c| c <= ' ' || c == ':').unwrap()).into(),
        }
    }
}
