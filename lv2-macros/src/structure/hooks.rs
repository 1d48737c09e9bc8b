//! A struct's `Field` impl, which hands each hook on to its members, and its `Io`.
//!
//! Each method is called on the very type that it takes as `self`. Were the receiver to need a
//! borrow, a trait of the author's with a method of that name would be called in its place.
//!
//! rustc nests a debug scope for each `let`, so that thousands overflow its stack. Hence `new` has no
//! local for a member.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse_quote;
use syn::spanned::Spanned;

use super::link;
use super::parse::{Marked, Structure};
use crate::keys::{self, Key};
use crate::words;

pub fn expand(structure: &Structure, keys: &[Key]) -> TokenStream {
    let Structure { input, marked, .. } = structure;
    let (name, generics) = (&input.ident, &input.generics);
    let (impl_generics, type_generics, bounds) = generics.split_for_impl();
    let names: Vec<_> = marked.iter().map(|it| it.name).collect();
    let types: Vec<_> = marked.iter().map(Marked::field_type).collect();
    let (link, links) = (link::define(structure), link::paths(structure));
    // A state field holds no parameter, and one with an adapter may not be a `Field` itself.
    let accessible = marked
        .iter()
        .enumerate()
        .filter(|it| it.1.adapter.is_none());
    let accessible = accessible.map(|(number, Marked { name, .. })| quote!(#number #name));
    let comment = words::comment(&input.attrs);
    let keys = keys::apply(
        quote!(::lv2_sdk::keys::GroupKeys::NEW.comment(#comment)),
        keys,
        None,
    );
    let ((io, io_type), new) = (io(structure), new(structure));
    let cycle = quote!(::lv2_sdk::extend::Cycle);
    let private = quote!(::lv2_sdk::__private);
    quote! {
        #io
        #link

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
                __link.each(self, &mut #private::Activate);
            }

            #[inline]
            fn begin(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) {
                __link.each(self, &mut #private::Begin(__cycle.walk()));
            }

            #[inline]
            fn enter(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) -> usize {
                let __hook = &mut #private::Enter(__cycle.walk());
                __link.each(self, __hook);
                __hook.0.until
            }

            #[inline]
            fn lend<'__io>(__link: &'__io mut Self::Link, __cycle: #cycle<'__io>) -> Self::Io<'__io> {
                let __walk = &mut __cycle.walk();
                __Io {
                    #(#names: __walk.lend::<#types>(&mut __link.#links),)*
                    __piece: __walk.piece(),
                    __of: ::core::marker::PhantomData,
                }
            }

            #[inline]
            fn leave(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) {
                __link.each(self, &mut #private::Leave(__cycle.walk()));
            }

            #[inline]
            fn end(&mut self, __link: &mut Self::Link, __cycle: #cycle<'_>) {
                __link.each(self, &mut #private::End(__cycle.walk()));
            }

            fn record_edits(&mut self, __link: &mut Self::Link) {
                __link.each(self, &mut #private::RecordEdits);
            }

            fn silence(__link: &mut Self::Link, __cycle: #cycle<'_>) {
                let __walk = &mut __cycle.walk();
                #(__walk.silence::<#types>(&mut __link.#links);)*
            }

            ::lv2_sdk::__define_access! { #(#accessible)* }
        }
    }
}

/// Builds host fields first, so that others can use them, and the author's own last.
fn new(structure @ Structure { marked, own, .. }: &Structure) -> TokenStream {
    let mut ordered: Vec<_> = marked.iter().enumerate().collect();
    ordered.sort_by_key(|(_, it)| it.marker != "Host");
    let recipes = ordered.iter().map(|(number, marked)| {
        let (ty, constant) = (marked.field_type(), &marked.constant);
        let recipe = quote_spanned!(marked.field.ty.span()=> ::lv2_sdk::__private::recipe::<#ty>);
        quote!(#recipe(#number, Self::#constant))
    });
    let own = own.iter().map(|(name, ty)| {
        let own = quote_spanned!(ty.span()=> __own::<#ty>);
        quote!(#name: __setup.#own()?)
    });
    let names: Vec<_> = marked.iter().map(|it| it.name).collect();
    let values = marked
        .iter()
        .map(|it| it.adapt(quote!(into_member), quote!(__fields.take())));
    let link = link::take(structure);
    quote! {
        fn new(
            _: &'static Self::Keys,
            __setup: &mut ::lv2_sdk::extend::Setup<'_>,
        ) -> ::core::result::Result<(Self, Self::Link), ::lv2_sdk::Error> {
            let __built = ::lv2_sdk::__private::build(&[#(#recipes),*], Self::__LV2_PLACES, __setup)?;
            let (__fields, __links) = &__built;
            ::core::result::Result::Ok((
                Self { #(#own,)* #(#names: #values,)* },
                #link,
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
        #[allow(dead_code, missing_docs, non_snake_case, private_interfaces, clippy::type_complexity)]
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

#[cfg(test)]
mod tests {
    use super::*;

    /// How often the expansion for so many ports has `let`, `?` and an access to a port.
    fn counts(ports: usize) -> [usize; 3] {
        let names = (0..ports).map(|index| quote::format_ident!("port_{index}"));
        let input = parse_quote!(struct Large { #(#[port] #names: Control<f32>),* });
        let code = expand(&Structure::parse(&input).unwrap(), &[]).to_string();
        ["let ", "?", ". port_"].map(|pattern| code.matches(pattern).count())
    }

    #[test]
    fn a_member_adds_no_scope_or_return_and_few_searches() {
        let [scopes, returns, searches] = counts(1);
        assert_eq!(counts(100), [scopes, returns, 100 * searches]);
        assert!((1..=4).contains(&searches), "{searches}");
    }
}
