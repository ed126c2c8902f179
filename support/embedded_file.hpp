// A text file compiled into the program by cmake/embed.cmake. Its user declares, in namespace eufl,
//   const std::vector<EmbeddedFile>& the_name_given_to_eufl_embed();
// which lists the files in order of path.
#pragma once

#include <string_view>
#include <vector>

namespace eufl {

struct EmbeddedFile {
  std::string_view path;
  std::string_view text;
};

}  // namespace eufl
