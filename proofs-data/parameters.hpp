#pragma once

#include "parameters/parameters.hpp"
