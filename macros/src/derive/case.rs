//! The case conversions of serde's `rename_all`.

/// One of the values of `rename_all`: how words are joined, and the case of their letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    Joined { by: char, is_upper: bool },
}

impl Case {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "lowercase" => Self::Lower,
            "UPPERCASE" => Self::Upper,
            "PascalCase" => Self::Pascal,
            "camelCase" => Self::Camel,
            "snake_case" => Self::Joined { by: '_', is_upper: false },
            "SCREAMING_SNAKE_CASE" => Self::Joined { by: '_', is_upper: true },
            "kebab-case" => Self::Joined { by: '-', is_upper: false },
            "SCREAMING-KEBAB-CASE" => Self::Joined { by: '-', is_upper: true },
            _ => return None,
        })
    }

    /// Converts the name of a variant, which serde assumes to be in Pascal case.
    pub fn of_variant(self, name: &str) -> String {
        match self {
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => name.into(),
            Self::Camel => with_first(name, char::to_ascii_lowercase),
            Self::Joined { .. } => {
                let starts_word = |index, letter: char| index > 0 && letter.is_uppercase();
                let letters = name.chars().enumerate().flat_map(|(index, letter)| {
                    [starts_word(index, letter).then_some('_'), Some(letter.to_ascii_lowercase())]
                });
                self.of_field(&letters.flatten().collect::<String>())
            }
        }
    }

    /// Converts the name of a field, which serde assumes to be in snake case.
    pub fn of_field(self, name: &str) -> String {
        match self {
            Self::Lower => name.into(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal | Self::Camel => {
                let words = name.split('_').map(|word| with_first(word, char::to_ascii_uppercase));
                self.of_variant(&words.collect::<String>())
            }
            Self::Joined { by, is_upper } => {
                let joined = name.replace('_', &by.to_string());
                if is_upper { joined.to_ascii_uppercase() } else { joined }
            }
        }
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().as_ref().map(change).into_iter().chain(letters).collect()
}
