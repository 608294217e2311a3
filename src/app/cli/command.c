#include "app/cli/command.h"

#include "app/cli/output.h"
#include "base/error.h"
#include "base/number.h"
#include "base/words.h"
#include "engine/engine.h"

#include <inttypes.h>
#include <string.h>

const char *ais_cli_value(const ais_cli_args *args, const char *key)
{
    const char *last = NULL;
    for (size_t i = args->n_options; i-- > 0;) {
        ais_cli_pair *const option = &args->options[i];
        if (strcmp(option->key, key) != 0) {
            continue;
        }
        if (!last) {
            last = option->value;
        } else if (!option->is_passed_over && strcmp(option->value, last) != 0) {
            option->is_passed_over = true;
            ais_output_note("--%s takes one value, so '%.60s' replaces '%.60s'; give it once", key,
                            last, option->value);
        }
    }
    return last;
}

const char *ais_cli_value_at(const ais_cli_args *args, const char *key, size_t n)
{
    for (size_t i = 0; i < args->n_options; i++) {
        if (strcmp(args->options[i].key, key) == 0 && n-- == 0) {
            return args->options[i].value;
        }
    }
    return NULL;
}

bool ais_cli_has(const ais_cli_args *args, const char *key)
{
    return ais_cli_value_at(args, key, 0) != NULL;
}

ais_status ais_cli_integer(const ais_cli_args *args, const char *key, int64_t min, int64_t max,
                           int64_t *value, ais_error *err)
{
    const char *text = ais_cli_value(args, key);
    if (!text) {
        return AIS_OK;
    }
    int64_t number = 0;
    if (!ais_number_read_whole(text, &number) || number < min || number > max) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--%s is '%.60s'; use a whole number from %" PRId64 " to %" PRId64,
                             key, text, min, max);
    }
    *value = number;
    return AIS_OK;
}

ais_status ais_cli_rate(const ais_cli_args *args, uint32_t *rate_hz, ais_error *err)
{
    const char *text = ais_cli_value(args, "rate");
    if (!text) {
        return AIS_OK;
    }
    const char *rest = text;
    int64_t thousandths = 0;
    ais_number_scan(&rest, 3, &thousandths, NULL);
    const bool is_kilo = ais_word_scan(&rest, "hz|khz|k") > 0 || thousandths < 1000000;
    const int64_t rate = is_kilo ? thousandths : thousandths / 1000;
    if (*ais_skip_spaces(rest) || rate < AIS_RATE_MIN || rate > AIS_RATE_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--rate is '%.40s'; use %d to %d Hz, such as 44100", text,
                             AIS_RATE_MIN, AIS_RATE_MAX);
    }
    *rate_hz = (uint32_t)rate;
    return AIS_OK;
}
