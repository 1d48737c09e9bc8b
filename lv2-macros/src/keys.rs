//! The keys of an attribute, which become calls to the `const` methods of a type of keys.
//!
//! So the macros know no key but those whose values are named without their enum.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, Ident, Meta, Result, Token};

/// `name`, or `name = value`.
pub struct Key {
    pub name: Ident,
    pub value: Option<Expr>,
}

impl Parse for Key {
    fn parse(input: ParseStream) -> Result<Self> {
        let name: Ident = input.parse()?;
        let value = match input.parse::<Option<Token![=]>>()? {
            Some(_) => Some(input.parse()?),
            None if input.is_empty() || input.peek(Token![,]) => None,
            None => return Err(input.error(format!("expected `{name} = …`, or a comma"))),
        };
        Ok(Self { name, value })
    }
}

/// The keys of every attribute called `name`.
pub fn parse(attributes: &[Attribute], name: &str) -> Result<Vec<Key>> {
    let mut keys: Vec<Key> = Vec::new();
    for attribute in attributes.iter().filter(|it| it.path().is_ident(name)) {
        if matches!(attribute.meta, Meta::Path(_)) {
            continue;
        }
        for key in attribute.parse_args_with(Punctuated::<Key, Token![,]>::parse_terminated)? {
            if keys.iter().any(|earlier| earlier.name == key.name) {
                let message = format!("`{}` is given twice; remove one", key.name);
                return Err(Error::new(key.name.span(), message));
            }
            keys.push(key);
        }
    }
    Ok(keys)
}

/// A block that applies the keys to `start`, each in a statement that errors will point at, then
/// `finish`.
pub fn apply(start: TokenStream, keys: &[Key], finish: Option<Span>) -> TokenStream {
    let calls = keys.iter().map(|key| {
        let (name, value) = (&key.name, argument(key));
        let keys = local("__keys", name.span());
        quote_spanned!(name.span()=> let #keys = #keys.#name(#value);)
    });
    let last = match finish {
        Some(span) => {
            let keys = local("__keys", span);
            quote_spanned!(span=> #keys.__finish())
        }
        None => quote!(__keys),
    };
    quote!({ let __keys = #start; #(#calls)* #last })
}

/// A generated variable that errors show at the author's token. It resolves as if written by `quote!`,
/// since that token may have come through a `macro_rules!`.
pub fn local(name: &str, at: Span) -> Ident {
    Ident::new(name, Span::call_site().located_at(at))
}

fn argument(Key { name, value }: &Key) -> TokenStream {
    let Some(value) = value else {
        return quote_spanned!(name.span()=> true);
    };
    let scope = match name.to_string().as_str() {
        "class" => quote!(Class),
        "designation" => quote!(Designation),
        "group" => quote!(GroupClass),
        "smoothing" => quote!(Smoothing),
        "toolkit" => quote!(ui::Toolkit),
        "unit" => quote!(Unit),
        _ => quote!(),
    };
    let value = match value {
        Expr::Array(_) => quote_spanned!(value.span()=> &#value),
        _ if name == "class" => quote_spanned!(value.span()=> &[#value]),
        _ => quote!(#value),
    };
    if scope.is_empty() {
        return value;
    }
    quote!({
        #[allow(unused_imports)]
        use ::lv2_sdk::#scope::*;
        #value
    })
}
