// What every system's folder of os must do with threads, files and sockets. It calls the system
// only through os, and works in the current folder.
#include "os/file.h"
#include "os/socket.h"
#include "os/steady_clock.h"
#include "os/thread.h"
#include "support/unit.h"

#include <errno.h>
#include <string.h>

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

TEST(a_lock_lasts_until_its_stream_is_closed)
{
    remove_files(NULL);
    FILE *stream = ais_file_create("os-a", AIS_FILE_PRIVATE);
    assert_false(ais_file_is_locked("os-a"));
    ais_file_lock(stream);
    assert_true(ais_file_is_locked("os-a"));
    fclose(stream);
    assert_false(ais_file_is_locked("os-a"));
}

TEST(a_removed_file_can_be_used_and_its_name_is_free_or_said_to_be_taken)
{
    remove_files(NULL);
    FILE *stream = ais_file_create("os-a", AIS_FILE_PRIVATE);
    ais_file_remove("os-a");
    FILE *next = ais_file_create("os-a", AIS_FILE_PRIVATE);
    assert_true(next ? fclose(next) == 0 : errno == EEXIST);
    char bytes[8] = "";
    fputs("\n\032\r", stream);
    assert_true(ais_file_seek(stream, 0, SEEK_SET));
    assert_int_equal(fread(bytes, 1, sizeof bytes, stream), 3);
    assert_string_equal(bytes, "\n\032\r");
    fclose(stream);
}

static void count_greek(void *count, const char *name, bool is_folder)
{
    *(int *)count += strcmp(name, "os-ωδή") == 0 && !is_folder;
}

TEST(a_folder_lists_names_in_utf8)
{
    int count = 0;
    create("os-ωδή", "");
    assert_true(ais_folder_list(".", count_greek, &count));
    ais_file_remove("os-ωδή");
    assert_true(ais_folder_list(".", count_greek, &count));
    assert_int_equal(count, 1);
}

TEST(a_packet_arrives_cut_to_the_room_for_it)
{
    ais_socket in;
    ais_socket out;
    const char *cause = NULL;
    uint16_t port = 47100;
    while (ais_socket_open(&in, AIS_SOCKET_LISTENS, "127.0.0.1", port, &cause) != AIS_SOCKET_OK) {
        assert_true(++port < 47200);
    }
    assert_int_equal(ais_socket_open(&out, AIS_SOCKET_LISTENS, "127.0.0.1", port, &cause),
                     AIS_SOCKET_FAILED);
    assert_true(strlen(cause) > 0);
    assert_int_equal(ais_socket_open(&out, AIS_SOCKET_SENDS, "127.0.0.1", port, &cause),
                     AIS_SOCKET_OK);
    char packet[4];
    size_t size = 0;
    assert_false(ais_socket_receive(&in, packet, sizeof packet, &size));
    ais_socket_send(&out, "twelve", 6);
    ais_socket_wait(&in, 10000);
    assert_true(ais_socket_receive(&in, packet, sizeof packet, &size));
    assert_int_equal(size, 4);
    assert_memory_equal(packet, "twel", 4);
    ais_socket_close(&in);
    ais_socket_close(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_wait_for_a_once_and_for_a_mutex),
        cmocka_unit_test(only_replacing_takes_a_name_that_is_in_use),
        cmocka_unit_test(a_stream_seeks_past_4_gib),
        cmocka_unit_test(a_lock_lasts_until_its_stream_is_closed),
        cmocka_unit_test(a_removed_file_can_be_used_and_its_name_is_free_or_said_to_be_taken),
        cmocka_unit_test(a_folder_lists_names_in_utf8),
        cmocka_unit_test(a_packet_arrives_cut_to_the_room_for_it),
    };
    return cmocka_run_group_tests(tests, remove_files, remove_files);
}
