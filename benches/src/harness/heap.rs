//! Makes the allocator treat every contestant alike.

/// Keeps freed memory in the process.
///
/// glibc hands memory back to the system at thresholds that it adapts to past allocations. Left
/// alone, it makes a contestant pay for page faults or not, depending on who ran before.
pub fn retain_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` takes no pointers, and no other thread is allocating.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, libc::c_int::MAX);
        libc::mallopt(libc::M_MMAP_MAX, 0);
    }
}
