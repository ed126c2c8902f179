// The text format of word2vec and fastText: the numbers of words and of dimensions, then each word
// and its vector on a line.
#include <fmt/core.h>

#include "solver/readers/fixed/formats.hpp"
#include "solver/readers/fixed/tokens.hpp"
#include "solver/readers/limits.hpp"

namespace eufl::readers {

Draft read_word2vec(const Source& source, const Job& job) {
  Tokens tokens(source, job, "word2vec");
  Draft draft;
  InstanceData& data = draft.data;
  draft.sites = draft.clients = tokens.count("the number of words");
  tokens.expect_more_on_line("the dimension");
  data.dimension = tokens.count("the dimension");
  tokens.expect_line_end();
  data.metric = requested_metric(job.options).value_or(Metric::euclidean);
  require_dimension(data, job);
  job.require_size(draft.sites, data.dimension, 1);
  for (std::size_t point = 0; point < draft.sites; ++point) {
    const std::string_view word = tokens.word("a word and its vector");
    if (word.size() > kLongestName) {
      tokens.fail(word, fmt::format("a word longer than the limit of {} bytes", kLongestName));
    }
    data.site_names.emplace_back(word);
    for (std::size_t axis = 0; axis < data.dimension; ++axis) {
      tokens.expect_more_on_line("a coordinate");
      tokens.number(data.site_coordinates, axis_quantity(data.metric, axis), "a coordinate");
    }
    tokens.end_point(data.site_coordinates, data);
  }
  tokens.expect_end();
  return draft;
}

}  // namespace eufl::readers
