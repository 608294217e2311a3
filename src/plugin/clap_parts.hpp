// A CLAP host may loop or change tempo inside a block, by a transport event. DPF reads only the
// transport of a block's start, so the mended DPF plays such a block as several.
#pragma once

#include <algorithm>
#include <cstring>
#include <src/clap/process.h>

class AisClapParts
{
  public:
    explicit AisClapParts(const clap_process_t &block) : whole(block), transport(block.transport)
    {
    }

    /// Calls `plugin.process` for each part. Returns false if one fails.
    template <class Plugin> bool play(Plugin &plugin)
    {
        const uint32_t n_events = whole.in_events ? whole.in_events->size(whole.in_events) : 0;
        for (end_event = 0; end_event < n_events; end_event++) {
            const clap_event_header_t *event = whole.in_events->get(whole.in_events, end_event);
            if (!isTransport(*event) || event->time >= whole.frames_count) {
                continue;
            }
            if (event->time > start_frame && !playUpTo(plugin, event->time)) {
                return false;
            }
            transport = reinterpret_cast<const clap_event_transport_t *>(event);
        }
        return playUpTo(plugin, whole.frames_count);
    }

  private:
    /// Room for any event that DPF reads or writes.
    union Event {
        clap_event_header_t header;
        clap_event_transport_t largest;
    };

    static bool isTransport(const clap_event_header_t &event)
    {
        return event.space_id == CLAP_CORE_EVENT_SPACE_ID && event.type == CLAP_EVENT_TRANSPORT &&
               event.size >= sizeof(clap_event_transport_t);
    }

    template <class Plugin> bool playUpTo(Plugin &plugin, uint32_t end_frame)
    {
        const clap_input_events_t inputs = {this, countEvents, giveEvent};
        const clap_output_events_t outputs = {this, takeEvent};
        clap_process_t part = whole;
        part.steady_time += whole.steady_time >= 0 ? start_frame : 0;
        part.frames_count = end_frame - start_frame;
        part.transport = transport;
        part.in_events = &inputs;
        part.out_events = whole.out_events ? &outputs : nullptr;

        float *channels[2] = {};
        clap_audio_buffer_t sound = {channels, nullptr, 2, 0, 0};
        if (start_frame > 0) { // DPF has taken the first part, so there is one stereo output.
            channels[0] = whole.audio_outputs->data32[0] + start_frame;
            channels[1] = whole.audio_outputs->data32[1] + start_frame;
            part.audio_outputs = &sound;
        }
        const bool is_done = plugin.process(&part);
        start_frame = end_frame;
        first_event = end_event;
        return is_done;
    }

    static const clap_event_header_t *copyAt(const clap_event_header_t *event, uint32_t frame,
                                             Event &copy)
    {
        std::memcpy(&copy, event, std::min<size_t>(event->size, sizeof copy));
        copy.header.time = frame;
        return &copy.header;
    }

    static uint32_t countEvents(const clap_input_events_t *list)
    {
        const auto *self = static_cast<const AisClapParts *>(list->ctx);
        return self->end_event - self->first_event;
    }

    static const clap_event_header_t *giveEvent(const clap_input_events_t *list, uint32_t index)
    {
        auto *self = static_cast<AisClapParts *>(list->ctx);
        const clap_input_events_t *hosts = self->whole.in_events;
        const clap_event_header_t *event = hosts->get(hosts, self->first_event + index);
        return copyAt(event, event->time - std::min(event->time, self->start_frame), self->given);
    }

    static bool takeEvent(const clap_output_events_t *list, const clap_event_header_t *event)
    {
        const auto *self = static_cast<const AisClapParts *>(list->ctx);
        const clap_output_events_t *hosts = self->whole.out_events;
        Event copy = {};
        return hosts->try_push(hosts, copyAt(event, event->time + self->start_frame, copy));
    }

    const clap_process_t &whole;
    const clap_event_transport_t *transport;
    uint32_t start_frame = 0, first_event = 0, end_event = 0; ///< Of the present part.
    Event given = {}; ///< DPF is done with each event before it asks for the next.
};
