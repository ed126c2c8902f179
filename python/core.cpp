// The module eufl._core: the public C++ header in Python's terms, and nothing more. Numbers cross
// as buffers, so the module does not depend on NumPy's binary interface.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "eufl/eufl.hpp"

namespace eufl::python {
namespace {

namespace py = pybind11;
using api::Problem;
using Flag = std::atomic<bool>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

std::vector<double> copy_doubles(const py::buffer& buffer) {
  const py::buffer_info view = buffer.request();
  if (view.ndim != 1 || view.format != "d" || (view.size > 1 && view.strides[0] != view.itemsize)) {
    throw py::type_error("expected a flat, contiguous buffer of doubles");
  }
  const auto* first = static_cast<const double*>(view.ptr);
  return {first, first + view.size};
}

std::optional<std::vector<double>> copy_doubles(const std::optional<py::buffer>& buffer) {
  return buffer ? std::optional(copy_doubles(*buffer)) : std::nullopt;
}

py::bytes index_bytes(const std::vector<std::size_t>& indices) {
  return {reinterpret_cast<const char*>(indices.data()), indices.size() * sizeof(std::size_t)};
}

void bind_input(py::module_& core) {
  using Data = Problem::Data;
  py::class_<Problem::File>(core, "File").def(py::init<std::string>());
  py::class_<Problem::Array>(core, "Array")
      .def(py::init([](std::size_t columns, const py::buffer& all) {
        return Problem::Array{columns, copy_doubles(all)};
      }));
  py::class_<Problem::Table>(core, "Table")
      .def(py::init())
      .def("add_numbers",
           [](Problem::Table& table, std::string heading, const py::buffer& cells) {
             table.columns.push_back({std::move(heading), copy_doubles(cells)});
           })
      .def("add_text",
           [](Problem::Table& table, std::string heading, std::vector<std::string> cells) {
             table.columns.push_back({std::move(heading), std::move(cells)});
           });
  py::class_<Problem::Text>(core, "Text").def(py::init<std::string>());
  py::class_<Problem>(core, "Problem")
      .def(py::init([](Data data, std::optional<Data> clients, std::optional<Data> sites,
                       const std::optional<py::buffer>& weights,
                       const std::optional<py::buffer>& opening_costs) {
        return Problem{std::move(data), std::move(clients), std::move(sites), copy_doubles(weights),
                       copy_doubles(opening_costs)};
      }));
}

void bind_solving(py::module_& core) {
  using api::Solution;
  py::enum_<api::Status>(core, "Status")
      .value("optimal", api::Status::optimal)
      .value("feasible", api::Status::feasible)
      .value("infeasible", api::Status::infeasible);
  py::enum_<api::SolutionForm>(core, "Form")
      .value("json", api::SolutionForm::json)
      .value("csv", api::SolutionForm::csv)
      .value("geojson", api::SolutionForm::geojson)
      .value("report", api::SolutionForm::report)
      .value("lp", api::SolutionForm::lp)
      .value("vipr", api::SolutionForm::vipr)
      .value("certificate", api::SolutionForm::certificate);
  py::class_<Solution>(core, "Solution")
      .def_readonly("status", &Solution::status)
      .def_readonly("objective", &Solution::objective)
      .def_readonly("lower_bound", &Solution::lower_bound)
      .def_property_readonly("open", [](const Solution& it) { return index_bytes(it.open); })
      .def_property_readonly("assignment",
                             [](const Solution& it) { return index_bytes(it.assignment); })
      .def_readonly("warnings", &Solution::warnings)
      .def_readonly("certificate", &Solution::certificate)
      .def_readonly("ending", &Solution::ending)
      .def_readonly("reason", &Solution::reason)
      .def("render", &api::render, WithoutGil())
      .def("save", &api::save, WithoutGil());
  core.def(
      "solve",
      [](const Problem& problem, api::Values flags, bool certificate, bool vipr,
         const Flag& interrupt) {
        return api::solve(problem, {.certificate = certificate,
                                    .flags = std::move(flags),
                                    .vipr = vipr,
                                    .interrupt = &interrupt});
      },
      WithoutGil());
}

void bind_proving(py::module_& core) {
  py::enum_<api::Verdict>(core, "Verdict")
      .value("proved", api::Verdict::proved)
      .value("refuted", api::Verdict::refuted)
      .value("unknown", api::Verdict::unknown);
  py::class_<api::ClaimResult::Range>(core, "Range")
      .def_readonly("variable", &api::ClaimResult::Range::variable)
      .def_readonly("lower", &api::ClaimResult::Range::lower)
      .def_readonly("upper", &api::ClaimResult::Range::upper);
  py::class_<api::ClaimResult>(core, "ClaimResult")
      .def_readonly("id", &api::ClaimResult::id)
      .def_readonly("required", &api::ClaimResult::required)
      .def_readonly("verdict", &api::ClaimResult::verdict)
      .def_readonly("witness", &api::ClaimResult::witness)
      .def_readonly("witness_box", &api::ClaimResult::witness_box);
  py::class_<api::Verification>(core, "Verification")
      .def_readonly("verdict", &api::Verification::verdict)
      .def_readonly("claims", &api::Verification::claims)
      .def_readonly("certificate", &api::Verification::certificate);
  py::class_<api::VerifyOptions>(core, "VerifyOptions")
      .def(py::init())
      .def_readwrite("parameters", &api::VerifyOptions::parameters)
      .def_readwrite("settings", &api::VerifyOptions::settings)
      .def_readwrite("time_limit", &api::VerifyOptions::time_limit)
      .def_readwrite("threads", &api::VerifyOptions::threads)
      .def_readwrite("certificate", &api::VerifyOptions::certificate)
      .def_readwrite("only", &api::VerifyOptions::only);
  core.def(
      "verify",
      [](const std::optional<std::variant<Problem::File, Problem::Text>>& claims,
         api::VerifyOptions options, const Flag& interrupt) {
        options.interrupt = &interrupt;
        if (!claims) return api::verify_paper(options);
        const auto* file = std::get_if<Problem::File>(&*claims);
        return file != nullptr
                   ? api::verify_file(file->path, options)
                   : api::verify_claims(std::get<Problem::Text>(*claims).content, options);
      },
      WithoutGil());

  py::class_<api::Check>(core, "Check")
      .def_readonly("valid", &api::Check::valid)
      .def_readonly("statement", &api::Check::statement)
      .def_readonly("fault", &api::Check::fault);
  core.def(
      "check",
      [](const std::string& certificate, std::optional<Problem> problem, api::Values flags,
         std::optional<double> time_limit, std::size_t threads, const Flag& interrupt) {
        return api::check_against(
            certificate,
            {std::move(problem), {.flags = std::move(flags)}, time_limit, threads, &interrupt});
      },
      WithoutGil());
}

}  // namespace
}  // namespace eufl::python

PYBIND11_MODULE(_core, core) {
  using namespace eufl::python;
  core.def("version", &eufl::api::version);
  py::register_exception<eufl::api::Error>(core, "Error", PyExc_ValueError);
  py::register_exception<eufl::api::Undecided>(core, "Undecided", PyExc_RuntimeError);
  py::class_<Flag>(core, "Flag").def(py::init()).def("set", [](Flag& flag) { flag = true; });
  bind_input(core);
  bind_solving(core);
  bind_proving(core);
}
