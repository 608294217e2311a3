#include "app/live/link_permit.h"

#include "text/key.h"

/// The flags are read by themselves, so that the piece has no say.
static bool is_asked_for(const ais_cli_args *args, ais_preset *scratch)
{
    for (size_t i = 0; i < args->n_parameters; i++) {
        const ais_cli_pair *flag = &args->parameters[i];
        ais_key key;
        ais_error ignored;
        if (ais_key_read(flag->key, &key, &ignored) == AIS_OK &&
            ais_param_id_of(key.param) == AIS_PARAM_SYNC) {
            ais_preset_set(scratch, flag->key, flag->value, &ignored);
        }
    }
    return scratch->base.values.control.sync == AIS_SYNC_LINK;
}

ais_status ais_link_permit_open(ais_stage *stage, const ais_cli_args *args, ais_error *err)
{
    ais_preset *scratch = ais_preset_new();
    if (!scratch) {
        return ais_error_memory(err);
    }
    const bool is_permitted = is_asked_for(args, scratch);
    ais_preset_free(scratch);
    if (!is_permitted) {
        ais_link_permit_poll(stage);
        return AIS_OK;
    }
    stage->processor.link = ais_link_session_open(&stage->notices, err);
    return stage->processor.link ? AIS_OK : err->status;
}

void ais_link_permit_poll(ais_stage *stage)
{
    ais_processor *processor = &stage->processor;
    ais_snapshot now;
    ais_engine_get_snapshot(processor->engine, &now);
    const bool is_refused = !processor->link && now.settings.control.sync == AIS_SYNC_LINK;
    if (is_refused && !processor->is_link_refused) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "keeping our own time, since Ableton Link starts only if aiswalk is "
                        "started with --sync link");
    }
    processor->is_link_refused = is_refused;
}
