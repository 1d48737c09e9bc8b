//! Separates a struct's fields into those with an attribute such as `#[port]`, and the author's own
//! state.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Field, Fields, Generics, Ident, Result, Type};

use crate::keys::{self, Key};

const MARKERS: [(&str, &str); 5] = [
    ("port", "Port"),
    ("property", "Property"),
    ("state", "State"),
    ("worker", "Worker"),
    ("host", "Host"),
];

pub struct Structure<'a> {
    pub input: &'a DeriveInput,
    pub marked: Vec<Marked<'a>>,
    pub own: Vec<(&'a Ident, &'a Type)>,
}

pub struct Marked<'a> {
    pub field: &'a Field,
    pub name: &'a Ident,
    /// The name of the `Marker` variant for the field's attribute, with the span of that attribute.
    pub marker: Ident,
    pub keys: Vec<Key>,
    /// The name of the generated constant that holds the field's keys.
    pub constant: Ident,
    /// For a `State` with the key `default`, the path of the trait that says which `Field` stands for it.
    /// See `with_default.rs` in lv2-state.
    pub adapter: Option<TokenStream>,
}

impl Marked<'_> {
    /// Generates the type that implements `Field` for this field.
    pub fn field_type(&self) -> TokenStream {
        match &self.adapter {
            Some(adapter) => quote_spanned!(self.field.ty.span()=> #adapter::Field),
            None => self.field.ty.to_token_stream(),
        }
    }

    /// Passes an expression through a function of the field's adapter, if it has one.
    pub fn adapt(&self, function: TokenStream, value: TokenStream) -> TokenStream {
        match &self.adapter {
            Some(adapter) => quote!(#adapter::#function(#value)),
            None => value,
        }
    }

    /// Generates the path `<Type as Field>::item` for this field's type. Every token gets the
    /// type's span, so that a type which is not a `Field` gives only one error.
    pub fn item(&self, item: TokenStream) -> TokenStream {
        let (ty, span) = (self.field_type(), self.field.ty.span());
        let item = item.into_iter().map(|mut token| {
            token.set_span(span);
            token
        });
        quote_spanned!(span=> <#ty as ::lv2_sdk::extend::Field>::#(#item)*)
    }
}

impl<'a> Structure<'a> {
    pub fn parse(input: &'a DeriveInput) -> Result<Self> {
        let refuse = |span: Span, message: &str| Err(Error::new(span, message));
        let Data::Struct(data) = &input.data else {
            return refuse(
                input.ident.span(),
                "only a struct has ports; for an enum, derive `Choice`",
            );
        };
        if let Fields::Unnamed(fields) = &data.fields {
            return refuse(
                fields.span(),
                "ports take their symbols from their fields; give the fields names",
            );
        }
        if let Some(lifetime) = input.generics.lifetimes().next() {
            return refuse(
                lifetime.span(),
                "a plugin outlives every buffer, so it cannot borrow; own the data, and use buffers through `io`",
            );
        }
        let (mut marked, mut own) = (Vec::new(), Vec::new());
        for (field, name) in data
            .fields
            .iter()
            .filter_map(|it| Some((it, it.ident.as_ref()?)))
        {
            match marker(field)? {
                Some((attribute, marker)) => {
                    let keys = keys::parse(&field.attrs, attribute)?;
                    let has_default =
                        attribute == "state" && keys.iter().any(|it| it.name == "default");
                    marked.push(Marked {
                        field,
                        name,
                        marker,
                        keys,
                        adapter: adapter(&field.ty, &input.generics).filter(|_| has_default),
                        constant: format_ident!("__LV2_FIELD_{}", marked.len()),
                    });
                }
                None => own.push((name, &field.ty)),
            }
        }
        Ok(Self { input, marked, own })
    }
}

/// The adapter for a type named `State`. It probes the type in a constant, which Rust allows only if
/// the type does not depend on generic parameters.
fn adapter(ty: &Type, generics: &Generics) -> Option<TokenStream> {
    let is_state = matches!(ty, Type::Path(it) if it.path.segments.last()?.ident == "State");
    (is_state && !mentions_parameter(ty.to_token_stream(), generics)).then(|| {
        quote_spanned! {ty.span()=>
            <::lv2_sdk::state::__private::Member<#ty, { ::lv2_sdk::__private::Probe::<#ty>::MARKER.is_some() }>
                as ::lv2_sdk::state::__private::AsField<#ty>>
        }
    })
}

fn mentions_parameter(tokens: TokenStream, generics: &Generics) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions_parameter(group.stream(), generics),
        TokenTree::Ident(name) => {
            name == "Self"
                || generics.type_params().any(|it| it.ident == name)
                || generics.const_params().any(|it| it.ident == name)
        }
        _ => false,
    })
}

fn marker(field: &Field) -> Result<Option<(&'static str, Ident)>> {
    let mut found = None;
    for attribute in &field.attrs {
        if attribute.path().is_ident("ports") || attribute.path().is_ident("plugin") {
            return Err(Error::new_spanned(
                attribute,
                "this attribute belongs on a struct; a field takes `#[port]`",
            ));
        }
        let Some((name, variant)) = MARKERS.iter().find(|it| attribute.path().is_ident(it.0))
        else {
            continue;
        };
        if let Some((first, _)) = found.as_ref().filter(|(first, _)| first != name) {
            let message =
                format!("the field is marked `#[{first}]` already; remove one of the two");
            return Err(Error::new_spanned(attribute, message));
        }
        if *name == "port" {
            refuse_bare_number(&field.ty)?;
        }
        found = Some((*name, Ident::new(variant, attribute.path().span())));
    }
    Ok(found)
}

/// Gives one clear error for `#[port]` on a plain number or `bool`. This is the most common wrong
/// type, and would otherwise cause an error at each use of it in the generated code.
fn refuse_bare_number(ty: &Type) -> Result<()> {
    let Type::Path(path) = ty else {
        return Ok(());
    };
    let carried = match path.path.get_ident().map(Ident::to_string).as_deref() {
        Some("f32" | "f64") => "f32",
        Some("i8" | "i16" | "i32" | "i64" | "u8" | "u16" | "u32" | "u64" | "usize") => "i32",
        Some("bool") => "bool",
        _ => return Ok(()),
    };
    let message = format!(
        "a bare value is no port; write `Control<{carried}>` for an input, or `ControlOut<{carried}>` for an output"
    );
    Err(Error::new_spanned(ty, message))
}
