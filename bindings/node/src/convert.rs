//! JavaScript's values as the library's.

use napi::ValueType;
use napi::bindgen_prelude::{BigInt, FromNapiValue, Uint8ArraySlice, Unknown};
use nearword::foreign::{Language, Options, Result, Value};

use crate::errors::{invalid, wrong_type};

/// Up to here, a number is exactly the integer that was written.
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

/// Options as `Object.entries` gives them, without those that are undefined.
pub type Entries<'a> = Vec<(String, Unknown<'a>)>;

fn cast<T: FromNapiValue>(name: &str, given: Unknown<'_>, expected: &str) -> Result<T> {
    T::from_unknown(given).map_err(|_| wrong_type(format!("{name} must be {expected}")))
}

pub fn text(name: &str, given: Unknown<'_>) -> Result<String> {
    let text: String = cast(name, given, "a string")?;
    // Node writes U+FFFD for a lone surrogate, so only then is there a need to look closer.
    if text.contains(char::REPLACEMENT_CHARACTER) {
        let string: napi::JsString<'_> = cast(name, given, "a string")?;
        let units = string
            .into_utf16()
            .map_err(|it| invalid(it.reason.clone()))?;
        if char::decode_utf16(units.as_slice().iter().copied()).any(|it| it.is_err()) {
            return Err(invalid(format!("{name} has a lone surrogate")));
        }
    }
    Ok(text)
}

pub fn bytes(name: &str, given: Unknown<'_>) -> Result<Vec<u8>> {
    Ok(cast::<Uint8ArraySlice<'_>>(name, given, "a Uint8Array")?.to_vec())
}

pub fn switch(name: &str, given: Unknown<'_>) -> Result<bool> {
    cast(name, given, "true or false")
}

pub fn count<T: TryFrom<i128>>(name: &str, given: Unknown<'_>) -> Result<T> {
    single_value(name, given)?.to_count(name)
}

pub fn options(entries: Entries<'_>) -> Result<Options> {
    let mut options = Options::new(Language::JavaScript);
    for (name, given) in entries {
        options.set(&name, value(&name, given)?);
    }
    Ok(options)
}

pub fn value(name: &str, given: Unknown<'_>) -> Result<Value> {
    use napi::JsValue;
    if !given.is_array().unwrap_or(false) {
        return single_value(name, given);
    }
    let items: Vec<Unknown<'_>> = cast(name, given, "an array")?;
    let items = items.into_iter().map(|item| single_value(name, item));
    items.collect::<Result<_>>().map(Value::List)
}

fn single_value(name: &str, given: Unknown<'_>) -> Result<Value> {
    match given.get_type() {
        Ok(ValueType::Boolean) => switch(name, given).map(Value::Bool),
        Ok(ValueType::String) => text(name, given).map(Value::Text),
        Ok(ValueType::Number) => match cast::<f64>(name, given, "a number")? {
            // No index has so many entries.
            f64::INFINITY if name == "limit" => Ok(Value::Integer(u32::MAX.into())),
            number if number.fract() != 0.0 => {
                Err(invalid(format!("{name} must be a whole number")))
            }
            number if number > MAX_SAFE_INTEGER => Err(invalid(format!(
                "{name} is too large to be exact as a number; pass a bigint"
            ))),
            number => Ok(Value::Integer(number as i128)),
        },
        Ok(ValueType::BigInt) => match cast::<BigInt>(name, given, "a bigint")?.get_i128() {
            (number, true) => Ok(Value::Integer(number)),
            // Too large for any option, as this is.
            _ => Ok(Value::Integer(i128::MAX)),
        },
        _ => bytes(name, given)
            .map(Value::Bytes)
            .map_err(|_| wrong_type(format!("{name} is of the wrong type"))),
    }
}
