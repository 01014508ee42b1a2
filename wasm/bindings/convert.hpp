#pragma once

// Copies C++ values to and from plain JavaScript ones. NaN is null, matrices are arrays of rows, and a struct's
// snake_case members are camelCase keys. A key that is left out keeps the member's default.

#include <emscripten/val.h>

#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>
#include <cmath>
#include <map>

#include "core/math/message.hpp"
#include "core/math/types.hpp"

namespace creditcycle::js {

using emscripten::val;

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

[[gnu::noinline]] inline val key_of(std::string_view member) {
  std::string key;
  for (std::size_t k = 0; k < member.size(); ++k)
    key += member[k] == '_' ? static_cast<char>(member[++k] - 'a' + 'A') : member[k];
  return val(key);
}

[[gnu::noinline]] inline val numbers_to_js(const double* values, Index count) {
  val array = val::global("Array").call<val>("from", emscripten::typed_memory_view(count, values));
  for (Index k = 0; k < count; ++k) {
    if (!std::isfinite(values[k])) array.set(k, val::null());
  }
  return array;
}

[[gnu::noinline]] inline std::vector<double> numbers_from_js(const val& array) {
  if (!array.isArray()) throw InputError("An array of numbers was expected. See the types of the API.");
  std::vector<double> values = emscripten::convertJSArrayToNumberVector<double>(array);
  if (!array.call<bool>("includes", val::null())) return values;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (array[k].isNull()) values[k] = kNoData;
  }
  return values;
}

template <class T>
[[gnu::noinline]] val to_js(const T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    return std::isfinite(value) ? val(value) : val::null();
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    return val(value);
  } else if constexpr (std::is_same_v<T, Vector> || std::is_same_v<T, std::vector<double>>) {
    return numbers_to_js(value.data(), std::ssize(value));
  } else if constexpr (std::is_same_v<T, std::vector<int>>) {
    return to_js(std::vector<double>(value.begin(), value.end()));
  } else if constexpr (std::is_same_v<T, Matrix>) {
    val rows = val::array();
    for (Index i = 0; i < value.rows(); ++i) rows.set(i, numbers_to_js(value.data() + i * value.cols(), value.cols()));
    return rows;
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
    Fields<T>::each(value, [&](std::string_view member, const auto& item) { object.set(key_of(member), to_js(item)); });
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
    const std::vector<double> values = numbers_from_js(source);
    value = Vector::Map(values.data(), std::ssize(values));
  } else if constexpr (std::is_same_v<T, std::vector<double>> || std::is_same_v<T, std::vector<int>>) {
    const std::vector<double> values = numbers_from_js(source);
    value.assign(values.begin(), values.end());
  } else if constexpr (std::is_same_v<T, Matrix>) {
    std::vector<Vector> rows;
    from_js(source, rows);
    value.resize(std::ssize(rows), rows.empty() ? 0 : rows.front().size());
    for (Index i = 0; i < value.rows(); ++i) {
      if (rows[i].size() != value.cols()) throw InputError("The rows of a matrix must all have the same length.");
      value.row(i) = rows[i].transpose();
    }
  } else if constexpr (kIsList<T>) {
    if (!source.isArray()) throw InputError("An array was expected. See the types of the API.");
    value.resize(source["length"].as<std::size_t>());
    for (std::size_t k = 0; k < value.size(); ++k) from_js(source[k], value[k]);
  } else {
    Fields<T>::each(value, [&](std::string_view member, auto& item) { from_js(source[key_of(member)], item); });
  }
}

template <class T>
T from_js(const val& source) {
  T value{};
  from_js(source, value);
  return value;
}

}  // namespace creditcycle::js
