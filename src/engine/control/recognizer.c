#include "engine/control/recognizer.h"

enum {
    CLICKS_MAX = 15,     ///< In one message of an encoder that is spun.
    SLOW_CLICKS_MAX = 3, ///< In its first, and in the first after it changes direction.
    EQUAL_NEEDED = 3,    ///< Values running that show an encoder.
    DOUBTFUL_MAX = 8,    ///< Values after which a controller that has not shown that is a knob.
    PRESS_MAX_MS = 700,  ///< A later release is the second press of a button that latches itself.
    FINE_OFFSET = 32,    ///< From a controller of 14 bits to the one that carries its low bits.
};

enum zone {
    ABOVE_0 = 1,
    BELOW_64 = 2,
    ABOVE_64 = 4,
    BELOW_128 = 8,
};

/// The zone of a value that could stand for up to so many clicks, or 0.
static uint8_t zone_of(uint8_t value, int32_t clicks_max)
{
    const int32_t offset = value % 64;
    if (offset > 0 && offset <= clicks_max) {
        return value < 64 ? ABOVE_0 : ABOVE_64;
    }
    if (offset >= 64 - clicks_max) {
        return value < 64 ? BELOW_64 : BELOW_128;
    }
    return 0;
}

/// The coding that has these zones, or the commoner of two. It is absolute if none has.
static ais_mapping_mode coding_of(uint32_t zones)
{
    if (!(zones & (BELOW_64 | ABOVE_64))) {
        return AIS_MODE_RELATIVE;
    }
    if (!(zones & (ABOVE_0 | BELOW_128))) {
        return AIS_MODE_RELATIVE_64;
    }
    return zones == (ABOVE_0 | ABOVE_64) ? AIS_MODE_RELATIVE_SIGNED : AIS_MODE_ABSOLUTE;
}

void ais_recognizer_begin(ais_recognizer *recognizer, const ais_mapping *mapping,
                          const ais_control_change *change)
{
    const ais_param *param = &ais_params[mapping->param];
    const uint8_t zone = zone_of(change->value, SLOW_CLICKS_MAX);
    const bool may_differ = param->type == AIS_TYPE_TOGGLE
                                ? change->value == 127 && !ais_control_is_pedal(change)
                                : zone != 0;
    *recognizer = (ais_recognizer){
        .is_watching = may_differ && change->source == AIS_SOURCE_CC &&
                       mapping->kind == AIS_MAPPING_WHOLE && ais_param_has_slot(param),
        .first = change->value,
        .last = change->value,
        .zones = zone,
        .n_values = 1,
        .n_equal = 1,
        .first_ms = change->time_ms,
    };
}

static bool is_momentary(const ais_recognizer *recognizer, const ais_param *param,
                         const ais_control_change *change)
{
    if (recognizer->n_values > 1 || recognizer->first != 127) {
        return false;
    }
    if (param->type == AIS_TYPE_TOGGLE && change->value == 127) { // It sends nothing on release.
        return true;
    }
    return (param->type == AIS_TYPE_TOGGLE || param->choices) && change->value == 0 &&
           change->time_ms - recognizer->first_ms <= PRESS_MAX_MS;
}

static void settle(ais_recognizer *recognizer, ais_mapping *mapping, ais_mapping_mode mode)
{
    recognizer->is_watching = false;
    mapping->mode = (uint8_t)mode;
}

/// Takes a value that an encoder could send. True if it is still in doubt whether one did.
static bool weigh_clicks(ais_recognizer *recognizer, ais_mapping *mapping, uint8_t value)
{
    const uint8_t zone = zone_of(value, CLICKS_MAX);
    const bool has_leapt = zone != zone_of(recognizer->last, CLICKS_MAX) &&
                           zone_of(value, SLOW_CLICKS_MAX) && (recognizer->zones | zone) & ABOVE_0;
    recognizer->n_equal = value == recognizer->last ? recognizer->n_equal + 1 : 1;
    recognizer->n_values++;
    recognizer->last = value;
    recognizer->zones |= zone;

    const ais_mapping_mode coding = coding_of(recognizer->zones);
    const bool is_encoder =
        mapping->mode != AIS_MODE_ABSOLUTE || has_leapt || recognizer->n_equal >= EQUAL_NEEDED;
    if (coding == AIS_MODE_ABSOLUTE || (!is_encoder && recognizer->n_values >= DOUBTFUL_MAX)) {
        settle(recognizer, mapping, AIS_MODE_ABSOLUTE);
        return false;
    }
    if (is_encoder) { // Its coding is certain once it has been turned both ways.
        mapping->mode = (uint8_t)coding;
        recognizer->is_watching = recognizer->zones == zone;
    }
    return !is_encoder;
}

bool ais_recognizer_watch(ais_recognizer *recognizer, ais_mapping *mapping,
                          const ais_control_change *change)
{
    if (change->source != AIS_SOURCE_CC || change->channel != mapping->channel) {
        return false;
    }
    if (change->number != mapping->number) {
        // A knob of 14 bits repeats its high bits, as an encoder would.
        if (mapping->number < FINE_OFFSET && change->number == mapping->number + FINE_OFFSET &&
            mapping->mode == AIS_MODE_ABSOLUTE) {
            settle(recognizer, mapping, AIS_MODE_ABSOLUTE);
        }
        return false;
    }
    const ais_param *param = &ais_params[mapping->param];
    if (is_momentary(recognizer, param, change)) {
        settle(recognizer, mapping, AIS_MODE_TOGGLE);
        return false;
    }
    if (param->type == AIS_TYPE_TOGGLE || !zone_of(change->value, CLICKS_MAX)) {
        settle(recognizer, mapping, AIS_MODE_ABSOLUTE);
        return false;
    }
    return weigh_clicks(recognizer, mapping, change->value);
}
