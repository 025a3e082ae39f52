#![cfg_attr(fuzzing, no_main)]

tachylite_fuzz::main!(tachylite_fuzz::binary::TARGET);
