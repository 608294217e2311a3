#include "app/gui/picture.h"

#include "base/escape.h"
#include "io/format/path.h"
#include "io/format/safe_file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <string.h>

enum {
    PNG_SCALE = 2
};

ais_status ais_picture_check(const char *path, ais_error *err)
{
    if (ais_path_has_extension(path, ".svg") || ais_path_has_extension(path, ".png") ||
        ais_path_has_extension(path, ".pdf")) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "cannot tell what to write to %s; end the name with .svg, .png or .pdf",
                         path);
}

static cairo_status_t gather(void *bytes, const unsigned char *data, unsigned int size)
{
    ais_text_add_bytes(bytes, (const char *)data, size);
    return ((ais_text *)bytes)->has_failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *open_surface(const char *path, ais_text *bytes)
{
    if (ais_path_has_extension(path, ".png")) {
        cairo_surface_t *image = cairo_image_surface_create(
            CAIRO_FORMAT_RGB24, PNG_SCALE * AIS_FIGURE_WIDTH, PNG_SCALE * AIS_FIGURE_HEIGHT);
        cairo_surface_set_device_scale(image, PNG_SCALE, PNG_SCALE);
        return image;
    }
    return (ais_path_has_extension(path, ".svg") ? cairo_svg_surface_create_for_stream
                                                 : cairo_pdf_surface_create_for_stream)(
        gather, bytes, AIS_FIGURE_WIDTH, AIS_FIGURE_HEIGHT);
}

/// cairo writes letters as outlines, so the title goes in again as text, for readers and searches.
static void add_svg_title(ais_text *bytes, const char *title)
{
    const char *svg = ais_text_string(bytes);
    const char *root = strstr(svg, "<svg");
    const char *inside = root ? strchr(root, '>') : NULL;
    if (inside) {
        ais_text whole = {0};
        ais_text_add_bytes(&whole, svg, (size_t)(++inside - svg));
        ais_text_add(&whole, "\n<title>");
        ais_text_add_xml(&whole, title);
        ais_text_add(&whole, "</title>");
        ais_text_add(&whole, inside);
        ais_text_free(bytes);
        *bytes = whole;
    }
}

ais_status ais_picture_write(const char *path, const ais_figure *figure, bool shows_degrees,
                             ais_error *err)
{
    ais_text bytes = {0};
    cairo_surface_t *surface = open_surface(path, &bytes);
    cairo_t *cr = cairo_create(surface);
    ais_status status = AIS_OK;
    if (shows_degrees) {
        ais_figure_degrees(figure, cr);
    } else {
        status = ais_figure_map(figure, cr, err);
    }
    cairo_status_t outcome = cairo_status(cr);
    cairo_destroy(cr);
    if (!outcome && ais_path_has_extension(path, ".png")) {
        outcome = cairo_surface_write_to_png_stream(surface, gather, &bytes);
    }
    cairo_surface_finish(surface);
    outcome = outcome ? outcome : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (!outcome && ais_path_has_extension(path, ".svg")) {
        add_svg_title(&bytes, figure->title);
    }
    if (status == AIS_OK && (outcome || bytes.has_failed)) {
        status = ais_error_set(err, AIS_ERR_IO, "cannot draw %s: %s", path,
                               cairo_status_to_string(outcome ? outcome : CAIRO_STATUS_NO_MEMORY));
    }
    if (status == AIS_OK) {
        status = ais_safe_file_write(path, bytes.data, bytes.size, err);
    }
    ais_text_free(&bytes);
    return status;
}
