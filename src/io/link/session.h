// A place in an Ableton Link session. Nothing reaches the network until ais_link_session_write
// wants it.
//
// session.cpp is the real thing, and absent.c stands in for it in a build without Link.
#pragma once

#include "engine/transport/link_time.h"
#include "io/device/notices.h"

typedef struct ais_link_session ais_link_session;

/// Returns NULL on failure. Peers that come and go become notices.
ais_link_session *ais_link_session_open(ais_notices *notices, ais_error *err);

/// Leaves the session. Accepts NULL.
void ais_link_session_close(ais_link_session *link);

/// Before a block whose first frame is heard at `time`, by ais_now. [audio-thread]
ais_link_time ais_link_session_read(ais_link_session *link, int64_t time) AIS_REALTIME;

/// After that block. [audio-thread]
void ais_link_session_write(ais_link_session *link, const ais_link_news *news) AIS_REALTIME;
