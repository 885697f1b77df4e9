//! FLINT's structures, with only the fields that are read. `c/layout.c` checks them against its headers.

use std::ffi::c_uint;

pub type slong = i64;
pub type ulong = u64;
pub type fmpz = slong;

pub type ordering_t = c_uint;
pub const ORD_LEX: ordering_t = 0;

pub type arf_rnd_t = c_uint;
pub const ARF_RND_FLOOR: arf_rnd_t = 2;
pub const ARF_RND_CEIL: arf_rnd_t = 3;
pub const ARF_RND_NEAR: arf_rnd_t = 4;

/// Room for this many words that only FLINT reads.
#[repr(C)]
pub struct Words<const N: usize>(std::mem::MaybeUninit<[ulong; N]>);

#[repr(C)]
pub struct fmpq {
    pub num: fmpz,
    pub den: fmpz,
}

#[repr(C)]
pub struct fmpz_poly_struct {
    storage: Words<2>,
    pub length: slong,
}

#[repr(C)]
pub struct nmod_poly_struct {
    storage: Words<2>,
    pub length: slong,
    pub modulus: ulong,
    inverse: Words<2>,
}

#[repr(C)]
pub struct arf_struct(Words<4>);

#[repr(C)]
pub struct mag_struct(Words<2>);

#[repr(C)]
pub struct arb_struct {
    pub mid: arf_struct,
    pub rad: mag_struct,
}

#[repr(C)]
pub struct acb_struct {
    pub real: arb_struct,
    pub imag: arb_struct,
}

#[repr(C)]
pub struct fmpq_mpoly_ctx_struct(Words<96>);

#[repr(C)]
pub struct fmpz_mod_mpoly_ctx_struct(Words<96>);

#[repr(C)]
pub struct fmpz_mpoly_struct(Words<5>);

/// A number times a primitive polynomial with a positive leading coefficient.
#[repr(C)]
pub struct fmpq_mpoly_struct {
    pub content: fmpq,
    pub zpoly: fmpz_mpoly_struct,
}

#[repr(C)]
pub struct fmpz_mod_mpoly_struct(Words<7>);

#[repr(C)]
pub struct fmpq_mpoly_factor_struct {
    storage: Words<4>,
    pub num: slong,
    capacity: Words<1>,
}

#[repr(C)]
pub struct fmpz_mod_mpoly_factor_struct {
    storage: Words<3>,
    pub num: slong,
    capacity: Words<1>,
}
