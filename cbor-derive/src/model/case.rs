//! `text_keys`: the names of fields and variants as text, in the cases of serde's `rename_all`.

use syn::Ident;
use syn::ext::IdentExt;

use crate::attributes::{Attributes, Constant};
use crate::errors::Errors;
use crate::wire::Literal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    AsWritten,
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

const NAMES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Snake),
    ("SCREAMING_SNAKE_CASE", Case::ScreamingSnake),
    ("kebab-case", Case::Kebab),
    ("SCREAMING-KEBAB-CASE", Case::ScreamingKebab),
];

impl Case {
    pub(super) fn of(attributes: &Attributes, errors: &mut Errors) -> Option<Self> {
        let Some(expression) = attributes.expression("text_keys") else {
            return attributes.has("text_keys").then_some(Self::AsWritten);
        };
        let given = Constant::new(expression).ok().and_then(|constant| constant.literal);
        let known = NAMES.iter().find(|(name, _)| given == Some(Literal::Text(name.to_string())));
        if known.is_none() {
            errors.at(
                expression,
                format!("the case is one of {}", NAMES.map(|(name, _)| format!("{name:?}")).join(", ")),
            );
        }
        Some(known.map_or(Self::AsWritten, |(_, case)| *case))
    }

    /// The key of a field, whose words have `_` between them.
    pub(super) fn of_field(self, ident: &Ident) -> Constant {
        let name = ident.unraw().to_string();
        let pascal = || name.split('_').map(|word| with_first(word, str::to_ascii_uppercase)).collect::<String>();
        let text = match self {
            Self::AsWritten | Self::Lower | Self::Snake => name.clone(),
            Self::Upper | Self::ScreamingSnake => name.to_ascii_uppercase(),
            Self::Pascal => pascal(),
            Self::Camel => with_first(&pascal(), str::to_ascii_lowercase),
            Self::Kebab => name.replace('_', "-"),
            Self::ScreamingKebab => name.replace('_', "-").to_ascii_uppercase(),
        };
        Constant::text(text, ident.span())
    }

    /// The name of a variant, each of whose capitals starts a word.
    pub(super) fn of_variant(self, ident: &Ident) -> Constant {
        let name = ident.unraw().to_string();
        let parted = |mark: char| {
            let marked = name
                .char_indices()
                .flat_map(|(at, letter)| (at > 0 && letter.is_uppercase()).then_some(mark).into_iter().chain([letter]));
            marked.map(|letter| if letter == '_' { mark } else { letter }).collect::<String>()
        };
        let text = match self {
            Self::AsWritten | Self::Pascal => name.clone(),
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Camel => with_first(&name, str::to_ascii_lowercase),
            Self::Snake => parted('_').to_ascii_lowercase(),
            Self::ScreamingSnake => parted('_').to_ascii_uppercase(),
            Self::Kebab => parted('-').to_ascii_lowercase(),
            Self::ScreamingKebab => parted('-').to_ascii_uppercase(),
        };
        Constant::text(text, ident.span())
    }
}

fn with_first(word: &str, change: fn(&str) -> String) -> String {
    word.split_at_checked(1).map_or_else(|| word.to_owned(), |(first, rest)| change(first) + rest)
}
