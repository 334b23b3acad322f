//! Each shipped map through its generated Rust, against values from its manual.

mod acuvim2_dnp3;
mod em133_dnp3;
