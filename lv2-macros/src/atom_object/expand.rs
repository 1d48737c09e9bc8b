//! Generates the trait implementations for `#[derive(AtomObject)]`.
//!
//! The type's URIDs are kept in a generated tuple struct with one field for each object class. That
//! field is `(Class<N>, the URIDs of the class's fields)`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Index, Lifetime, parse_quote};

use super::parse::{Class, Type};

pub fn expand(ty: &Type) -> TokenStream {
    let Type {
        name,
        atom_crate: atom,
        ..
    } = ty;
    let declared = ty.lifetime.iter().collect::<Vec<_>>();
    let this = quote!(#name<#(#declared),*>);
    let read: Lifetime = ty.lifetime.clone().unwrap_or_else(|| parse_quote!('__atom));
    let lent = ty.lifetime.as_ref().map(|_| quote!('__lent));
    let unbounded = ty.lifetime.as_ref().map(|_| quote!('static));

    let classes = || ty.classes.iter().zip((0..).map(Index::from));
    let urid_types = ty.classes.iter().map(|class| urid_type(ty, class));
    let mappings = ty.classes.iter().map(|class| map_class(ty, class));
    let writes = classes().map(|(class, index)| write_class(class, &index));
    let reads = classes().map(|(class, index)| read_class(class, &index));
    let structure = super::structure::describe(ty);
    quote! {
        const _: () = {
            use ::core::result::Result::{self as __Result, Err as __Err, Ok as __Ok};
            use #atom::__derive as __support;

            #[derive(::core::clone::Clone)]
            pub struct __Urids(#(#urid_types),*);

            #[automatically_derived]
            impl __support::Urids for __Urids {
                fn map(__map: __support::Map<'_>) -> __Result<Self, __support::MapError> {
                    __Ok(Self(#(#mappings),*))
                }
            }

            #[automatically_derived]
            impl<#(#declared),*> #atom::AtomValue for #this {
                type Urids = __Urids;

                const __SHAPE: #atom::__shape::Shape = #structure;
            }

            #[automatically_derived]
            impl<#(#declared),*> #atom::ToAtom for #this {
                #[inline]
                fn to_atom(
                    &self,
                    __writer: #atom::Writer<'_>,
                    __urids: &__Urids,
                ) -> __Result<#atom::Written, #atom::WriteError> {
                    match self { #(#writes)* }
                }
            }

            #[automatically_derived]
            impl<#read> #atom::FromAtom<#read> for #this {
                // Each version of the cycle calls this, so it would not be inlined by choice.
                #[inline(always)]
                fn from_atom(
                    __atom: #atom::Atom<#read>,
                    __urids: &__Urids,
                ) -> __Result<Self, #atom::ReadError> {
                    let __object = __atom.read::<#atom::Object<#read>>()?;
                    #(#reads)*
                    __Err(#atom::ReadError::WrongType)
                }
            }

            #[automatically_derived]
            impl #atom::Payload for #name<#unbounded> {
                type Lent<'__lent> = #name<#lent>;
                const SUPPORTS: &'static [&'static str] = __support::SUPPORTS;
            }
        };
    }
}

fn urid_type(ty: &Type, class: &Class) -> TokenStream {
    let count = class.properties.len();
    let fields = field_urid_types(ty, class);
    // The URIDs are nested pairs, because the standard traits are implemented only for tuples up to
    // a certain length.
    let fields = fields.rfold(quote!(()), |rest, field| quote!((#field, #rest)));
    quote!((__support::Class<#count>, #fields))
}

fn field_urid_types(ty: &Type, class: &Class) -> impl DoubleEndedIterator<Item = TokenStream> {
    let atom = &ty.atom_crate;
    class.properties.iter().map(move |property| {
        let field = unbound(property.ty.to_token_stream(), ty.lifetime.as_ref());
        quote_spanned!(property.ty.span()=> <#field as #atom::AtomValue>::Urids)
    })
}

/// Generates an expression that borrows the URIDs of one field of a class from the nested pairs in
/// `__urids`.
fn field_urids(class: &Index, field: usize) -> TokenStream {
    let rest = std::iter::repeat_n(Index::from(1), field + 1);
    quote!(&__urids.#class #(.#rest)* .0)
}

fn map_class(ty: &Type, class: &Class) -> TokenStream {
    let base = &ty.uri;
    let uri = match (&class.uri, &class.variant) {
        (Some(uri), _) => quote!(#uri),
        (None, None) => quote!(#base),
        (None, Some(variant)) => {
            let name = variant.unraw().to_string();
            quote!(&__support::member_uri(#base, #name))
        }
    };
    let keys = class
        .properties
        .iter()
        .map(|property| match (&property.uri, &property.name) {
            (Some(uri), _) => quote!(__support::Key::Uri(#uri)),
            (None, name) => quote!(__support::Key::Member(#name)),
        });
    quote!((__support::Class::map(__map, #uri, [#(#keys),*])?, __support::Urids::map(__map)?))
}

fn write_class(class: &Class, index: &Index) -> TokenStream {
    let (shape, values) = shape(class);
    let members = class.properties.iter().map(|property| &property.member);
    let pushes = class.properties.iter().zip(&values).enumerate();
    let pushes = pushes.map(|(field, (property, value))| {
        let urids = field_urids(index, field);
        match property.default {
            // An absent property would read as the default, so `None` is written as the null atom.
            Some(_) => {
                quote!(__support::push_always(__object, __class.keys[#field], #value, #urids))
            }
            None => quote!(__support::push(__object, __class.keys[#field], #value, #urids)),
        }
    });
    quote! {
        #shape { #(#members: #values),* } => {
            let __class = &__urids.#index.0;
            __writer.object(__class.otype, |__object| {
                #(#pushes?;)*
                __Ok(())
            })
        }
    }
}

fn read_class(class: &Class, index: &Index) -> TokenStream {
    let (shape, values) = shape(class);
    let fields = class.properties.iter().zip(&values).enumerate();
    let fields = fields.map(|(field, (property, value))| {
        let (member, name) = (&property.member, &property.name);
        let urids = field_urids(index, field);
        match &property.default {
            Some(default) => {
                quote!(#member: __support::field_or(#value, #urids, #name, || #default)?)
            }
            None => quote!(#member: __support::field(#value, #urids, #name)?),
        }
    });
    quote! {
        if __object.is(__urids.#index.0.otype) {
            let [#(#values),*] = __object.query(__urids.#index.0.keys);
            return __Ok(#shape { #(#fields),* });
        }
    }
}

/// Returns the path that constructs and matches a class, which is `Self` or `Self::Variant`, and a
/// variable name for each of its fields.
fn shape(class: &Class) -> (TokenStream, Vec<Ident>) {
    let variant = class.variant.iter();
    let values = (0..class.properties.len()).map(|index| format_ident!("__value{index}"));
    (quote!(Self #(::#variant)*), values.collect())
}

/// Replaces `lifetime` with `'static` throughout `tokens`. The type of a field's URIDs borrows
/// nothing, so it must be named without that lifetime.
pub(super) fn unbound(tokens: TokenStream, lifetime: Option<&Lifetime>) -> TokenStream {
    let mut after_quote = false;
    let replace = |token: TokenTree| {
        let in_lifetime = after_quote;
        after_quote = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match token {
            TokenTree::Ident(name)
                if in_lifetime && lifetime.is_some_and(|it| it.ident == name) =>
            {
                Ident::new("static", Span::call_site()).into()
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), unbound(group.stream(), lifetime)).into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}
