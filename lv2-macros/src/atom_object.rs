//! `#[derive(AtomObject)]`.

mod expand;
mod parse;
mod structure;

pub fn derive(input: &syn::DeriveInput) -> syn::Result<proc_macro2::TokenStream> {
    parse::Type::parse(input).map(|parsed| expand::expand(&parsed))
}
