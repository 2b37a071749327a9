//! Random edits of texts that have comments and line breaks wherever the grammar lets them.

use crate::model::Model;
use fastrand::Rng;

struct Author {
    random: Rng,
    text: String,
    is_hjson: bool,
    /// One gap in this many has more than the usual.
    calm: usize,
}

impl Author {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn gap(&mut self, usual: &str) {
        while self.random.usize(..self.calm) == 0 {
            let number = self.text.len();
            let piece = match self.random.usize(..7) {
                0 => format!(" // {number}\n"),
                1 => format!("/* {number} */"),
                2 => format!("/* {number}\n */"),
                3 if self.is_hjson => format!("# {number}\n"),
                _ => self.pick(&["\n", "\n  ", " ", "\t"]).into(),
            };
            self.text += &piece;
        }
        self.text += usual;
    }

    fn value(&mut self, depth: usize) {
        let token = match self.random.usize(..if depth == 0 { 2 } else { 4 }) {
            1 if self.is_hjson => self.pick(&[
                "a b\n",
                "x] # y\n",
                "'q'",
                "''",
                "'''f'''",
                "'''\n   a\n     b\n   '''",
            ]),
            0 | 1 => self.pick(&["1", "2", "1.50", "null", "\"s\"", "\"// \\u00e9\""]),
            kind => {
                self.text += if kind == 2 { "[" } else { "{" };
                self.children(kind == 3, depth - 1);
                if kind == 2 { "]" } else { "}" }
            }
        };
        self.text += token;
    }

    fn children(&mut self, is_object: bool, depth: usize) {
        let (lead, count) = (self.pick(&["", " ", "\n", "\n  "]), self.random.usize(..5));
        let before_comma = self.pick(&["", "", "", "\n  "]);
        for index in 0..count {
            self.gap(if before_comma.is_empty() { lead } else { " " });
            if is_object {
                let quote = if self.is_hjson { self.pick(&["", "", "\"", "'"]) } else { "\"" };
                let key = self.pick(&["a", "b", "c", "d", "long", "e"]);
                self.text += &format!("{quote}{key}{quote}");
                self.gap(":");
                self.gap(" ");
            }
            self.value(depth);
            if index + 1 < count && !self.is_hjson || self.random.usize(..3) == 0 {
                self.gap(before_comma);
                self.text += ",";
            }
        }
        self.gap(lead);
    }
}

#[test]
fn edits_give_what_they_give_on_a_value_and_keep_the_comments() {
    let mut opened = 0;
    for seed in 0..1_000_u64 {
        let (is_hjson, calm) = (seed % 2 == 0, [2, 4, 12][seed as usize % 3]);
        let mut author =
            Author { random: Rng::with_seed(seed), text: String::new(), is_hjson, calm };
        author.gap("");
        if seed % 8 == 0 {
            author.children(true, 2)
        } else {
            author.value(3)
        }
        author.gap("");
        let eol = author.pick(&["\n", "\n", "\r\n", "\r"]);
        let Some(mut model) = Model::open(&author.text.replace('\n', eol), is_hjson) else {
            continue;
        };
        let mut choose = |count| author.random.usize(..count);
        model.convert(&mut choose);
        (0..5).for_each(|_| model.step(&mut choose));
        opened += 1;
    }
    assert!(opened > 800, "only {opened} texts were valid");
}

#[test]
fn an_update_reads_back_and_leaves_unread_keys_where_they_were() {
    let mut random = Rng::with_seed(19);
    let mut choose = |count| random.usize(..count);
    let accepted = (0..2_000).filter(|_| crate::model::typed::check_update(&mut choose)).count();
    assert!(accepted > 1_800, "only {accepted} updates were accepted");
}
