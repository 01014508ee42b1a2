// The core's entry points for JavaScript. Each takes one object of plain values and returns {value} or {error};
// no exception escapes, since one that did would lose its text.

#include <emscripten/bind.h>

#include "wasm/bindings/blocks.hpp"
#include "wasm/bindings/fields.hpp"

namespace creditcycle::js {
namespace {

val failure(const std::string& message, const std::string& option = {}, const Names& choices = {}) {
  val error = val::object();
  error.set("message", message);
  error.set("option", option);
  error.set("choices", to_js(choices));
  val result = val::object();
  result.set("error", error);
  return result;
}

[[gnu::noinline]] val guarded(const std::function<val()>& work) {
  try {
    val result = val::object();
    result.set("value", work());
    return result;
  } catch (const InputError& error) {
    return failure(error.what(), error.option, error.choices);
  } catch (const std::bad_alloc&) {
    return failure("There is not enough memory for these data. Use fewer or smaller files.");
  } catch (const std::exception& error) {
    return failure(cat("The calculation failed on these data (", error.what(), "). Check them for extreme values."));
  }
}

/// The members of a call's one argument.
class Arguments {
 public:
  explicit Arguments(val object) : object_(std::move(object)) {}

  template <class T>
  T get(const char* name) const {
    return from_js<T>(object_[name]);
  }

  [[nodiscard]] AlignedStudy study() const {
    auto study = get<AlignedStudy>("study");
    study.validate();
    return study;
  }

  [[nodiscard]] Transitions transitions() const {
    auto transitions = get<Transitions>("transitions");
    const Index periods = std::ssize(transitions.periods);
    Study{transitions.grades, transitions.periods, {}, transitions.counts, Matrix(periods, 0)}.validate();
    if (transitions.withdrawn.rows() != periods)
      transitions.withdrawn.setZero(periods, std::ssize(transitions.grades) - 1);
    return transitions;
  }

  [[nodiscard]] std::vector<Series> macro() const { return get<std::vector<Series>>("macro"); }
  [[nodiscard]] std::vector<Scenario> scenarios() const { return get<std::vector<Scenario>>("scenarios"); }
  [[nodiscard]] ModelChoice choice() const { return get<ModelChoice>("options"); }

  /// A matrix with a row for each live grade and one more column.
  static const Matrix& checked(const Matrix& matrix) {
    if (matrix.rows() > 0 && matrix.cols() == matrix.rows() + 1 && !(matrix.array() < 0).any()) return matrix;
    throw InputError(
        "A transition matrix needs a row for each grade but default, a column for every grade, and no negative "
        "figure.");
  }

  [[nodiscard]] std::function<void(double)> progress() const {
    val callback = object_["progress"];
    if (callback.typeOf().as<std::string>() != "function") return {};
    return [callback](double share) { callback(share); };
  }

 private:
  val object_;
};

/// Files, copied in piece by piece so that a large one is never held twice.
class SourceList {
 public:
  val open(const std::string& file, const std::string& sheet, double size) {
    return guarded([&] {
      sources_.push_back({file, sheet, {}});
      sources_.back().text.reserve(static_cast<std::size_t>(size));
      return val::null();
    });
  }

  /// Appends a Uint8Array of UTF-8 to the file opened last.
  val append(const val& bytes) {
    return guarded([&] {
      std::string& text = sources_.back().text;
      const auto size = bytes["length"].as<std::size_t>();
      text.resize(text.size() + size);
      const auto* start = reinterpret_cast<const unsigned char*>(text.data() + text.size() - size);
      val(emscripten::typed_memory_view(size, start)).call<void>("set", bytes);
      return val::null();
    });
  }

  /// Forgets the file opened last.
  void discard() { sources_.pop_back(); }

  [[nodiscard]] val read(const std::string& kind, const val& object) const {
    return guarded([&] {
      const Arguments arguments(object);
      const auto options = arguments.get<ReadOptions>("options");
      if (kind == "transitions") return to_js(read_transitions(sources_, options, arguments.progress()));
      if (kind == "macro") return to_js(read_macro(sources_, options));
      if (kind == "scenario") return to_js(read_scenarios(sources_, options));
      return to_js(inspect_all(sources_, options));
    });
  }

