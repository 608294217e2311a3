#include "io/export/format.h"

#include "io/export/writers.h"
#include "io/format/path.h"

const ais_export_format ais_export_formats[] = {
    {.name = "wav", .extensions = {".wav"}, .writer = &ais_export_sound, .codec = &ais_codec_wav},
    {.name = "flac",
     .extensions = {".flac"},
     .writer = &ais_export_sound,
     .codec = &ais_codec_flac},
    {.name = "aiff",
     .extensions = {".aiff", ".aif"},
     .writer = &ais_export_sound,
     .codec = &ais_codec_aiff},
    {.name = "ogg",
     .extensions = {".ogg", ".oga"},
     .writer = &ais_export_sound,
     .codec = &ais_codec_vorbis},
    {.name = "opus",
     .extensions = {".opus"},
     .writer = &ais_export_sound,
     .codec = &ais_codec_opus},
    {.name = "mp3", .extensions = {".mp3"}, .writer = &ais_export_sound, .codec = &ais_codec_mp3},
    {.name = "mid", .extensions = {".mid", ".midi"}, .writer = &ais_export_midi},
    {.name = "musicxml", .extensions = {".musicxml", ".xml"}, .writer = &ais_export_score},
};

const size_t ais_export_format_count = sizeof ais_export_formats / sizeof *ais_export_formats;

void ais_export_list_extensions(ais_text *text)
{
    for (size_t i = 0; i < ais_export_format_count; i++) {
        if (i > 0) {
            ais_text_add(text, i + 1 < ais_export_format_count ? ", " : " or ");
        }
        ais_text_add(text, ais_export_formats[i].extensions[0]);
    }
}

const ais_export_format *ais_export_format_of(const char *path, ais_error *err)
{
    for (size_t i = 0; i < ais_export_format_count; i++) {
        const ais_export_format *format = &ais_export_formats[i];
        for (size_t n = 0; n < AIS_EXPORT_EXTENSIONS_MAX && format->extensions[n]; n++) {
            if (ais_path_has_extension(path, format->extensions[n])) {
                return format;
            }
        }
    }
    char buffer[sizeof err->message];
    ais_text list = ais_text_in(buffer, sizeof buffer);
    ais_export_list_extensions(&list);
    ais_error_set(err, AIS_ERR_INPUT, "%s: the extension chooses the format; use %s", path,
                  ais_text_string(&list));
    return NULL;
}
