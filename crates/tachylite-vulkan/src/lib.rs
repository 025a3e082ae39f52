//! Internal to Tachylite, with no stable API: the Vulkan back end.
