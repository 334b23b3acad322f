//! Each shipped map through its generated Rust, against values from its manual.

mod acuvim2_dnp3;
mod anr_ascii;
mod anr_modbus;
mod em133_dnp3;
