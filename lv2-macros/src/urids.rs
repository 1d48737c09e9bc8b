//! `#[derive(Urids)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Expr, Field, Path, Result, parse_quote};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let Data::Struct(data) = &input.data else {
        let message = "`Urids` is derived for a struct whose fields are URIDs";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let urid = parse_key(&input.attrs, "crate")?.unwrap_or_else(|| parse_quote!(::lv2_sdk::urid));
    let values = data.fields.iter().map(|field| map_field(field, &urid));
    let values = values.collect::<Result<Vec<_>>>()?;
    let members = data.fields.members();
    let name = &input.ident;
    let (impl_generics, type_generics, bounds) = input.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #impl_generics #urid::Urids for #name #type_generics #bounds {
            fn map(__map: #urid::Map<'_>) -> ::core::result::Result<Self, #urid::MapError> {
                ::core::result::Result::Ok(Self { #(#members: #values),* })
            }
        }
    })
}

fn map_field(field: &Field, urid: &Path) -> Result<TokenStream> {
    let ty = &field.ty;
    Ok(match parse_key::<Expr>(&field.attrs, "uri")? {
        Some(uri) => quote!(__map.map(#uri)?),
        None => quote_spanned!(ty.span()=> <#ty as #urid::Urids>::map(__map)?),
    })
}

/// Parses the value of `key` from the `#[urid(…)]` attributes, if it is there. Any other key is an
/// error.
fn parse_key<T: syn::parse::Parse>(attrs: &[Attribute], key: &str) -> Result<Option<T>> {
    let mut value = None;
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("urid")) {
        attr.parse_nested_meta(|meta| {
            if !meta.path.is_ident(key) {
                return Err(meta.error(format!("unknown key; expected `{key} = …`")));
            }
            match value.replace(meta.value()?.parse()?) {
                Some(_) => Err(meta.error(format!("`{key}` is given twice; remove one"))),
                None => Ok(()),
            }
        })?;
    }
    Ok(value)
}
