// Bron and Kerbosch's search with Tomita's pivot, run inside each row's neighbourhood in turn so
// that a set of rows fits in a few words. One pass counts the cliques, and a second keeps the best.
#include "network/atlas/cliques.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

enum {
    SET_WORDS = AIS_CLIQUE_MAX_DEGREE / 64,
    MAX_SIZE = AIS_CLIQUE_MAX_DEGREE + 1
};

typedef struct set {
    uint64_t word[SET_WORDS];
} set;

typedef struct search {
    const ais_graph *graph;
    uint32_t min_size;
    ais_neighbors near;                  // Of the row whose cliques are being found.
    set adjacent[AIS_CLIQUE_MAX_DEGREE]; // By place in `near`.
    uint8_t place[AIS_ROW_COUNT];        // One more than the place in `near`, or 0.
    ais_row_id clique[MAX_SIZE];
    uint64_t by_size[MAX_SIZE + 1]; // How many were found, and then how many are still to keep.
    ais_cliques *out;               // NULL while counting.
    size_t n_rows_kept;
} search;

static uint32_t count_bits(uint64_t x)
{
    x -= x >> 1 & UINT64_C(0x5555555555555555);
    x = (x & UINT64_C(0x3333333333333333)) + (x >> 2 & UINT64_C(0x3333333333333333));
    return (uint32_t)(((x + (x >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F)) * (UINT64_MAX / 255) >> 56);
}

static uint32_t set_size(set s)
{
    uint32_t size = 0;
    for (size_t w = 0; w < SET_WORDS; w++) {
        size += s.word[w] ? count_bits(s.word[w]) : 0;
    }
    return size;
}

static set set_meet(set a, const set *b)
{
    for (size_t w = 0; w < SET_WORDS; w++) {
        a.word[w] &= b->word[w];
    }
    return a;
}

static void set_toggle(set *s, uint32_t member)
{
    s->word[member / 64] ^= UINT64_C(1) << member % 64;
}

// Takes out the lowest member, or returns false if there is none.
static bool set_take(set *s, uint32_t *member)
{
    for (uint32_t w = 0; w < SET_WORDS; w++) {
        if (s->word[w]) {
            *member = 64 * w + count_bits(~s->word[w] & (s->word[w] - 1));
            s->word[w] &= s->word[w] - 1;
            return true;
        }
    }
    return false;
}

static int compare_rows(const void *a, const void *b)
{
    return *(const ais_row_id *)a - *(const ais_row_id *)b;
}

static void report(search *s, uint32_t size)
{
    if (!s->out) {
        s->by_size[size]++;
    } else if (s->by_size[size] > 0) {
        s->by_size[size]--;
        ais_row_id *rows = s->out->rows + s->n_rows_kept;
        memcpy(rows, s->clique, size * sizeof *rows);
        qsort(rows, size, sizeof *rows, compare_rows);
        s->out->clique[s->out->count++] = (ais_rows){rows, size};
        s->n_rows_kept += size;
    }
}

// The candidates that are not next to the row that is next to most of them.
static set choose_branches(const search *s, set candidates, set excluded)
{
    for (size_t w = 0; w < SET_WORDS; w++) {
        excluded.word[w] |= candidates.word[w];
    }
    set covered = {{0}};
    for (uint32_t pivot = 0, most = 0; set_take(&excluded, &pivot);) {
        const set shared = set_meet(candidates, &s->adjacent[pivot]);
        const uint32_t size = set_size(shared);
        if (size > most) {
            most = size;
            covered = shared;
        }
    }
    for (size_t w = 0; w < SET_WORDS; w++) {
        candidates.word[w] &= ~covered.word[w];
    }
    return candidates;
}

static void extend(search *s, uint32_t size, set candidates, set excluded)
{
    const uint32_t n_candidates = set_size(candidates);
    if (size + n_candidates < s->min_size) {
        return;
    }
    if (n_candidates == 0) {
        if (set_size(excluded) == 0) {
            report(s, size);
        }
        return;
    }
    set branches = choose_branches(s, candidates, excluded);
    for (uint32_t next = 0; set_take(&branches, &next);) {
        s->clique[size] = s->near.row[next];
        extend(s, size + 1, set_meet(candidates, &s->adjacent[next]),
               set_meet(excluded, &s->adjacent[next]));
        set_toggle(&candidates, next);
        set_toggle(&excluded, next);
    }
}

// Finds the cliques whose first row is `row`.
static void search_from(search *s, ais_row_id row)
{
    s->near = ais_graph_neighbors(s->graph, row);
    set later = {{0}};
    set earlier = {{0}};
    for (uint32_t i = 0; i < s->near.count; i++) {
        s->place[s->near.row[i]] = (uint8_t)(i + 1);
        set_toggle(s->near.row[i] > row ? &later : &earlier, i);
    }
    for (uint32_t i = 0; i < s->near.count; i++) {
        const ais_neighbors second = ais_graph_neighbors(s->graph, s->near.row[i]);
        s->adjacent[i] = (set){{0}};
        for (uint32_t k = 0; k < second.count; k++) {
            if (s->place[second.row[k]]) {
                set_toggle(&s->adjacent[i], s->place[second.row[k]] - 1U);
            }
        }
    }
    for (uint32_t i = 0; i < s->near.count; i++) {
        s->place[s->near.row[i]] = 0;
    }
    s->clique[0] = row;
    extend(s, 1, later, earlier);
}

static void search_all(search *s)
{
    const ais_rows rows = ais_space_rows(s->graph->space);
    for (uint32_t i = 0; i < rows.count; i++) {
        search_from(s, rows.row[i]);
    }
}

static int compare_cliques(const void *left, const void *right)
{
    const ais_rows *a = left;
    const ais_rows *b = right;
    int order = (int)b->count - (int)a->count;
    for (uint32_t i = 0; order == 0 && i < a->count; i++) {
        order = compare_rows(&a->row[i], &b->row[i]);
    }
    return order;
}

// The threshold at which some row first has too many links, or UINT32_MAX if none has yet.
static uint32_t least_dense_threshold(const ais_graph *graph)
{
    const ais_rows rows = ais_space_rows(graph->space);
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_neighbors near = ais_graph_neighbors(graph, rows.row[i]);
        if (near.count > AIS_CLIQUE_MAX_DEGREE && near.d2[AIS_CLIQUE_MAX_DEGREE] < least) {
            least = near.d2[AIS_CLIQUE_MAX_DEGREE];
        }
    }
    return least;
}

