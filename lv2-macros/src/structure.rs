//! `#[derive(Plugin)]` and `#[derive(Ports)]`. A plugin is a group of ports with a URI.

mod describe;
mod hooks;
mod link;
mod parse;
mod plugin;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

use self::parse::Structure;
use crate::keys;

pub fn derive_ports(input: &DeriveInput) -> Result<TokenStream> {
    let structure = Structure::parse(input)?;
    let group = group(&structure, &keys::parse(&input.attrs, "ports")?);
    Ok(quote!(const _: () = { #group };))
}

pub fn derive_plugin(input: &DeriveInput) -> Result<TokenStream> {
    let structure = Structure::parse(input)?;
    if let Some(parameter) = input.generics.params.first() {
        let message = "a plugin has one URI, so it cannot be generic; derive `Ports` here, and make it a field of a plugin for each variant";
        return Err(Error::new_spanned(parameter, message));
    }
    if let Some(attribute) = input.attrs.iter().find(|it| it.path().is_ident("ports")) {
        return Err(Error::new_spanned(
            attribute,
            "the keys of a plugin go in `#[plugin(…)]`",
        ));
    }
    let keys = keys::parse(&input.attrs, "plugin")?;
    if !keys.iter().any(|key| key.name == "uri") {
        let message = "a plugin needs a URI that is its own for ever; add `#[plugin(uri = \"https://example.org/plugins/name\")]`";
        return Err(Error::new(input.ident.span(), message));
    }
    let (group, plugin) = (group(&structure, &[]), plugin::expand(&structure, &keys));
    Ok(quote!(const _: () = { #group #plugin };))
}

fn group(structure: &Structure, keys: &[keys::Key]) -> TokenStream {
    let (description, field) = (describe::expand(structure), hooks::expand(structure, keys));
    quote!(#description #field)
}
