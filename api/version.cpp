#include "eufl/eufl.hpp"

namespace eufl::api {

std::string version() {
  return EUFL_VERSION;
}

}  // namespace eufl::api
