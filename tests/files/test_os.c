// What every system's folder of os must do with threads and files. It calls the system only
// through os, and works in the current folder.
#include "os/clock.h"
#include "os/file.h"
#include "os/thread.h"
#include "support/unit.h"

#include <errno.h>

enum {
    N_THREADS = 4
};

static ais_mutex lock;
static int n_runs, total;

static void run_slowly(void)
{
    ais_sleep(10 * AIS_MS);
    n_runs++;
}

static void add_runs(void *self)
{
    static ais_once once;
    ais_once_run(&once, run_slowly);
    ais_mutex_lock(self);
    const int before = total;
    ais_sleep(AIS_MS);
    total = before + n_runs;
    ais_mutex_unlock(self);
}

TEST(threads_wait_for_a_once_and_for_a_mutex)
{
    ais_thread threads[N_THREADS];
    ais_mutex_init(&lock);
    for (int i = 0; i < N_THREADS; i++) {
        assert_int_equal(ais_thread_start(&threads[i], add_runs, &lock), 0);
    }
    for (int i = 0; i < N_THREADS; i++) {
        ais_thread_join(&threads[i]);
    }
    ais_mutex_destroy(&lock);
    assert_int_equal(n_runs, 1);
    assert_int_equal(total, N_THREADS);
}

static int remove_files(void **state)
{
    (void)state;
    ais_file_remove("os-a");
    ais_file_remove("os-b");
    return 0;
}

static void create(const char *path, const char *text)
{
    FILE *stream = ais_file_create(path, AIS_FILE_PRIVATE);
    assert_non_null(stream);
    fputs(text, stream);
    assert_int_equal(fclose(stream), 0);
}

static int64_t size_of(const char *path)
{
    ais_file_info info;
    return ais_file_get_info(path, &info) ? info.size : -1;
}

TEST(only_replacing_takes_a_name_that_is_in_use)
{
    create("os-a", "\n");
    create("os-b", "\n\n");
    assert_null(ais_file_create("os-b", AIS_FILE_SHARED));
    assert_int_equal(errno, EEXIST);
    assert_false(ais_file_add_name("os-a", "os-b"));
    assert_int_equal(errno, EEXIST);
    assert_int_equal(size_of("os-b"), 2);

    assert_true(ais_file_replace("os-a", "os-b"));
    assert_int_equal(size_of("os-b"), 1);
    assert_false(ais_file_name_is_taken("os-a"));
    assert_true(ais_file_add_name("os-b", "os-a"));
    assert_int_equal(size_of("os-a"), 1);
}

TEST(a_stream_seeks_past_4_gib)
{
    const int64_t far = INT64_C(5) << 30;
    FILE *stream = ais_file_create_nameless();
    assert_non_null(stream);
    assert_true(ais_file_seek(stream, far, SEEK_SET));
    assert_int_equal(ais_file_tell(stream), far);
    fclose(stream);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_wait_for_a_once_and_for_a_mutex),
        cmocka_unit_test(only_replacing_takes_a_name_that_is_in_use),
        cmocka_unit_test(a_stream_seeks_past_4_gib),
    };
    return cmocka_run_group_tests(tests, remove_files, remove_files);
}
