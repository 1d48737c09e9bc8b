//! A struct's `Field` impl, which hands each hook on to its members, and its `Io`.
//!
//! Each method is called on the very type that it takes as `self`. Were the receiver to need a
//! borrow, a trait of the author's with a method of that name would be called in its place.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::parse_quote;
use syn::spanned::Spanned;

use super::parse::{Marked, Structure};
use crate::keys::{self, Key};
use crate::words;

pub fn expand(structure: &Structure, keys: &[Key]) -> TokenStream {
    let Structure { input, marked, .. } = structure;
    let (name, visibility, generics) = (&input.ident, &input.vis, &input.generics);
    let (impl_generics, type_generics, bounds) = generics.split_for_impl();
    let names: Vec<_> = marked.iter().map(|it| it.name).collect();
    let types: Vec<_> = marked.iter().map(|it| &it.field.ty).collect();
    let links = marked.iter().map(|it| it.item(quote!(Link)));
    let comment = words::comment(&input.attrs);
    let keys = keys::apply(
        quote!(::lv2_sdk::keys::GroupKeys::NEW.comment(#comment)),
        keys,
        None,
    );
    let ((io, io_type), new) = (io(structure), new(structure));
    let cycle = quote!(::lv2_sdk::extend::Cycle);
    let each = |hook: &str| {
        let hook = format_ident!("{hook}");
        quote!(let __walk = &mut __cycle.walk(); #(__walk.#hook(&mut self.#names, &mut __link.#names);)*)
    };
    let [begin, enter, leave, end] = ["begin", "enter", "leave", "end"].map(each);
    quote! {
        #io

        #[allow(non_snake_case)]
        #visibility struct __Link #generics #bounds {
            #(#names: #links,)*
            __of: ::core::marker::PhantomData<fn() -> #name #type_generics>,
        }

        #[automatically_derived]
        unsafe impl #impl_generics ::lv2_sdk::extend::Field for #name #type_generics #bounds {
            type Keys = ::lv2_sdk::keys::GroupKeys;
            type Link = __Link #type_generics;
            type Io<'__io> = #io_type;

            const KEYS: Self::Keys = #keys;
            const DESCRIPTION: &'static ::lv2_sdk::extend::Description =
                &::lv2_sdk::extend::Description::group(Self::__LV2_PARTS);

            #new

            fn activate(&mut self, __link: &mut Self::Link) {
                #(::lv2_sdk::extend::Field::activate(&mut self.#names, &mut __link.#names);)*
            }

            #[inline]
            fn begin(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) { #begin }

            #[inline]
            fn enter(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) -> usize { #enter __walk.until }

            #[inline]
            fn lend<'__io>(__link: &'__io mut Self::Link, __cycle: #cycle<'__io>) -> Self::Io<'__io> {
                let __walk = &mut __cycle.walk();
                __Io {
                    #(#names: __walk.lend::<#types>(&mut __link.#names),)*
                    __piece: __walk.piece(),
                    __of: ::core::marker::PhantomData,
                }
            }

            #[inline]
            fn leave(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) { #leave }

            #[inline]
            fn end(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) { #end }

            fn silence(__link: &mut Self::Link, __cycle: #cycle<'_>) {
                let __walk = &mut __cycle.walk();
                #(__walk.silence::<#types>(&mut __link.#names);)*
            }
        }
    }
}

/// Builds host fields first, so that others can use them, and the author's own last.
fn new(Structure { marked, own, .. }: &Structure) -> TokenStream {
    let locals: Vec<_> = (0..marked.len())
        .map(|index| format_ident!("__field_{index}"))
        .collect();
    let mut ordered: Vec<_> = marked.iter().zip(&locals).collect();
    ordered.sort_by_key(|(it, _)| it.marker != "Host");
    let builds = ordered
        .into_iter()
        .map(|(Marked { field, name, .. }, local)| {
            let ty = &field.ty;
            let member = quote_spanned!(ty.span()=> __member::<#ty>);
            let build = quote!(__setup.#member(&__members.#name));
            quote!(let #local = #build?;)
        });
    let own = own.iter().map(|(name, ty)| {
        let own = quote_spanned!(ty.span()=> __own::<#ty>);
        quote!(#name: __setup.#own()?)
    });
    let names: Vec<_> = marked.iter().map(|it| it.name).collect();
    quote! {
        fn new(
            _: &'static Self::Keys,
            __setup: &mut ::lv2_sdk::extend::Setup<'_>,
        ) -> ::core::result::Result<(Self, Self::Link), ::lv2_sdk::Error> {
            let __members = <Self as ::lv2_sdk::extend::Group>::__MEMBERS;
            #(#builds)*
            ::core::result::Result::Ok((
                Self { #(#own,)* #(#names: #locals.0,)* },
                __Link { #(#names: #locals.1,)* __of: ::core::marker::PhantomData },
            ))
        }
    }
}

/// The definition of the `Io` struct, and its type.
fn io(Structure { input, marked, .. }: &Structure) -> (TokenStream, TokenStream) {
    let (name, visibility) = (&input.ident, &input.vis);
    let own_generics = input.generics.split_for_impl().1;
    let mut generics = input.generics.clone();
    generics.params.insert(0, parse_quote!('__io));
    let (impl_generics, type_generics, bounds) = generics.split_for_impl();
    let fields = marked.iter().map(|it| {
        let (visibility, name, ty) = (&it.field.vis, it.name, it.item(quote!(Io)));
        quote!(#visibility #name: #ty<'__io>)
    });
    let definition = quote! {
        #[allow(dead_code, missing_docs, non_snake_case, private_interfaces)]
        #visibility struct __Io #generics #bounds {
            #(#fields,)*
            __piece: ::lv2_sdk::__private::Piece<'__io>,
            __of: ::core::marker::PhantomData<fn() -> #name #own_generics>,
        }

        #[allow(dead_code)]
        impl #impl_generics __Io #type_generics #bounds {
            /// The length of this block, which every audio and CV buffer has. It may be 0.
            #[inline]
            pub fn frames(&self) -> usize {
                self.__piece.frames
            }

            /// Frames a second.
            #[inline]
            pub fn sample_rate(&self) -> f64 {
                self.__piece.sample_rate
            }
        }
    };
    (definition, quote!(__Io #type_generics))
}
