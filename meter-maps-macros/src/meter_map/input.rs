//! The struct and its `#[meter_map(...)]` attribute. The grammar is so small that reading the
//! tokens directly spares every user the build of a Rust parser.

use heck::ToSnakeCase;
use meter_maps_codegen::names;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// A message, and where to show it.
pub(super) type Problem = (Span, String);

pub(super) struct Input {
    pub(super) visibility: TokenStream,
    pub(super) name: Ident,
    pub(super) is_unit_struct: bool,
    /// `None` if the struct's name makes no module name.
    pub(super) module: Option<Ident>,
    /// The path and its place, or the first thing that is wrong.
    pub(super) spec: Result<(Span, String), Problem>,
}

#[derive(Default)]
struct Arguments {
    spec: Option<(Span, String)>,
    module: Option<Ident>,
}

/// A derive's input is a whole item, so `None` is for a compiler that has reported it already.
pub(super) fn parse(item: TokenStream) -> Option<Input> {
    let tokens: Vec<_> = item.into_iter().collect();
    let (mut rest, mut arguments, mut checked) = (&tokens[..], Arguments::default(), Ok(()));
    while let [TokenTree::Punct(_), TokenTree::Group(attribute), after @ ..] = rest {
        checked = checked.and(arguments.take_attribute(attribute.stream()));
        rest = after;
    }
    let keyword = |token: &_| ["struct", "enum", "union"].iter().any(|word| is_word(token, word));
    let (visibility, rest) = rest.split_at(rest.iter().position(keyword)?);
    let [_, TokenTree::Ident(name), body @ ..] = rest else { return None };
    let problem = |message: &str| (name.span(), message.to_owned());
    let is_unit_struct = matches!(body, [TokenTree::Punct(_)]);
    if !is_unit_struct {
        checked = checked.and(Err(problem("expected a struct without fields: `struct MyMeter;`")));
    }
    let snake = name.to_string().trim_start_matches("r#").to_snake_case();
    let own = names::flaw(&snake).is_none().then(|| Ident::new(&snake, name.span()));
    let module = arguments.module.or(own);
    if module.is_none() {
        let message = format!("`{snake}` cannot name the module; add `module = NAME`");
        checked = checked.and(Err(problem(&message)));
    }
    let spec = arguments.spec.ok_or(problem("name the spec: `#[meter_map(spec = \"PATH\")]`"));
    let visibility = visibility.iter().cloned().collect();
    Some(Input { visibility, name: name.clone(), is_unit_struct, module, spec: checked.and(spec) })
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The token inside the invisible brackets that `macro_rules` puts around an argument.
fn bare(token: TokenTree) -> TokenStream {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().map(bare).collect()
        }
        token => token.into(),
    }
}

impl Arguments {
    fn take_attribute(&mut self, attribute: TokenStream) -> Result<(), Problem> {
        match &attribute.into_iter().flat_map(bare).collect::<Vec<_>>()[..] {
            [name, TokenTree::Group(list)] if is_word(name, "meter_map") => {
                let tokens: Vec<_> = list.stream().into_iter().flat_map(bare).collect();
                tokens.split(|token| is_mark(token, ',')).try_for_each(|pair| self.take(pair))
            }
            [name, ..] if is_word(name, "meter_map") => self.take(std::slice::from_ref(name)),
            _ => Ok(()),
        }
    }

    fn take(&mut self, pair: &[TokenTree]) -> Result<(), Problem> {
        let Some((key, rest)) = pair.split_first() else { return Ok(()) };
        let value = match rest {
            [equals, value] if is_mark(equals, '=') => Some(value),
            _ => None,
        };
        let repeated = match (key.to_string().as_str(), value) {
            ("spec", Some(value)) => self.spec.replace((value.span(), path(value)?)).is_some(),
            ("module", Some(TokenTree::Ident(name))) => self.module.replace(name.clone()).is_some(),
            _ => return Err((key.span(), "expected `spec = \"PATH\"` or `module = NAME`".into())),
        };
        if repeated { Err((key.span(), format!("`{key}` is given twice"))) } else { Ok(()) }
    }
}

/// The text of a string that has no escapes, or of a raw one.
fn path(literal: &TokenTree) -> Result<String, Problem> {
    let spelled = literal.to_string();
    let quoted = match spelled.strip_prefix('r') {
        Some(raw) => Some(raw.trim_matches('#')),
        None => Some(spelled.as_str()).filter(|plain| !plain.contains('\\')),
    };
    let text = quoted.and_then(|quoted| quoted.strip_prefix('"')?.strip_suffix('"'));
    let message = "expected a path in quotes, with `/` between folders";
    text.map(str::to_owned).ok_or((literal.span(), message.into()))
}
