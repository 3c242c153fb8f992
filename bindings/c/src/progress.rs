//! The caller's progress callback.

use std::ffi::{c_char, c_void};
use std::ops::ControlFlow;

use nearword::foreign::{Step, Watch};

/// Hears how far a long operation has come, on the thread that called it. It is always optional,
/// and gets the `context` that was given with it.
///
/// `stage`, such as "waiting", "reading" or "indexing", is valid during the call. `total` is 0 if it
/// is not known. Return true to go on, or false to cancel. It must not throw, jump out or close the
/// index.
pub type nearword_progress = Option<
    unsafe extern "C" fn(context: *mut c_void, stage: *const c_char, done: u64, total: u64) -> bool,
>;

/// # Safety
/// `progress` can be called with `context` for as long as the watch is in use.
pub(crate) unsafe fn watch(progress: nearword_progress, context: *mut c_void) -> Watch {
    let Some(progress) = progress else {
        return Watch::default();
    };
    // As a number, because a watch must be `Send`, though it is called only on this thread.
    let context = context.expose_provenance();
    Watch::new(move |step: Step| {
        let context = std::ptr::with_exposed_provenance_mut(context);
        let stage = format!("{}\0", step.stage);
        // SAFETY: The caller vouches for the callback, and the name outlives the call.
        match unsafe { progress(context, stage.as_ptr().cast(), step.done, step.total) } {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    })
}
