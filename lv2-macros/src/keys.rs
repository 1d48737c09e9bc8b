//! Parses the keys of an attribute, and turns each into a call of a `const` method on a `Keys`
//! type.
//!
//! So the macros need not know which keys exist. The exceptions are the keys whose value is an enum
//! variant written without its enum, as in `unit = Db`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, Ident, Meta, Result, Token};

/// One key in an attribute's list, written as `name` or as `name = value`.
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

/// Collects the keys from all the attributes called `name`. A key that is given twice is an error.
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

/// Generates a block that starts from the expression `start` and calls one method for each key.
/// Each call is a statement of its own, so that an error points at its key. If `finish` is given,
/// the block ends with a call of `__finish` at that span.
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

/// Makes an identifier for a generated variable, so that errors about it point at the author's
/// token `at`. For hygiene it resolves as if `quote!` had written it, since that token may have
/// come through a `macro_rules!`.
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
