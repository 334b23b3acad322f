//! What every image has anyway.

#![no_std]
#![no_main]

firmware::entry!(0);
