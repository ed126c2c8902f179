// The style sheets and scripts of cli/assets, which are compiled into the program.
#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

#include "support/embedded_file.hpp"

namespace eufl {

const std::vector<EmbeddedFile>& report_assets();

inline std::string_view report_asset(std::string_view name) {
  for (const EmbeddedFile& asset : report_assets()) {
    if (asset.path.ends_with(name)) return asset.text;
  }
  throw std::logic_error("a report asset is missing");
}

}  // namespace eufl
