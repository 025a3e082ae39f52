//! A `winit` window whose swapchain is the engine's. GL draws straight into the swapchain's images.
//!
//! It closes after a few frames, unless it is given `--stay`.

mod support;

use anyhow::{Context as _, Result};
use support::renderer::{self, CENTER, CORNER};
use tachylite::ash::{self, khr, vk};
use tachylite::{Device, PixelLayout, Profile, Region, Texture, TextureTarget, TimelinePoint};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use winit::window::{Window, WindowId};

#[derive(Default)]
struct Events {
    window: Option<Window>,
    closed: bool,
}

impl ApplicationHandler for Events {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let attributes = Window::default_attributes().with_title("Tachylite").with_resizable(false);
        self.window = event_loop.create_window(attributes).ok();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.closed |= event == WindowEvent::CloseRequested;
    }
}

fn main() -> Result<()> {
    let (mut event_loop, mut events) = (EventLoop::new()?, Events::default());
    event_loop.pump_app_events(Some(Default::default()), &mut events);
    let window = events.window.take().context("the window did not open")?;
    let (display, handle) = (window.display_handle()?.as_raw(), window.window_handle()?.as_raw());
    let mut frames = 0..if std::env::args().any(|argument| argument == "--stay") { u64::MAX } else { 10 };
    let keep_going = || {
        event_loop.pump_app_events(Some(Default::default()), &mut events);
        !events.closed && frames.next().is_some()
    };

    // SAFETY: each object is made from the one before it, and is destroyed after all that was made from it.
    unsafe {
        let entry = ash::Entry::load()?;
        let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
        let info = vk::InstanceCreateInfo::default().application_info(&application);
        let instance = entry.create_instance(
            &info.enabled_extension_names(ash_window::enumerate_required_extensions(display)?),
            None,
        )?;
        let (surfaces, physical_device) =
            (khr::surface::Instance::new(&entry, &instance), instance.enumerate_physical_devices()?[0]);
        let surface = ash_window::create_surface(&entry, &instance, display, handle, None)?;
        let (device, tachylite) =
            support::device::create_shared(&entry, &instance, physical_device, &[khr::swapchain::NAME])?;

        let offered = surfaces.get_physical_device_surface_capabilities(physical_device, surface)?;
        let info = vk::SwapchainCreateInfoKHR::default()
            .surface(surface)
            .min_image_count(offered.min_image_count)
            .image_format(vk::Format::B8G8R8A8_UNORM)
            .image_extent(offered.current_extent)
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC)
            .pre_transform(offered.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::OPAQUE)
            .present_mode(vk::PresentModeKHR::FIFO);
        let swapchains = khr::swapchain::Device::new(&instance, &device);
        let swapchain = swapchains.create_swapchain(&info, None)?;
        show_frames(tachylite, &swapchains, swapchain, &info, keep_going)?;

        swapchains.destroy_swapchain(swapchain, None);
        device.destroy_device(None);
        surfaces.destroy_surface(surface, None);
        instance.destroy_instance(None);
    }
    Ok(())
}

/// GL's row 0 is the image's first row, which a window shows at the top. A renderer that presents directly flips its y.
///
/// # Safety
/// `swapchain` was made from `info` on the device.
unsafe fn show_frames(
    tachylite: Device,
    swapchains: &khr::swapchain::Device,
    swapchain: vk::SwapchainKHR,
    info: &vk::SwapchainCreateInfoKHR,
    mut keep_going: impl FnMut() -> bool,
) -> Result<()> {
    let (device, vk::Extent2D { width, height }) = (tachylite.raw(), info.image_extent);
    let image_info = vk::ImageCreateInfo::default()
        .image_type(vk::ImageType::TYPE_2D)
        .format(info.image_format)
        .extent(info.image_extent.into())
        .mip_levels(1)
        .array_layers(1)
        .samples(vk::SampleCountFlags::TYPE_1)
        .usage(info.image_usage);
    let context = tachylite.create_context(Profile::Es)?;
    context.make_current()?;

    // SAFETY: an image is used only between its acquisition and its presentation, and each frame ends with an idle queue.
    unsafe {
        let gl = glow::Context::from_loader_function(tachylite::get_proc_address);
        let import =
            |image| tachylite.import_texture(TextureTarget::D2, image, &image_info, vk::ImageLayout::UNDEFINED);
        let targets =
            swapchains.get_swapchain_images(swapchain)?.into_iter().map(import).collect::<Result<Vec<_>, _>>()?;
        let semaphore = || {
            device.create_semaphore(&Default::default(), None).map(|semaphore| TimelinePoint { semaphore, value: 0 })
        };
        let (acquired, drawn) = (semaphore()?, semaphore()?);

        while keep_going() {
            let (index, _) =
                swapchains.acquire_next_image(swapchain, u64::MAX, acquired.semaphore, vk::Fence::null())?;
            let target = &targets[index as usize];
            tachylite.wait_for(acquired)?;
            renderer::draw(&gl, target.gl_name(), width, height)?;
            assert_eq!([pixel(target, width / 2, height / 2)?, pixel(target, 0, 0)?], [CENTER, CORNER]);

            target.export(vk::ImageLayout::PRESENT_SRC_KHR)?;
            tachylite.flush_and_signal(&[drawn])?;
            let (waits, swapchain, index) = ([drawn.semaphore], [swapchain], [index]);
            let present =
                vk::PresentInfoKHR::default().wait_semaphores(&waits).swapchains(&swapchain).image_indices(&index);
            tachylite
                .with_queue(|queue| swapchains.queue_present(queue, &present).and(device.queue_wait_idle(queue)))?;
        }
        [acquired, drawn].iter().for_each(|point| device.destroy_semaphore(point.semaphore, None));
    }
    println!("GL drew every frame into the swapchain");
    Ok(())
}

fn pixel(texture: &Texture, x: u32, y: u32) -> Result<[u8; 4]> {
    let mut color = [0; 4];
    texture.read(Region::part(0, [x, y, 0], [1, 1, 1].into()), PixelLayout::RGBA8, &mut color)?;
    Ok(color)
}
