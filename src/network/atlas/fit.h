// The paper's model of the degrees, p(k) ∝ k^-alpha e^(-lambda k), fitted over the whole k ≥ 1.
#pragma once

#include "network/atlas/statistics.h"

typedef struct ais_fit {
    double alpha;  ///< NaN if there is no fit.
    double lambda; ///< NaN if there is no fit.
    double log_scale;
} ais_fit;

/// Fits by maximum likelihood. No maximum exists when all the linked rows have one degree, or two
/// that differ by 1.
ais_fit ais_fit_degrees(const ais_degrees *degrees);

/// How many rows the fit expects to have a degree, or NaN if it says nothing.
double ais_fit_expected(const ais_fit *fit, uint32_t degree);
