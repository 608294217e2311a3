#include "walk/strategy.h"

const char *const ais_strategy_names[AIS_STRATEGY_COUNT] = {
#define AIS_STRATEGY(id, strategy) [id] = (strategy).name,
#include "walk/strategies.def"
#undef AIS_STRATEGY
};

static const ais_strategy *const strategies[AIS_STRATEGY_COUNT] = {
#define AIS_STRATEGY(id, strategy) [id] = &(strategy),
#include "walk/strategies.def"
#undef AIS_STRATEGY
};

const ais_strategy *ais_strategy_of(const ais_walk_settings *settings)
{
    return strategies[settings->strategy];
}
