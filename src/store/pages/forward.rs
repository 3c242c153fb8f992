//! For backends that wrap another, and would lose redb's locking if they left a method out.

/// Passes `close`, the six lock methods and the methods listed on to `self.inner`.
macro_rules! forward_to_inner {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {
        $(fn $name(&self, $($argument: $type),*) -> Result<$output, redb::BackendError> {
            self.inner.$name($($argument),*)
        })*

        fn close(&self) -> Result<(), redb::BackendError> {
            self.inner.close()
        }

        forward_to_inner!(@locks
            try_lock_range -> bool, try_lock_shared_range -> bool, query_lock_range -> bool,
            lock_range -> (), lock_shared_range -> (), unlock_range -> ()
        );
    };
    (@locks $($name:ident -> $output:ty),*) => {$(
        fn $name(
            &self,
            start: std::ops::Bound<u64>,
            end: std::ops::Bound<u64>,
        ) -> Result<$output, redb::BackendError> {
            self.inner.$name(start, end)
        }
    )*};
}

pub(in crate::store) use forward_to_inner;
