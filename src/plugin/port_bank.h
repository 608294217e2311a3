// Where one instance's ports stand, and what the host and the engine have yet to hear of each
// other's changes. Any thread may call these, unless it says otherwise.
#pragma once

#include "engine/engine.h"
#include "plugin/ports.h"

typedef struct ais_port_bank ais_port_bank;

/// Every port is at its default. Returns NULL when memory runs out. free() frees it.
ais_port_bank *ais_port_bank_new(void);

float ais_port_bank_get(const ais_port_bank *bank, uint32_t index) AIS_REALTIME;

/// The host has given this position.
void ais_port_bank_set(ais_port_bank *bank, uint32_t index, float position) AIS_REALTIME;

/// Says that the engine has been told already, so that the host's echo of it does nothing.
void ais_port_bank_expect(ais_port_bank *bank, uint32_t index, float position) AIS_REALTIME;

/// Expects all the values of a preset, or with `keeps_rig` those that are not the set-up's.
void ais_port_bank_expect_preset(ais_port_bank *bank, const ais_preset *preset, bool keeps_rig)
    AIS_REALTIME;

/// Gives a preset the values that the host has moved and the engine has yet to be told.
void ais_port_bank_add_moves(const ais_port_bank *bank, ais_preset *preset);

// What a host gives the ports as it restores state. Each lasts until the next block.

/// Passes over the values that a listed preset has for the set-up.
void ais_port_bank_pass_over_rig(ais_port_bank *bank, const ais_preset *chosen);

/// Passes over every value, since the state was damaged.
void ais_port_bank_ignore_host(ais_port_bank *bank);
bool ais_port_bank_ignores_host(const ais_port_bank *bank);

/// The host's values that have been left behind, as text to free, or NULL when memory runs out.
char *ais_port_bank_write_stale(const ais_port_bank *bank);

/// Passes over the values in such a text.
void ais_port_bank_read_stale(ais_port_bank *bank, const char *text);

// For the thread that runs the engine, before and after a block.

void ais_port_bank_send_moves(ais_port_bank *bank, ais_engine *engine) AIS_REALTIME;

/// Shows what controllers, scenes and the window have changed.
void ais_port_bank_refresh(ais_port_bank *bank, ais_engine *engine) AIS_REALTIME;
