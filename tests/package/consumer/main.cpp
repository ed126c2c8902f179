#include <eufl/eufl.hpp>
#include <iostream>

int main() {
  namespace api = eufl::api;
  const auto paper = api::verify_paper();
  const auto solution = api::solve_text("x,y\n0,0\n3,4\n", {.opening_cost = "6"});
  std::cout << "eufl " << api::version() << ": optimum " << solution.objective << '\n';
  return paper.verdict == api::Verdict::proved && solution.objective == "11" ? 0 : 1;
}
