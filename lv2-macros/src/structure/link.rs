//! Generates the `Link` type of a struct. It holds the `Link` of each marked field, which is the
//! part of the field that the author cannot reach.
//!
//! rustc looks up each named field by searching the struct from its start, which takes quadratic
//! time in a large struct. So the links are split among structs of a bounded size, called parts.
//! For the same reason all the hooks share one method, `each`, which alone names the author's
//! fields. A part's `each` is called by its full path, so that a method of one of the author's
//! traits cannot shadow it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::parse::{Marked, Structure};

const PART_SIZE: usize = 128;

/// Splits the marked fields into chunks of at most `PART_SIZE`. Each chunk comes with the name of
/// its generated struct, which is also the name of that struct's field in the `Link`.
fn parts<'a>(structure: &'a Structure) -> impl Iterator<Item = (Ident, &'a [Marked<'a>])> {
    let parts = structure.marked.chunks(PART_SIZE).enumerate();
    parts.map(|(number, members)| (format_ident!("__Links{number}"), members))
}

pub fn define(structure: &Structure) -> TokenStream {
    let input = structure.input;
    let (name, visibility, generics) = (&input.ident, &input.vis, &input.generics);
    let (impl_generics, type_generics, bounds) = generics.split_for_impl();
    let of = quote!(__of: ::core::marker::PhantomData<fn() -> #name #type_generics>);
    let each = quote! {
        #[inline]
        fn each(&mut self, __fields: &mut #name #type_generics, __hook: &mut impl ::lv2_sdk::__private::Hook)
    };
    let definitions = parts(structure).map(|(part, members)| {
        let names: Vec<_> = members.iter().map(|it| it.name).collect();
        let links = members.iter().map(|it| it.item(quote!(Link)));
        let fields = members.iter().map(|it @ Marked { name, .. }| {
            it.adapt(quote!(as_field), quote!(&mut __fields.#name))
        });
        quote! {
            #[allow(non_snake_case, clippy::type_complexity)]
            struct #part #generics #bounds { #(#names: #links,)* #of }

            impl #impl_generics #part #type_generics #bounds {
                #each { #(__hook.call(#fields, &mut self.#names);)* }
            }
        }
    });
    let parts: Vec<_> = parts(structure).map(|it| it.0).collect();
    quote! {
        #(#definitions)*

        #[allow(non_snake_case)]
        #visibility struct __Link #generics #bounds { #(#parts: #parts #type_generics,)* #of }

        impl #impl_generics __Link #type_generics #bounds {
            #each { #(#parts::each(&mut self.#parts, __fields, __hook);)* }
        }
    }
}

/// Generates, for each marked field, the path to its link within the struct's `Link`, such as
/// `__Links0.gain`.
pub fn paths(structure: &Structure) -> Vec<TokenStream> {
    let paths = parts(structure).flat_map(|(part, members)| {
        members
            .iter()
            .map(move |Marked { name, .. }| quote!(#part.#name))
    });
    paths.collect()
}

/// Generates an expression that builds the struct's `Link` by taking each field's link from the
/// variable `__links`.
pub fn take(structure: &Structure) -> TokenStream {
    let of = quote!(__of: ::core::marker::PhantomData);
    let parts = parts(structure).map(|(part, members)| {
        let names = members.iter().map(|it| it.name);
        quote!(#part: #part { #(#names: __links.take(),)* #of })
    });
    quote!(__Link { #(#parts,)* #of })
}
