//! Generates the `Plugin` implementation, and the compile-time checks that need the whole plugin.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::parse::Structure;
use crate::keys::{self, Key};
use crate::words;

pub fn expand(Structure { input, marked, .. }: &Structure, keys: &[Key]) -> TokenStream {
    let name = &input.ident;
    let (title, comment) = (words::title(name), words::comment(&input.attrs));
    let identity = quote!(<#name as ::lv2_sdk::extend::Group>::__IDENTITY);
    let start = quote!(::lv2_sdk::keys::PluginKeys::__new(#identity, #title, #comment));
    // The core does not know the extension behind this key, so the key's value cannot name it.
    let programs = keys.iter().find(|key| key.name == "programs");
    let programs =
        programs.map(|key| quote_spanned!(key.name.span()=> .__programs(::lv2_sdk::__programs!())));
    let keys = keys::apply(start, keys, None);
    let description = quote!(<#name as ::lv2_sdk::extend::Field>::DESCRIPTION);
    let checks = marked.iter().enumerate().map(|(index, field)| {
        let place = quote!(#name::__LV2_PLACES[#index]);
        quote_spanned!(field.name.span()=> const _: () = __LV2_FLAT.check(#place);)
    });
    quote! {
        impl #name {
            #[allow(long_running_const_eval)]
            const __LV2_KEYS: &'static ::lv2_sdk::keys::PluginKeys = &#keys #programs;
        }

        #[allow(long_running_const_eval)]
        const __LV2_FLAT: &::lv2_sdk::__private::Flat<{ ::lv2_sdk::__private::capacity(#description) }> =
            &::lv2_sdk::__private::Flat::new(#description);
        const __LV2_URI: &[u8; #name::__LV2_KEYS.__uri().len() + 1] =
            &::lv2_sdk::__private::with_nul(#name::__LV2_KEYS.__uri());
        #(#checks)*

        #[automatically_derived]
        unsafe impl ::lv2_sdk::Plugin for #name {
            const LAYOUT: &'static ::lv2_sdk::extend::Layout = &__LV2_FLAT.layout(Self::__LV2_KEYS, __LV2_URI);
        }
    }
}
