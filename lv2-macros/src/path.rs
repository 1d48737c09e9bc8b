//! `field!` and `preset!`, which name fields by their paths in Rust.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Path, Result, Token, braced, bracketed, token};

use crate::keys::local;

/// `Plugin.group[0].field`
pub fn field(input: ParseStream) -> Result<TokenStream> {
    let plugin = input.parse()?;
    input.parse::<Token![.]>()?;
    let steps = steps(&plugin, input)?;
    Ok(quote!({ #steps __field }))
}

/// `"Label", Plugin { group[0].field: value, … }`
pub fn preset(input: ParseStream) -> Result<TokenStream> {
    let label: Expr = input.parse()?;
    input.parse::<Token![,]>()?;
    let plugin = input.parse()?;
    let body;
    braced!(body in input);
    input.parse::<Option<Token![,]>>()?;

    let (mut settings, mut seen) = (Vec::new(), std::collections::HashSet::new());
    while !body.is_empty() {
        let start = body.span();
        let steps = steps(&plugin, &body)?;
        if !seen.insert(steps.to_string()) {
            return Err(syn::Error::new(
                start,
                "the preset sets this field twice; remove one",
            ));
        }
        body.parse::<Token![:]>()?;
        let value: Expr = body.parse()?;
        let field = local("__field", value.span());
        let setting = match &value {
            Expr::Call(call) if matches!(&*call.func, Expr::Path(it) if it.path.is_ident("raw")) => {
                let number = &call.args;
                quote_spanned!(value.span()=> #field.__raw_setting(#number))
            }
            _ => quote_spanned!(value.span()=> #field.__setting(#field.keys().__preset(#value))),
        };
        settings.push(quote!({ #steps #setting }));
        if !body.is_empty() {
            body.parse::<Token![,]>()?;
        }
    }
    Ok(quote!(::lv2_sdk::Preset::__new::<#plugin>(#label, const { &[#(#settings),*] })))
}

/// Statements that leave the address of `group[0].field` in `__field`.
fn steps(plugin: &Path, input: ParseStream) -> Result<TokenStream> {
    let mut steps = quote!(let __field = ::lv2_sdk::extend::Address::<#plugin, #plugin>::__ROOT;);
    loop {
        let name: Ident = input.parse()?;
        let field = local("__field", name.span());
        steps.extend(
            quote_spanned!(name.span()=> let #field = #field.__member(&#field.__members().#name);),
        );
        while input.peek(token::Bracket) {
            let inside;
            bracketed!(inside in input);
            let index: Expr = inside.parse()?;
            let field = local("__field", index.span());
            steps.extend(quote_spanned!(index.span()=> let #field = #field.element(#index);));
        }
        if input.parse::<Option<Token![.]>>()?.is_none() {
            return Ok(steps);
        }
    }
}
