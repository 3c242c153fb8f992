//! Changing an index.

use std::ffi::{c_char, c_void};

use nearword::foreign::Transaction;

use crate::arguments::{array, give, handle, required, tell, text};
use crate::entries::{entry_or_null, nearword_entry};
use crate::index::nearword_index;
use crate::progress::{nearword_progress, watch};
use crate::status::{Result, nearword_status, run};

/// Changes that take effect together or not at all. On a thread that has used it,
/// another write to the index gives NEARWORD_WOULD_DEADLOCK.
pub struct nearword_transaction(Transaction);

/// Starts a transaction, once no other is open on the file. `progress` hears of the wait, and can
/// give it up. The caller frees the transaction. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_write(
    index: Option<&nearword_index>,
    progress: nearword_progress,
    context: *mut c_void,
    transaction: *mut *mut nearword_transaction,
) -> nearword_status {
    // SAFETY: The header's contract for callbacks and pointers. Only `load` and `flush` would
    // report after the wait, and C has neither.
    unsafe {
        give(transaction, || {
            let watch = watch(progress, context);
            let transaction = required("index", index)?.index.write(&watch)?;
            Ok(handle(nearword_transaction(transaction)))
        })
    }
}

/// Adds a word or replaces its whole entry. The payload and `is_new` are optional. A word that is
/// not suggestible is known, but never suggested or completed. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_insert(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    frequency: u64,
    payload: *const u8,
    payload_size: usize,
    suggestible: bool,
    is_new: *mut bool,
) -> nearword_status {
    let has_payload = !payload.is_null() || payload_size > 0;
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        tell(is_new, false, || {
            let payload = has_payload.then(|| array("payload", payload, payload_size));
            let (word, payload) = (text("word", word, word_size)?, payload.transpose()?);
            let changes = &required("transaction", transaction)?.0;
            Ok(changes.insert(word, frequency, payload, suggestible)?)
        })
    }
}

/// # Safety
/// As for [`text`].
unsafe fn with_word<T>(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    work: impl FnOnce(&mut nearword::Transaction, &str) -> nearword::Result<T>,
) -> Result<T> {
    // SAFETY: The same contract.
    let word = unsafe { text("word", word, word_size) }?;
    Ok((required("transaction", transaction)?.0).with(|tx| work(tx, word))?)
}

/// Adds to a word's frequency. A missing word is added. `sum` is optional. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_add_frequency(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    amount: u64,
    sum: *mut u64,
) -> nearword_status {
    let add = |tx: &mut nearword::Transaction, word: &str| tx.add_frequency(word, amount);
    // SAFETY: The header's contract for text and pointers.
    unsafe { tell(sum, 0, || with_word(transaction, word, word_size, add)) }
}

/// Removes the entry with exactly this spelling. `was_there` is optional. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_remove(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    was_there: *mut bool,
) -> nearword_status {
    let remove = nearword::Transaction::remove;
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        tell(was_there, false, || {
            with_word(transaction, word, word_size, remove)
        })
    }
}

/// Hides a word of the layers below this index, or shows it again. `has_changed` is optional.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_set_hidden(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    hidden: bool,
    has_changed: *mut bool,
) -> nearword_status {
    let set = match hidden {
        true => nearword::Transaction::hide,
        false => nearword::Transaction::unhide,
    };
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        tell(has_changed, false, || {
            with_word(transaction, word, word_size, set)
        })
    }
}

/// Removes every entry, and hides nothing any more. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_clear(transaction: Option<&nearword_transaction>) -> nearword_status {
    run(|| Ok((required("transaction", transaction)?.0).with(|tx| tx.clear())?))
}

/// As nearword_get, with the transaction's changes. The caller frees the entry. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_transaction_get(
    transaction: Option<&nearword_transaction>,
    word: *const c_char,
    word_size: usize,
    entry: *mut *mut nearword_entry,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        give(entry, || {
            with_word(transaction, word, word_size, |tx, word| tx.get(word)).map(entry_or_null)
        })
    }
}

/// Makes the changes durable, and visible in every process. It ends the transaction even if it
/// fails, and the caller still frees it. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_commit(transaction: Option<&nearword_transaction>) -> nearword_status {
    run(|| Ok(required("transaction", transaction)?.0.commit()?))
}

/// Frees a transaction, and rolls it back unless it was committed. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_transaction_free(transaction: Option<Box<nearword_transaction>>) {
    drop(transaction);
}
