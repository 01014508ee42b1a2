#pragma once

// Everything that a program needs: read files, align them into a study, and analyse it.

#include "core/analysis/backtest.hpp"
#include "core/analysis/bands.hpp"
#include "core/analysis/diagnostics.hpp"
#include "core/analysis/explain.hpp"
#include "core/analysis/generated_example.hpp"
#include "core/analysis/ranking.hpp"
#include "core/analysis/simulation.hpp"
#include "core/base/limits.hpp"
#include "core/data/scenario_plan.hpp"
#include "core/losses/portfolio.hpp"
#include "core/models/likelihood_rho.hpp"
#include "core/models/probit.hpp"
#include "core/read/inspect.hpp"
#include "core/read/read.hpp"
