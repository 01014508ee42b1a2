#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace creditcycle {

/// Input that cannot be used. The message names the place and the remedy. Where a setting settles the matter,
/// `option` names it and `choices` lists likely values: the page asks, and the command line names its flag.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, std::string setting = {}, std::vector<std::string> values = {})
      : std::runtime_error(message), option(std::move(setting)), choices(std::move(values)) {}

  std::string option;
  std::vector<std::string> choices;
};

}  // namespace creditcycle
