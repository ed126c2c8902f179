#pragma once

#include "cli/solve/rounding/output.hpp"
