#pragma once

#include "core/losses/portfolio.hpp"
