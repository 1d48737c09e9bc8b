//! `#[derive(Choice)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Data, DeriveInput, Error, Fields, Ident, Result, Variant};

use crate::{keys, words};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let variants = check(input)?;
    let name = &input.ident;
    let points = variants.iter().map(|variant| point(name, variant));
    let points = points.collect::<Result<Vec<_>>>()?;
    let is_default =
        |variant: &&Variant| variant.attrs.iter().any(|it| it.path().is_ident("default"));
    let default = variants.iter().position(is_default).unwrap_or(0);
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let indices: Vec<_> = (0..idents.len()).collect();
    let (last, others) = (idents[idents.len() - 1], &idents[..idents.len() - 1]);
    let checks = idents.iter().enumerate().map(|(index, ident)| {
        let points = quote!(<#name as ::lv2_sdk::Choice>::POINTS);
        quote_spanned!(ident.span()=> const _: () = ::lv2_sdk::__private::check_choice(#points, #index);)
    });
    Ok(quote! {
        #[automatically_derived]
        unsafe impl ::lv2_sdk::Choice for #name {
            const ALL: &'static [Self] = &[#(Self::#idents),*];
            const POINTS: &'static [::lv2_sdk::ScalePoint] = &[#(#points),*];
            const __DEFAULT: usize = #default;

            #[inline]
            fn index(&self) -> usize {
                match self { #(Self::#idents => #indices),* }
            }

            #[inline]
            fn from_index(index: usize) -> Self {
                match index { #(#indices => Self::#others,)* _ => Self::#last }
            }
        }
        #(#checks)*
    })
}

fn check(input: &DeriveInput) -> Result<Vec<&Variant>> {
    let refuse = |ident: &Ident, message: &str| Err(Error::new(ident.span(), message));
    let Data::Enum(data) = &input.data else {
        return refuse(
            &input.ident,
            "a `Choice` is an enum; for a group of ports, derive `Ports`",
        );
    };
    if data.variants.is_empty() || !input.generics.params.is_empty() {
        return refuse(
            &input.ident,
            "a `Choice` has at least one variant, and no generics",
        );
    }
    if let Some(variant) = data
        .variants
        .iter()
        .find(|it| !matches!(it.fields, Fields::Unit))
    {
        return refuse(
            &variant.ident,
            "a port carries one number, so a variant has no fields; make them ports of their own",
        );
    }
    for repr in input.attrs.iter().filter(|it| it.path().is_ident("repr")) {
        if repr
            .meta
            .require_list()?
            .tokens
            .to_string()
            .contains("align")
        {
            return refuse(
                &input.ident,
                "a `Choice` cannot be padded; remove `repr(align)`",
            );
        }
    }
    Ok(data.variants.iter().collect())
}

fn point(name: &Ident, variant: &Variant) -> Result<TokenStream> {
    let ident = &variant.ident;
    let title = words::title(ident);
    let (mut label, mut value) = (quote!(#title), quote!(#name::#ident as i64 as f32));
    let mut comment = words::comment(&variant.attrs);
    for key in keys::parse(&variant.attrs, "choice")? {
        match (key.name.to_string().as_str(), key.value) {
            ("name", Some(text)) => label = quote!(#text),
            ("comment", Some(text)) => comment = quote!(#text),
            ("value", Some(number)) => value = quote!(#number),
            _ => {
                let message =
                    "`#[choice]` takes `name = \"…\"`, `value = 1.0` and `comment = \"…\"`";
                return Err(Error::new(key.name.span(), message));
            }
        }
    }
    Ok(quote_spanned!(ident.span()=> ::lv2_sdk::ScalePoint::new(#value, #label).comment(#comment)))
}
