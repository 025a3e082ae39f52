//! Runs a test on the system's Vulkan driver under the validation layer, once for each route that data can take.

use tachylite_vulkan::{Device, Features, Instance, Options, Stream, validation_messages};

pub fn on_every_route(test: impl Fn(&mut Stream)) {
    for (disabled, validate) in [("", true), ("fallbacks", true), ("linear_images", false)] {
        let options =
            Options { disabled: Features::parse(disabled).unwrap(), validate, ..Options::from_environment().unwrap() };
        let device = Device::new(&Instance::with_options(options).unwrap().default_adapter().unwrap()).unwrap();
        test(&mut Stream::new(&device).unwrap());
        drop(device);
        assert_eq!(validation_messages(), 0, "with `{disabled}` disabled");
    }
}
