#include "score/register.h"

#include "base/integer.h"

enum {
    TOP_KEY = 127,
    CARTER_SPAN = 66, ///< The intervals 1 to 11, stacked.
};

typedef struct range {
    int32_t low, high;
} range;

static int32_t clamp(int32_t value, int32_t least, int32_t most)
{
    return (int32_t)ais_clamp(value, least, most);
}

static range range_of(const ais_voice_settings *voice)
{
    const int32_t low = clamp(voice->low, 0, TOP_KEY - 11);
    return (range){low, clamp(voice->high, low + 11, TOP_KEY)};
}

static int32_t first_from(int32_t floor, int32_t pitch)
{
    return floor + ((pitch - floor) % 12 + 12) % 12;
}

/// Of two keys a tritone from `target`, the one nearer the middle.
static int32_t nearest_to(range r, int32_t target, int32_t pitch)
{
    const int32_t floor = target - (2 * target > r.low + r.high ? 6 : 5);
    return first_from(clamp(floor, r.low, r.high - 11), pitch);
}

/// The chord keeps its spacing: where the range cannot hold it, it is centred on the range.
static int32_t carter_key(range r, const ais_row *row, uint32_t place)
{
    int32_t key = first_from(r.low, row->pitch[0]);
    if (key + CARTER_SPAN > r.high) {
        const int32_t floor = (r.low + r.high - CARTER_SPAN - 11) / 2;
        key = first_from(clamp(floor, 0, TOP_KEY - CARTER_SPAN - 11), row->pitch[0]);
    }
    for (uint32_t i = 1; i <= place; i++) {
        key = first_from(key, row->pitch[i]);
    }
    return key;
}

static int32_t melodic_key(ais_register kind, range r, int32_t pitch, int32_t place,
                           int32_t last_key, uint64_t chance)
{
    const int32_t lowest = first_from(r.low, pitch);
    const int32_t middle = (r.low + r.high) / 2;
    switch (kind) {
    case AIS_REGISTER_NEAREST:
        return nearest_to(r, last_key < 0 ? middle : last_key, pitch);
    case AIS_REGISTER_UPWARD: {
        const int32_t key = first_from(last_key + 1, pitch);
        return place == 0 || key < r.low || key > r.high ? lowest : key;
    }
    case AIS_REGISTER_WEDGE: {
        const int32_t reach = (r.high - r.low) * place / 22;
        return nearest_to(r, place % 2 ? middle + reach : middle - reach, pitch);
    }
    case AIS_REGISTER_SCATTERED:
        return lowest + 12 * (int32_t)((chance >> 32) % (uint32_t)((r.high - lowest) / 12 + 1));
    default:
        return lowest;
    }
}

int32_t ais_register_key(const ais_voice_settings *voice, const ais_row *row, uint32_t place,
                         int32_t last_key, uint64_t chance)
{
    const range r = range_of(voice);
    switch (voice->texture) {
    case AIS_TEXTURE_CARTER:
    case AIS_TEXTURE_ARPEGGIO:
        return carter_key(r, row, place);
    case AIS_TEXTURE_SUSTAIN: // Each place has its own octave, so that an exchange is heard.
        return first_from(r.low + (r.high - 11 - r.low) * (int32_t)place / 11, row->pitch[place]);
    default:
        return melodic_key((ais_register)voice->register_kind, r, row->pitch[place], (int32_t)place,
                           last_key, chance);
    }
}

uint8_t ais_register_transpose(int32_t key, int32_t semitones)
{
    key += semitones;
    if (key < 0) {
        return (uint8_t)first_from(0, key);
    }
    return (uint8_t)(key > TOP_KEY ? first_from(TOP_KEY - 11, key) : key);
}
