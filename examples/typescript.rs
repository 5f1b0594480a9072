//! Prints the TypeScript types of every request and answer. The build writes them to `src/js/generated/wire.ts`.

fn main() {
    print!("{}", tscloud_wasm::api::typescript::declarations());
}
