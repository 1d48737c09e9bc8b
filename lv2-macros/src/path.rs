//! `field!` and `preset!`, which name fields by their paths in Rust.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{
    Expr, ExprLit, Ident, Lit, Path, Result, Token, braced, bracketed, parenthesized, token,
};

use crate::keys::local;

/// A preset with at most this many values compiles quickly even as an inline `const` block, so it
/// needs no `const` item of its own.
const FEW_VALUES: usize = 4;

/// Where the paths in `field!` and `preset!` start.
enum Root {
    /// At a plugin, written as its type.
    Plugin(Path),
    /// At a group inside a plugin, written as its `Address` in parentheses. This lets generic code name
    /// the fields of a group that several plugins share.
    Group(Expr),
}

impl Parse for Root {
    fn parse(input: ParseStream) -> Result<Self> {
        if !input.peek(token::Paren) {
            return input.parse().map(Self::Plugin);
        }
        let address;
        parenthesized!(address in input);
        address.parse().map(Self::Group)
    }
}

/// Expands `field!`, whose input has the form `Plugin.group[0].field`.
pub fn field(input: ParseStream) -> Result<TokenStream> {
    let mut addresses = Addresses::new(&input.parse()?);
    input.parse::<Token![.]>()?;
    let field = addresses.of(&steps(input)?, Span::call_site());
    let statements = addresses.statements;
    Ok(quote!({ #statements #field }))
}

/// Expands `preset!`, whose input has the form `"Label", Plugin { group[0].field: value, … }`.
pub fn preset(input: ParseStream) -> Result<TokenStream> {
    let label: Expr = input.parse()?;
    input.parse::<Token![,]>()?;
    let root = input.parse()?;
    let body;
    braced!(body in input);
    input.parse::<Option<Token![,]>>()?;

    let (mut addresses, mut values, mut seen) = (Addresses::new(&root), Vec::new(), HashSet::new());
    let mut stands_alone = matches!(&root, Root::Plugin(plugin) if is_plain(plugin));
    while !body.is_empty() {
        let start = body.span();
        let path = steps(&body)?;
        if !seen.insert(spelling(&path)) {
            return Err(syn::Error::new(
                start,
                "the preset sets this field twice; remove one",
            ));
        }
        body.parse::<Token![:]>()?;
        let value = body.parse()?;
        let is_fixed = |step: &Step| !matches!(step, Step::Element(it) if !needs_no_generics(it));
        stands_alone &= needs_no_generics(&value) && path.iter().all(is_fixed);
        values.push(setting(&mut addresses, &path, &value));
        if !body.is_empty() {
            body.parse::<Token![,]>()?;
        }
    }
    let statements = addresses.statements;
    let settings = quote!({ #statements &::lv2_sdk::__private::settings(&[#(#values),*]) });
    // For each `const` block, the compiler hashes the whole enclosing item, which takes quadratic
    // time in a list of presets. A separate `const` item avoids that, but it cannot use the generic
    // parameters of the enclosing item.
    let settings = match stands_alone && values.len() > FEW_VALUES {
        true => quote!({
            const __LV2_SETTINGS: &[::lv2_sdk::__private::Setting] = #settings;
            __LV2_SETTINGS
        }),
        false => quote!(const #settings),
    };
    Ok(match root {
        Root::Plugin(plugin) => quote!(::lv2_sdk::Preset::__new::<#plugin>(#label, #settings)),
        Root::Group(address) => {
            quote!(::lv2_sdk::extend::Address::__preset(#address, #label, #settings))
        }
    })
}

fn is_plain(path: &Path) -> bool {
    let mut segments = path.segments.iter();
    segments.all(|it| it.ident != "Self" && it.arguments.is_none())
}

/// Whether `value` surely uses no generic parameter, because it consists only of literals, enum
/// variants and `raw(…)`. A name in all capitals does not count, since it may be a generic
/// parameter.
fn needs_no_generics(value: &Expr) -> bool {
    match value {
        Expr::Lit(_) => true,
        Expr::Unary(it) => needs_no_generics(&it.expr),
        Expr::Group(it) => needs_no_generics(&it.expr),
        Expr::Call(it) => needs_no_generics(&it.func) && it.args.iter().all(needs_no_generics),
        Expr::Path(it) => {
            let name = it.path.segments.last().map(|it| it.ident.to_string());
            let is_variant = |name: String| {
                name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
            };
            it.qself.is_none()
                && is_plain(&it.path)
                && (it.path.is_ident("raw") || name.is_some_and(is_variant))
        }
        _ => false,
    }
}

/// Generates the `(node, place, value)` tuple that one value of a preset passes to `settings`. Each
/// function call in it costs compile time and memory, so it makes as few as it can.
fn setting(addresses: &mut Addresses, path: &[Step], value: &Expr) -> TokenStream {
    let at = value.span();
    if let Expr::Call(call) = value
        && matches!(&*call.func, Expr::Path(it) if it.path.is_ident("raw"))
    {
        let (field, number) = (addresses.of(path, at), &call.args);
        let value =
            quote_spanned!(at=> ::lv2_sdk::__private::checked(::lv2_sdk::Value::Float(#number)));
        return quote_spanned!(at=> (0, #field.__raw_place(), #value));
    }
    let (last, outer) = path.split_last().expect("a path has a name");
    let (start, place, keys) = match last {
        Step::Member(name) => {
            let members = addresses.part(outer, "__members", name.span());
            // Name the same variable again with the value's span, so that an error in the value
            // points at the value.
            let again = addresses.part(outer, "__members", at);
            let start = addresses.part(outer, "__node", name.span());
            (
                quote!(#start),
                quote!(#members.#name.place),
                quote_spanned!(at=> #again.#name.keys),
            )
        }
        Step::Element(index) => {
            let array = addresses.of(outer, index.span());
            let place = quote_spanned!(index.span()=> #array.element(#index).__place());
            (
                quote!(0),
                place,
                addresses.part(outer, "keys", at).into_token_stream(),
            )
        }
    };
    let mut converted = quote_spanned!(at=> #keys.__preset(#value));
    if let Expr::Lit(ExprLit {
        lit: Lit::Str(_), ..
    }) = value
    {
        converted = quote_spanned!(at=> ::lv2_sdk::__private::checked(#converted));
    }
    quote!((#start, #place, #converted))
}

enum Step {
    Member(Ident),
    Element(Expr),
}

/// Parses a path to a field, such as `group[0].field`, into its member and index steps.
fn steps(input: ParseStream) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    loop {
        steps.push(Step::Member(input.parse()?));
        while input.peek(token::Bracket) {
            let inside;
            bracketed!(inside in input);
            steps.push(Step::Element(inside.parse()?));
        }
        if input.parse::<Option<Token![.]>>()?.is_none() {
            return Ok(steps);
        }
    }
}

fn spelling(path: &[Step]) -> String {
    let spell = |step: &Step| match step {
        Step::Member(name) => format!(".{name}"),
        Step::Element(index) => format!("[{}]", index.to_token_stream()),
    };
    path.iter().map(spell).collect()
}

/// Collects the `let` statements that compute the addresses of fields. Each address is computed
/// once, so paths that start alike share that work.
struct Addresses {
    statements: TokenStream,
    /// The name of each variable declared so far, keyed by the text of the path, and of the method
    /// if any, whose result it holds.
    names: HashMap<String, String>,
}

impl Addresses {
    fn new(root: &Root) -> Self {
        let mut addresses = Self {
            statements: TokenStream::new(),
            names: HashMap::new(),
        };
        addresses.variable(String::new(), Span::call_site(), |_| match root {
            Root::Plugin(plugin) => quote!(::lv2_sdk::extend::Address::<#plugin, #plugin>::__ROOT),
            Root::Group(address) => address.to_token_stream(),
        });
        addresses
    }

    /// Returns the variable that holds the `Address` of the field at `path`, and declares it if
    /// necessary.
    fn of(&mut self, path: &[Step], at: Span) -> Ident {
        self.variable(spelling(path), at, |this| match path {
            [outer @ .., Step::Member(name)] => {
                let group = this.of(outer, name.span());
                let members = this.part(outer, "__members", name.span());
                quote_spanned!(name.span()=> #group.__member(&#members.#name))
            }
            [outer @ .., Step::Element(index)] => {
                let array = this.of(outer, index.span());
                quote_spanned!(index.span()=> #array.element(#index))
            }
            [] => unreachable!("`new` declares the root"),
        })
    }

    /// Returns the variable that holds the result of calling `method` on the `Address` of the field
    /// at `path`, and declares it if necessary.
    fn part(&mut self, path: &[Step], method: &str, at: Span) -> Ident {
        self.variable(format!("{} {method}", spelling(path)), at, |this| {
            let (address, method) = (this.of(path, at), Ident::new(method, at));
            quote_spanned!(at=> #address.#method())
        })
    }

    fn variable(
        &mut self,
        key: String,
        at: Span,
        value: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Ident {
        if let Some(name) = self.names.get(&key) {
            return local(name, at);
        }
        let value = value(self);
        let name = format!("__field_{}", self.names.len());
        let variable = local(&name, at);
        self.statements.extend(quote!(let #variable = #value;));
        self.names.insert(key, name);
        variable
    }
}
