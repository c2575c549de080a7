//! The gmachine virtual machine, which verifies and runs G-machine bytecode.
