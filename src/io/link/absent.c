// A build without Ableton Link, where no session can be opened.
#include "io/link/session.h"

#include <stddef.h>

ais_link_session *ais_link_session_open(ais_notices *notices, ais_error *err)
{
    (void)notices;
    ais_error_set(err, AIS_ERR_INPUT,
                  "sync is link, but this aiswalk was built without Ableton Link; give --sync "
                  "internal or midi, or install ableton-link-dev and build with -DAISWALK_LINK=ON");
    return NULL;
}

void ais_link_session_close(ais_link_session *link)
{
    (void)link;
}

ais_link_time ais_link_session_read(ais_link_session *link, int64_t time)
{
    (void)link, (void)time;
    return (ais_link_time){0};
}

void ais_link_session_write(ais_link_session *link, const ais_link_news *news)
{
    (void)link, (void)news;
}
