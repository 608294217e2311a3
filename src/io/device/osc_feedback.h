// Keeps a control surface in step. It compares the engine's snapshot with what it has sent, so it
// need not know what changed a value. One thread calls all of it.
#pragma once

#include "engine/engine.h"
#include "io/device/osc_message.h"
#include "os/socket.h"

typedef struct ais_osc_feedback ais_osc_feedback;

/// It begins by sending every value. The socket outlives it. Returns NULL when memory runs out.
ais_osc_feedback *ais_osc_feedback_new(ais_engine *engine, const ais_socket *surface);

/// Accepts NULL.
void ais_osc_feedback_free(ais_osc_feedback *feedback);

/// Sends what is due, within the limits of rate. Call it often.
void ais_osc_feedback_send(ais_osc_feedback *feedback, int64_t now);

/// Makes every value due.
void ais_osc_feedback_refresh(ais_osc_feedback *feedback);

/// Makes one value due. For a voice's key that names no voice, it is each voice's value.
void ais_osc_feedback_ask(ais_osc_feedback *feedback, ais_osc_address address);

/// Takes note of a request with commands, and returns false if it is only an echo.
bool ais_osc_feedback_admit(ais_osc_feedback *feedback, const ais_osc_request *request,
                            int64_t now);
