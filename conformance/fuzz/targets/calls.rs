#![cfg_attr(fuzzing, no_main)]

tachylite_fuzz::main!(tachylite_fuzz::calls::TARGET);
