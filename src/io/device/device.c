#include "io/device/device.h"

#include "base/text.h"
#include "base/utf8.h"
#include "base/words.h"

#include <stdio.h>
#include <string.h>

enum {
    ENDING_SIZE = sizeof " #128" - 1
};

/// How well a name fits a device, from worst to best.
typedef enum fit {
    FIT_NONE,
    FIT_RENUMBERED,
    FIT_PART_OF_CLIENT,
    FIT_CLIENT,
    FIT_PART_AND_ENDING,
    FIT_PART_OF_DRIVER,
    FIT_PART_OF_NAME,
    FIT_NAME,
    FIT_DEFAULT,
} fit;

static const char digits[] = "0123456789";

/// A device's name without the ending that tells it from others of that name.
typedef struct plain_name {
    char text[AIS_DEVICE_NAME_SIZE];
} plain_name;

static plain_name plain_name_of(const ais_device *device)
{
    plain_name plain = {{0}};
    memcpy(plain.text, device->name, device->name_size);
    return plain;
}

static bool have_one_name(const ais_device *a, const ais_device *b)
{
    return a->name_size == b->name_size && memcmp(a->name, b->name, a->name_size) == 0;
}

const char *ais_device_kind_name(ais_device_kind kind)
{
    static const char *const names[] = {"audio output", "MIDI output", "MIDI input"};
    return names[kind];
}

bool ais_device_is_none(const char *name)
{
    return !name || ais_word_find(name, "none|off") >= 0;
}

ais_device *ais_device_add(ais_device_list *list, const char *name, const char *driver,
                           int32_t index)
{
    if (list->count == AIS_DEVICES_MAX) {
        return NULL;
    }
    ais_device *device = &list->items[list->count++];
    *device = (ais_device){.index = index};
    snprintf(device->name, sizeof device->name - ENDING_SIZE, "%s", name);
    snprintf(device->driver, sizeof device->driver, "%s", driver);
    ais_utf8_make_printable(device->name);
    device->name_size = (uint32_t)strlen(device->name);
    uint8_t place = 1;
    for (const ais_device *earlier = list->items; earlier < device; earlier++) {
        place += have_one_name(earlier, device);
    }
    if (place > 1) {
        snprintf(device->name + device->name_size, ENDING_SIZE + 1, " #%u", place);
    }
    return device;
}

void ais_device_set_client(ais_device *device, const char *client)
{
    snprintf(device->client, sizeof device->client, "%s", client);
    ais_utf8_make_printable(device->client);
}

bool ais_device_is_same(const ais_device *a, const ais_device *b)
{
    return a->index == b->index && have_one_name(a, b) && strcmp(a->client, b->client) == 0;
}

/// Whether `text` begins with `part`, in any letter case.
static bool begins_with(const char *text, const char *part)
{
    while (*part && ais_to_lower(*text) == ais_to_lower(*part)) {
        text++, part++;
    }
    return *part == '\0';
}

static bool contains(const char *text, const char *part)
{
    while (*text && !begins_with(text, part)) {
        text++;
    }
    return *text != '\0';
}

static bool equals(const char *a, const char *b)
{
    return begins_with(a, b) && strlen(a) == strlen(b);
}

/// Whether two names differ at most in a number that follows "(" or "(hw:".
static bool is_renumbered(const char *a, const char *b)
{
    for (const char *bracket = strchr(a, '('); bracket; bracket = strchr(bracket + 1, '(')) {
        const size_t size = (size_t)(bracket - a) + (begins_with(bracket, "(hw:") ? 4 : 1);
        if (strncmp(a, b, size) == 0 &&
            strcmp(a + size + strspn(a + size, digits), b + size + strspn(b + size, digits)) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_same_but_for_digits(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, digits);
        b += strspn(b, digits);
        if (*a != *b || *a == '\0') {
            return *a == *b;
        }
    }
}

const ais_device *ais_device_find_again(const ais_device_list *list, const char *name)
{
    const ais_device *found = NULL;
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        if (strcmp(device->name, name) == 0) {
            return device;
        }
        if (!found && is_renumbered(name, device->name)) {
            found = device;
        }
    }
    return found;
}

