//! Each shipped map through its generated Rust, against values from its manual.

mod a1800_dnp3;
mod a1800_modbus;
mod acuvim2_dnp3;
mod anr_ascii;
mod anr_modbus;
mod ecs_modbus;
mod em133_dnp3;
mod support;
mod vocabulary;
