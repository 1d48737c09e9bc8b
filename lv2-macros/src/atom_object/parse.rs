//! Parses the input of `#[derive(AtomObject)]` into the atom object classes that it stands for.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{
    Attribute, Data, DeriveInput, Error, Expr, Fields, GenericParam, Ident, Lifetime, Member, Path,
    Result, parse_quote,
};

pub struct Type {
    pub name: Ident,
    pub lifetime: Option<Lifetime>,
    pub atom_crate: Path,
    pub uri: Expr,
    /// The type's object classes. A struct has one, and an enum has one for each variant.
    pub classes: Vec<Class>,
}

pub struct Class {
    pub variant: Option<Ident>,
    pub uri: Option<Expr>,
    pub properties: Vec<Property>,
}

pub struct Property {
    pub member: Member,
    pub name: String,
    pub ty: syn::Type,
    pub uri: Option<Expr>,
    pub default: Option<Expr>,
}

impl Type {
    pub fn parse(input: &DeriveInput) -> Result<Self> {
        let keys = Keys::parse(&input.attrs, &["uri", "crate"])?;
        let name = input.ident.clone();
        let Some(uri) = keys.uri else {
            let message = format!(
                "an atom object needs a URI; try `#[atom(uri = \"https://example.org/my-plugin#{name}\")]`"
            );
            return Err(Error::new_spanned(name, message));
        };
        let classes = match &input.data {
            Data::Struct(data) => vec![Class::parse(None, None, &data.fields)?],
            Data::Enum(data) if !data.variants.is_empty() => {
                let classes = data.variants.iter().map(|variant| {
                    let uri = Keys::parse(&variant.attrs, &["uri"])?.uri;
                    Class::parse(Some(variant.ident.clone()), uri, &variant.fields)
                });
                classes.collect::<Result<_>>()?
            }
            _ => {
                let message = "`AtomObject` is derived for a struct, or an enum with a variant";
                return Err(Error::new_spanned(name, message));
            }
        };
        refuse_repeats(classes.iter().filter_map(|class| class.uri.as_ref()))?;
        Ok(Self {
            name,
            lifetime: only_lifetime(input)?,
            atom_crate: keys
                .atom_crate
                .unwrap_or_else(|| parse_quote!(::lv2_sdk::atom)),
            uri,
            classes,
        })
    }
}

impl Class {
    fn parse(variant: Option<Ident>, uri: Option<Expr>, fields: &Fields) -> Result<Self> {
        let mut properties = Vec::new();
        for (field, member) in fields.iter().zip(fields.members()) {
            let keys = Keys::parse(&field.attrs, &["uri", "default"])?;
            properties.push(Property {
                name: match &member {
                    Member::Named(name) => name.unraw().to_string(),
                    Member::Unnamed(index) => index.index.to_string(),
                },
                member,
                ty: field.ty.clone(),
                uri: keys.uri,
                default: keys.default,
            });
        }
        refuse_repeats(
            properties
                .iter()
                .filter_map(|property| property.uri.as_ref()),
        )?;
        Ok(Self {
            variant,
            uri,
            properties,
        })
    }
}

fn only_lifetime(input: &DeriveInput) -> Result<Option<Lifetime>> {
    let mut lifetime = None;
    for parameter in &input.generics.params {
        match parameter {
            GenericParam::Lifetime(first) if lifetime.is_none() => {
                lifetime = Some(first.lifetime.clone());
            }
            _ => {
                let message = "one URI names one layout, so an atom object can have one lifetime \
                               and no other parameter; use concrete types";
                return Err(Error::new_spanned(parameter, message));
            }
        }
    }
    Ok(lifetime)
}

fn refuse_repeats<'a>(uris: impl Iterator<Item = &'a Expr>) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    for uri in uris {
        if !seen.insert(uri.to_token_stream().to_string()) {
            return Err(Error::new_spanned(
                uri,
                "this URI is used twice; give each its own",
            ));
        }
    }
    Ok(())
}

#[derive(Default)]
struct Keys {
    uri: Option<Expr>,
    default: Option<Expr>,
    atom_crate: Option<Path>,
}

impl Keys {
    fn parse(attrs: &[Attribute], allowed: &[&str]) -> Result<Self> {
        let mut keys = Self::default();
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("atom")) {
            attr.parse_nested_meta(|meta| {
                let Some(&key) = allowed.iter().find(|key| meta.path.is_ident(key)) else {
                    let allowed = allowed.join("` or `");
                    return Err(meta.error(format!("unknown key; expected `{allowed}`")));
                };
                let repeated = match key {
                    "uri" => keys.uri.replace(meta.value()?.parse()?).is_some(),
                    "crate" => keys.atom_crate.replace(meta.value()?.parse()?).is_some(),
                    _ if meta.input.peek(syn::Token![=]) => {
                        keys.default.replace(meta.value()?.parse()?).is_some()
                    }
                    _ => {
                        let default = parse_quote!(::core::default::Default::default());
                        keys.default.replace(default).is_some()
                    }
                };
                if repeated {
                    return Err(meta.error(format!("`{key}` is given twice; remove one")));
                }
                Ok(())
            })?;
        }
        Ok(keys)
    }
}
