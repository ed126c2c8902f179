// The options that say how to read an instance, and the one table that gives them their names. The
// command line and the library both set them through it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace eufl::readers {

// Each value is written as on the command line; empty means "decide from the file".
// A column is named by its heading or by its number, counted from 1.
struct ReadOptions {
  std::string format;        // one of format_names()
  std::string opening_cost;  // for every site, in place of the file's own
  std::string metric;
  std::string clients;  // path of a file of clients
  std::string sites;    // path of a table of sites, for a matrix or a list of pairs

  std::string columns;         // the coordinates, or a list's site, client and cost: "1-34", "a,b"
  std::string client_columns;  // the same for the file of clients, if they differ
  std::string name_column;     // these four may be "none"
  std::string weight_column;
  std::string cost_column;
  std::string role_column;

  std::string delimiter;  // comma, semicolon, tab, pipe or space
  std::string decimal;    // point or comma
  std::string header;     // yes or no
  std::string rows;       // what the rows of a matrix or the origins of pairs are: sites or clients

  std::string open;  // sites by number, range or name: "1,4-6,Leeds"
  std::string closed;
  std::string open_count;
  std::string max_open;
  std::string max_distance;
  std::string distance_cost;

  std::string sheet;  // of a workbook, by name or number
  std::string client_sheet;
  std::string site_sheet;

  bool mirror = false;
  bool skip_incomplete = false;
  bool strict = false;

  // Not an option: the words of the command being run, if any, so that a question can repeat them.
  std::vector<std::string> command_line;

  bool limits_open_sites() const { return !open_count.empty() || !max_open.empty(); }
  bool needs_no_opening_costs() const { return !opening_cost.empty() || limits_open_sites(); }
};

struct OptionEntry {
  std::string_view name;   // the flag without its dashes: "opening-cost"
  std::string_view value;  // what help calls the value; empty for a switch
  std::variant<std::string ReadOptions::*, bool ReadOptions::*> member;
  std::string_view help;
  std::string_view letter;  // of the short flag, if there is one
};

std::span<const OptionEntry> option_table();

// By name or letter. An underscore may stand for a hyphen. Null if there is none.
const OptionEntry* find_option(std::string_view name);

// A switch takes true, false, yes, no, 1 or 0. Throws InputError.
void set_option(ReadOptions& options, std::string_view name, const std::string& value);

// Such as "--opening-cost"; nothing if every option is as it starts.
std::optional<std::string> first_given_option(const ReadOptions& options);

// Refuses unknown values and options that exclude each other.
void require_valid(const ReadOptions& options);

std::vector<std::string> format_names();

}  // namespace eufl::readers
