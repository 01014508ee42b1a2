#include <emscripten/bind.h>

#include "wasm/bindings/blocks.hpp"
#include "wasm/bindings/calls.hpp"

namespace creditcycle::js {
namespace {

class SimulationHandle {
 public:
  val start(const val& object) {
    return guarded([&] {
      const Arguments arguments(object);
      simulation_ = std::make_unique<Simulation>(arguments.study(), arguments.get<SimulationOptions>("options"));
      return val(simulation_->block_count());
    });
  }
  val run_block(int block) {
    return guarded([&] { return pack_block(simulation_->run_block(block)); });
  }
  val add(const val& block) {
    return guarded([&] {
      simulation_->add(unpack_block(block, simulation_->empty_block()));
      return val::null();
    });
  }
  val result() {
    return guarded([&] { return to_js(simulation_->result()); });
  }

 private:
  std::unique_ptr<Simulation> simulation_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(simulation) {
  emscripten::class_<SimulationHandle>("Simulation")
      .constructor()
      .function("start", &SimulationHandle::start)
      .function("runBlock", &SimulationHandle::run_block)
      .function("add", &SimulationHandle::add)
      .function("result", &SimulationHandle::result);
}

}  // namespace creditcycle::js
