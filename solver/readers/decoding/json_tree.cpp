#include "solver/readers/decoding/json_tree.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "solver/readers/limits.hpp"
#include "support/escape.hpp"
#include "support/memory.hpp"

namespace eufl::readers {

// Receives the events of nlohmann's SAX parser.
class JsonTree::Builder {
 public:
  Builder(JsonTree& tree, const Source& source, const Job& job)
      : tree_(tree), source_(source), job_(job) {}

  bool null() { return add(JsonKind::null); }
  bool boolean(bool value) { return add(JsonKind::text, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(JsonKind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(JsonKind::number, std::to_string(value)); }
  bool number_float(double /*value*/, std::string written) {
    // The parser puts the locale's decimal mark in place of the point.
    std::replace(written.begin(), written.end(), ',', '.');
    return add(JsonKind::number, written);
  }
  bool string(const std::string& text) { return add(JsonKind::text, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool key(const std::string& text) {
    key_ = text.substr(0, UINT16_MAX);
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) {
    constexpr int kNumberOverflow = 406;
    const std::string_view text = source_.text;
    const std::string_view place = text.substr(std::min(position - (position > 0), text.size()));
    if (error.id == kNumberOverflow) source_.fail(place, quote(token) + " is too large a number");
    source_.fail(place, place.empty() ? "the JSON ends early" : "this is not valid JSON");
  }

 private:
  bool add(JsonKind kind, std::string_view text = {}) {
    job_.step();
    if (tree_.nodes_.size() == most_values_) {
      job_.fail(fmt::format("the JSON has more than the {} values that fit", most_values_));
    }
    tree_.nodes_.push_back({static_cast<std::uint32_t>(tree_.nodes_.size() + 1),
                            static_cast<std::uint32_t>(tree_.strings_.size()),
                            static_cast<std::uint32_t>(text.size()),
                            static_cast<std::uint16_t>(key_.size()), kind});
    tree_.strings_.append(key_).append(text);
    key_.clear();
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == kDeepestJson) {
      job_.fail(fmt::format("the JSON is nested beyond the limit of {} levels", kDeepestJson), 1);
    }
    open_.push_back(tree_.nodes_.size());
    return add(kind);
  }

  bool close() {
    tree_.nodes_[open_.back()].end = static_cast<std::uint32_t>(tree_.nodes_.size());
    open_.pop_back();
    return true;
  }

  JsonTree& tree_;
  const Source& source_;
  const Job& job_;
  std::vector<std::size_t> open_;
  std::string key_;
  // A value is later a cell and a number too.
  std::size_t most_values_ = std::min<std::size_t>(kMostNumbers, memory_allowance() / 64);
};

JsonTree::JsonTree(const Source& source, const Job& job) {
  Builder builder(*this, source, job);
  nlohmann::json::sax_parse(source.text, &builder);
}

JsonKind JsonValue::kind() const {
  return tree_ == nullptr ? JsonKind::absent : tree_->nodes_[index_].kind;
}

std::string_view JsonValue::text() const {
  if (tree_ == nullptr) return {};
  const JsonTree::Node& node = tree_->nodes_[index_];
  return {tree_->strings_.data() + node.start + node.key_length, node.text_length};
}

std::string_view JsonValue::key() const {
  if (tree_ == nullptr) return {};
  const JsonTree::Node& node = tree_->nodes_[index_];
  return {tree_->strings_.data() + node.start, node.key_length};
}

JsonValue JsonValue::end() const {
  return tree_ == nullptr ? *this : JsonValue(tree_, tree_->nodes_[index_].end);
}

JsonValue JsonValue::operator[](std::string_view wanted) const {
  if (!is(JsonKind::object)) return {};
  for (const JsonValue member : *this) {
    if (member.key() == wanted) return member;
  }
  return {};
}

JsonValue JsonValue::at(std::size_t position) const {
  for (const JsonValue item : *this) {
    if (position-- == 0) return item;
  }
  return {};
}

std::size_t JsonValue::size() const {
  std::size_t count = 0;
  for (JsonValue item = begin(); item != end(); ++item) ++count;
  return count;
}

}  // namespace eufl::readers
