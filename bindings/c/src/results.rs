//! Structs that C reads, with the memory that they point to hidden behind them.

use std::any::Any;
use std::ffi::c_char;
use std::ptr;
use std::rc::Rc;

/// A text of the library's. A zero follows its `size` bytes, so `data` is also a C string.
#[repr(C)]
pub struct nearword_text {
    pub data: *const c_char,
    pub size: usize,
}

/// A payload. `data` is null if there is none.
#[repr(C)]
pub struct nearword_bytes {
    pub data: *const u8,
    pub size: usize,
}

/// Several texts.
#[repr(C)]
pub struct nearword_texts {
    pub items: *const nearword_text,
    pub count: usize,
}

/// Frees texts that a function gave. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_texts_free(texts: *mut nearword_texts) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(texts) }
}

/// Frees a text that a function gave, but not one that is part of a result. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_text_free(text: *mut nearword_text) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(text) }
}

/// What one result points to. Unlike a `Box`, an `Rc` may move while pointers into it are in use.
/// None is ever cloned, so any thread can drop them.
#[derive(Default)]
pub(crate) struct Arena(Vec<Rc<dyn Any>>);

impl Arena {
    pub fn keep<T: 'static>(&mut self, value: T) -> *const T {
        let kept = Rc::new(value);
        let pointer = Rc::as_ptr(&kept);
        self.0.push(kept);
        pointer
    }

    pub fn array<T: 'static>(&mut self, items: Vec<T>) -> *const T {
        let first = items.as_ptr();
        self.keep(items);
        first
    }

    /// An array of pointers, which lets the struct that they point to grow in a later release.
    pub fn pointers<S, T: 'static>(
        &mut self,
        sources: &[S],
        make: impl Fn(&mut Self, &S) -> T,
    ) -> *const *const T {
        let items = Vec::from_iter(sources.iter().map(|source| make(self, source)));
        let first = self.array(items);
        self.array(
            (0..sources.len())
                .map(|at| first.wrapping_add(at))
                .collect(),
        )
    }

    pub fn text(&mut self, text: &str) -> nearword_text {
        nearword_text {
            data: self.array([text.as_bytes(), b"\0"].concat()).cast(),
            size: text.len(),
        }
    }

    pub fn texts(&mut self, texts: &[String]) -> nearword_texts {
        let items = texts.iter().map(|text| self.text(text)).collect();
        nearword_texts {
            items: self.array(items),
            count: texts.len(),
        }
    }

    pub fn bytes(&mut self, bytes: Option<&[u8]>) -> nearword_bytes {
        nearword_bytes {
            data: bytes.map_or(ptr::null(), |bytes| self.array(bytes.to_vec())),
            size: bytes.map_or(0, <[u8]>::len),
        }
    }
}

/// `view` comes first, so a pointer to this is also one to the struct that C knows.
#[repr(C)]
struct Owned<View> {
    view: View,
    arena: Arena,
}

pub(crate) fn owned<View>(make: impl FnOnce(&mut Arena) -> View) -> *mut View {
    let mut arena = Arena::default();
    let view = make(&mut arena);
    Box::into_raw(Box::new(Owned { view, arena })).cast()
}

/// The value of type `T` that a result's arena keeps.
///
/// # Safety
/// `view` came from [`owned`], is not null, and is not freed during `'a`.
pub(crate) unsafe fn kept<'a, T: 'static, View: 'a>(view: *const View) -> Option<&'a T> {
    // SAFETY: `owned` made it from an `Owned<View>`.
    let owned = unsafe { &*view.cast::<Owned<View>>() };
    owned.arena.0.iter().find_map(|it| it.downcast_ref())
}

/// # Safety
/// `view` is null, or came from [`owned`] and is not used again.
pub(crate) unsafe fn free<View>(view: *mut View) {
    if !view.is_null() {
        // SAFETY: `owned` made it from a `Box<Owned<View>>`.
        drop(unsafe { Box::from_raw(view.cast::<Owned<View>>()) });
    }
}