/// How surely a device is the lost one: 0 for not at all.
static uint32_t likeness(const ais_device *device, const ais_device *lost, uint32_t last_scan)
{
    if (ais_device_is_same(device, lost)) {
        return 4;
    }
    if (device->first_scan <= last_scan || !is_same_but_for_digits(device->client, lost->client)) {
        return 0;
    }
    if (have_one_name(device, lost)) {
        return strcmp(device->name, lost->name) == 0 ? 3 : 2;
    }
    const plain_name name = plain_name_of(device);
    const plain_name lost_name = plain_name_of(lost);
    return is_renumbered(name.text, lost_name.text);
}

const ais_device *ais_device_find_returned(const ais_device_list *list, const ais_device *lost,
                                           uint32_t last_scan)
{
    const ais_device *best = NULL;
    uint32_t best_likeness = 0;
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        const uint32_t its_likeness = device->is_open ? 0 : likeness(device, lost, last_scan);
        if (its_likeness > best_likeness) {
            best = device;
            best_likeness = its_likeness;
        }
    }
    return best;
}

/// As "nano #2" fits "nanoKEY2 MIDI 1 #2".
static bool fits_part_and_ending(const ais_device *device, const char *name)
{
    const char *ending = device->name + device->name_size;
    const char *given = strrchr(name, '#');
    if (*ending == '\0' || !given || strcmp(given, ending + 1) != 0) {
        return false;
    }
    char part[AIS_DEVICE_NAME_SIZE];
    const int size = (int)(given - name) - (given > name && given[-1] == ' ');
    snprintf(part, sizeof part, "%.*s", size, name);
    return contains(device->name, part) || contains(device->client, part);
}

static fit fit_of(const ais_device *device, const char *name)
{
    if (equals(device->name, name)) {
        return FIT_NAME;
    }
    if (*name == '\0' || ais_word_is(name, "default")) {
        return device->is_default ? FIT_DEFAULT : FIT_NONE;
    }
    const plain_name plain = plain_name_of(device);
    if (contains(plain.text, name)) {
        return FIT_PART_OF_NAME;
    }
    if (contains(device->driver, name)) {
        return FIT_PART_OF_DRIVER;
    }
    if (fits_part_and_ending(device, name)) {
        return FIT_PART_AND_ENDING;
    }
    if (equals(device->client, name)) {
        return FIT_CLIENT;
    }
    char whole[sizeof device->client + sizeof plain.text]; // As patchbays show a port.
    snprintf(whole, sizeof whole, "%s:%s", device->client, plain.text);
    if (*device->client && contains(whole, name)) {
        return FIT_PART_OF_CLIENT;
    }
    return is_renumbered(name, device->name) ? FIT_RENUMBERED : FIT_NONE;
}

static const ais_device *best_fit(const ais_device_list *list, const char *name, bool is_open)
{
    const ais_device *best = NULL;
    fit fit_of_best = FIT_NONE;
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        const fit its_fit = device->is_open == is_open ? fit_of(device, name) : FIT_NONE;
        if (its_fit > fit_of_best) {
            best = device;
            fit_of_best = its_fit;
        }
    }
    return best;
}

const ais_device *ais_device_find(const ais_device_list *list, ais_device_kind kind,
                                  const char *name, ais_error *err)
{
    const ais_device *best = best_fit(list, name, false);
    if (!best) {
        best = best_fit(list, name, true);
    }
    if (best) {
        return best;
    }
    char buffer[800];
    ais_text names = ais_text_in(buffer, sizeof buffer);
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        ais_text_printf(&names, "\n  %s", device->name);
        if (*device->client && !contains(device->name, device->client)) {
            ais_text_printf(&names, ", of %s", device->client);
        }
    }
    const char *what = ais_device_kind_name(kind);
    const char *choices = list->count > 0 ? "choose from:" : "this machine has none";
    if (*name) {
        ais_error_set(err, AIS_ERR_INPUT, "no %s matches '%.80s'; %s%s", what, name, choices,
                      ais_text_string(&names));
    } else {
        ais_error_set(err, AIS_ERR_IO, "there is no default %s; %s%s", what, choices,
                      ais_text_string(&names));
    }
    return NULL;
}