ais_status ais_cliques_find(const ais_graph *graph, uint32_t min_size, size_t limit,
                            ais_cliques *cliques, ais_error *err)
{
    *cliques = (ais_cliques){0};
    const uint32_t too_dense = least_dense_threshold(graph);
    if (too_dense != UINT32_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this network has too many cliques to search; in %s, use a threshold "
                             "of at most %u",
                             ais_space_name(graph->space), too_dense - 2);
    }
    search s = {.graph = graph, .min_size = min_size};
    search_all(&s);

    size_t n_cliques = 0;
    size_t n_rows = 0;
    for (uint32_t size = MAX_SIZE; size > 0; size--) {
        cliques->found += s.by_size[size];
        s.by_size[size] = s.by_size[size] < limit - n_cliques ? s.by_size[size] : limit - n_cliques;
        n_cliques += (size_t)s.by_size[size];
        n_rows += (size_t)s.by_size[size] * size;
        s.min_size = s.by_size[size] ? size : s.min_size;
    }
    if (n_cliques == 0) {
        return AIS_OK;
    }
    cliques->clique = malloc(n_cliques * sizeof *cliques->clique);
    cliques->rows = malloc(n_rows * sizeof *cliques->rows);
    if (!cliques->clique || !cliques->rows) {
        return ais_error_memory(err);
    }
    s.out = cliques;
    search_all(&s);
    qsort(cliques->clique, cliques->count, sizeof *cliques->clique, compare_cliques);
    return AIS_OK;
}

void ais_cliques_free(ais_cliques *cliques)
{
    free(cliques->clique);
    free(cliques->rows);
    *cliques = (ais_cliques){0};
}
