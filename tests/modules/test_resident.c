// Memory for the audio thread leaves it no page to wait for.
#include "base/memory.h"
#include "support/unit.h"

#include <sys/resource.h>

static long count_faults(void)
{
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_SELF, &usage), 0);
    return usage.ru_minflt;
}

/// A block of whole pages starts a little way into one, and so ends in one more.
TEST(writing_to_either_end_faults_no_page)
{
    const size_t size = (size_t)1 << 20;
    char *block = ais_calloc_resident(size);
    assert_non_null(block);
    volatile char *bytes = block;
    count_faults(); // The first call may have pages of its own to bring in.
    const long before = count_faults();
    bytes[0] = 1;
    bytes[size - 1] = 1;
    assert_int_equal(count_faults(), before);
    free(block);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writing_to_either_end_faults_no_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
