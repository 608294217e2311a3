// The model is an exponential family, so its log-likelihood is concave and Newton's method finds
// the one maximum. In a dense network k and ln k are almost collinear, so the search works on k
// less its mean m, and on ln(k/m) less its tangent at m.
#include "network/atlas/fit.h"

#include <math.h>

enum {
    MAX_STEPS = 100,
    MAX_HALVINGS = 40
};

typedef struct pair {
    double curve, line;
} pair;

typedef struct sample {
    double rows;
    double mean;
    double variance;
    double mean_curve;
    uint32_t horizon; // A degree beyond which the model has no weight to speak of.
} sample;

typedef struct moments {
    double log_total;
    pair mean;
    pair variance;
    double covariance;
} moments;

static pair features(const sample *s, uint32_t degree)
{
    const double line = degree - s->mean;
    return (pair){log1p(line / s->mean) - line / s->mean, line};
}

static sample summarise(const ais_degrees *degrees)
{
    sample s = {0};
    for (uint32_t k = 1; k <= degrees->max; k++) {
        s.rows += degrees->rows[k];
        s.mean += (double)k * degrees->rows[k];
    }
    s.mean /= s.rows;
    for (uint32_t k = 1; k <= degrees->max; k++) {
        const pair x = features(&s, k);
        s.variance += x.line * x.line * degrees->rows[k] / s.rows;
        s.mean_curve += x.curve * degrees->rows[k] / s.rows;
    }
    s.horizon = degrees->max + 200 + (uint32_t)(40 * (sqrt(s.variance) + s.variance / s.mean));
    return s;
}

static moments measure(const sample *s, pair weights)
{
    double total = 0;
    moments m = {0};
    for (uint32_t k = 1; k <= s->horizon; k++) {
        const pair x = features(s, k);
        const double p = exp(weights.curve * x.curve + weights.line * x.line);
        total += p;
        m.mean.curve += p * x.curve;
        m.mean.line += p * x.line;
        m.variance.curve += p * x.curve * x.curve;
        m.variance.line += p * x.line * x.line;
        m.covariance += p * x.curve * x.line;
    }
    m.log_total = log(total);
    m.mean = (pair){m.mean.curve / total, m.mean.line / total};
    m.variance.curve = m.variance.curve / total - m.mean.curve * m.mean.curve;
    m.variance.line = m.variance.line / total - m.mean.line * m.mean.line;
    m.covariance = m.covariance / total - m.mean.curve * m.mean.line;
    return m;
}

// Moves `weights` uphill, and returns false once that gains nothing.
static bool climb(const sample *s, pair *weights)
{
    const moments m = measure(s, *weights);
    const pair slope = {s->mean_curve - m.mean.curve, -m.mean.line};
    const double det = m.variance.curve * m.variance.line - m.covariance * m.covariance;
    pair step = {(m.variance.line * slope.curve - m.covariance * slope.line) / det,
                 (m.variance.curve * slope.line - m.covariance * slope.curve) / det};
    if (step.curve * slope.curve + step.line * slope.line < 1e-16) {
        return false;
    }
    const double height = weights->curve * s->mean_curve - m.log_total;
    for (int n = 0; n < MAX_HALVINGS; n++) {
        const pair next = {weights->curve + step.curve, weights->line + step.line};
        const double next_height = next.curve * s->mean_curve - measure(s, next).log_total;
        if (next_height > height && next_height < HUGE_VAL) {
            *weights = next;
            return true;
        }
        step = (pair){step.curve / 2, step.line / 2};
    }
    return false;
}

ais_fit ais_fit_degrees(const ais_degrees *degrees)
{
    const ais_fit none = {NAN, NAN, NAN};
    uint32_t least = 1;
    while (least < degrees->max && degrees->rows[least] == 0) {
        least++;
    }
    if (degrees->max < least + 2) {
        return none;
    }
    const sample s = summarise(degrees);
    pair weights = {s.mean * s.mean / fmax(s.variance, 0.25), 0}; // A gamma density's shape.
    for (int n = 0; n < MAX_STEPS && climb(&s, &weights); n++) {
    }
    const double lambda = weights.curve / s.mean - weights.line;
    const double log_scale = log(s.rows) - measure(&s, weights).log_total +
                             weights.curve * (1 - log(s.mean)) - weights.line * s.mean;
    return lambda > 0 ? (ais_fit){-weights.curve, lambda, log_scale} : none;
}

double ais_fit_expected(const ais_fit *fit, uint32_t degree)
{
    return degree ? exp(fit->log_scale - fit->alpha * log(degree) - fit->lambda * degree) : NAN;
}