 private:
  std::vector<Source> sources_;
};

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

using Call = val (*)(const Arguments&);

const std::map<std::string, Call>& calls() {
  using A = const Arguments&;
  static const std::map<std::string, Call> table{
      {"models", [](A) { return to_js(all_models()); }},
      {"generateExample", [](A a) { return to_js(generate_example(a.get<std::uint32_t>("seed"))); }},
      {"selectPeriods",
       [](A a) {
         Notes notes;
         val chosen = to_js(select_periods(a.transitions(), a.get<PeriodChoice>("options"), notes));
         chosen.set("notes", to_js(notes));
         return chosen;
       }},
      {"align", [](A a) { return to_js(align(a.transitions(), a.macro(), a.get<StudyOptions>("options"))); }},
      {"alignScenarios",
       [](A a) {
         return to_js(align_scenarios(a.get<std::vector<SeriesSet>>("sets"), a.macro(), a.study(),
                                      a.get<std::string>("aggregate")));
       }},
      {"replay",
       [](A a) {
         return to_js(replay(a.macro(), a.study(), a.get<std::string>("aggregate"), a.get<std::string>("first"),
                             a.get<std::string>("last"), a.get<std::string>("start")));
       }},
      {"holdLast", [](A a) { return to_js(hold_last(a.study(), a.get<int>("periods"))); }},
      {"fit", [](A a) { return to_js(report_fit(a.study(), a.choice(), a.progress())); }},
      {"forecast", [](A a) { return to_js(forecast(a.study(), a.scenarios(), a.choice(), a.progress())); }},
      {"bands",
       [](A a) {
         return to_js(forecast_bands(a.study(), a.scenarios(), a.get<BandOptions>("options"), a.progress()));
       }},
      {"portfolio",
       [](A a) {
         return to_js(assess_portfolio(a.study(), a.scenarios(), a.get<Portfolio>("portfolio"), a.choice()));
       }},
      {"reverseStress",
       [](A a) {
         return to_js(reverse_stress(a.study(), a.get<Scenario>("baseline"), a.get<Scenario>("scenario"),
                                     a.get<Portfolio>("portfolio"), a.get<double>("target"), a.choice()));
       }},
      {"backtest", [](A a) { return to_js(backtest(a.study(), a.choice(), a.progress())); }},
      {"checkOutcomes", [](A a) { return to_js(check_outcomes(a.study(), a.scenarios(), a.choice())); }},
      {"diagnose",
       [](A a) { return to_js(diagnose(a.study(), a.get<std::string>("model"), a.choice(), a.progress())); }},
      {"rankVariables",
       [](A a) {
         return to_js(rank_variables(a.transitions(), a.macro(), a.get<StudyOptions>("candidates"),
                                     a.get<RankingOptions>("options"), a.progress()));
       }},
      {"repeatMatrix",
       [](A a) {
         const Matrix matrix = cohort_matrix(Arguments::checked(a.get<Matrix>("matrix")));
         return to_js(pd_path(std::vector(std::clamp(a.get<int>("periods"), 1, kMostPeriods), matrix)));
       }},
      {"viewCycle",
       [](A a) {
         return to_js(
             view_cycle(Arguments::checked(a.get<Matrix>("matrix")), a.get<double>("rho"), a.get<double>("z")));
       }},
      {"viewSearch", [](A a) { return to_js(view_search(a.study(), a.get<int>("period"), a.get<double>("rho"))); }},
      {"varianceCurve", [](A a) { return to_js(variance_curve(a.study())); }},
      {"viewTails", [](A a) { return to_js(view_tails(a.study(), a.get<int>("grade"))); }},
  };
  return table;
}

val call(const std::string& name, const val& arguments) {
  return guarded([&] { return calls().at(name)(Arguments(arguments)); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(creditcycle) {
  emscripten::function("call", &call);
  emscripten::class_<SourceList>("SourceList")
      .constructor()
      .function("open", &SourceList::open)
      .function("append", &SourceList::append)
      .function("discard", &SourceList::discard)
      .function("read", &SourceList::read);
  emscripten::class_<SimulationHandle>("Simulation")
      .constructor()
      .function("start", &SimulationHandle::start)
      .function("runBlock", &SimulationHandle::run_block)
      .function("add", &SimulationHandle::add)
      .function("result", &SimulationHandle::result);
}

}  // namespace creditcycle::js
