#pragma once

// A book's loans cross the boundary as blocks of bytes, and never one by one.

#include "wasm/bindings/calls.hpp"

namespace creditcycle::js {

val read_loan_book(const std::vector<Source>& sources, const Arguments& arguments);

template <>
void from_js(const val& source, LoanBook& value);
template <>
val to_js(const EachLoan& value);

}  // namespace creditcycle::js
