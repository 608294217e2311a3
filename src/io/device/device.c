#include "io/device/device.h"

#include "base/text.h"
#include "base/utf8.h"
#include "base/words.h"

#include <stdio.h>
#include <string.h>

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
    snprintf(device->name, sizeof device->name, "%s", name);
    snprintf(device->driver, sizeof device->driver, "%s", driver);
    ais_utf8_make_printable(device->name);
    return device;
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

static bool is_same_but_for_card(const char *a, const char *b)
{
    const char *card = strstr(a, "(hw:");
    const size_t size = card ? (size_t)(card - a) + 4 : 0;
    return card && strncmp(a, b, size) == 0 &&
           strcmp(a + size + strspn(a + size, "0123456789"),
                  b + size + strspn(b + size, "0123456789")) == 0;
}

const ais_device *ais_device_find_again(const ais_device_list *list, const char *name)
{
    const ais_device *found = NULL;
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        if (strcmp(device->name, name) == 0) {
            return device;
        }
        if (!found && is_same_but_for_card(name, device->name)) {
            found = device;
        }
    }
    return found;
}

/// How well a name fits a device: 0 for not at all.
static uint32_t fit(const ais_device *device, const char *name)
{
    if (begins_with(device->name, name) && strlen(device->name) == strlen(name)) {
        return 4;
    }
    if (*name == '\0' || ais_word_is(name, "default")) {
        return device->is_default ? 5 : 0;
    }
    return contains(device->name, name) ? 2 : contains(device->driver, name);
}

const ais_device *ais_device_find(const ais_device_list *list, ais_device_kind kind,
                                  const char *name, ais_error *err)
{
    const ais_device *best = NULL;
    uint32_t best_fit = 0;
    char buffer[800];
    ais_text names = ais_text_in(buffer, sizeof buffer);
    for (const ais_device *device = list->items; device < list->items + list->count; device++) {
        const uint32_t its_fit = fit(device, name);
        if (its_fit > best_fit) {
            best = device;
            best_fit = its_fit;
        }
        ais_text_printf(&names, "\n  %s", device->name);
    }
    if (best) {
        return best;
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
