//! Defines a response type once, for serde and for the generated TypeScript.

/// A response type as the TypeScript generator sees it.
#[cfg(not(target_arch = "wasm32"))]
pub struct Shape {
    pub name: &'static str,
    pub doc: &'static str,
    pub members: &'static [Member],
}

#[cfg(not(target_arch = "wasm32"))]
pub struct Member {
    pub name: &'static str,
    pub doc: &'static str,
    pub rust_type: &'static str,
    /// The source text of its `serde` attribute.
    pub serde: &'static str,
}

/// Declares structs with camel-case wire names, and on native targets a `SHAPES` list that describes them.
macro_rules! wire {
    ($(
        $(#[doc = $doc:literal])*
        pub struct $name:ident {$(
            $(#[doc = $member_doc:literal])*
            $(#[serde($($serde:tt)*)])?
            pub $member:ident: $type:ty,
        )*}
    )*) => {
        $(
            $(#[doc = $doc])*
            #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
            #[serde(rename_all = "camelCase", default)]
            pub struct $name {$(
                $(#[doc = $member_doc])*
                $(#[serde($($serde)*)])?
                pub $member: $type,
            )*}
        )*

        #[cfg(not(target_arch = "wasm32"))]
        pub(super) const SHAPES: &[super::wire::Shape] = &[$(
            super::wire::Shape {
                name: stringify!($name),
                doc: concat!($($doc),*),
                members: &[$(
                    super::wire::Member {
                        name: stringify!($member),
                        doc: concat!($($member_doc),*),
                        rust_type: stringify!($type),
                        serde: stringify!($($($serde)*)?),
                    },
                )*],
            },
        )*];
    };
}

pub(super) use wire;
