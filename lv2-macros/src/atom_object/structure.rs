//! Generates the constant `__SHAPE`, which describes an atom object's classes and members in the
//! format of `lv2_atom`'s module `shape`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;
use syn::ext::IdentExt;

use super::expand::unbound;
use super::parse::{Class, Property, Type};

pub fn describe(ty: &Type) -> TokenStream {
    let atom = &ty.atom_crate;
    let classes = ty.classes.iter().map(|it| class(ty, it));
    let properties = ty.classes.iter().flat_map(|it| &it.properties);
    let types = properties.map(|it| type_of(ty, it));
    quote! {{
        use #atom::__shape;
        __shape::Shape::new(&[__shape::kind("object"), #(#classes),*])
            #(.holding::<#types>())*
            .of_size(::core::mem::size_of::<Self>())
    }}
}

fn class(ty: &Type, class: &Class) -> TokenStream {
    let uri = constant(class.uri.as_ref().unwrap_or(&ty.uri));
    let variant = class.variant.iter().filter(|_| class.uri.is_none());
    let variant = variant.map(|it| it.unraw().to_string());
    let members = class.properties.iter().map(|property| {
        let (name, field) = (&property.name, type_of(ty, property));
        let key = property.uri.as_ref().map_or(quote!(""), constant);
        let has_default = property.default.is_some();
        quote!(__shape::member(&__shape::member_facts::<#field>(#name, #key, #has_default)))
    });
    quote!(__shape::class(&[__shape::uri(#uri), #(__shape::variant(#variant),)* #(#members),*]))
}

fn type_of(ty: &Type, property: &Property) -> TokenStream {
    unbound(property.ty.to_token_stream(), ty.lifetime.as_ref())
}

/// Generates a constant string for a URI expression. A literal, a path or a `concat!` is used as it
/// is. Any other expression may need to be evaluated at run time, so its source text is used
/// instead.
fn constant(uri: &Expr) -> TokenStream {
    match uri {
        Expr::Lit(_) | Expr::Path(_) => uri.to_token_stream(),
        Expr::Macro(call) if call.mac.path.is_ident("concat") => uri.to_token_stream(),
        Expr::Group(group) => constant(&group.expr),
        _ => quote!(::core::stringify!(#uri)),
    }
}
