// A parsed JSON document that keeps each number as it was written, in 16 bytes a value.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solver/readers/job.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

enum class JsonKind : std::uint8_t { absent, null, text, number, array, object };

class JsonTree;

// A value of a tree, and the iterator over it and its later siblings.
class JsonValue {
 public:
  JsonValue() = default;
  JsonValue(const JsonTree* tree, std::uint32_t index) : tree_(tree), index_(index) {}

  JsonKind kind() const;
  bool is(JsonKind wanted) const { return kind() == wanted; }
  bool exists() const { return !is(JsonKind::absent) && !is(JsonKind::null); }
  std::string_view text() const;  // of a text, a truth value or a number; else empty
  std::string_view key() const;   // in its object

  // Absent if there is none.
  JsonValue operator[](std::string_view wanted) const;
  JsonValue at(std::size_t position) const;
  std::size_t size() const;

  JsonValue begin() const { return tree_ == nullptr ? *this : JsonValue(tree_, index_ + 1); }
  JsonValue end() const;
  JsonValue operator*() const { return *this; }
  JsonValue& operator++() { return *this = end(); }
  bool operator==(const JsonValue&) const = default;

 private:
  const JsonTree* tree_ = nullptr;
  std::uint32_t index_ = 0;
};

class JsonTree {
 public:
  JsonTree(const Source& source, const Job& job);  // refuses nesting beyond kDeepestJson

  JsonValue root() const { return {this, 0}; }

 private:
  friend class JsonValue;
  class Builder;

  // In the order of the document, each before its children.
  struct Node {
    std::uint32_t end;    // the node after its last descendant
    std::uint32_t start;  // in `strings_`: its key, then its text
    std::uint32_t text_length;
    std::uint16_t key_length;
    JsonKind kind;
  };

  std::vector<Node> nodes_;
  std::string strings_;
};

}  // namespace eufl::readers
