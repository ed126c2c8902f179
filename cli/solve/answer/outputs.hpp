// The forms in which `eufl solve` gives its answer. Sites and clients count from 1 in all of them.
#pragma once

#include <iosfwd>
#include <string>

#include "cli/solve/answer/wording.hpp"

namespace eufl::cli {

std::string solution_text(const Answer& answer, bool explain);
std::string solution_json(const Answer& answer, bool explain);

// One row a client. These two need a solution.
void write_solution_csv(std::ostream& out, const Answer& answer);
// Open sites, clients, and a line for each assignment.
void write_solution_geojson(std::ostream& out, const Answer& answer);
bool fits_geojson(const Instance& instance);

void write_solution_report(std::ostream& out, const Answer& answer);

// These two need the answer's proof. The second throws as exports::write_vipr does.
void write_solution_certificate(std::ostream& out, const Answer& answer);
void write_solution_vipr(std::ostream& out, const Answer& answer, const StopCondition& stop = {});

// A JSON string, which is also safe inside an HTML script element.
std::string json_string(const std::string& text);

}  // namespace eufl::cli
