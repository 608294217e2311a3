#include "base/random.h"
#include "base/sort.h"
#include "support/unit.h"

typedef struct item {
    uint32_t key, place;
    char padding[3];
} item;

static int compare_keys(const void *a, const void *b)
{
    return (int)((const item *)a)->key - (int)((const item *)b)->key;
}

TEST(it_sorts_and_keeps_the_order_of_equal_items)
{
    for (uint32_t count = 0; count <= 300; count++) {
        item items[300];
        uint32_t keys[300];
        for (uint32_t i = 0; i < count; i++) {
            keys[i] = (uint32_t)(ais_random_at(count, i) % (1 + count % 40));
            items[i] = (item){.key = keys[i], .place = i};
        }
        ais_sort(items, count, sizeof *items, compare_keys);
        for (uint32_t i = 0; i < count; i++) {
            assert_int_equal(items[i].key, keys[items[i].place]);
            assert_true(i == 0 || items[i - 1].key < items[i].key ||
                        (items[i - 1].key == items[i].key && items[i - 1].place < items[i].place));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_sorts_and_keeps_the_order_of_equal_items),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
