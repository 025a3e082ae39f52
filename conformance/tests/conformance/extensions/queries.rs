//! Extensions that report on the device.

use super::{Scene, cover};
use crate::harness::{Context, expect, gl, integer};

#[test]
fn free_memory_is_part_of_the_total() {
    let _context = Context::new();
    let (total, mut free) = (integer(gl::GPU_MEMORY_INFO_DEDICATED_VIDMEM_NVX), [0; 4]);
    gl::GetIntegerv(gl::TEXTURE_FREE_MEMORY_ATI, &mut free);
    assert!((1..=total).contains(&integer(gl::GPU_MEMORY_INFO_CURRENT_AVAILABLE_VIDMEM_NVX)));
    assert!((1..=total).contains(&free[0]) && free[1] <= free[0], "{free:?} of {total}");
}

#[test]
fn a_monitor_counts_the_samples_of_its_own_draws() {
    let Some(_scene) = Scene::with("GL_ARB_occlusion_query", [3, 2]) else { return };
    let monitor = gl::answer(|name| gl::GenPerfMonitorsAMD(1, name));
    gl::SelectPerfMonitorCountersAMD(monitor, true, 0, 1, &[gl::SAMPLES_PASSED]);
    gl::EndPerfMonitorAMD(monitor);
    expect(gl::INVALID_OPERATION, "ending a monitor that has not begun");
    cover();
    gl::BeginPerfMonitorAMD(monitor);
    cover();
    gl::EndPerfMonitorAMD(monitor);
    cover();
    let (mut words, mut written) = ([0_u32; 5], [0]);
    gl::GetPerfMonitorCounterDataAMD(monitor, gl::PERFMON_RESULT_AMD, 20, &mut words, &mut written);
    assert_eq!((words, written), ([0, gl::SAMPLES_PASSED, 6, 0, 0], [16]));
}
