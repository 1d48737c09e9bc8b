//! The key `crate = …`, for a crate that has renamed its dependency on lv2-sdk.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{DeriveInput, Error, Meta, Path, Result, Token};

/// Runs `derive` on `input`. If the attribute called `attribute` has a key `crate = path`, this
/// replaces each `::lv2_sdk` in the generated code with that path.
pub fn derive(
    mut input: DeriveInput,
    attribute: &str,
    derive: fn(&DeriveInput) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let path = take_key(&mut input, attribute)?;
    let code = derive(&input)?;
    Ok(match path {
        Some(path) => rename(code, &path),
        None => code,
    })
}

/// Runs `expand` on the input of `preset!` or `field!`. If the input starts with `crate = path,`,
/// this replaces each `::lv2_sdk` in the generated code with that path.
pub fn expand(
    input: ParseStream,
    expand: fn(ParseStream) -> Result<TokenStream>,
) -> Result<TokenStream> {
    if !(input.peek(Token![crate]) && input.peek2(Token![=])) {
        return expand(input);
    }
    input.parse::<Token![crate]>()?;
    input.parse::<Token![=]>()?;
    let path = input.parse()?;
    input.parse::<Token![,]>()?;
    Ok(rename(expand(input)?, &path))
}

/// Removes the key `crate = path` from the attributes called `attribute`, and returns the path. It
/// must be removed because every other key becomes a method call, and no method can be called
/// `crate`.
fn take_key(input: &mut DeriveInput, attribute: &str) -> Result<Option<Path>> {
    let mut path = None;
    for meta in input.attrs.iter_mut().map(|it| &mut it.meta) {
        let Meta::List(list) = meta else {
            continue;
        };
        if !list.path.is_ident(attribute) {
            continue;
        }
        let tokens: Vec<_> = std::mem::take(&mut list.tokens).into_iter().collect();
        for key in tokens.split_inclusive(|token| is_mark(token, ',')) {
            match key {
                [TokenTree::Ident(name), equals, value @ ..]
                    if name == "crate" && is_mark(equals, '=') =>
                {
                    let value = value.iter().filter(|token| !is_mark(token, ',')).cloned();
                    if path.replace(syn::parse2(value.collect())?).is_some() {
                        return Err(Error::new(
                            name.span(),
                            "`crate` is given twice; remove one",
                        ));
                    }
                }
                other => list.tokens.extend(other.iter().cloned()),
            }
        }
    }
    Ok(path)
}

fn rename(code: TokenStream, path: &Path) -> TokenStream {
    let mut renamed = Vec::new();
    for token in code {
        match token {
            TokenTree::Ident(name)
                if name == "lv2_sdk" && renamed.last().is_some_and(|it| is_mark(it, ':')) =>
            {
                renamed.truncate(renamed.len().saturating_sub("::".len()));
                renamed.extend(path.to_token_stream());
            }
            TokenTree::Group(group) => {
                // A `preset!` among the keys has not been expanded yet, so pass the path on to it.
                let is_preset = matches!(
                    &renamed[..],
                    [.., TokenTree::Ident(name), bang] if name == "preset" && is_mark(bang, '!')
                );
                let tokens = group.stream();
                let tokens = match is_preset && !tokens.to_string().starts_with("crate =") {
                    true => quote!(crate = #path, #tokens),
                    false => rename(tokens, path),
                };
                let mut inner = Group::new(group.delimiter(), tokens);
                inner.set_span(group.span());
                renamed.push(inner.into());
            }
            other => renamed.push(other),
        }
    }
    renamed.into_iter().collect()
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == mark)
}
