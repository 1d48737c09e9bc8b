//! `#[derive(Ui)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Error, Result};

use crate::{keys, words};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let mut keys = keys::parse(&input.attrs, "ui")?;
    let place = keys.iter().position(|key| key.name == "plugin");
    let Some(plugin) = place.and_then(|place| keys.remove(place).value) else {
        let message = "a UI belongs to one plugin; name its struct, as in `#[ui(plugin = Amp)]`";
        return Err(Error::new(name.span(), message));
    };
    let plugin = quote_spanned!(plugin.span()=> type Plugin = #plugin;);
    let comment = words::comment(&input.attrs);
    let keys = keys::apply(
        quote!(::lv2_sdk::ui::UiKeys::NEW.comment(#comment)),
        &keys,
        None,
    );
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters ::lv2_sdk::ui::Ui for #name #arguments #bounds {
            #plugin
            const KEYS: ::lv2_sdk::ui::UiKeys = #keys;
        }
    })
}
