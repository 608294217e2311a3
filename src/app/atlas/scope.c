#include "app/atlas/scope.h"

#include "base/words.h"
#include "network/network.h"
#include "text/value.h"

static ais_status read_ops(const ais_cli_args *args, uint32_t *ops, ais_error *err)
{
    const char *text = ais_cli_value(args, "ops");
    int32_t value = 0;
    const ais_status status =
        text ? ais_value_read(&ais_params[AIS_PARAM_OPS], text, &value, NULL, err) : AIS_OK;
    *ops = (uint32_t)value;
    return status;
}

ais_status ais_scope_read(const ais_cli_args *args, ais_rows needed, ais_scope *scope,
                          ais_error *err)
{
    *scope = (ais_scope){0};
    int64_t threshold = ais_params[AIS_PARAM_THRESHOLD].initial;
    if (ais_cli_integer(args, "threshold", 0, AIS_DISTANCE_MAX, &threshold, err) != AIS_OK ||
        read_ops(args, &scope->ops, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    scope->threshold = (uint32_t)threshold;
    const char *name = ais_cli_value(args, "space");
    if (name) {
        scope->space = (ais_space)ais_word_find(name, AIS_SPACE_CHOICES);
    } else if (scope->ops) {
        scope->space = AIS_SPACE_ALL;
    }
    for (uint32_t i = 0; i < needed.count; i++) {
        if (ais_space_has(scope->space, needed.row[i])) {
            continue;
        }
        if (name) {
            return ais_error_set(err, AIS_ERR_INPUT, "%s is not in the space %s; use --space all",
                                 ais_catalog_name(needed.row[i]), ais_space_name(scope->space));
        }
        scope->space = AIS_SPACE_ALL;
    }
    return AIS_OK;
}

ais_status ais_scope_load(ais_scope *scope, ais_error *err)
{
    if (scope->graph) {
        return AIS_OK;
    }
    if (scope->threshold >= AIS_THRESHOLD_MIN && scope->threshold <= AIS_THRESHOLD_MAX) {
        scope->graph = ais_network_graph(scope->space, scope->threshold);
        return AIS_OK;
    }
    const ais_status status = ais_graph_new(scope->space, scope->threshold, &scope->owned, err);
    if (status != AIS_OK) {
        return status;
    }
    scope->graph = scope->owned;
    return AIS_OK;
}

void ais_scope_free(ais_scope *scope)
{
    ais_graph_free(scope->owned);
    *scope = (ais_scope){0};
}
