//! Separates a struct's fields into those with an attribute such as `#[port]`, and the author's own
//! state.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Field, Fields, Ident, Result, Type};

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
}

impl Marked<'_> {
    /// Generates the path `<Type as Field>::item` for this field's type. Every token gets the
    /// type's span, so that a type which is not a `Field` gives only one error.
    pub fn item(&self, item: TokenStream) -> TokenStream {
        let ty = &self.field.ty;
        let item = item.into_iter().map(|mut token| {
            token.set_span(ty.span());
            token
        });
        quote_spanned!(ty.span()=> <#ty as ::lv2_sdk::extend::Field>::#(#item)*)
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
                Some((attribute, marker)) => marked.push(Marked {
                    field,
                    name,
                    marker,
                    keys: keys::parse(&field.attrs, attribute)?,
                    constant: format_ident!("__LV2_FIELD_{}", marked.len()),
                }),
                None => own.push((name, &field.ty)),
            }
        }
        Ok(Self { input, marked, own })
    }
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
