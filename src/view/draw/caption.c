#include "view/draw/caption.h"

#include "view/message/print.h"

void ais_caption_place(const ais_graph *graph, ais_row_id row, char *text, size_t size)
{
    const int32_t community = ais_graph_community(graph, row);
    const uint32_t degree = ais_graph_degree(graph, row);
    if (community < 0) {
        ais_print(text, size, "outside %s; shown at a relative", ais_space_name(graph->space));
    } else if (degree == 0) {
        ais_print(text, size, "hermit");
    } else {
        ais_print(text, size, "%scommunity %d, %u link%s",
                  ais_graph_hub(graph, (uint32_t)community) == row ? "hub of " : "", (int)community,
                  (unsigned)degree, degree == 1 ? "" : "s");
    }
}
