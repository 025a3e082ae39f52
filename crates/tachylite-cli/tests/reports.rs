//! `tachylite info` and `tachylite explain`, run as a user runs them.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn tachylite(arguments: &[&str], environment: &[(&str, &str)]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_tachylite")).args(arguments).envs(environment.iter().copied()).output().unwrap()
}

fn report(arguments: &[&str], environment: &[(&str, &str)]) -> Value {
    let output = tachylite(arguments, environment);
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("no JSON in {output:?}"))
}

#[test]
fn explain_gives_the_image_its_levels_and_the_fallback() {
    let call = "glTexStorage2D(GL_TEXTURE_CUBE_MAP, 2, GL_RGB8, 8, 8)";
    let plan = report(&["explain", "--json", call], &[("TACHYLITE_DISABLE", "rgb")]);
    let info = &plan["create_info"];
    assert_eq!(info["format"], "VK_FORMAT_R8G8B8A8_UNORM");
    assert_eq!((&info["arrayLayers"], &info["mipLevels"]), (&json!(6), &json!(2)));
    assert_eq!(info["flags"], json!(["VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT"]));
    assert_eq!(plan["fallback"]["kind"], "padded");
    assert_eq!(plan["levels"][1], json!({ "level": 1, "extent": [4, 4, 1], "bytes": 4 * 4 * 4 * 6 }));
}

#[test]
fn explain_gives_the_error_and_its_reason() {
    let output = tachylite(&["explain", "glTexStorage2D", "texture_2d", "9", "rgba8", "64", "64"], &[]);
    let expected = "GL_INVALID_OPERATION in glTexStorage2D: 9 levels asked for, but a 64x64 texture has at most 7\n";
    assert_eq!((String::from_utf8_lossy(&output.stdout).as_ref(), output.status.code()), (expected, Some(1)));

    let error = |call| report(&["explain", "--json", call], &[])["error"].clone();
    assert_eq!(error("glTexStorage2D(GL_TEXTURE_1D, 1, GL_R8, 4, 4)"), "GL_INVALID_ENUM");
    assert_eq!(error("glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA, 4, 4)"), "GL_INVALID_ENUM");
    assert_eq!(error("glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, -4, 4)"), "GL_INVALID_VALUE");
    assert_eq!(error("glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, 9999999, 4)"), "GL_INVALID_VALUE");
    assert_eq!(error("glTexStorage2D(GL_PROXY_TEXTURE_2D, 1, GL_R8, 9999999, 4)"), Value::Null);
}

#[test]
fn info_maps_every_format_and_names_what_limits_the_version() {
    let info = report(&["info", "--json"], &[("TACHYLITE_DISABLE", "d24,clip_distance"), ("TACHYLITE_GL_VERSION", "")]);
    assert_eq!(info["devices"].as_array().unwrap().iter().filter(|device| device["chosen"] == true).count(), 1);
    let formats = info["formats"].as_array().unwrap();
    assert!(formats.iter().all(|format| format["vulkan"].is_string()));
    let depth = formats.iter().find(|format| format["gl"] == "GL_DEPTH24_STENCIL8").unwrap();
    assert_eq!(depth["vulkan"], "VK_FORMAT_D32_SFLOAT_S8_UINT");
    assert_eq!(info["gl"]["version"], "2.1");
    assert!(info["gl"]["next"]["needs"].as_array().unwrap().contains(&json!("shaderClipDistance")));
}

#[test]
fn with_no_driver_the_message_says_what_to_install() {
    let output =
        tachylite(&["info"], &[("VK_ICD_FILENAMES", "/nonexistent.json"), ("VK_DRIVER_FILES", "/nonexistent.json")]);
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("mesa-vulkan-drivers"), "{output:?}");
}

#[test]
fn info_lists_the_names_that_can_be_disabled() {
    let features = |disabled| report(&["info", "--json"], &[("TACHYLITE_DISABLE", disabled)])["features"].clone();
    let listed = features("");
    let names = Vec::from_iter(listed.as_array().unwrap().iter().map(|feature| feature["name"].as_str().unwrap()));
    assert!(names.contains(&"geometry_shader") && names.contains(&"drawable_swapchain"));
    let all = names.join(",");
    assert!(features(&all).as_array().unwrap().iter().all(|feature| feature["used"] == false));
    let text = String::from_utf8(tachylite(&["info"], &[]).stdout).unwrap();
    assert!(names.iter().all(|name| text.contains(&format!("\n{name} "))));
}
