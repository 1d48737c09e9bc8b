//! The derive macros of lv2-sdk. Each is documented where `lv2-sdk` exports it.

mod atom_object;
mod choice;
mod keys;
mod path;
mod sdk_path;
mod structure;
mod ui;
mod urids;
mod words;

use proc_macro::TokenStream;
use syn::parse::{ParseStream, Parser};

#[allow(missing_docs)]
#[proc_macro_derive(AtomObject, attributes(atom))]
pub fn derive_atom_object(input: TokenStream) -> TokenStream {
    finish(atom_object::derive(&syn::parse_macro_input!(input)))
}

#[allow(missing_docs)]
#[proc_macro_derive(Urids, attributes(urid))]
pub fn derive_urids(input: TokenStream) -> TokenStream {
    finish(urids::derive(&syn::parse_macro_input!(input)))
}

#[allow(missing_docs)]
#[proc_macro_derive(Plugin, attributes(plugin, ports, port, property, state, worker, host))]
pub fn derive_plugin(input: TokenStream) -> TokenStream {
    finish(sdk_path::derive(
        syn::parse_macro_input!(input),
        "plugin",
        structure::derive_plugin,
    ))
}

#[allow(missing_docs)]
#[proc_macro_derive(Ports, attributes(ports, port, property, state, worker, host))]
pub fn derive_ports(input: TokenStream) -> TokenStream {
    finish(sdk_path::derive(
        syn::parse_macro_input!(input),
        "ports",
        structure::derive_ports,
    ))
}

#[allow(missing_docs)]
#[proc_macro_derive(Choice, attributes(choice, default))]
pub fn derive_choice(input: TokenStream) -> TokenStream {
    finish(sdk_path::derive(
        syn::parse_macro_input!(input),
        "choice",
        choice::derive,
    ))
}

#[allow(missing_docs)]
#[proc_macro_derive(Ui, attributes(ui))]
pub fn derive_ui(input: TokenStream) -> TokenStream {
    finish(sdk_path::derive(
        syn::parse_macro_input!(input),
        "ui",
        ui::derive,
    ))
}

#[allow(missing_docs)]
#[proc_macro]
pub fn preset(input: TokenStream) -> TokenStream {
    finish((|input: ParseStream| sdk_path::expand(input, path::preset)).parse(input))
}

#[allow(missing_docs)]
#[proc_macro]
pub fn field(input: TokenStream) -> TokenStream {
    finish((|input: ParseStream| sdk_path::expand(input, path::field)).parse(input))
}

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
