// A small reader of the VIPR 1.0 specification, so that exports are tested where viprchk is absent.
#pragma once

#include <map>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "interval/decimal.hpp"

namespace eufl::testing {

class ViprReplay {
 public:
  // Throws std::runtime_error unless the file proves its relation.
  explicit ViprReplay(const std::string& text) : in_(text.substr(text.find("\nVAR") + 4)) {
    for (std::size_t left = count(); left > 0; --left) word();
    for (std::size_t left = section("INT"); left > 0; --left) integers_.insert(count());
    require(word() == "OBJ" && word() == "min", "objective");
    objective_ = form();
    rows_.resize(section("CON"));
    count();
    for (Row& entry : rows_) entry = row();
    require(word() == "RTP", "relation");
    Row goal{1, 1, {}, {}};
    if (word() == "range") {
      goal = {1, number(), objective_, {}};
      const Rational upper = number();
      require(section("SOL") == 1, "one solution");
      check_solution(upper);
    } else {
      require(section("SOL") == 0, "no solution");
    }
    bool proved = false;
    for (std::size_t left = section("DER"); left > 0; --left) {
      rows_.push_back(derivation());
      proved = proved || (rows_.back().assumptions.empty() && dominates(rows_.back(), goal));
    }
    require(proved, "the relation is not derived");
  }

 private:
  using Form = std::map<std::size_t, Rational>;
  struct Row {
    int sense = 0;  // 1 for >=, -1 for <=
    Rational side;
    Form form;
    std::set<std::size_t> assumptions;
  };

  static void require(bool holds, const char* what) {
    if (!holds) throw std::runtime_error(what);
  }
  std::string word() {
    std::string next;
    require(static_cast<bool>(in_ >> next), "cut short");
    return next;
  }
  std::size_t count() { return std::stoul(word()); }
  Rational number() { return parse_rational(word(), {100'000, 0}).value; }
  std::size_t section(const char* name) {
    require(word() == name, name);
    return count();
  }

  Form form() {
    const std::string first = word();
    if (first == "OBJ") return objective_;
    Form result;
    for (std::size_t left = std::stoul(first); left > 0; --left) {
      const std::size_t index = count();
      require(result.emplace(index, number()).second, "a repeated index");
    }
    return result;
  }

  Row row() {
    word();
    const std::string sense = word();
    return {(sense == "G" ? 1 : 0) - (sense == "L" ? 1 : 0), number(), form(), {}};
  }

  static bool holds(const Row& row, const Rational& left) {
    return left == row.side || (left - row.side).sign() == row.sense;
  }
  static bool dominates(const Row& strong, const Row& weak) {
    if (strong.form.empty() && !holds(strong, 0)) return true;
    return strong.form == weak.form && (strong.sense == 0 || strong.sense == weak.sense) &&
           holds(weak, strong.side);
  }
  bool is_integral(const Form& form) const {
    for (const auto& [index, value] : form) {
      if (!integers_.contains(index) || !value.is_integer()) return false;
    }
    return true;
  }

  void check_solution(const Rational& upper) {
    word();
    Form values = form();
    const auto evaluate = [&](const Form& form) {
      Rational total = 0;
      for (const auto& [index, factor] : form) total += factor * values[index];
      return total;
    };
    for (const std::size_t index : integers_) require(values[index].is_integer(), "fractional");
    for (const Row& row : rows_) require(holds(row, evaluate(row.form)), "infeasible solution");
    require(evaluate(objective_) <= upper, "the solution is too dear");
  }

  Row combination() {
    Row sum;
    for (const auto& [index, factor] : form()) {
      const Row& premise = rows_.at(index);
      require(premise.sense * factor.sign() >= 0, "a multiplier has the wrong sign");
      if (premise.sense != 0) sum.sense = 1;
      sum.side += factor * premise.side;
      for (const auto& [variable, value] : premise.form) sum.form[variable] += factor * value;
      sum.assumptions.insert(premise.assumptions.begin(), premise.assumptions.end());
    }
    std::erase_if(sum.form, [](const auto& term) { return term.second.is_zero(); });
    return sum;
  }

  void unsplit(Row& claim) {
    std::map<int, Row> assumed;  // by sense
    for (int side = 0; side < 2; ++side) {
      Row premise = rows_.at(count());
      const std::size_t assumption = count();
      require(dominates(premise, claim), "a case is too weak");
      premise.assumptions.erase(assumption);
      claim.assumptions.merge(premise.assumptions);
      assumed[rows_.at(assumption).sense] = rows_.at(assumption);
    }
    require(is_integral(assumed[1].form) && assumed[1].form == assumed[-1].form &&
                assumed[1].side == 1 && assumed[-1].side == 0,
            "the cases are not exhaustive");
  }

  Row derivation() {
    Row claim = row();
    require(word() == "{", "brace");
    const std::string rule = word();
    if (rule == "asm") {
      claim.assumptions = {rows_.size()};
    } else if (rule == "uns") {
      unsplit(claim);
    } else {
      Row sum = combination();
      require(rule == "lin" || (rule == "rnd" && is_integral(sum.form)), "rounding");
      if (rule == "rnd") sum.side = ceil(sum.side);
      require(dominates(sum, claim), "a combination is too weak");
      claim.assumptions = sum.assumptions;
    }
    require(word() == "}" && word() == "-1", "end of a derivation");
    return claim;
  }

  std::istringstream in_;
  std::set<std::size_t> integers_;
  Form objective_;
  std::vector<Row> rows_;
};

}  // namespace eufl::testing
