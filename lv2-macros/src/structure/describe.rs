//! Generates the constants that describe a struct's marked fields, and its `Group` implementation.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::parse::{Marked, Structure};
use crate::{keys, words};

pub fn expand(Structure { input, marked, own }: &Structure) -> TokenStream {
    let (name, visibility, generics) = (&input.ident, &input.vis, &input.generics);
    let (impl_generics, type_generics, bounds) = generics.split_for_impl();
    let count = marked.len();
    let constants = marked.iter().map(constant);
    let parts = marked.iter().map(|it| {
        let (constant, description) = (&it.constant, it.item(quote!(DESCRIPTION)));
        quote!((Self::#constant.__attributes(), #description))
    });
    let unmarked = own.iter().map(|(name, ty)| {
        let text = name.unraw().to_string();
        quote_spanned! {name.span()=>
            ::lv2_sdk::__private::check_unmarked(::lv2_sdk::__private::Probe::<#ty>::MARKER, #text);
        }
    });
    let member_types = marked.iter().map(|it @ Marked { field, name, .. }| {
        let (visibility, ty) = (&field.vis, it.field_type());
        quote_spanned!(syn::spanned::Spanned::span(&field.ty)=> #visibility #name: ::lv2_sdk::__private::Member<#ty>)
    });
    let members = marked.iter().enumerate().map(|(index, Marked { name, constant, .. })| {
        quote!(#name: ::lv2_sdk::__private::Member { place: Self::__LV2_PLACES[#index], keys: Self::#constant })
    });
    quote! {
        #[allow(unused_imports)]
        use ::lv2_sdk::__private::NotAField as _;

        #[allow(clippy::type_complexity)]
        impl #impl_generics #name #type_generics #bounds {
            #(#constants)*
            const __LV2_PARTS: &'static [::lv2_sdk::__private::Part] = &{
                #(#unmarked)*
                [#(#parts),*]
            };
            const __LV2_PLACES: &'static [::lv2_sdk::__private::Place; #count] =
                &::lv2_sdk::__private::places(Self::__LV2_PARTS);
        }

        #[allow(dead_code, non_snake_case, private_interfaces, clippy::type_complexity)]
        #visibility struct __Members #generics #bounds {
            #(#member_types,)*
            __of: ::core::marker::PhantomData<fn() -> #name #type_generics>,
        }

        #[automatically_derived]
        impl #impl_generics ::lv2_sdk::extend::Group for #name #type_generics #bounds {
            type __Members = __Members #type_generics;
            const __MEMBERS: &'static Self::__Members =
                &__Members { #(#members,)* __of: ::core::marker::PhantomData };
            const __IDENTITY: &'static str =
                ::core::concat!(::core::module_path!(), "::", ::core::stringify!(#name));
        }
    }
}

fn constant(marked: &Marked) -> TokenStream {
    let Marked {
        field,
        name,
        marker,
        keys,
        constant,
        ..
    } = marked;
    let (symbol, title) = (name.unraw().to_string(), words::title(name));
    let (comment, start) = (words::comment(&field.attrs), marked.item(quote!(KEYS)));
    let keys = keys::apply(
        quote!(#start.__field(#symbol, #title, #comment)),
        keys,
        Some(name.span()),
    );
    let (ty, expected) = (marked.item(quote!(Keys)), marked.item(quote!(MARKER)));
    let check = quote_spanned! {marker.span()=>
        ::lv2_sdk::__private::check_marker(::lv2_sdk::extend::Marker::#marker, #expected);
    };
    let feature = (marker != "Port" && marker != "Host").then(|| {
        let needs = format_ident!(
            "__needs_{}",
            marker.to_string().to_lowercase(),
            span = marker.span()
        );
        quote_spanned!(marker.span()=> ::lv2_sdk::#needs!();)
    });
    quote!(const #constant: &'static #ty = &{ #feature #check #keys };)
}
