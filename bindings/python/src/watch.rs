//! Progress callbacks and Ctrl-C during a long operation.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use nearword::foreign::{self, Step, Watch};
use pyo3::prelude::*;

use crate::errors::call;

/// Runs `work` without the GIL. What `on_step` or a signal handler raises cancels it, and is raised
/// in place of its error.
pub fn watched<T: Send>(
    py: Python<'_>,
    on_step: Option<Py<PyAny>>,
    work: impl FnOnce(&Watch) -> foreign::Result<T> + Send,
) -> PyResult<T> {
    let raised = Arc::new(OnceLock::new());
    let slot = Arc::clone(&raised);
    let watch =
        Watch::new(
            move |step| match Python::attach(|py| report(py, on_step.as_ref(), step)) {
                Ok(()) => ControlFlow::Continue(()),
                Err(error) => {
                    slot.get_or_init(|| error);
                    ControlFlow::Break(())
                }
            },
        );
    let outcome = call(py, || work(&watch));
    raised.get().map_or(outcome, |it| Err(it.clone_ref(py)))
}

fn report(py: Python<'_>, on_step: Option<&Py<PyAny>>, step: Step) -> PyResult<()> {
    py.check_signals()?;
    if let Some(on_step) = on_step {
        on_step.call1(py, (step.stage.to_string(), step.done, step.total))?;
    }
    Ok(())
}
