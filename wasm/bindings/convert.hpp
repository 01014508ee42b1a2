#pragma once

// Copies C++ values to and from plain JavaScript ones. NaN is null, matrices are arrays of rows, and a struct's
// snake_case members are camelCase keys. A key that is left out keeps the member's default.

#include <emscripten/val.h>

#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>
#include <cmath>
#include <map>

#include "core/base/message.hpp"
#include "core/base/types.hpp"
#include "wasm/bindings/handles.hpp"

namespace creditcycle::js {

/// Specialised by CREDITCYCLE_FIELDS.
template <class T>
struct Fields;

#define CREDITCYCLE_VISIT_FIELD(unused, object, member) visit(BOOST_PP_STRINGIZE(member), (object).member);
#define CREDITCYCLE_FIELDS(Type, ...)                                                               \
  template <>                                                                                       \
  struct Fields<Type> {                                                                             \
    template <class Object, class Visit>                                                            \
    static void each(Object& object, const Visit& visit) {                                          \
      BOOST_PP_SEQ_FOR_EACH(CREDITCYCLE_VISIT_FIELD, object, BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__)) \
    }                                                                                               \
  }

template <class T>
inline constexpr bool kIsList = false;
template <class T>
inline constexpr bool kIsList<std::vector<T>> = true;
template <class T>
inline constexpr bool kIsMap = false;
template <class T>
inline constexpr bool kIsMap<std::map<std::string, T>> = true;

[[gnu::noinline]] inline val rows_to_js(const double* values, Index rows, Index columns) {
  return array_functions().unpack_rows(emscripten::typed_memory_view(rows * columns, values), rows, columns);
}

[[gnu::noinline]] inline void rows_from_js(const val& rows, Matrix& matrix) {
  const int width = array_functions().width_of_rows(rows).as<int>();
  if (width == -1) throw InputError("An array of numbers was expected. See the types of the API.");
  if (width == -2) throw InputError("The rows of a matrix must all have the same length.");
  matrix.resize(rows["length"].as<int>(), width);
  array_functions().pack_rows(rows, emscripten::typed_memory_view(matrix.size(), matrix.data()));
}

[[gnu::noinline]] inline Matrix row_from_js(const val& array) {
  val rows = val::array();
  rows.set(0, array);
  Matrix row;
  rows_from_js(rows, row);
  return row;
}

template <class T>
[[gnu::noinline]] val to_js(const T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    return std::isfinite(value) ? val(value) : val::null();
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    return val(value);
  } else if constexpr (std::is_same_v<T, Vector> || std::is_same_v<T, std::vector<double>>) {
    return rows_to_js(value.data(), 1, std::ssize(value))[0];
  } else if constexpr (std::is_same_v<T, std::vector<int>>) {
    return to_js(std::vector<double>(value.begin(), value.end()));
  } else if constexpr (std::is_same_v<T, Matrix>) {
    return rows_to_js(value.data(), value.rows(), value.cols());
  } else if constexpr (kIsList<T>) {
    val items = val::array();
    for (std::size_t k = 0; k < value.size(); ++k) items.set(k, to_js(value[k]));
    return items;
  } else if constexpr (kIsMap<T>) {
    val object = val::object();
    for (const auto& [name, item] : value) object.set(name, to_js(item));
    return object;
  } else {
    val object = val::object();
    Fields<T>::each(value, [&](const char* member, const auto& item) { object.set(key_of(member), to_js(item)); });
    return object;
  }
}

template <class T>
[[gnu::noinline]] void from_js(const val& source, T& value) {
  if (source.isUndefined() || source.isNull()) return;
  if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, std::string>) {
    value = source.as<T>();
  } else if constexpr (std::is_arithmetic_v<T>) {
    const auto number = source.isNumber() ? source.as<double>() : kNoData;
    if (std::is_integral_v<T> && !(number == std::floor(number) && number >= std::numeric_limits<T>::lowest() &&
                                   number <= std::numeric_limits<T>::max())) {
      throw InputError(cat("A whole number from ", std::numeric_limits<T>::lowest(), " to ",
                           std::numeric_limits<T>::max(), " was expected, not ", number, "."));
    }
    value = static_cast<T>(number);
  } else if constexpr (std::is_same_v<T, Vector>) {
    value = row_from_js(source).row(0).transpose();
  } else if constexpr (std::is_same_v<T, std::vector<double>> || std::is_same_v<T, std::vector<int>>) {
    const Matrix row = row_from_js(source);
    value.assign(row.data(), row.data() + row.size());
  } else if constexpr (std::is_same_v<T, Matrix>) {
    rows_from_js(source, value);
  } else if constexpr (kIsList<T>) {
    if (!source.isArray()) throw InputError("An array was expected. See the types of the API.");
    value.resize(source["length"].as<std::size_t>());
    for (std::size_t k = 0; k < value.size(); ++k) from_js(source[k], value[k]);
  } else {
    Fields<T>::each(value, [&](const char* member, auto& item) { from_js(source[key_of(member)], item); });
  }
}

template <class T>
T from_js(const val& source) {
  T value{};
  from_js(source, value);
  return value;
}

}  // namespace creditcycle::js
