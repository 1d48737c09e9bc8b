//! The derive macros of lv2-sdk. Each is documented where `lv2-sdk` exports it.

mod atom_object;
mod urids;

use proc_macro::TokenStream;

#[allow(missing_docs)]
#[proc_macro_derive(AtomObject, attributes(atom))]
pub fn derive_atom_object(input: TokenStream) -> TokenStream {
    atom_object::derive(&syn::parse_macro_input!(input))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[allow(missing_docs)]
#[proc_macro_derive(Urids, attributes(urid))]
pub fn derive_urids(input: TokenStream) -> TokenStream {
    urids::derive(&syn::parse_macro_input!(input))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
