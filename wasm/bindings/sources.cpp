#include "wasm/bindings/sources.hpp"

#include <emscripten/bind.h>

namespace creditcycle::js {

EMSCRIPTEN_BINDINGS(sources) {
  emscripten::class_<SourceList>("SourceList")
      .constructor()
      .function("open", &SourceList::open)
      .function("append", &SourceList::append)
      .function("discard", &SourceList::discard)
      .function("read", &SourceList::read);
}

}  // namespace creditcycle::js
