pub static mut P: [f64; 64] = [f64::NAN; 64];
#[inline(always)]
#[cfg(not(target_arch = "wasm32"))]
pub fn p(i: usize, d: f64) -> f64 {
    let v = unsafe { P[i] };
    if v.is_nan() { d } else { v }
}
#[inline(always)]
#[cfg(target_arch = "wasm32")]
pub fn p(_: usize, d: f64) -> f64 {
    d
}
