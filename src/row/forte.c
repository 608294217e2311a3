#include "row/forte.h"

#include "base/words.h"
#include "row/pitch_set.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// The classes of each size, in Forte's order. A larger class has the number of its complement.
static const char *const classes[AIS_HEXACHORD + 1] = {
    [2] = "01 02 03 04 05 06 ",
    [3] = "012 013 014 015 016 024 025 026 027 036 037 048 ",
    [4] = "0123 0124 0134 0125 0126 0127 0145 0156 0167 0235 0135 0236 0136 0237 0146 "
          "0157 0347 0147 0148 0158 0246 0247 0257 0248 0268 0358 0258 0369 0137 ",
    [5] = "01234 01235 01245 01236 01237 01256 01267 02346 01246 01346 "
          "02347 01356 01248 01257 01268 01347 01348 01457 01367 01568 "
          "01458 01478 02357 01357 02358 02458 01358 02368 01368 01468 "
          "01369 01469 02468 02469 02479 01247 03458 01258 ",
    [6] = "012345 012346 012356 012456 012367 012567 012678 023457 012357 013457 "
          "012457 012467 013467 013458 012458 014568 012478 012578 013478 014589 "
          "023468 012468 023568 013468 013568 013578 013469 013569 023679 013679 "
          "014579 024579 023579 013579 02468T 012347 012348 012378 023458 012358 "
          "012368 012369 012568 012569 023469 012469 012479 012579 013479 014679 ",
};

/// The transposition that is packed most tightly above 0.
static uint32_t packed(uint32_t set)
{
    uint32_t least = set;
    for (uint32_t n = 1; n < AIS_ROW_LENGTH; n++) {
        const uint32_t moved = ais_set_transpose(set, n);
        least = moved < least ? moved : least;
    }
    return least;
}

static uint32_t prime_form(uint32_t set)
{
    const uint32_t inversion = packed(ais_set_invert(set));
    return inversion < packed(set) ? inversion : packed(set);
}

/// The prime form of a class, or 0 if there is no such class.
static uint32_t class_at(uint32_t size, uint32_t number)
{
    const uint32_t listed = size > AIS_HEXACHORD ? AIS_ROW_LENGTH - size : size;
    if (listed < 2 || listed > AIS_HEXACHORD || number == 0 ||
        number > strlen(classes[listed]) / (listed + 1)) {
        return 0;
    }
    uint32_t set = 0;
    for (const char *at = classes[listed] + (size_t)(number - 1) * (listed + 1); *at != ' '; at++) {
        set |= 1U << (*at == 'T' ? 10 : *at - '0');
    }
    return prime_form(listed == size ? set : AIS_AGGREGATE & ~set);
}

/// The interval vector, with four bits to an interval class.
static uint32_t interval_vector(uint32_t set)
{
    uint32_t vector = 0;
    for (uint32_t interval = 1; interval <= AIS_TRITONE; interval++) {
        vector = vector << 4 | ais_set_size(set & ais_set_transpose(set, interval));
    }
    return vector;
}

static bool has_z_partner(uint32_t prime)
{
    uint32_t other = 0;
    for (uint32_t number = 1; (other = class_at(ais_set_size(prime), number)) != 0; number++) {
        if (other != prime && interval_vector(other) == interval_vector(prime)) {
            return true;
        }
    }
    return false;
}

bool ais_forte_is_name(const char *text)
{
    text += strncmp(text, "10-", 3) == 0;
    if (!ais_is_digit(text[0]) || text[1] != '-') {
        return false;
    }
    const char *number = text + 2 + (ais_to_lower(text[2]) == 'z');
    const size_t digits = strspn(number, "0123456789");
    return digits > 0 && strlen(number + digits) <= 1;
}

uint32_t ais_forte_read(const char *text, bool *is_one_form)
{
    if (!ais_forte_is_name(text)) {
        return 0;
    }
    char *at = NULL;
    const unsigned long size = strtoul(text, &at, 10);
    const bool says_z = ais_to_lower(at[1]) == 'z';
    const unsigned long number = strtoul(at + 1 + says_z, &at, 10);
    const uint32_t prime = number < 100 ? class_at((uint32_t)size, (uint32_t)number) : 0;
    const char ending = ais_to_lower(*at);
    *is_one_form = ending == 'a' || ending == 'b';
    if ((ending && ending != 'z' && !*is_one_form) ||
        ((says_z || ending == 'z') && !has_z_partner(prime))) {
        return 0;
    }
    return ending == 'b' ? packed(ais_set_invert(prime)) : prime;
}

ais_forte_text ais_forte_write(uint32_t set, bool is_one_form)
{
    const uint32_t size = ais_set_size(set);
    const uint32_t prime = prime_form(set);
    const char *const form = packed(set) == prime ? "A" : "B";
    ais_forte_text name = {""};
    for (uint8_t number = 1; class_at(size, number) != 0; number++) {
        if (class_at(size, number) == prime) {
            snprintf(name.text, sizeof name.text, "%d-%s%d%s", (uint8_t)size,
                     has_z_partner(prime) ? "Z" : "", number, is_one_form ? form : "");
        }
    }
    return name;
}
