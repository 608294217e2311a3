// Words for where a row lies in a network.
#pragma once

#include "network/graph.h"

#include <stddef.h>

/// Such as "hub of community 3, 12 links".
void ais_caption_place(const ais_graph *graph, ais_row_id row, char *text, size_t size);
